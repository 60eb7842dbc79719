"""The tide that a job takes at its place: as typed or recorded; else as predicted; and with no time, the lowest."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ..errors import InputError
from ..files.times import moment
from ..places.berths import Berth
from ..places.channels import Channel
from ..places.entrances import Entrance
from ..places.whereabouts import positions_of
from ..tides.official import OfficialTide
from ..tides.official_replies import Official
from ..tides.own import TIDES
from ..tides.predict import EARLIEST, LATEST, heights
from ..tides.stations import REACH, TideStation, distance_between, find_station, nearest_station
from ..units import HOUR, Bools, Floats
from ..verdict import Decision, Input, Note, Origin, Verdict, stated
from ..weather.conditions import QUANTITIES, Conditions, Hours, PredictedTide

D = TypeVar("D", bound=Decision)
RUNS_OUT = "water_lasts"  # the code of the check
STEP = 300.0  # s: the times at which she has the water are rounded inwards to this
_COARSE = HOUR  # between the heights that are searched for a low water
_SEARCH = (2 * 24 * HOUR, 16 * 24 * HOUR)  # for the water: first near, and then over a cycle of springs and neaps
_MUCH_FALL = 0.3  # m: the least clearance alongside
_FAR_FROM_OURS = 1.0  # m beyond our allowance, at which an official height is queried
_BEFORE = 13 * HOUR  # before the job, to find when the water came


@dataclass(frozen=True)
class PlaceTide:
    """A place's tide `station`, its `distance` (m), and the `surge` (m) that the user adds. With no station, there is no
    prediction. A job that is not `timed` may be at any state of the tide.
    """

    station: TideStation | None
    distance: float = 0.0
    surge: float | None = None
    timed: bool = True
    caps: bool = False  # a typed height counts only as far as the prediction reaches it
    replies: Official | None = None  # KHOA's predictions, which outrank ours

    @classmethod
    def of(
        cls,
        place: Berth | Entrance | Channel,
        surge: float | None = None,
        timed: bool = True,
        replies: Official | None = None,
    ) -> "PlaceTide":
        """At the station that the place names, or else the nearest within 50 km."""
        position = positions_of(place)[0]
        if not place.tide_station:
            near, distance = nearest_station(position) or (None, 0.0)
            return cls(near, distance, surge, timed, replies=replies)
        try:
            station = find_station(place.tide_station)
        except InputError as error:
            raise InputError(f"{place.label}, tide_station: {error}") from error
        return cls(station, distance_between(position, station.position), surge, timed, replies=replies)

    @property
    def predicts(self) -> bool:
        """Whether it changes with the time."""
        return self.timed and self.station is not None

    @property
    def official(self) -> OfficialTide | None:
        """KHOA's prediction for its station."""
        return self.replies.tide(self.station) if self.replies and self.predicts else None

    def _official_at(self, seconds: Floats) -> tuple[Floats, Floats]:
        return self.official.at(seconds) if self.official else (np.full(np.shape(seconds), np.nan),) * 2

    def heights(self, seconds: Floats) -> Floats:
        """What is taken at these epoch seconds, in m above chart datum: the prediction less the station's allowance;
        or, with none, the lowest tide or chart datum, whichever is lower. The surge is added to either.
        """
        taken = np.full(np.shape(seconds), min(self.station.lowest, 0.0) if self.station else 0.0)
        if self.station and (rows := self._is_predicted(seconds)).any():
            taken[rows] = heights(self.station, seconds[rows]) - self.station.allowance
            if self.official:
                official = np.subtract(*self.official.at(seconds))
                taken = np.where(rows & ~np.isnan(official), official, taken)
        return np.clip(taken + (self.surge or 0.0), QUANTITIES["tide"].low, QUANTITIES["tide"].high)

    def _is_predicted(self, seconds: Floats) -> np.ndarray:
        return self.predicts & (seconds >= EARLIEST) & (seconds <= LATEST)

    def over(self, hours: Hours, seconds: Floats) -> Hours:
        """The `hours`, for a job at each of these epoch seconds, with this tide wherever they have none."""
        tide, unknown = hours.tide.copy(), np.isnan(hours.tide)
        rows = unknown | (self.caps and self.predicts)
        tide[rows] = np.fmin(tide[rows], self.heights(seconds[rows]))
        times, assumed = seconds if self.timed else np.full(len(hours), np.nan), unknown & ~self._is_predicted(seconds)
        return replace(hours, tide=tide, job_time=times, tide_assumed=assumed)

    def at(self, conditions: Conditions, time: dt.datetime) -> Conditions:
        """The `conditions`, for a job at `time`, with this tide if they have none."""
        seconds = np.array([time.timestamp()])
        timed = replace(conditions, job_time=float(seconds[0]) if self.timed else None)
        if conditions.tide is not None:
            return replace(timed, notes=(*conditions.notes, *[Note("surge_not_used")] * bool(self.surge)))
        predicted, notes = None, []
        if self.station and self._is_predicted(seconds)[0]:
            predicted = PredictedTide(
                float(heights(self.station, seconds)[0]), self.station.allowance, self.surge or 0.0
            )
            notes = [Note("tide_cautions", station=self.station)] if self.station.cautions else []
            height, allowance = (float(each[0]) for each in self._official_at(seconds))
            if not np.isnan(height):
                odd = abs(height - predicted.height) > _FAR_FROM_OURS + predicted.allowance
                notes = [Note("official_tide_differs", height=height, own=predicted.height)] * odd
                predicted = PredictedTide(height, allowance, predicted.surge)
            elif self.replies and self.replies.tides:
                notes.append(Note("official_tide_lacks", station=self.station.label))
            notes += [Note("far_tide", station=self.station.label, distance=self.distance)] * (self.distance > REACH)
        elif self.timed:
            notes = [Note("tide_out_of_years" if self.station else "no_tide_station")]
        notes += [Note("unread_station", cause=cause) for cause in TIDES.everything()[1]]
        return replace(
            timed,
            tide=float(self.heights(seconds)[0]),
            predicted_tide=predicted,
            origins={**conditions.origins, "tide": Origin.PREDICTED if predicted else Origin.ASSUMED},
            notes=(*conditions.notes, *notes),
        )

    def typed_warnings(self, typed: float | None, start: float, duration: float) -> list[Note]:
        """Where a `typed` height (m) is held for a job of `duration` (s), and the prediction falls much in that time."""
        level = self.heights(start + np.linspace(0, duration, 9))
        fall = float(level[0] - level.min())
        return [Note("typed_tide_falls", tide=typed, fall=fall)] if typed is not None and fall > _MUCH_FALL else []

    def low_waters(self, starts: Floats) -> Floats:
        """The epoch seconds of each low water in the three hours after any of `starts`, to within five minutes."""
        steps = np.arange(-1, 3 * HOUR / _COARSE + 2)
        times = _COARSE * np.unique(np.floor(starts / _COARSE)[:, None] + steps)
        level = self.heights(times)
        lowest = np.flatnonzero((level[1:-1] < level[:-2]) & (level[1:-1] <= level[2:]))
        before, at, after = (level[lowest + shift] for shift in range(3))
        return times[lowest + 1] + _COARSE * (before - after) / (2 * (before - 2 * at + after))  # a parabola's foot

    def water(self, needed: float, seconds: float) -> tuple[float, float] | None:
        """From when to when the tide stands at `needed` (m) or more: the span that holds these epoch seconds, or else
        the next. An end that was not found is infinite. None if there is no such span in 16 days.
        """
        for span in _SEARCH:
            times = STEP * np.arange(np.floor((seconds - _BEFORE) / STEP), (seconds + span) / STEP)
            enough = self.heights(times) >= needed
            edges = np.flatnonzero(np.diff(np.r_[False, enough, False])).reshape(-1, 2)
            for first, after in edges[times[edges[:, 1] - 1] >= seconds]:
                return times[first] if first else -np.inf, times[after - 1] if after < len(times) else np.inf
        return None

    def runs_out(self, seconds: Floats, duration: float, spare: Floats) -> Bools:
        """Whether the tide falls by more than her `spare` clearance (m) in the `duration` (s) after each of `seconds`."""
        rows = np.flatnonzero(spare < (2 * self.station.fall if self.predicts and self.station else -np.inf))
        level = self.heights(seconds[rows, None] + duration * np.linspace(0, 1, 4))
        short = np.zeros(len(seconds), dtype=bool)
        short[rows] = level[:, 0] - level.min(axis=1) > spare[rows]
        return short

    def explained(self, decision: D, conditions: Conditions, needed: float | None, duration: float = 0.0) -> D:
        """A decision that was made in `conditions`, saying which tide that was, and when she has the water.

        `needed` is the height of tide (m) that gives her under-keel clearance a `go`. If she would lose her least
        clearance within the job's `duration` (s), a `go` becomes a `caution`.
        """
        if conditions.origin("tide") not in (Origin.PREDICTED, Origin.ASSUMED):
            return decision
        inputs = [Input("surge", self.surge, "m", Origin.ENTERED)] if self.surge is not None else []
        if self.station:
            inputs.append(Input("tide_station", self.station.label, "", Origin.FILE))
        checks, remedies = list(decision.checks), list(decision.remedies)
        after = max((index + 1 for index, note in enumerate(remedies) if note.code == "need_tide"), default=0)
        keels = [check for check in checks if check.code.endswith("under_keel")]
        if conditions.predicted_tide and (seconds := conditions.job_time) is not None and keels:
            spare = min((check.value or 0.0) - (check.limit or 0.0) for check in keels)
            if decision.verdict is Verdict.GO and self.runs_out(np.array([seconds]), duration, np.array([spare]))[0]:
                checks.append(stated(RUNS_OUT, Verdict.CAUTION).at())
                remedies, after = [Note("start_sooner", duration=duration)], 1
            if needed is not None:
                remedies[after or len(remedies) : after or len(remedies)] = self._when(needed, seconds, bool(after))
                remedies = [
                    note for note in remedies if note.code != "slack_at" or self._has(needed, note.values["time"])
                ]
        elif after and self.station and not self.timed:
            remedies.insert(after, Note("give_time"))
        return replace(
            decision,
            checks=checks,
            remedies=remedies,
            assumptions=[*decision.assumptions, self._assumption(conditions)],
            inputs=[*decision.inputs, *inputs],
        )

    def _has(self, needed: float, time: dt.datetime) -> bool:
        return bool(self.heights(np.array([time.timestamp()]))[0] >= needed)

    def _when(self, needed: float, seconds: float, is_short: bool) -> list[Note]:
        """The span is rounded inwards, so a job that has the water may lie just outside it, and is then told nothing."""
        found = self.water(needed, seconds)
        if found is None:
            return [Note("never_the_water", days=round(_SEARCH[-1] / 24 / HOUR))] * is_short
        start, end = (moment(each) if np.isfinite(each) else None for each in found)
        if found[0] > seconds + 3 * STEP and not is_short:
            return []
        if start and end:
            return [Note("has_the_water", span=(start, end))]
        if end:
            return [Note("water_until", end=end)]
        return [Note("water_from", start=start)] if start and found[0] > seconds else []

    def _assumption(self, conditions: Conditions) -> Note:
        if self.station is None:
            return Note("tide_at_datum")
        if predicted := conditions.predicted_tide:
            is_official = self.official and self.official.covers(np.array([conditions.job_time], dtype=float))[0]
            code = "tide_official" if is_official else "tide_predicted"
            return Note(code, station=self.station.label, distance=self.distance, **predicted._asdict())
        return Note("tide_at_lowest", station=self.station.label, lowest=min(self.station.lowest, 0.0))
