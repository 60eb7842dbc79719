"""A timetable, as CSV or xlsx. `docs/timetables.md` describes it. A bad row is named, and the rest are read."""

import datetime as dt
import itertools
import re
from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from ..errors import InputError
from ..files.comments import MARKS
from ..files.source import MEGABYTE, Source
from ..files.tables import (
    HEADER_SEARCH_ROWS,
    MAX_COLUMNS,
    Row,
    Table,
    filled,
    plain,
    read_table,
    split_heading,
    squeezed,
)
from ..files.times import KST, AmbiguousDates, has_clock, parse_times
from ..files.workbook import sheets
from ..files.zones import zone_named
from ..i18n import _
from .jobs import KINDS, MOST_JOBS, BoardJob, Timetable
from .weekdays import weekdays_in

TIMETABLE_LIMIT, _UNPACKED_LIMIT = 2 * MEGABYTE, 20 * MEGABYTE
LONGEST_CELL = 500
_HEADINGS = {
    "time": r"(departure|start|sailing)?time|datetime|departure|etd|(출항|출발|입항|운항|작업|시작|도선)?(예정)?(시각|시간|일시)",
    "date": r"date|(출항|출발|입항|운항|작업)?(날짜|일자)|(출항|출발|입항|운항|작업)일",
    "weekdays": r"weekdays?|days?|daysofweek|repeats?|(운항|반복)?요일",
    "job": r"job|kind|type|작업|(작업)?(구분|종류)|업무",
    "ship": r"(ship|vessel|ferry)(name)?|선박명?|선명|여객선명?",
    "place": r"place|berth|장소|선석|부두",
    "route": r"route|항로명?|노선",
    "remark": r"remarks?|notes?|comments?|voyage(no)?|비고|메모|항차",
    "number": r"no|번호|순번|연번",
}
_JOBS = {
    "depart": r"depart(ure)?|sail(ing)?|출항|운항",
    "call": r"call|arrival|arrive|입항|기항",
    "leave": r"leave|leaving|이안|출항도선",
    "berth": r"berth(ing)?|접안",
    "approach": r"approach|진입",
    "transit": r"transit|channel|항로통항|통항|수로",
}
_A_MONDAY = dt.date(2024, 1, 1)  # stands for the date of a job that repeats
_CLOCK_START = re.compile(r"오전|오후|\d")
_HAS_DATE = re.compile(
    r"\d{4}\s*[-/.년 ]\s*\d|\d[-/]\d|\d\.\s*\d+\.|\d{5}|\d\s*월|jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec"
)
_SPAN = re.compile(r"\s*\d\d?:\d\d\s*[-–~/.]\s*\d\d?:\d\d\s*")  # two times of day, whose middle looks like a date
Cells = Mapping[str, str]  # of one row, by what their column is


def read_timetable(source: Source) -> Timetable:
    """Every sheet that has a timetable's headings. Raises InputError only where the whole file cannot be read."""
    found, unread = _sheets(source) if source.within(TIMETABLE_LIMIT).is_zip else ({}, [])
    if len(found) < 2:
        jobs, problems = _jobs(_table(source, next(iter(found.values()), None)))
        return Timetable(jobs, [*unread, *problems])
    jobs, problems, refusals, count = [], unread, [], 0
    for number, rows in found.items():
        named = Source(_("{name}, sheet {number}").format(name=source.name, number=number), source.data)
        try:
            table = _table(named, rows)
            count += len(table)
            own = _jobs(table)
        except InputError as error:
            refusals.append(error)
            own = Timetable([], [str(error)])
        else:
            problems += _daily_note(table, own.jobs)
        _require_few(source, count)
        jobs += own.jobs
        problems += own.problems
    if len(refusals) == len(found):
        raise refusals[0]
    return Timetable(jobs, problems)


def _sheets(source: Source) -> tuple[dict[int, Iterator[Row]], list[str]]:
    """By its number, the rows of each sheet that has the headings; and a message for each other that may hold jobs."""
    found: dict[int, Iterator[Row]] = {}
    unread = []
    for number, rows in enumerate(map(filled, sheets(source, _UNPACKED_LIMIT)), 1):
        head = list(itertools.islice(rows, HEADER_SEARCH_ROWS))
        if any(_score(cells[:MAX_COLUMNS]) for _line, cells in head):
            found[number] = itertools.chain(head, rows)
        elif any(_may_be_a_job(cells) for _line, cells in head):
            cause = _("sheet {number} seems to hold jobs, but no header row names a time and a ship. It is not read.")
            unread.append(str(source.error(cause.format(number=number))))
    return found, unread


def _table(source: Source, sheet: Iterator[Row] | None) -> Table:
    return read_table(source, _score, _UNPACKED_LIMIT, _("a time and a ship"), alone=True, lenient=True, sheet=sheet)


def _require_few(source: Source, count: int) -> None:
    if count > MOST_JOBS:
        raise source.error(_("it has {count:,} rows, and the limit is {limit:,}.").format(count=count, limit=MOST_JOBS))


def _daily_note(table: Table, jobs: list[BoardJob]) -> list[str]:
    """One of several sheets may be named for its days or its season, and a name is not read."""
    is_daily = jobs and "weekdays" not in _roles(table) and all(len(job.weekdays) == 7 for job in jobs)
    cause = _("it gives no dates and no days of the week, so its jobs are daily. The sheet's name is not read.")
    return [str(table.source.error(cause))] if is_daily else []


def _jobs(table: Table) -> Timetable:
    source = table.source
    _require_few(source, len(table))
    roles = _roles(table)
    rows = table.cells.to_numpy().tolist()
    named = [_by_role(roles, row) for row in rows]
    times = _times(table, roles, [_whole_time(cells) for cells in named])
    mixed = "date" in roles or any(_is_dated(cells) and not _SPAN.fullmatch(cells["time"]) for cells in named)
    jobs, problems = [], dict.fromkeys(table.too_long, _("it has more values than there are headings."))
    for line, row, cells, time in zip(table.lines.tolist(), rows, named, times, strict=True):
        try:
            start, weekdays = _when(cells, time, mixed)
            jobs.append(
                BoardJob(
                    kind=_kind(cells),
                    ship=_ship(cells),
                    place=_place(cells),
                    time=start,
                    weekdays=weekdays,
                    options=_options(table.header, roles, row),
                    remark=cells.get("remark", ""),
                    where=_("{name}, line {line}").format(name=source.name, line=line),
                )
            )
        except InputError as error:
            problems[line] = str(error)
    bad_rows = [str(source.error(problems[line], line)) for line in sorted(problems)]
    return Timetable(jobs, [*(str(source.error(cause)) for cause in _not_read(table)), *bad_rows])


def _not_read(table: Table) -> Iterator[str]:
    """What may be jobs, outside the table: rows above its header."""
    for cells in filter(_may_be_a_job, table.preamble):
        text = " ".join(filter(None, cells))[:60]
        yield _("“{text}” stands above the header, and is not read.").format(text=text)


def _may_be_a_job(cells: Sequence[str]) -> bool:
    """A time of day and two more values, in a row that is no comment."""
    values = [cell for cell in cells if cell.strip()]
    is_timed = any(re.search(r"\d:\d\d|\d\s*시|^[012]?\d[0-5][05]$", cell) for cell in values)
    return len(values) > 2 and is_timed and not values[0].startswith(MARKS)


def _role(heading: str) -> str:
    name = split_heading(heading)[0]
    return next((role for role, pattern in _HEADINGS.items() if re.fullmatch(pattern, name)), "")


def _score(cells: Sequence[str]) -> int:
    roles = set(map(_role, cells)) - {""}
    return len(roles) if {"time", "ship"} <= roles else 0


def _roles(table: Table) -> list[str]:
    """What each column is. An option's is empty."""
    roles = ["number" if heading.strip() == "#" else _role(heading) for heading in table.header]
    for column, heading in enumerate(table.header):
        if roles[column] == "weekdays" and plain(heading) == "days" and not table.numbers(column)[1].any():
            roles[column] = ""  # a call's own option
    for role in {*roles} - {"", "remark", "number"}:
        if len(twice := [heading for heading, each in zip(table.header, roles, strict=True) if each == role]) > 1:
            cause = _("the columns {first} and {second} mean the same. Keep one.")
            raise table.source.error(cause.format(first=twice[0], second=twice[1]))
    if "job" not in roles and "route" not in roles:
        raise table.source.error(_("it needs a column “job”, with one of: {jobs}.").format(jobs=", ".join(KINDS)))
    return roles


def _by_role(roles: list[str], row: list[str]) -> Cells:
    cells: dict[str, str] = {}
    for role, cell in zip(roles, row, strict=True):
        cells[role] = " · ".join(filter(None, [cells.get(role), cell]))
    return cells


def _is_dated(cells: Cells) -> bool:
    return bool(cells.get("date")) or _has_date(cells["time"])


def _has_date(text: str) -> bool:
    return bool(_HAS_DATE.search(plain(text))) and not re.fullmatch(r"0[.,]\d+", text)


def _split(text: str) -> tuple[str, str]:
    """Such as "Mon-Fri 07:30": its days and its time of day."""
    start = _CLOCK_START.search(text)
    return (text[: start.start()].strip(), text[start.start() :]) if start else (text, "")


def _clock(text: str) -> str:
    """A time of day as `parse_times` reads it after a date. Empty where it could be either of two."""
    if re.fullmatch(r"0[.,]\d{3,}", text):  # a spreadsheet's share of a day
        return "{:02d}:{:02d}".format(*divmod(round(1440 * float(text.replace(",", "."))), 60))
    if packed := re.fullmatch(r"'?(\d\d?)(\d\d)(\.0)?", text):
        return f"{packed[1]}:{packed[2]}"
    return "" if re.fullmatch(r"\d\d?|0[.,]\d\d?", text) else text


def _whole_time(cells: Cells) -> str:
    """With its date, or else on `_A_MONDAY`. Empty where it has no time of day."""
    time, date = cells["time"], cells.get("date", "")
    if _has_date(time):
        return time if has_clock(time) else ""
    clock = _clock(_split(time)[1])
    if re.fullmatch(r"[2-6]\d{4}(\.0)?", date):  # a spreadsheet's serial date
        date = str(dt.date(1899, 12, 30) + dt.timedelta(days=int(date[:5])))
    return clock and f"{re.sub(r'[ T]00:00(:00)?$', '', date) or _A_MONDAY} {clock}"


def _times(table: Table, roles: list[str], texts: list[str]) -> list[dt.datetime | None]:
    heading = table.header[roles.index("time")]
    unit = split_heading(heading)[1]
    zone = KST if re.fullmatch(r"|local|lt|현지|한국.*|korea.*|[hms:]+|시:?분?", unit) else zone_named(unit)
    if zone is None:
        raise table.source.error(_("the time zone in the heading {heading} is not known.").format(heading=heading))
    try:
        times = parse_times(texts, zone).tz_convert(KST)
    except AmbiguousDates as error:
        raise table.source.error(f"{error} {_('Write dates as 2026-12-21.')}") from error
    return [None if pd.isna(time) else time.to_pydatetime() for time in times]


def _when(cells: Cells, time: dt.datetime | None, mixed: bool) -> tuple[dt.datetime, tuple[int, ...]]:
    """Where other rows have dates (`mixed`), one with neither a date nor weekdays is not taken to be daily."""
    if time is None:
        cause = _("“{text}” is not a time. Write it as 06:30, or as 2026-12-21 06:30.")
        raise InputError(cause.format(text=f"{cells.get('date', '')} {cells['time']}".strip()[:40]))
    in_the_time = "" if _has_date(cells["time"]) else _split(cells["time"])[0]
    days = cells.get("weekdays", "")
    weekdays = weekdays_in(f"{days} {in_the_time}") if days or in_the_time else ()
    if weekdays is None or (days and in_the_time):
        cause = _("“{text}” are not days of the week. Write them as Mon-Fri, 월수금 or daily.")
        raise InputError(cause.format(text=f"{days} {in_the_time}".strip()[:40]))
    if _is_dated(cells):
        if weekdays not in ((), (time.weekday(),)):
            raise InputError(_("its date and its days of the week disagree. Give one or the other."))
        if cells.get("date") and _has_date(cells["time"]) and not _is_on(cells["date"], time):
            raise InputError(_("it has two dates, which differ."))
        return time, ()
    if not weekdays and (mixed or "weekdays" in cells):
        raise InputError(_("it has neither a date nor days of the week."))
    later = (time.date() - _A_MONDAY).days  # 24:00, or another zone, moves it to another day
    return time, tuple(sorted((day + later) % 7 for day in weekdays or range(7)))


def _is_on(date: str, time: dt.datetime) -> bool:
    return bool(parse_times([date]).tz_convert(KST)[0].date() == time.date())


def _kind(cells: Cells) -> str:
    word = squeezed(cells.get("job") or "depart" * bool(cells.get("route") or "job" not in cells))
    for kind, pattern in _JOBS.items():
        if re.fullmatch(pattern, word):
            return kind
    cause = _("the job must be one of {jobs}, not “{given}”.")
    raise InputError(cause.format(jobs=", ".join(KINDS), given=cells.get("job", "")[:40]))


def _ship(cells: Cells) -> str:
    if not cells["ship"]:
        raise InputError(_("it names no ship."))
    if any(len(cell) > LONGEST_CELL for cell in cells.values()):
        raise InputError(_("a cell is longer than the limit of {limit:,} characters.").format(limit=LONGEST_CELL))
    return cells["ship"]


def _place(cells: Cells) -> str:
    """A sailing may have none, and is then judged on the worst heading."""
    places = [cells[role] for role in ("place", "route") if cells.get(role)]
    if len(places) > 1:
        raise InputError(_("it names two places."))
    if not places and _kind(cells) != "depart":
        raise InputError(_("it names no place."))
    return places[0] if places else ""


def _options(header: list[str], roles: list[str], row: list[str]) -> tuple[tuple[str, str], ...]:
    """By their headings, which the job's request reads."""
    options = tuple(
        (heading, cell)
        for heading, role, cell in zip(header, roles, row, strict=True)
        if not role and cell not in ("", "-")
    )
    if any(not heading for heading, _cell in options):
        raise InputError(_("it has a value in a column with no heading."))
    return options
