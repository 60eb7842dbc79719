"""The board's question, from the stored jobs and the tab's weather. Its answer is kept while nothing changes."""

import datetime as dt
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from core.answers.board import BoardAnswer
from core.board.jobs import BoardJob, Timetable
from core.board.store import stored_jobs
from core.errors import InputError
from core.files.times import KST
from core.i18n import N_, language
from core.kinds import KINDS
from core.requests import request_type
from core.requests.board import BoardRequest
from core.requests.board_keeping import job_of
from core.requests.file_inputs import EXAMPLE
from core.requests.weather_inputs import QUANTITY_FIELDS
from core.ships import SHIPS
from core.weather.store import read_store

from .. import records, scenario
from ..asking import Question, ask
from ..caller import PageCaller
from ..inputs import live, weather_files, weather_source
from ..widgets import Setting

DAYS = Setting("board_days", N_("Days ahead"), "2")
ROWS_ON_A_PAGE = 100
_EXAMPLE_ROUTE = "wando-cheongsando"
_SAILINGS_AHEAD = (7, 16, 20, 33, 58)  # hours. In the made-up weather, they lie before, in and after the gale.
_PILOTS_JOB_AHEAD = 8


@dataclass(frozen=True)
class Board:
    """`jobs` are those stored, and `later` counts the ones that lie too far ahead to be judged yet."""

    question: Question[BoardRequest]
    jobs: list[BoardJob]
    source: str  # of its weather, as an address names it
    now: dt.datetime
    later: int = 0
    damage: str = ""  # why the stored jobs cannot be read

    @property
    def request(self) -> BoardRequest:
        return self.question.request

    @property
    def is_real(self) -> bool:
        """Neither its jobs nor its weather are examples."""
        return bool(self.jobs) and self.source != "example"

    @property
    def is_for_this_tab(self) -> bool:
        """Its verdicts rest on an alert or weather that the station's other tabs do not have."""
        request = self.request
        own = any(request.given.get(name) for name in ("alert", "alerts", "observed"))
        return own or (self.source != "stored" and bool(request.caller.store().of("forecast")))

    def answer(self) -> BoardAnswer:
        request = self.request
        request.check()
        inputs = (request.timed, request.given, request.ageing, language.get(), _records(), self._weather())
        return request.answer_with(PageCaller().remembered("board", inputs, request.rows))

    def _weather(self) -> Any:
        files = [(file.source, dict(file.choices)) for file in weather_files.files().values()]
        forecast = live.forecast()
        store, replies = (
            self.request.caller.store(),
            {name: dict(each) for name, each in weather_files.replies().items()},
        )
        return store.items, store.problem, files, replies, forecast and forecast.replies


def board() -> Board:
    """Nothing is judged yet. The time and the days that other pages hold are not the board's."""
    jobs, damage = [], ""
    try:
        jobs = stored_jobs()
    except InputError as error:
        damage = str(error)
    is_unchosen = weather_source.SOURCE.text == "typed" and weather_source.is_example()
    if is_unchosen and not weather_source.SOURCE.is_set and read_store().of("forecast"):
        weather_source.SOURCE.set("stored")
        is_unchosen = False
    source = ("stored" if jobs else "example") if is_unchosen else weather_source.SOURCE.text
    question = ask(BoardRequest, aside=("at", "days"))
    texts = {**question.request.given, "days": DAYS.text}
    if is_unchosen:
        local = [QUANTITY_FIELDS[name].name for name in weather_source.typed_names("stored")]
        texts = {name: text for name, text in texts.items() if name in ("days", "alert", "surge", *local)}
        texts |= {"stored": "1"} if jobs else {"weather": [EXAMPLE]}
    request = BoardRequest(texts, PageCaller())
    source = "stored" if request.stored else source
    now = dt.datetime.now(KST).replace(second=0, microsecond=0)
    judged: list[BoardJob] = []
    later = 0
    with suppress(InputError):  # the answer names the fault
        judged, later = _near(jobs, request) if jobs or damage else (_examples(request, now), 0)
    vars(request)["jobs"] = Timetable(judged, [])
    return Board(replace(question, request=request), jobs, source, now, later, damage)


def _near(jobs: list[BoardJob], request: BoardRequest) -> tuple[list[BoardJob], int]:
    """The jobs of the days ahead, and as many later ones as fit on a page. A year's timetable would take minutes."""
    first, days = request.first_day, int(request.days or 1)
    end = dt.datetime.combine(first + dt.timedelta(days=days), dt.time(), KST)
    near = [job for job in jobs if job.weekdays or (job.time < end and job.time.date() >= first)]
    later = sorted((job for job in jobs if not job.weekdays and job.time >= end), key=lambda job: job.time)
    room = max(0, ROWS_ON_A_PAGE - sum(len(job.times(first, days)) for job in near))
    return near + later[:room], len(later[room:])


def _examples(request: BoardRequest, now: dt.datetime) -> list[BoardJob]:
    """The jobs that the tab's other pages show, so an address that names a ship or a place gets her verdicts."""
    start = (request.time if request.at else now).replace(minute=0)
    settings, jobs = scenario.settings(), []
    for command in _example_commands():
        hours = _SAILINGS_AHEAD if command == "depart" else (_PILOTS_JOB_AHEAD,)
        more = {"route": _EXAMPLE_ROUTE} if command == "depart" and not settings.keys() & {"route", "course"} else {}
        with suppress(InputError):  # such as an upload, which no board takes
            job = job_of(ask(request_type(command), more=more).request, start)  # type: ignore[arg-type]
            jobs += [replace(job, time=start + dt.timedelta(hours=hour)) for hour in hours]
    return jobs


def _example_commands() -> list[str]:
    """A pilot's jobs take seconds, so they are shown only to a tab that has set something for them."""
    settings = scenario.settings()
    ship = records.available(SHIPS).get(settings.get("ship", ""))
    is_ferry = ship is None or ship.is_passenger_ship
    wanted = {
        "depart": is_ferry or "route" in settings,
        "berth": not is_ferry or bool(settings.keys() & {"berth", "tugs", "tug_hp"}),
        "approach": "entrance" in settings and "berth" not in settings,
        "transit": "channel" in settings and "berth" not in settings,
    }
    return [command for command, is_wanted in wanted.items() if is_wanted]


def _records() -> list[Any]:
    """It changes when any of the user's ships or places does."""
    found: list[Any] = []
    for kind in KINDS.values():
        found += [(key, id(upload.record)) for key, upload in records.uploads(kind.shelf).items()]
        for path in kind.shelf.own().values():
            with suppress(OSError):
                found.append((path, (status := path.stat()).st_mtime_ns, status.st_size, status.st_ino))
    return found
