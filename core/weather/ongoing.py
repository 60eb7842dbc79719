"""The weather as it runs on in time and from place to place: a series, with typed values on top."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any

import numpy as np

from ..geo import Position, course_and_distance
from ..units import Bools, Floats, known
from ..verdict import Note, Origin
from .buoys import Buoys
from .conditions import ENCLOSED, QUANTITIES, SENSORS, Conditions, Hours
from .governing import Observed
from .merging import FAR_APART
from .nearest import Sources, gathered
from .series import STALE_AFTER, WeatherSeries
from .speaking import is_more_enclosed, marked, station_notes
from .watch import Watch

OWN_FORECAST = 2_000.0  # m, within which a forecast is for the place itself: well within a model's cell


@dataclass(frozen=True, eq=False)
class Weather:
    """With no series, the typed values hold at all times.

    With several stations, a place takes each quantity from the nearest that has it. With no place, one must be chosen,
    or else the worst of the named `buoys` stands.
    """

    series: WeatherSeries | None = None
    typed: Conditions = field(default_factory=Conditions)
    notes: tuple[Note, ...] = ()  # on where it came from, for every decision that rests on it
    whole: WeatherSeries | None = None  # with every station, where `series` is a part of it
    buoys: Buoys | None = None  # those at which a ship's stop conditions are read
    shelter: bool = False  # whether a voyage in it is to have the sheltered wave heights too
    alerts: Watch | None = None  # KMA's list of warnings, read for the job's place

    def in_zones(self, zones: Iterable[str], in_port: bool = False, lasting: float = 0.0) -> "Weather":
        """With the alerts of these warning zones. See `Watch`."""
        return replace(self, alerts=self.alerts.on(zones, in_port, lasting)) if self.alerts else self

    def alerted(self, conditions: Conditions, time: dt.datetime, duration: float | None = None) -> Conditions:
        """With the alerts of a job at `time`, whichever record the `conditions` are from."""
        return self.alerts.onto(conditions, time, duration) if self.alerts else conditions

    @property
    def is_steady(self) -> bool:
        """Whether it is the same at all times."""
        return self.series is None and self.alerts is None

    observed: Observed | None = None  # the sea observations, which govern where they are worse than the series

    def read_at(self, names: tuple[str, ...]) -> "Weather":
        """With the readings of the buoys of these ids or names beside those of each place."""
        series = self.whole or self.series
        return replace(self, buoys=Buoys(names, series, self.observed)) if names and series else self

    def _standing_in(self, position: Position | None) -> list[WeatherSeries]:
        """The named buoys, where there is no place and no station has been chosen."""
        if position is not None or self.buoys is None or self.series is None or len(self.series.stations) == 1:
            return []
        return [self.series.at_station(key) for key in self.buoys.keys if key in self.series.stations]

    def _is_gathered(self, position: Position | None) -> bool:
        return self.series is not None and len(self.series.stations) > 1 and position is not None

    def station_near(self, position: Position | None) -> WeatherSeries | None:
        """The nearest station that gives the wind or the waves. Its records' times are those of an outlook."""
        if buoys := self._standing_in(position):
            return max(buoys, key=len)
        if self.series is None or not self._is_gathered(position) or position is None:
            return self.series and self.series.at_station(None)
        series = self.series

        def rank(key: str) -> tuple[bool, float]:
            place = series.stations[key].position
            gives = series.at_station(key).present & {"wind", "wave_height"}
            return not gives, course_and_distance(position, place)[1] if place else np.inf

        return series.at_station(min(series.stations, key=rank))

    def near(self, position: Position | None) -> "Weather":
        """With that one station alone."""
        return replace(self, series=self.station_near(position))

    def moments(self, time: dt.datetime, position: Position | None = None) -> list[dt.datetime]:
        """The times of the records that stand for `time`. A decision is made for each, and the worse stands."""
        series = self.station_near(position)
        own = series.moments(time) if series else [time]
        theirs = self.buoys.moments(time) if self.buoys else []
        return sorted({*own, *(moment for moment in theirs if own[0] < moment < own[-1])})

    def at(self, time: dt.datetime, position: Position | None = None, met: dt.datetime | None = None) -> Conditions:
        """Between two records, the worse of each quantity. The observations are those that govern when it is `met`."""
        return self.alerted(self._at(time, position, met or time), time)

    def _at(self, time: dt.datetime, position: Position | None, met: dt.datetime) -> Conditions:
        if self.series is None:
            seen = self._with_observed(Conditions(), time, position).notes
            return replace(self.typed, notes=(*seen, *self.typed.notes, *self.notes))
        if position and self._is_gathered(position):
            conditions = _gathered_at(self.series, time, position)
        elif buoys := self._standing_in(position):
            conditions = _worst_at(buoys, time)
        else:
            conditions, station = self.series.at_station(None).at(time), next(iter(self.series.stations.values()))
            if position:
                doubted = int(marked(conditions.hours(), station, np.array([position])).doubted[0])
                notes = (*conditions.notes, *station_notes(station, position, doubted))
                conditions = replace(conditions, doubted=doubted, notes=notes)
        conditions = self._with_observed(conditions, met, position).under(self.typed)
        if self.buoys:
            conditions = self.buoys.at(conditions, time.timestamp(), self.typed)
        return replace(conditions, notes=(*conditions.notes, *self.notes))

    def place_of(self, position: Position | None) -> Position | None:
        """For the observations. With no place, it is that of the only station."""
        stations = list(self.series.stations.values()) if self.series else []
        return position or (stations[0].position if len(stations) == 1 else None)

    def _with_observed(self, conditions: Conditions, time: dt.datetime, position: Position | None) -> Conditions:
        if self.observed is None or not self.observed.holds(np.array([time.timestamp()]))[0]:
            return conditions
        if place := self.place_of(position):
            return self.observed.at(conditions, time.timestamp(), place, self.typed)
        return replace(conditions, notes=(*conditions.notes, Note("observed_nowhere")))

    def at_records(self, position: Position | None) -> Hours:
        """At the time of each record of `station_near`."""
        series = self.station_near(position)
        assert series is not None
        seconds, hours = series.seconds.astype(float), series.hours
        if self._is_gathered(position):
            return self.hours(seconds[:, None], np.array([position]))
        if buoys := self._standing_in(position):
            hours = reduce(Hours.worsened, (each.hours_at(seconds) for each in buoys))
        elif position:
            hours = marked(hours, next(iter(series.stations.values())), np.array([position]))
        if self.observed and (place := self.place_of(position)):
            hours = self.observed.over(hours, seconds, np.array([place]))
        return self._finished(hours, seconds)

    def hours(self, seconds: Floats, positions: Floats, later: Bools | None = None) -> Hours:
        """For `seconds` of [time, position], flattened. `later`, by position, is as `WeatherSeries.hours_at` takes it."""
        if self.series is None:
            return self._listed(self.typed.hours().take(np.zeros(seconds.size, dtype=np.int64)), seconds.ravel())
        sides = None if later is None else np.tile(later, len(seconds))
        if len(self.series.stations) > 1:
            hours = gathered(self.series, seconds, positions, later)[0]
        else:
            station = next(iter(self.series.stations.values()))
            hours = marked(self.series.hours_at(seconds.ravel(), sides), station, positions)
        hours = self.observed.over(hours, seconds.ravel(), positions) if self.observed else hours
        return self._finished(hours, seconds.ravel(), sides)

    def _listed(self, hours: Hours, seconds: Floats) -> Hours:
        return replace(hours, listed=self.alerts.over(seconds)) if self.alerts else hours

    def _finished(self, hours: Hours, seconds: Floats, later: Bools | None = None) -> Hours:
        hours = self._listed(hours.under(self.typed), seconds)
        return self.buoys.read(hours, seconds, self.typed, later) if self.buoys else hours


def _worst_at(stations: list[WeatherSeries], time: dt.datetime) -> Conditions:
    found = [each.at(time) for each in stations]
    hours = reduce(Hours.worsened, (each.hours() for each in found))
    values: dict[str, Any] = {name: known(getattr(hours, name)[0]) for name in QUANTITIES}
    notes = {repr(note): note for each in found for note in each.notes}
    return replace(found[0], notes=(*notes.values(), Note("worst_buoy")), doubted=int(hours.doubted[0]), **values)


def _gathered_at(series: WeatherSeries, time: dt.datetime, position: Position) -> Conditions:
    hours, sources = gathered(series, np.array([[time.timestamp()]]), np.array([position]))
    values: dict[str, Any] = {name: known(getattr(hours, name)[0]) for name in QUANTITIES}
    nearest = series.times[series.nearest(time)].to_pydatetime()
    flaws = [Note("stale", time=time, nearest=nearest)] if abs((nearest - time).total_seconds()) > STALE_AFTER else []
    if hours.doubted[0] & ENCLOSED:
        flaws.append(
            Note("enclosed_station", station=series.stations[sources.keys[sources.chosen["wave_height"][0]]].label)
        )
    notes = (
        *flaws,
        *_source_notes(series, time, position, sources),
        *unplaced_notes(series),
        *series.unsettled_notes(),
    )
    origins = dict.fromkeys(QUANTITIES, Origin.FILE)
    return Conditions(time=time, origins=origins, notes=notes, doubted=int(hours.doubted[0]), **values)


def _source_notes(series: WeatherSeries, time: dt.datetime, position: Position, sources: Sources) -> list[Note]:
    """Which station gave each quantity, and what was wrong at any nearer one that has it at other times."""
    notes, distances = [], sources.distances[:, 0]
    for lead, names in SENSORS.items():
        index = sources.chosen[lead][0]
        reach = distances[index] if index >= 0 else FAR_APART
        for each in sorted(np.flatnonzero(distances <= reach), key=distances.__getitem__):
            key, distance = sources.keys[each], float(distances[each])
            station, name = series.at_station(key), series.stations[key].label
            if each == index:
                is_own = series.stations[key].is_forecast and distance <= OWN_FORECAST
                notes += [Note("station_off", quantity=lead, station=name, distance=distance)] * (not is_own)
                notes += station.notes_at(time, names)
            elif lead not in station.present:
                continue
            elif lead == "wave_height" and is_more_enclosed(series.stations[key], np.array([position]))[0]:
                notes.append(Note("station_passed_over", station=name, distance=distance))
            elif lead in ("wind", "wave_height"):
                notes += [
                    Note("station_lacks", quantity=lead, station=name, distance=distance),
                    *station.notes_at(time, names)[:1],
                ]
    return notes


def unplaced_notes(series: WeatherSeries, even_one: bool = False) -> list[Note]:
    """Names the stations, of several, that have no position."""
    names = [station.label or "?" for station in series.stations.values() if not station.position]
    if len(series.stations) == 1:
        return [Note("nowhere")] if names and even_one else []
    return [Note("unplaced", stations=", ".join(names[:20]))] if names else []
