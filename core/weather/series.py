"""The one tidy table that every source of weather becomes."""

import datetime as dt
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..files.times import KST
from ..geo import Position
from ..i18n import _, in_language
from ..units import Bools, Floats, Ints, Numbers, known
from ..verdict import Note, Origin
from . import filling
from .columns import Column
from .conditions import DOUBTED, QUANTITIES, UNSETTLED, Conditions, Hours

STALE_AFTER = 90 * 60  # s between a record and the time asked for
STANDS_FOR = 50 * 60  # s for which a value fills the blanks after it
LONGEST_STEP = 6 * 3600  # s between two records, beyond which the later says nothing of the time between
MEAN_PER_PERIOD = {
    "peak": 1 / 1.296,
    "mean": 1.0,
    "zero-crossing": 1 / 0.92,
    "energy": 1 / 1.11,
}  # of the ISSC spectrum
BUOY_ANEMOMETER = 4.0  # m above the sea, where a buoy states none (assumed)
ROUGHNESS = 0.0002  # m, of the open sea
DROPPED_COLUMNS = ["file", "line", "station", "time", "quantity", "text", "reason"]
FINDING_COLUMNS = [*DROPPED_COLUMNS, "value"]  # in SI, where it is a number


def to_ten_metres(height: Numbers) -> Floats:
    """The factor from a wind at `height` m above the sea to the wind at 10 m, by the logarithmic profile."""
    return np.log(10 / ROUGHNESS) / np.log(np.asarray(height) / ROUGHNESS)


@dataclass(frozen=True)
class Station:
    name: str
    position: Position | None = None
    name_ko: str = ""
    anemometer: float | None = None  # m above the sea, where the file, its format or the user states it
    is_buoy: bool = False
    is_forecast: bool = False  # a point of a model's grid
    waves_from: "Station | None" = None  # where the waves were joined to it from another file

    @property
    def of_waves(self) -> "Station":
        """The station that gave its waves."""
        return self.waves_from or self

    @property
    def label(self) -> str:
        return in_language(self.name, self.name_ko)


@dataclass(frozen=True)
class Reading:
    """How one file was understood."""

    file: str
    format: str
    zone: str
    rows: int
    header: list[str]
    columns: dict[str, Column]
    unread: tuple[str, ...] = ()  # the headings of the columns that hold values and were not read
    unsettled: tuple[str, ...] = ()  # those of them that look like wind, gust or waves, and await the user's answer
    kind: str = ""  # as the sheet's


@dataclass(frozen=True, eq=False)
class WeatherSeries:
    """`records` has `time` (UTC), `station`, each of QUANTITIES in SI and `period_kind`, oldest first.

    They are as recorded. `hours` has them as a decision takes them: the wind at 10 m, and the mean period.
    """

    records: pd.DataFrame
    dropped: pd.DataFrame  # FINDING_COLUMNS
    stations: dict[str, Station]
    readings: list[Reading] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    suspect: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=FINDING_COLUMNS))  # doubted, and kept

    def __len__(self) -> int:
        return len(self.records)

    @classmethod
    def blank(cls, seconds: Floats) -> "WeatherSeries":
        """With a record at each of these epoch seconds that holds nothing, so that typed values can stand on it."""
        times = pd.to_datetime(seconds.astype(np.int64), unit="s", utc=True)
        records = pd.DataFrame({"time": times, "station": "", **dict.fromkeys(QUANTITIES, np.nan), "period_kind": None})
        return cls(records, pd.DataFrame(columns=FINDING_COLUMNS), {"": Station("")})

    def at_station(self, station: str | None) -> "WeatherSeries":
        """By id or name. With None, the only station there is."""
        matches = [key for key, each in self.stations.items() if station in (None, key, each.name, each.name_ko or key)]
        if len(matches) != 1:
            listing = ", ".join(list(self.stations)[:30])
            raise InputError(_("Choose one station of the weather file: {stations}.").format(stations=listing))
        if len(self.stations) == 1:
            return self
        return self._by_station[matches[0]]

    @cached_property
    def _by_station(self) -> dict[str, "WeatherSeries"]:
        return {
            key: replace(
                self,
                records=records.reset_index(drop=True),
                dropped=self.dropped[self.dropped["station"].isin([key, *key.split(" + ")])],
                suspect=self.suspect[self.suspect["station"] == key],
                stations={key: self.stations[key]},
            )
            for key, records in self.records.groupby("station")
        }

    @cached_property
    def times(self) -> pd.DatetimeIndex:
        return pd.DatetimeIndex(self.records["time"]).tz_convert(KST)

    @property
    def iso_times(self) -> list[str]:
        return np.char.add(np.datetime_as_string(self.times.tz_localize(None).to_numpy(), "s"), "+09:00").tolist()

    def present_or_start(self) -> dt.datetime:
        """The present minute, or the last record if that has just passed; the first, in a series of other times."""
        now = dt.datetime.now(KST).replace(second=0, microsecond=0)
        if self.seconds[0] <= now.timestamp() <= self.seconds[-1] + STALE_AFTER:
            return min(now, self.times[-1].to_pydatetime())
        return self.times[0].to_pydatetime()

    def clock_starts(self) -> dt.datetime:
        """From when a time of day with no date is counted: now, unless the records are all a day or more from now.

        Otherwise "09:00" with this morning's observations would quietly mean yesterday.
        """
        now, day = dt.datetime.now(KST), dt.timedelta(days=1)
        first, last = self.times[[0, -1]].to_pydatetime()
        if first - day < now < last + day:
            return now
        margin = dt.timedelta(seconds=STALE_AFTER)
        return first if first > now else max(first - margin, last - day + dt.timedelta(minutes=1))

    @cached_property
    def seconds(self) -> Ints:
        return self.times.as_unit("s").astype("int64").to_numpy()

    @cached_property
    def present(self) -> set[str]:
        """The quantities that it gives at some time, or gave before they were doubted."""
        given = self.records.columns[self.records.notna().to_numpy().any(axis=0)]
        return QUANTITIES.keys() & set(given) | set(self.dropped["quantity"])

    @property
    def unsettled_mark(self) -> int:
        return UNSETTLED * any(reading.unsettled for reading in self.readings)

    def _column(self, name: str, blank: float) -> np.ndarray:
        return self.records[name].to_numpy() if name in self.records else np.full(len(self), blank)

    @cached_property
    def hours(self) -> Hours:
        """One entry for each record of a single station."""
        records = self.at_station(None).records
        values: dict[str, Any] = {name: self._column(name, np.nan).astype(float) for name in QUANTITIES}
        values["wave_period"] *= records["period_kind"].map(MEAN_PER_PERIOD).to_numpy(dtype=float)
        factor = to_ten_metres(np.nan_to_num(self._column("anemometer", 10.0), nan=10.0))
        values["wind"], values["gust"] = values["wind"] * factor, values["gust"] * factor
        values["gust"] = filling.forecast_gusts(values, self._column("forecast", False).astype(bool))
        for name in ("wind", "gust", "wave_period"):
            values[name] = np.clip(values[name], QUANTITIES[name].low, QUANTITIES[name].high)
        doubted = self._column("doubted", 0).astype(np.int64)
        values, doubted = filling.held(values | filling.whole_sea(values), doubted, self.seconds, STANDS_FOR)
        doubted |= filling.fog_gaps(values["visibility"], self.seconds)
        values["gust"] = filling.covered(values, self.seconds, self._column("gust_covers", 0.0))
        every = np.ones(len(records), dtype=bool)
        flags = {"period_from_file": every, "tide_assumed": ~every, "doubted": doubted | self.unsettled_mark}
        columns: dict[str, Any] = {**values, **flags}
        return Hours(**columns)

    def between(self, start: dt.datetime, end: dt.datetime) -> "WeatherSeries":
        records = self.records[(self.times >= start) & (self.times <= end)].reset_index(drop=True)
        return replace(self, records=records, stations={key: self.stations[key] for key in records["station"].unique()})

    def _nearest(self, seconds: Floats) -> Ints:
        """The record nearest each time; the earlier of two."""
        return np.searchsorted((self.seconds[1:] + self.seconds[:-1]) / 2, seconds)

    def nearest(self, time: dt.datetime) -> int:
        return int(self._nearest(np.array([time.timestamp()]))[0])

    def around(self, seconds: Floats) -> tuple[Ints, Ints]:
        """The records before and after each time. Both are the nearest one at its own time, and beside a long gap."""
        nearest = self._nearest(seconds)
        after = np.minimum(np.searchsorted(self.seconds, seconds), len(self) - 1)
        before = np.maximum(np.searchsorted(self.seconds, seconds, side="right") - 1, 0)
        close = self.seconds[after] - self.seconds[before] <= LONGEST_STEP
        return np.where(close, before, nearest), np.where(close, after, nearest)

    def is_stale(self, seconds: Floats) -> Bools:
        return np.abs(self.seconds[self._nearest(seconds)] - seconds) > STALE_AFTER

    def moments(self, time: dt.datetime) -> list[dt.datetime]:
        """The times of the one or two records that stand for `time`; where they are stale, `time` itself."""
        seconds = np.array([time.timestamp()])
        if self.is_stale(seconds)[0]:
            return [time]
        return list(self.times[np.unique(self.around(seconds))].to_pydatetime())

    def hours_at(self, seconds: Floats, later: Bools | None = None) -> Hours:
        """Between two records, the worse of each quantity; or the later record where `later` says so, else the earlier.

        Everything is unknown where the nearest record is stale.
        """
        before, after = self.around(seconds)
        hours = self.hours.take(before if later is None else np.where(later, after, before))
        if later is None and (before != after).any():
            other = self.hours.take(after)
            lacking = sum(
                DOUBTED[name] * (np.isnan(getattr(hours, name)) != np.isnan(getattr(other, name)))
                for name in ("wind", "wave_height")
            )
            hours = replace(hours, doubted=hours.doubted | lacking).worsened(other)
        stale = self.is_stale(seconds)
        blanked: dict[str, Any] = {name: np.where(stale, np.nan, getattr(hours, name)) for name in QUANTITIES}
        return replace(hours, doubted=np.where(stale, 0, hours.doubted), **blanked)

    def at(self, time: dt.datetime) -> Conditions:
        """As `hours_at`, with a note on each value that was doubted or corrected."""
        seconds, recorded = np.array([time.timestamp()]), self.times[self.nearest(time)].to_pydatetime()
        origins = dict.fromkeys(QUANTITIES, Origin.FILE)
        if self.is_stale(seconds)[0]:
            return Conditions(time=time, origins=origins, notes=(Note("stale", time=time, nearest=recorded),))
        hours = self.hours_at(seconds)
        values: dict[str, Any] = {name: known(getattr(hours, name)[0]) for name in QUANTITIES}
        notes = (*self.notes_at(time), *self.unsettled_notes())
        return Conditions(time=recorded, origins=origins, notes=notes, doubted=int(hours.doubted[0]), **values)

    def notes_at(self, time: dt.datetime, names: Collection[str] = tuple(QUANTITIES)) -> list[Note]:
        """On those quantities of the records that stand for `time`."""
        rows = np.unique(self.around(np.array([time.timestamp()])))
        notes = [
            Note(code, **entry)
            for code, found in (("dropped", self.dropped), ("suspect", self.suspect))
            if len(found)
            for entry in found[found["time"].isin(self.times[rows]) & found["quantity"].isin(names)]
            .head(3)
            .to_dict("records")
        ]
        recorded, used = self._column("wave_height", np.nan)[rows], self.hours.wave_height[rows]
        if "wave_height" in names and (raised := used > recorded).any():
            notes.append(Note("whole_sea", recorded=recorded[raised][0], height=used[raised][0]))
        return notes + (self.height_notes(rows) if "wind" in names else [])

    def height_notes(self, rows: Ints | slice = slice(None)) -> list[Note]:
        """How the wind of those records is corrected to 10 m, if it is."""
        height = np.fmin.reduce(self._column("anemometer", np.nan)[rows])
        if not abs(height - 10) > 0.01:
            return []
        code = "buoy_height" if self._column("height_assumed", False)[rows].any() else "anemometer_height"
        return [Note(code, height=height, factor=float(to_ten_metres(height)))]

    def unread_notes(self) -> list[Note]:
        left = {each.file: [name for name in each.unread if name not in each.unsettled] for each in self.readings}
        return [Note("unread_columns", file=file, headings=", ".join(names)) for file, names in left.items() if names]

    def unsettled_notes(self) -> list[Note]:
        pairs = dict.fromkeys((reading.file, heading) for reading in self.readings for heading in reading.unsettled)
        return [Note("unsettled_column", file=file, heading=heading) for file, heading in pairs]
