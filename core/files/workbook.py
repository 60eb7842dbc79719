"""The sheets of an xlsx workbook as rows of text."""

import datetime as dt
import io
import warnings
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from ..i18n import _
from .long_sheets import plain_sheet
from .source import Source

_MAX_ROWS = 1_048_576  # Excel's own limit


def sheets(source: Source, unpacked_limit: int) -> Iterator[Iterator[tuple[int, list[str]]]]:
    """Visible sheets, in order. A formula gives the value last computed."""
    if (rows := plain_sheet(source.data, source.archive(unpacked_limit))) is not None:
        yield enumerate(map(_plain_texts(), rows), 1)
        return
    import openpyxl  # slow to import, and seldom needed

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


def _plain_texts() -> Callable[[list[Any]], list[str]]:
    """As `_text` gives for the same cell from openpyxl. Most values of a long record come again and again."""

    @cache
    def text(value: object) -> str:
        if type(value) is dt.date:
            value = dt.datetime.combine(value, dt.time())
        return _text(int(value) if isinstance(value, float) and value.is_integer() else value)

    return lambda row: list(map(text, row))


def _text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, dt.datetime) and value < dt.datetime(1900, 1, 2):  # how a sheet holds 24:00
        return f"{24 + value.hour}:{value.minute:02d}"
    if isinstance(value, dt.datetime):  # a serial date is a float, so 01:00 may come back as 00:59:59.999
        return (value + dt.timedelta(milliseconds=500)).isoformat(" ", "seconds")[:19]
    if isinstance(value, dt.timedelta):
        return "{:02d}:{:02d}".format(*divmod(round(value.total_seconds() / 60), 60))
    return str(value)
