"""A quick way through a long, plain workbook, which openpyxl takes ten times as long to read."""

import datetime as dt
import io
import re
import zipfile
from itertools import chain
from typing import Any

LONG = 1_000_000  # bytes of XML
#: calamine fills the whole rectangle of a sheet in memory, and blanks an error. So it gets only sheets whose every cell
#: is spelt the usual way, lies within column AZ and row 299,999, and holds no error.
_UNUSUAL = re.compile(rb'<c(?=[\s>/])(?! r="A?[A-Z][12]?\d{1,5}")')
_PLAIN_TYPES = {str, float, int, dt.date, dt.datetime}  # a bare time may be 24:00, which it does not keep


def plain_sheet(data: bytes, archive: zipfile.ZipFile) -> list[list[Any]] | None:
    """The values of its one visible sheet; None where the workbook is short, or anything in it is out of the ordinary."""
    if sum(member.file_size for member in archive.infolist()) < LONG or "xl/workbook.xml" not in archive.namelist():
        return None
    import python_calamine as calamine

    try:
        for part in map(archive.read, archive.infolist()):
            if b"sheetData" in part and (_UNUSUAL.search(part) or any(odd in part for odd in (b":c ", b'"e"', b"'e'"))):
                return None
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [each.name for each in book.sheets_metadata if each.visible == calamine.SheetVisibleEnum.Visible]
        if len(names) != 1:
            return None
        rows = book.get_sheet_by_name(names[0]).to_python(skip_empty_area=False)
    except Exception:  # the careful reader names the fault
        return None
    return rows if set(map(type, chain.from_iterable(rows))) <= _PLAIN_TYPES else None
