"""The weather and the tide for as long as a job lasts.

Each record of the weather that stands during the job is a trial, at the lowest tide while it stands.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..files.times import moment
from ..geo import Position
from ..units import HOUR, Bools, Floats, Ints, Numbers
from ..verdict import CheckSeries, Note, Verdict, governing_ranks, ranked, stated
from ..weather.conditions import Conditions, Hours
from ..weather.ongoing import Weather
from ..weather.series import LONGEST_STEP, STALE_AFTER
from .tide import D, PlaceTide

WEATHER_ENDS = "weather_ends"  # the code of the check
MOST_RECORDS = 4  # in which a channel is steered. Of more, the worst are chosen.
_SAMPLE = HOUR / 4  # between the heights in which the lowest is sought. That misses under 1 cm, even at Incheon.


@dataclass(frozen=True, eq=False)
class Trials:
    """For jobs that begin at `starts` and last `duration` (s). Each trial has the index of its start (`rows`), the time
    of its weather (`records`), and the time of its tide and stream (`times`). All times are epoch seconds.
    """

    weather: Weather
    position: Position
    tide: PlaceTide | None
    starts: Floats
    duration: Numbers
    rows: Ints
    records: Floats
    times: Floats

    @classmethod
    def of(
        cls,
        weather: Weather,
        position: Position,
        tide: PlaceTide | None,
        starts: Floats,
        duration: Numbers,
        streams: bool = False,
    ) -> "Trials":
        """With `streams`, which change by the hour, each record is tried at the last moment that it stands too."""
        rows, records, first, last = _standing(weather, position, starts, duration)
        times = first
        if tide and tide.predicts:
            samples = _sampled(first, last)
            distinct, places = np.unique(samples.round(), return_inverse=True)
            lowest = tide.heights(distinct)[places].reshape(samples.shape).argmin(axis=1)
            times = samples[np.arange(len(rows)), lowest].round()
        more = (times < last.round()) & streams
        rows, records, times = np.r_[rows, rows[more]], np.r_[records, records[more]], np.r_[times, last[more]]
        return cls(weather, position, tide, starts, duration, rows, records, times)

    def __len__(self) -> int:
        return len(self.rows)

    def only(self, start: int) -> "Trials":
        """Those of the start with this index."""
        own, duration = self.rows == start, float(np.broadcast_to(self.duration, len(self.starts))[start])
        some = {"rows": 0 * self.rows[own], "records": self.records[own], "times": self.times[own]}
        trials = replace(self, starts=self.starts[[start]], duration=duration, **some)
        vars(trials).update(hours=self.hours.take(own), windless=self.windless[own])
        return trials

    @cached_property
    def hours(self) -> Hours:
        """The weather and the tide of each trial."""
        distinct, places = np.unique(self.records, return_inverse=True)
        hours = self.weather.hours(distinct[:, None], np.array([self.position])).take(places)
        if self.weather.alerts:
            hours = replace(hours, listed=self.weather.alerts.over(self.starts, self.duration)[self.rows])
        return self.tide.over(hours, self.times) if self.tide else hours

    def conditions(self, index: int) -> Conditions:
        """Of one trial."""
        conditions = self.weather.at(moment(self.records[index]), self.position)
        row, durations = self.rows[index], np.broadcast_to(self.duration, len(self.starts))
        conditions = self.weather.alerted(conditions, moment(self.starts[row]), float(durations[row]))
        return self.tide.at(conditions, moment(self.times[index])) if self.tide else conditions

    @cached_property
    def windless(self) -> Bools:
        """Whether each trial is of a record that lacks the wind, and does not yet stand when the job begins."""
        series = self.weather.station_near(self.position)
        if series is None:
            return np.zeros(len(self), dtype=bool)
        at_the_start = np.maximum(series.seconds[series.around(self.starts)[1]], self.starts)
        return (self.records > at_the_start[self.rows]) & np.isnan(self.hours.wind)

    def as_far_as_known(self, checks: list[CheckSeries]) -> list[CheckSeries]:
        """The `checks` of the trials, without the `no-data` of those that are `windless`. See `outlasting`."""
        if not self.windless.any():
            return checks
        return [check.except_in(self.windless & (check.verdicts == Verdict.NO_DATA)) for check in checks]

    def known_of(self, index: int, decision: D) -> D:
        """The same, for the `decision` in one trial."""
        known = [check for check in decision.checks if check.verdict is not Verdict.NO_DATA]
        return replace(decision, checks=known) if self.windless[index] else decision

    @cached_property
    def outlasting(self) -> list[CheckSeries]:
        """By start: `caution` where the weather is known when the job begins, but not until it ends."""
        series = self.weather.station_near(self.position)
        if series is None:
            return []
        during = _sampled(self.starts, self.starts + self.duration)
        stale = series.is_stale(during.ravel()).reshape(during.shape)
        unknown = stale.any(axis=1) & ~stale[:, 0]
        if len(rows := np.unique(self.rows[self.windless])):
            windy = series.seconds[~np.isnan(self.weather.at_records(self.position).wind)]
            places = np.searchsorted(around := np.r_[-np.inf, windy, np.inf], during[rows])
            apart = np.minimum(during[rows] - around[places - 1], around[places] - during[rows])
            unknown[rows] |= (apart > STALE_AFTER).any(axis=1)
        return [stated(WEATHER_ENDS, np.where(unknown, Verdict.CAUTION, Verdict.GO))] if unknown.any() else []

    def explained(self, decision: D) -> D:
        """A single start's `decision`, with whether the weather is known until the job is done."""
        series, last, warnings = self.weather.station_near(self.position), float(self.records[~self.windless].max()), []
        if series and last < np.max(self.starts + self.duration) and not series.is_stale(self.starts)[0]:
            warnings = [] if self.outlasting else [Note("weather_held", last=moment(last))]
        checks = [*decision.checks, *(check.at() for check in self.outlasting)]
        return replace(decision, checks=checks, warnings=[*decision.warnings, *warnings])

    def worst(self, ranks: Floats) -> Ints:
        """For each start, the index of its trial with the highest rank. Every start must have one."""
        order = np.lexsort((-ranks, self.rows))
        return order[np.searchsorted(self.rows[order], np.arange(len(self.starts)))]

    def worst_of(self, verdicts: Ints, codes: np.ndarray) -> tuple[Ints, np.ndarray]:
        """From the verdict and the check of each trial, those of each start."""
        verdicts = np.where(self.windless & (verdicts == Verdict.NO_DATA), Verdict.GO, verdicts)
        return self._of_each_start(self.worst(verdicts.astype(float)), verdicts, codes)

    def by_start(self, checks: list[CheckSeries]) -> tuple[Ints, np.ndarray]:
        """From the `checks` of the trials, each start's verdict and the code of its worst check."""
        ranks, codes = governing_ranks(self.as_far_as_known(checks), len(self))
        return self._of_each_start(self.worst(ranks), ranks.astype(np.int64), codes)

    def _of_each_start(self, worst: Ints, verdicts: Ints, codes: np.ndarray) -> tuple[Ints, np.ndarray]:
        verdicts, codes = verdicts[worst], codes[worst]
        for check in self.outlasting:
            codes[check.verdicts > verdicts] = check.code
            verdicts = np.maximum(verdicts, check.verdicts)
        return verdicts, codes


def telling_rows(hours: Hours, checks: list[CheckSeries]) -> list[int]:
    """The trials to decide in, lowest tide first."""
    rows = np.arange(len(hours))
    if len(rows) > MOST_RECORDS:
        worst = (ranked(checks, len(rows)).max(axis=0), hours.design_gust, hours.wave_height, -hours.tide_or_datum)
        rows = np.unique([np.nan_to_num(each, nan=-np.inf).argmax() for each in worst])
    return rows[np.argsort(hours.tide_or_datum[rows], kind="stable")].tolist()


def _sampled(first: Floats, last: Floats) -> Floats:
    """As [row, sample]: times from each `first` to its `last`. No row's depend on the others'."""
    steps = _SAMPLE * np.arange(math.ceil(np.max(last - first) / _SAMPLE) + 1)
    return np.minimum(first[:, None] + steps, last[:, None])


def _standing(
    weather: Weather, position: Position, starts: Floats, duration: Numbers
) -> tuple[Ints, Floats, Floats, Floats]:
    """Each start's index, once for each record that stands during its job; that record's time; and from when to when
    it stands. A start with no weather near it has its own time in place of a record's.
    """
    series, ends = weather.station_near(position), starts + duration
    if series is None:
        return np.arange(len(starts)), starts, starts, ends
    seconds, stale = series.seconds.astype(float), series.is_stale(starts)
    first, last = series.around(starts)[0], series.around(ends)[1]
    last = last - ((seconds[last] > ends + LONGEST_STEP) & (last > first))
    counts = np.where(stale, 1, last - first + 1)
    rows = np.repeat(np.arange(len(starts)), counts)
    index = first[rows] + np.arange(len(rows)) - np.repeat(np.cumsum(counts) - counts, counts)
    since = np.where(index == first[rows], starts[rows], seconds[np.maximum(index - 1, 0)])
    until = np.where(index >= last[rows], ends[rows], seconds[np.minimum(index + 1, len(seconds) - 1)])
    since, until = (np.clip(each, starts[rows], ends[rows]) for each in (since, until))
    return rows, np.where(stale[rows], starts[rows], seconds[index]), since, until
