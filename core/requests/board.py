"""`searoom board`: each of its rows is another command's own request."""

import datetime as dt
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path

from ..answers.board import BoardAnswer, Row
from ..board.jobs import MOST_JOBS, Timetable
from ..board.store import stored_jobs
from ..board.timetable import TIMETABLE_LIMIT, read_timetable
from ..errors import InputError
from ..files.times import KST
from ..geo import Position
from ..i18n import N_, _
from ..units import Range
from ..verdict import Note
from ..weather.series import STALE_AFTER
from ..wording import sentence
from .alert_inputs import set_aside_notes
from .board_jobs import SharingCaller, request_of
from .board_rows import Timed, rows_of
from .caller import Caller
from .fields import File, Output, Where, Whole
from .official_inputs import board_notes
from .request import Texts
from .weather_inputs import ALERT, WeatherRequest

#: With none of these, the board takes the stored weather.
_OWN_WEATHER = ("stored", "weather", "live", "beaufort", "wind", "gust", "wave_height")
_JUDGED_FOR = 1800  # s, after which a page judges its rows again in any case
_JUDGING = 600  # s, in which a job may become a past one while a long board is judged


class BoardRequest(WeatherRequest):
    command, bare = "board", "timetable"

    timetable = File(N_("Timetable"), help=N_("As CSV or xlsx."), otherwise=N_("the stored board"), where=Where.NOWHERE)
    at = WeatherRequest.at.changed(
        help=N_("Its day is the first of the board."), otherwise=N_("today"), page_default=""
    )
    days = Whole(Range(N_("Days ahead"), "", 1, 31), help=N_("For the jobs that repeat."), default="2", where=Where.OWN)
    alert = ALERT.changed()
    csv = Output(N_("Write the board as CSV"), where=Where.NOWHERE)

    def __init__(self, given: Texts, caller: Caller | None = None, example: Mapping[str, str] | None = None) -> None:
        self._asker = caller or Caller()
        if not example and not any(given.get(name) for name in _OWN_WEATHER):
            given = {**given, "stored": "1"}
        super().__init__(given, SharingCaller(self._asker, lambda: self.forecast_places), example)

    def name(self, name: str) -> str:
        return self._asker.name(self.fields[name])

    @cached_property
    def jobs(self) -> Timetable:
        """The timetable's, or else the stored board's. A page may set others."""
        if not self.timetable:
            return Timetable(stored_jobs(), [])
        jobs, problems = read_timetable(self.caller.file(self.timetable, TIMETABLE_LIMIT))
        beside = cache(self._beside_the_timetable)
        return Timetable([replace(job, ship=beside(job.ship), place=beside(job.place)) for job in jobs], problems)

    def _beside_the_timetable(self, text: str) -> str:
        """A file that a timetable names is sought in its folder first."""
        path = Path(self.timetable).parent / text
        with suppress(OSError, ValueError):
            return str(path) if path.suffix and self.caller.has_file(str(path)) else text
        return text

    @property
    def first_day(self) -> dt.date:
        return (self.time if self.at else dt.datetime.now(KST)).astimezone(KST).date()

    @cached_property
    def timed(self) -> list[Timed]:
        """Each job at each of its times. The stored board leaves out the days that have passed."""
        first = self.first_day
        found = [(job, time) for job in self.jobs.jobs for time in job.times(first, int(self.days or 1))]
        found = [(job, time) for job, time in found if not job.id or time.date() >= first]
        if len(found) > MOST_JOBS:
            cause = _("The board holds {most:,} rows at most, and these jobs make {count:,}. Give fewer {days}.")
            raise InputError(cause.format(most=MOST_JOBS, count=len(found), days=self.name("days")))
        return found

    @cached_property
    def places(self) -> Sequence[Position]:
        found: list[Position] = []
        for job in {(job.kind, job.place, job.options): job for job in self.jobs.jobs}.values():
            with suppress(InputError):  # its row names the fault
                found += request_of(job, job.time, {}, self.caller).forecast_places
        return list(dict.fromkeys(found))

    @property
    def spreads(self) -> bool:
        return True

    @property
    def conditions(self) -> Texts:
        """What every job takes from the board."""
        shared = (*WeatherRequest.fields, "alert")
        return {name: text for name, text in self.given.items() if name in shared and name != "at"}

    def _past_and_coming(self) -> list[list[Timed]]:
        """Jobs that are judged together share the first one's weather, and a past job in other weather has no stored warnings."""
        if (self.takes_stored_forecast and not self.alerts) or not self.caller.store().of("alerts"):
            return [self.timed]
        past = dt.datetime.now(KST) - dt.timedelta(seconds=STALE_AFTER - _JUDGING)
        parts = ([each for each in self.timed if (each[1] < past) is wanted] for wanted in (True, False))
        return list(filter(None, parts))

    @property
    def _weather_notes(self) -> tuple[Note, ...]:
        return self.everywhere.notes if not self.live or self.places else ()

    @property
    def ageing(self) -> tuple[object, ...]:
        """It changes when time alone may change a row: the weather or the warnings go stale, or a job is long past."""
        now = dt.datetime.now(KST)
        past = sum((now - time).total_seconds() > STALE_AFTER for _job, time in self.timed)
        codes = [note.code for note in self._weather_notes]
        return past, codes, self.watch and self.watch.compared, now.timestamp() // _JUDGED_FOR

    def rows(self) -> list[Row]:
        """Each job, judged."""
        self.check()
        return [row for jobs in self._past_and_coming() for row in rows_of(jobs, self.conditions, self.caller)]

    def answer(self) -> BoardAnswer:
        return self.answer_with(self.rows())

    def answer_with(self, rows: list[Row]) -> BoardAnswer:
        """A page keeps its `rows`, which are slow, for longer than the notes on the weather's age."""
        notes = (*self._weather_notes, *([self.watch.state()] if self.watch else []))
        notes = (*notes, *set_aside_notes(self), *board_notes(self, [row.time.timestamp() for row in rows]))
        bad = [f"{row.job.where or row.job.ship}: {row.reason}" for row in rows if row.is_bad]
        problems = list(dict.fromkeys([*self.jobs.problems, *bad]))
        return BoardAnswer(self.asked(), rows, problems, list(map(sentence, notes)))


REQUEST = BoardRequest
