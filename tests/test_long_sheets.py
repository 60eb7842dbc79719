import datetime as dt
import io

import openpyxl
import pytest

from core.files import long_sheets
from core.files.source import Source
from core.files.workbook import sheets


def workbook(**cells):
    book = openpyxl.Workbook()
    book.active["B2"] = "제목"
    for hour in range(30):
        book.active.append([dt.datetime(2030, 1, 1) + dt.timedelta(hours=hour), 22104, hour / 7, None, "NE", -1e-7])
    for name, value in cells.items():
        book.active[name] = value
    book.save(buffer := io.BytesIO())
    return Source("long.xlsx", buffer.getvalue())


def texts(source):
    return [
        {(line, column): text for line, row in sheet for column, text in enumerate(row) if text}
        for sheet in sheets(source, 10**8)
    ]


@pytest.mark.parametrize(
    ("cells", "quick"),
    [
        ({}, True),
        ({"C5": "=1+1"}, True),
        ({"C5": "#N/A"}, False),
        ({"C5": True}, False),
        ({"G5": dt.time(6)}, False),
        ({"G5": dt.timedelta(hours=24)}, False),
        ({"XFD900": 1}, False),
    ],
)
def test_the_quick_reader_agrees_with_the_careful_one_or_stands_aside(monkeypatch, cells, quick):
    source = workbook(**cells)
    careful = texts(source)
    monkeypatch.setattr(long_sheets, "LONG", 0)
    assert (long_sheets.plain_sheet(source.data, source.archive(10**8)) is not None) == quick
    assert texts(source) == careful
