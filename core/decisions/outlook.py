"""A decision hour by hour over a weather series: its windows, and the share of hours that can be worked."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd

from ..units import Bools, Floats, Ints
from ..verdict import Decision, Note, Verdict, governing_by_hour
from ..weather.ongoing import Weather
from ..weather.series import LONGEST_STEP, STALE_AFTER, WeatherSeries
from .approach import ApproachPlan
from .berth import BerthPlan
from .depart import Sailing
from .depart.route import Voyage, route_checks
from .hourly import CHUNK, between_records, in_chunks, judge_of, telling_times
from .job import DURATIONS as DURATIONS
from .job import SLOWER_BY as SLOWER_BY
from .job import Job as Job
from .passing import starts_until_through
from .tide import RUNS_OUT, STEP
from .until_fast import starts_until_fast

D = TypeVar("D", bound=Decision)


@dataclass(frozen=True)
class Window:
    """From its first workable record to its last."""

    start: dt.datetime
    end: dt.datetime
    closed_by: str  # a check's code, "gap" or "end_of_data"

    @property
    def length(self) -> float:
        return (self.end - self.start).total_seconds()


@dataclass(frozen=True)
class Prospect:
    """Whether a job of `duration` seconds can start at `time`, and its next window from then on."""

    time: dt.datetime
    duration: float
    verdict: Verdict
    held_by: str  # a check's code, "no_record" or "short_window"; empty for a go
    window: Window | None


class Water(NamedTuple):
    """At each record of a pilot's job, in m: the tide as taken, her under-keel clearance, and the least allowed."""

    tide: Floats
    clearance: Floats
    least: Floats
    predicted: Bools  # where the tide is the place's own, and neither typed nor recorded


@dataclass(frozen=True, eq=False)
class Outlook:
    """One verdict for each record of `series`."""

    job: Job
    series: WeatherSeries
    verdicts: Ints
    governing: np.ndarray  # the code of each hour's worst check
    accepts: Verdict = Verdict.GO  # the worst that is workable
    #: The verdict and the governing check between each record and the next, where the tide may be worse than at either.
    between: tuple[Ints, np.ndarray] | None = None
    water: Water | None = None
    #: The `verdicts` of a berthing or a transit hold until it is done. These are each record's own, for its windows.
    moments: tuple[Ints, np.ndarray] | None = None

    @property
    def _own(self) -> tuple[Ints, np.ndarray]:
        return self.moments or (self.verdicts, self.governing)

    @property
    def workable(self) -> Bools:
        """An hour that is only too late to start in still counts, as a window must last for the whole job anyway."""
        verdicts, codes = self._own
        return (verdicts <= min(self.accepts, Verdict.CAUTION)) | (codes == RUNS_OUT)

    @cached_property
    def gap_after(self) -> Bools:
        """Where the next record is overdue, by the series' own rhythm."""
        steps = np.diff(self.series.seconds)
        return np.r_[steps > np.clip(1.5 * steps.min(initial=2 * STALE_AFTER), STALE_AFTER, 2 * STALE_AFTER), True]

    @cached_property
    def windows(self) -> list[Window]:
        workable, times = self.workable, self.series.times
        runs_on = workable & np.r_[workable[1:], False] & ~self.gap_after
        dips = runs_on & (self.between[0] > min(self.accepts, Verdict.CAUTION) if self.between else False)
        runs_on &= ~dips
        starts, ends = np.flatnonzero(workable & ~np.r_[False, runs_on[:-1]]), np.flatnonzero(workable & ~runs_on)
        verdicts, codes = self._own
        unknown = verdicts == Verdict.NO_DATA  # such as a voyage that would outlast the records
        causes = np.where(self.gap_after | np.roll(unknown, -1), "gap", np.roll(codes, -1)).astype(object)
        if self.between:
            causes[dips] = self.between[1][dips]
        causes[np.flatnonzero(~unknown).max(initial=-1)] = "end_of_data"
        return list(map(Window, times[starts].to_pydatetime(), times[ends].to_pydatetime(), causes[ends]))

    def next_window(self, time: dt.datetime, duration: float | None = None) -> Window | None:
        """The first that leaves `duration` from `time` on, cut to start no earlier."""
        needed = self.job.duration if duration is None else duration
        remaining = (replace(window, start=max(window.start, time)) for window in self.windows if window.end >= time)
        return next((window for window in remaining if window.length >= needed), None)

    def last_start(self, window: Window) -> dt.datetime:
        """The latest at which the job is still done within that window."""
        return window.end - dt.timedelta(seconds=self.job.duration)

    def prospect(self, time: dt.datetime, duration: float | None = None) -> Prospect:
        """The worse of the records around `time`. A `go` that is not known to last for the job is a `caution`."""
        needed = self.job.duration if duration is None else duration
        seconds, window = np.array([time.timestamp()]), self.next_window(time, needed)
        before, after = np.concatenate(self.series.around(seconds))
        verdicts, codes = self._own
        found = [(verdicts[row], codes[row]) for row in (before, after)]
        if self.moments:
            last = self.series.around(seconds + min(needed, self.job.lasts))[1][0]
            found += [(verdicts[row], codes[row]) for row in range(after, last + 1) if verdicts[row] == Verdict.NO_GO]
        found += [(self.between[0][before], self.between[1][before])] if self.between and before != after else []
        worst, held_by = max(found, key=lambda each: each[0])
        verdict = Verdict(worst)
        if self.series.is_stale(seconds)[0]:
            verdict, held_by = Verdict.NO_DATA, "no_record"
        elif verdict is Verdict.GO:
            lasts = window is not None and window.start <= time
            verdict, held_by = (verdict, "") if lasts else (Verdict.CAUTION, "short_window")
        return Prospect(time, needed, verdict, held_by, window)

    def part(self, start: dt.datetime, end: dt.datetime) -> "Outlook":
        """For only the records from `start` to `end`."""
        rows = (self.series.times >= start) & (self.series.times <= end)
        return replace(
            self,
            series=self.series.between(start, end),
            verdicts=self.verdicts[rows],
            governing=self.governing[rows],
            between=self.between and (self.between[0][rows], self.between[1][rows]),
            moments=self.moments and (self.moments[0][rows], self.moments[1][rows]),
            water=self.water and Water(*(each[rows] for each in self.water)),
        )

    def by_month(self) -> pd.DataFrame:
        """By calendar month: the records, those with no data, and the share of the rest that are workable."""
        counts = pd.DataFrame({"records": 1, "no_data": self._own[0] == Verdict.NO_DATA, "workable": self.workable})
        months = counts.groupby(self.series.times.month).sum()
        return months.assign(share=months["workable"] / (months["records"] - months["no_data"]).replace(0, np.nan))


def look_ahead(
    job: Job,
    weather: Weather,
    accepts: Verdict = Verdict.GO,
    progress: Callable[[float], object] | None = None,
    threads: int | None = None,
) -> Outlook:
    """The job's verdict at every record of the weather's series. `accepts` is the worst verdict that is workable.

    A transit tells `progress` the share of its runs that is done, and steers them on so many `threads`.
    """
    assert weather.series is not None
    plan, route, weather = job.plan, job.route, job.weather_in(weather)
    series = weather.station_near(job.position)
    assert series is not None
    seconds: Floats = series.seconds.astype(float)
    if route and isinstance(plan, Sailing):
        size = max(2 * CHUNK // len(Voyage(route).samples_in(weather, plan.way)[0]), 1)
        found = in_chunks(lambda rows: route_checks(plan, route, weather, seconds[rows]), len(series), size)
        return Outlook(job, series, found.verdicts, found.codes, accepts)
    hours, judge = weather.at_records(job.position), judge_of(job, progress, threads)
    if job.steers_each_time and not series.present and np.diff(seconds).max(initial=0) <= STEP:
        series = WeatherSeries.blank(seconds := telling_times(job, judge, hours, seconds))
        hours = replace(weather, series=series).at_records(job.position)
    timed = job.timed(hours, seconds)
    found = judge(timed)
    if isinstance(plan, Sailing):
        return Outlook(job, series, found.verdicts, found.codes, accepts)
    water = Water(timed.tide_or_datum, found.clearance, found.least, np.isnan(hours.tide))
    between = between_records(job, judge, hours, seconds, found, water.tide)
    if isinstance(plan, BerthPlan):
        moments = found.verdicts, found.codes
        whole = starts_until_fast(
            job, weather if series.present else replace(weather, series=None), timed, seconds, moments
        )
        return Outlook(job, series, *whole, accepts, between, water, moments)
    verdicts, codes = found.verdicts.copy(), found.codes.copy()
    if job.tide:
        spare = np.where((verdicts == Verdict.GO) & np.isnan(hours.tide), found.clearance - found.least, np.inf)
        late = job.tide.runs_out(seconds, job.duration, spare)
        verdicts[late], codes[late] = Verdict.CAUTION, RUNS_OUT
    if isinstance(plan, ApproachPlan) or not series.present:
        return Outlook(job, series, verdicts, codes, accepts, between, water)
    whole = starts_until_through(job, weather, judge, seconds, (verdicts, codes))
    return Outlook(job, series, *whole, accepts, between, water, (verdicts, codes))


def with_next_window(decision: D, job: Job, weather: Weather, time: dt.datetime) -> D:
    """Adds when the next window opens, to a decision that is not `go` now. It looks a week ahead."""
    if weather.series is None or decision.verdict is Verdict.GO:
        return decision
    week = weather.series.between(time - dt.timedelta(seconds=LONGEST_STEP), time + dt.timedelta(days=7))
    outlook = look_ahead(job, replace(weather, series=week)) if len(week) else None
    if outlook is None or (window := outlook.next_window(time)) is None or window.start <= time:
        return decision
    return _with_remedy(decision, Note("wait_until", start=window.start, end=outlook.last_start(window)))


def with_next_opening(decision: D, job: Job, weather: Weather, time: dt.datetime) -> D:
    """Adds when the next window opens, to a transit that is not `go` now. Runs are slow, so they are steered only for
    the first window in a week that her keel and the port's limits leave open, and only for as long as she takes.
    """
    if weather.series is None or decision.verdict is Verdict.GO:
        return decision
    assert not isinstance(job.plan, BerthPlan | ApproachPlan | Sailing)
    from .transit.hourly import Transits

    week = weather.series.between(time, time + dt.timedelta(days=7))
    if not len(week):
        return decision
    ahead = job.weather_in(replace(weather, series=week))
    series = ahead.station_near(job.position)
    assert series is not None
    hours = job.timed(ahead.at_records(job.position), series.seconds.astype(float))
    at_best = Outlook(job, series, *governing_by_hour(Transits(job.plan).checks_without_runs(hours), len(hours)))
    hoped = at_best.next_window(time)
    if hoped is None or hoped.start <= time:
        return decision
    end = series.times[series.times >= hoped.start + dt.timedelta(seconds=job.duration)][0]
    tried = look_ahead(job, replace(weather, series=week.between(hoped.start, end)))
    if tried.prospect(hoped.start).verdict is not Verdict.GO:
        return decision
    return _with_remedy(decision, Note("wait_for_window", start=hoped.start))


def _with_remedy(decision: D, note: Note) -> D:
    return replace(decision, remedies=[*decision.remedies[:1], note, *decision.remedies[1:]])
