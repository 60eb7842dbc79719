"""The weather as it runs on in time and from place to place: a series, with typed values on top."""

import datetime as dt
from dataclasses import dataclass, field, fields, replace

import numpy as np

from ..geo import LocalFrame, Position, course_and_distance
from ..units import Floats
from ..verdict import Note
from .conditions import QUANTITIES, Conditions, Hours
from .merging import FAR_APART
from .series import WeatherSeries


@dataclass(frozen=True, eq=False)
class Weather:
    """With no series, the typed values hold at all times. With several stations, each place takes its nearest."""

    series: WeatherSeries | None = None
    typed: Conditions = field(default_factory=Conditions)
    notes: tuple[Note, ...] = ()  # on where it came from, for every decision that rests on it

    def _nearest(self, positions: Floats) -> tuple[list[WeatherSeries], np.ndarray]:
        """The stations' series, and each position's index among them."""
        assert self.series is not None
        placed = {key: station.position for key, station in self.series.stations.items() if station.position}
        if len(self.series.stations) == 1 or not placed:
            return [self.series.at_station(None)], np.zeros(len(positions), dtype=int)
        distances = [np.hypot(*LocalFrame(station).to_metres(positions).T) for station in placed.values()]
        return [self.series.at_station(key) for key in placed], np.argmin(distances, axis=0)

    def station_near(self, position: Position | None) -> WeatherSeries | None:
        if self.series is None or position is None:
            return self.series and self.series.at_station(None)
        stations, nearest = self._nearest(np.array([position]))
        return stations[nearest[0]]

    def near(self, position: Position | None) -> "Weather":
        return replace(self, series=self.station_near(position))

    def at(self, time: dt.datetime, position: Position | None = None) -> Conditions:
        series = self.station_near(position)
        if series is None:
            return replace(self.typed, notes=(*self.typed.notes, *self.notes))
        conditions, station = series.at(time).under(self.typed), next(iter(series.stations.values()))
        distance = course_and_distance(position, station.position)[1] if position and station.position else 0.0
        far = [Note("far_station", station=station.label, distance=distance)] if distance > FAR_APART else []
        return replace(conditions, notes=(*conditions.notes, *far, *self.notes))

    def hours(self, seconds: Floats, positions: Floats) -> Hours:
        """For `seconds` of [time, position], flattened."""
        if self.series is None:
            return self.typed.hours().take(np.zeros(seconds.size, dtype=np.int64))
        stations, nearest = self._nearest(positions)
        merged = {
            each.name: np.empty(seconds.shape, dtype=float if each.name in QUANTITIES else bool)
            for each in fields(Hours)
        }
        for index in np.unique(nearest):
            columns = nearest == index
            found = stations[index].hours_at(seconds[:, columns].ravel())
            for name, values in merged.items():
                values[:, columns] = getattr(found, name).reshape(len(seconds), -1)
        return Hours(**{name: values.ravel() for name, values in merged.items()}).under(self.typed)
