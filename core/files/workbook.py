"""The sheets of an xlsx workbook as rows of text."""

import datetime as dt
import io
import warnings
from collections.abc import Iterator
from typing import Any

from ..i18n import _
from .source import Source

_MAX_ROWS = 1_048_576  # Excel's own limit


def sheets(source: Source, unpacked_limit: int) -> Iterator[Iterator[tuple[int, list[str]]]]:
    """Visible sheets, in order. A formula gives the value last computed."""
    import openpyxl  # slow to import, and seldom needed

    source.archive(unpacked_limit)
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise
        raise source.error(_("this is not an xlsx workbook, or it is damaged.")) from error
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            yield _rows(source, sheet)


def _rows(source: Source, sheet: Any) -> Iterator[tuple[int, list[str]]]:
    try:
        sheet.reset_dimensions()  # some writers declare a wrong size
        for number, row in zip(range(1, _MAX_ROWS + 1), sheet.iter_rows(values_only=True), strict=False):
            yield number, [_text(value) for value in row]
    except Exception as error:
        raise source.error(_("this is not an xlsx workbook, or it is damaged.")) from error


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, dt.datetime) and value < dt.datetime(1900, 1, 2):  # how a sheet holds 24:00
        return f"{24 + value.hour}:{value.minute:02d}"
    if isinstance(value, dt.datetime):  # a serial date is a float, so 01:00 may come back as 00:59:59.999
        return (value + dt.timedelta(milliseconds=500)).strftime("%Y-%m-%d %H:%M:%S")
    if isinstance(value, dt.timedelta):
        return "{:02d}:{:02d}".format(*divmod(round(value.total_seconds() / 60), 60))
    return str(value)
