"""A transit, judged in each record of the weather that stands until she is through, with the tide of her start."""

import datetime as dt
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, TypeVar, cast

import numpy as np

from ..files.times import moment
from ..units import Floats, Ints
from ..verdict import CheckSeries, Decision, Note, Verdict, worst_by_hour
from ..weather.conditions import Conditions, Hours
from ..weather.ongoing import Weather
from .lasting import Trials, telling_rows

if TYPE_CHECKING:
    from .hourly import Judged
    from .job import Job
    from .transit import TransitPlan

D = TypeVar("D", bound=Decision)


def _later(job: "Job", weather: Weather, starts: Floats) -> Trials | None:
    """The records that do not yet stand at each of these epoch seconds, but do before she is through."""
    weather, position = job.weather_in(weather), job.places()[0]
    if (series := weather.station_near(position)) is None:
        return None
    trials = Trials.of(weather, position, None, starts, job.duration)
    later = (trials.records > series.seconds[series.around(starts)[1]][trials.rows]) & ~trials.windless
    later &= ~series.is_stale(starts)[trials.rows]
    rows = trials.rows[later]
    return (
        replace(trials, tide=job.tide, rows=rows, records=trials.records[later], times=starts[rows])
        if len(rows)
        else None
    )


def _unsteered(job: "Job", hours: Hours) -> list[CheckSeries]:
    from .transit.unsteered import unsteered_checks  # a channel's code is imported only for a channel

    return unsteered_checks(cast("TransitPlan", job.plan), hours)


def until_through(decision: D, job: "Job", weather: Weather, time: dt.datetime, decide: Callable[[Conditions], D]) -> D:
    """Her `decision` as she enters; or else that in a later record, if it is worse. `decide` adds the tide."""
    if decision.verdict > Verdict.CAUTION or not (trials := _later(job, weather, np.array([time.timestamp()]))):
        return decision
    for row in telling_rows(trials.hours, _unsteered(job, trials.hours)):
        record = moment(trials.records[row])
        conditions = trials.weather.alerted(trials.weather.at(record, trials.position), time)
        later = decide(conditions)
        if decision.verdict < later.verdict is not Verdict.NO_DATA:
            decision = replace(later, warnings=[Note("worse_before_through", time=record), *later.warnings])
        if decision.verdict is Verdict.NO_GO:
            break
    return decision


def starts_until_through(
    job: "Job", weather: Weather, judge: Callable[[Hours], "Judged"], starts: Floats, moments: tuple[Ints, np.ndarray]
) -> tuple[Ints, np.ndarray]:
    """The verdict and the check of `until_through` for `starts`, which are the times of records with these `moments`.

    She is steered again only where a later record is worse at its own time, or is so without any runs.
    """
    verdicts, codes = (each.copy() for each in moments)
    if not (trials := _later(job, weather, starts)):
        return verdicts, codes
    theirs = verdicts[np.searchsorted(starts, trials.records).clip(max=len(starts) - 1)]
    hinted, own = np.maximum(theirs, worst_by_hour(_unsteered(job, trials.hours), len(trials))), verdicts[trials.rows]
    if len(tried := np.flatnonzero((own <= Verdict.CAUTION) & (hinted > own))):
        found = judge(trials.hours.take(tried))
        for row, verdict, code in zip(trials.rows[tried], found.verdicts, found.codes, strict=True):
            if verdicts[row] < verdict != Verdict.NO_DATA:
                verdicts[row], codes[row] = verdict, code
    return verdicts, codes
