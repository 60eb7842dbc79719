"""Timetables, as dispatchers and their spreadsheets write them."""

import datetime as dt
import io

import openpyxl
import pytest

from core.board.jobs import MOST_JOBS
from core.board.timetable import TIMETABLE_LIMIT, read_timetable
from core.board.weekdays import weekdays_in
from core.errors import InputError
from core.files.source import Source
from core.files.times import KST

MONDAY = dt.date(2026, 12, 21)
SEVEN_THIRTY = dt.datetime(2026, 12, 21, 7, 30, tzinfo=KST)


def read(text, encoding="utf-8"):
    return read_timetable(Source("t.csv", text.encode(encoding)))


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("time", "2026-12-21 07:30"),
        ("time (UTC)", "2026-12-20 22:30"),
        ("time", "21 Dec 2026 7:30 AM"),
        ("time", "46377.3125"),
        ("날짜,출항 시각", "2026. 12. 21.(월),오전 7:30"),
        ("date,weekday,time", "2026-12-21 00:00:00,Mon,730"),
        ("date,time", "46377,0.3125"),
        ("date,time", "20261221,0730"),
        ("요일,시각", "월,7시 30분"),
        ("time", "Mon 07:30"),
        ("days,time (UTC)", "Sun,22:30"),
    ],
)
def test_one_time_spelled_many_ways(headings, cells):
    (job,), problems = read(f"{headings},job,ship,place\n{cells},depart,ferry-a,x\n")
    assert (job.times(MONDAY, 7), problems) == ([SEVEN_THIRTY], [])


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Mon-Fri", (0, 1, 2, 3, 4)),
        ("Fri to Mon", (0, 4, 5, 6)),
        ("Tues, Thursdays and Sat", (1, 3, 5)),
        ("월수금", (0, 2, 4)),
        ("매주 월요일, 일요일", (0, 6)),
        ("주말", (5, 6)),
        ("평일", (0, 1, 2, 3, 4)),
        ("매일", tuple(range(7))),
        ("every day", tuple(range(7))),
        *((text, None) for text in ("daily except Sun", "일요일 제외", "공휴일", "S", "135", "격일")),
    ],
)
def test_weekdays(text, days):
    assert weekdays_in(text) == days


def test_a_korean_timetable_with_no_job_column_is_of_daily_sailings():
    (job,), _ = read("운항 시간표\n\n순번;출항시각;선명;항로;비고\n1;24:00;여객선 A;인천-덕적도;=1+1\n", "cp949")
    assert (job.kind, job.ship, job.place, job.remark, job.options) == ("depart", "여객선 A", "인천-덕적도", "=1+1", ())
    assert [(time.day, time.hour) for time in job.times(MONDAY, 2)] == [(21, 0), (22, 0)]


def test_a_workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Date", "Time", "Job", "Ship", "Berth", "Tugs"])
    book.active.append([MONDAY, dt.time(7, 30), "Arrival", "a", "b", 3])
    book.save(file)
    (job,), _ = read_timetable(Source("t.xlsx", file.getvalue()))
    assert (job.kind, job.time, job.options) == ("call", SEVEN_THIRTY, (("Tugs", "3"),))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("2026-12-21,,depart,a,b", "is not a time"),
        ("2026-02-30 07:30,,depart,a,b", "is not a time"),
        ("7,Mon,depart,a,b", "is not a time"),
        ("0.25,Mon,depart,a,b", "is not a time"),
        ("07:30,,depart,a,b", "neither a date nor days"),
        ("07:30,Moon,depart,a,b", "not days of the week"),
        ("2026-12-21 07:30,Tue,depart,a,b", "disagree"),
        ("07:30,Mon,fish,a,b", "the job must be"),
        ("07:30,Mon,depart,,b", "no ship"),
        ("07:30,Mon,call,a,", "no place"),
        ("07:30,Mon,depart,a,b,and more", "more values"),
    ],
)
def test_a_bad_row_is_named_and_the_rest_are_read(row, cause):
    good = "2026-12-21 07:30,,depart,a,b"
    jobs, (problem,) = read(f"time,weekdays,job,ship,place\n{good}\n{row}\n{good}\n")
    assert [job.where for job in jobs] == ["t.csv, line 2", "t.csv, line 4"]
    assert problem.startswith("t.csv, line 3: ") and cause in problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time,job,ship,place\n01/02/2027 07:30,depart,a,b\n", "day first or month first"),
        ("time,ship,place\n07:30,a,b\n", "needs a column"),
        ("time,시각,job,ship\n07:30,08:00,depart,a\n", "mean the same"),
        ("time (ship's),job,ship\n07:30,depart,a\n", "time zone"),
        ("time,job,ship\n" + "07:30,depart,a\n" * (MOST_JOBS + 1), "the limit is 5,000"),
        ("x" * (TIMETABLE_LIMIT + 1), "limit of 2 MB"),
    ],
    ids=range(6),
)
def test_a_file_that_is_refused_whole(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_every_sheet_with_the_headings_is_read_and_any_other_with_jobs_is_named():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for rows in (
        ["time,weekdays,job,ship", "07:30,Mon-Fri,depart,a", "soon,Mon,depart,a"],
        ["선박,시각,항로", "b,09:00,x"],
        ["time,job,ship"],
        ["10:00,depart,c"],
    ):
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row.split(","))
    book.save(file)
    jobs, problems = read_timetable(Source("t.xlsx", file.getvalue()))
    assert [(job.ship, job.where) for job in jobs] == [
        ("a", "t.xlsx, sheet 2, line 2"),
        ("b", "t.xlsx, sheet 3, line 2"),
    ]
    said = (
        "sheet 5 seems to hold jobs",
        "sheet 2, line 3: “soon”",
        "sheet 3: it gives no dates",
        "sheet 4: there are no",
    )
    assert all(words in problem for words, problem in zip(said, problems, strict=True))


def test_a_span_of_times_loses_only_its_own_row():
    jobs, problems = read("time,ship,route\n23:00,ferry-a,\n07:00-08:00,ferry-a,x\n")
    assert [len(job.weekdays) for job in jobs] == [7] and ["line 3" in each for each in problems] == [True]
