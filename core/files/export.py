"""Tables for download."""

import csv
import io
from collections.abc import Iterable, Mapping


def csv_bytes(rows: Iterable[Mapping[str, object]]) -> bytes:
    """CSV that a spreadsheet opens as it stands: marked as UTF-8, and with no text that it would run as a formula."""
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    for number, row in enumerate(rows):
        if number == 0:
            writer.writerow(map(_inert, row))
        writer.writerow(map(_inert, row.values()))
    return buffer.getvalue().encode("utf-8-sig")


def _inert(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell
