"""What every decision does about its weather's readings: their doubts, and a time between two records."""

import datetime as dt
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..geo import Position
from ..verdict import CheckSeries, Decision, Note, Verdict, stated
from ..weather.alerts import EXPECTED, POSSIBLE
from ..weather.conditions import DOUBTED, ENCLOSED, FAR, UNSETTLED, Conditions, Hours
from ..weather.ongoing import Weather

D = TypeVar("D", bound=Decision)


def reading_doubts(hours: Hours, *used: str) -> list[CheckSeries]:
    """`caution` at best in an hour in which one of the `used` quantities was doubted, or a column is not settled."""
    marks = {"doubted_reading": sum(DOUBTED[name] for name in used), "unread_column": UNSETTLED}
    found = {code: hours.doubted & bits > 0 for code, bits in marks.items()}
    return [stated(code, np.where(rows, Verdict.CAUTION, Verdict.GO)) for code, rows in found.items() if rows.any()]


def alert_doubts(hours: Hours, part: str) -> list[CheckSeries]:
    """`caution` at best under a preliminary warning, or an alert that may apply. The codes begin with `part`."""
    found = {
        f"{part}_alert_{name}": hours.listed & bit > 0 for name, bit in (("possible", POSSIBLE), ("expected", EXPECTED))
    }
    return [stated(code, np.where(rows, Verdict.CAUTION, Verdict.GO)) for code, rows in found.items() if rows.any()]


def station_doubts(hours: Hours, waves: bool = True, enclosed: Verdict = Verdict.CAUTION) -> list[CheckSeries]:
    """`caution` at best on a far station's wind, and on its `waves` where they bear on the job.

    Waves from a station more enclosed than the place can stop her, but give no better verdict than `enclosed`.
    """
    cases = {
        "station_enclosed": (ENCLOSED * waves, enclosed),
        "station_far": (FAR["wind"] + FAR["wave_height"] * waves, Verdict.CAUTION),
    }
    found = {code: np.where(hours.doubted & bits > 0, verdict, Verdict.GO) for code, (bits, verdict) in cases.items()}
    return [stated(code, verdicts) for code, verdicts in found.items() if verdicts.any()]


def worse_of(
    weather: Weather,
    time: dt.datetime,
    position: Position | None,
    decide: Callable[[Conditions], D],
    worse: dt.datetime | None = None,
) -> D:
    """The worse of the decisions for the records on both sides of `time`. It says which record it is for.

    Where the time of the `worse` record is known already, only that one is decided.
    """
    moments = weather.moments(time, position)
    tried = [worse] if worse else moments
    decisions = {moment: decide(weather.alerted(weather.at(moment, position), time)) for moment in tried}
    worst = max(tried, key=lambda moment: (decisions[moment].verdict, decisions[moment].governing.used or 0.0))
    if len(moments) == 1:
        return decisions[worst]
    note = Note("between_records", first=moments[0], second=moments[-1], worse=worst)
    return replace(decisions[worst], warnings=[*decisions[worst].warnings, note])
