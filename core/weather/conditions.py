"""The weather at one time, and over many hours. SI and radians; nothing unknown ever becomes zero."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..distinct import distinct_rows
from ..errors import InputError
from ..i18n import _
from ..kept import kept
from ..units import Bools, Floats, Ints, Numbers, known, or_zero
from ..verdict import Input, Note, Origin
from . import beaufort
from .quantities import QUANTITIES as QUANTITIES
from .quantities import Quantity as Quantity

GUST_FACTOR = 1.3  # where no gust is measured. The Geojedo buoy's yearly medians are 1.26 to 1.37.
LEAST_TELLING_GUST = 5.0  # m/s. In lighter air the ratio of gust to mean says nothing.
WIND_SEA = 0.024  # Hs of a fully developed sea over the wind speed squared, s²/m
STEEPEST_SEA = 2.3  # T1 over √Hs at which the waves are one seventh as high as long, and break
MAX_PER_SIGNIFICANT = 1.9  # where no highest wave is measured: the 95th centile at the Ulleung and Pohang buoys
MOST_PEAK = 3.5  # times the significant height: a higher single wave puts that in doubt
#: The quantities that one instrument or model gives together, by the one that leads. They are never mixed.
SENSORS = {
    "wind": ("wind", "gust", "wind_from"),
    "wave_height": tuple(name for name in QUANTITIES if name.startswith(("wave_", "max_wave", "wind_sea", "swell"))),
    "current": ("current", "current_to"),
}
SENSORS |= {name: (name,) for name in QUANTITIES if not any(name in names for names in SENSORS.values())}
#: The bits of `doubted`: a quantity whose true value may be worse than is known; a file with a column not yet settled.
DOUBTED = {name: 1 << place for place, name in enumerate(QUANTITIES, 1)}
UNSETTLED = 1
STEEP = 2 << len(QUANTITIES)  # one more bit: the period was too short for the height, so the sea may be at its steepest
#: Further bits, on whose weather it is: from a far station; waves from one more enclosed than the place; a named buoy
#: that has no trusted reading; a highest wave at the named buoys that was not measured.
FAR = {"wind": STEEP << 1, "wave_height": STEEP << 2}
ENCLOSED = STEEP << 3
BUOY_LACKS = {"wind": STEEP << 4, "wave_height": STEEP << 5}
BUOY_MAX_ESTIMATED = STEEP << 6
#: What a stop condition can be in. Each has a `buoy_` twin: the worst at the buoys that a ship names.
AT_BUOYS = ("wind", "gust", "wave_height", "max_wave_height", "visibility")
_TWINS = tuple(f"buoy_{name}" for name in AT_BUOYS)
_PARTITIONS = [name for name, quantity in QUANTITIES.items() if quantity.group == "file"]
_ABSENT: Any = None  # in place of an array that is unknown throughout


def too_steep(wave_height: Numbers, wave_period: Numbers) -> Any:
    """Such a period is a slip, and one that a ship would hardly feel. It counts as unknown."""
    return wave_period < STEEPEST_SEA * np.sqrt(np.abs(wave_height))


class PredictedTide(NamedTuple):
    """The parts of a height of tide, in m: the station's prediction, less its allowance, plus the surge."""

    height: float
    allowance: float
    surge: float


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """The weather at one time, in SI: m/s, m, s, and directions in radians true (use `math.radians`).

    None is unknown. `wave_period` is the mean period T1. `time` is the record's, and `job_time` the job's own, in epoch
    seconds.
    """

    wind: float | None = None
    gust: float | None = None
    wind_from: float | None = None
    wave_height: float | None = None
    wave_period: float | None = None
    wave_from: float | None = None
    current: float | None = None
    current_to: float | None = None
    visibility: float | None = None
    tide: float | None = None
    max_wave_height: float | None = None
    wind_sea_height: float | None = None
    wind_sea_period: float | None = None
    wind_sea_from: float | None = None
    swell_height: float | None = None
    swell_period: float | None = None
    swell_from: float | None = None
    doubted: int = 0
    time: dt.datetime | None = None
    origins: Mapping[str, Origin] = field(default_factory=dict, compare=False)  # entered, unless named here
    notes: tuple[Note, ...] = field(default=(), compare=False)
    job_time: float | None = None
    predicted_tide: PredictedTide | None = None  # where that is what `tide` is
    buoy_wind: float | None = None
    buoy_gust: float | None = None
    buoy_wave_height: float | None = None
    buoy_max_wave_height: float | None = None
    buoy_visibility: float | None = None
    listed: int = 0  # what KMA's list of warnings says, as the bits of `alerts`

    def __post_init__(self) -> None:
        for name, quantity in QUANTITIES.items():
            quantity.require(getattr(self, name))
        if self.gust is not None and self.wind is not None and self.gust < self.wind - 1e-9:
            cause = _("The gust ({gust:.1f} m/s) cannot be less than the mean wind ({wind:.1f} m/s).")
            raise InputError(cause.format(gust=self.gust, wind=self.wind))

    @property
    def gust_factor(self) -> float:
        """For carrying this weather's gustiness over to another wind."""
        return self.gust / self.wind if self.wind and self.gust and self.gust >= LEAST_TELLING_GUST else GUST_FACTOR

    def origin(self, name: str) -> Origin:
        return self.origins.get(name, Origin.ENTERED)

    @classmethod
    def typed(cls, force: int | None = None, **values: float | None) -> "Conditions":
        """A Beaufort force stands for the wind and the wave height, unless they are given too."""
        scale = {} if force is None else {"wind": beaufort.wind(force), "wave_height": beaufort.wave_height(force)}
        given: dict[str, Any] = scale | {name: value for name, value in values.items() if value is not None}
        typed = cls(origins={name: Origin.ESTIMATED for name in scale if values.get(name) is None}, **given)
        return typed._without_false_period()._against_the_highest_wave()

    def _against_the_highest_wave(self) -> "Conditions":
        if self.wave_height is None or self.max_wave_height is None:
            return self
        if self.max_wave_height < self.wave_height:
            cause = _("The maximum wave height ({highest:g} m) cannot be less than the significant one ({height:g} m).")
            raise InputError(cause.format(highest=self.max_wave_height, height=self.wave_height))
        if self.max_wave_height <= MOST_PEAK * max(self.wave_height, 0.4):
            return self
        note = Note("highest_wave", height=self.wave_height, highest=self.max_wave_height)
        return replace(self, doubted=self.doubted | DOUBTED["wave_height"], notes=(*self.notes, note))

    def _without_false_period(self) -> "Conditions":
        if self.wave_height is None or self.wave_period is None or not too_steep(self.wave_height, self.wave_period):
            return self
        note = Note("too_steep", height=self.wave_height, period=self.wave_period)
        return replace(self, wave_period=None, doubted=self.doubted | STEEP, notes=(*self.notes, note))

    def under(self, typed: "Conditions") -> "Conditions":
        """With typed values on top."""
        merged = self.hours().under(typed)
        values: dict[str, Any] = {name: known(getattr(merged, name)[0]) for name in QUANTITIES}
        origins = {name: (self if getattr(typed, name) is None else typed).origin(name) for name in QUANTITIES}
        values["wave_period"] = typed.wave_period or self.wave_period
        notes, doubted = (*self.notes, *typed.notes, *self._overridden_by(typed)), int(merged.doubted[0])
        return replace(self, origins=origins, notes=notes, doubted=doubted, **values)._without_false_period()

    def _overridden_by(self, typed: "Conditions") -> Iterator[Note]:
        """Where a typed value hides a worse one from a file."""
        for name, quantity in QUANTITIES.items():
            own, new = getattr(self, name), getattr(typed, name)
            if not quantity.worse or own is None or new is None or self.origin(name) is not Origin.FILE:
                continue
            if own > new if quantity.worse == "max" else own < new:
                yield Note("typed_over_file", quantity=name, typed=(new, quantity.unit), filed=(own, quantity.unit))

    def inputs(self, *names: str) -> list[Input]:
        rows = []
        for name in names:
            value, origin = getattr(self, name), self.origin(name)
            if value is None and name == "gust" and self.wind is not None:
                value, origin = GUST_FACTOR * self.wind, Origin.ESTIMATED
            if value is None and name == "max_wave_height" and self.wave_height is not None:
                value, origin = MAX_PER_SIGNIFICANT * self.wave_height, Origin.ESTIMATED
            if value is None and name == "tide":
                value, origin = 0.0, Origin.ASSUMED
            rows.append(Input(name, value, QUANTITIES[name].unit, origin))
        return rows

    @kept
    def hours(self) -> "Hours":
        values = {name: np.array([getattr(self, name)], dtype=float) for name in (*QUANTITIES, *_TWINS)}
        from_file = np.array([self.origin("wave_period") is Origin.FILE])
        values["job_time"] = np.array([self.job_time], dtype=float)
        values["tide_assumed"] = np.array([self.origin("tide") is Origin.ASSUMED])
        values["listed"] = np.array([self.listed])
        return Hours(period_from_file=from_file, doubted=np.array([self.doubted]), **values)


@dataclass(frozen=True, kw_only=True, eq=False)
class Hours:
    """`Conditions` as arrays, with NaN for unknown."""

    wind: Floats
    gust: Floats
    wind_from: Floats
    wave_height: Floats
    wave_period: Floats
    wave_from: Floats
    current: Floats
    current_to: Floats
    visibility: Floats
    tide: Floats
    period_from_file: Bools
    max_wave_height: Floats = _ABSENT
    wind_sea_height: Floats = _ABSENT
    wind_sea_period: Floats = _ABSENT
    wind_sea_from: Floats = _ABSENT
    swell_height: Floats = _ABSENT
    swell_period: Floats = _ABSENT
    swell_from: Floats = _ABSENT
    doubted: Ints = _ABSENT
    job_time: Floats = _ABSENT
    tide_assumed: Bools = _ABSENT  # it is not known, and the lowest stands for it
    buoy_wind: Floats = _ABSENT
    buoy_gust: Floats = _ABSENT
    buoy_wave_height: Floats = _ABSENT
    buoy_max_wave_height: Floats = _ABSENT
    buoy_visibility: Floats = _ABSENT
    sheltered_height: Floats = _ABSENT  # the guarded estimate of `wave_height`, where it is asked for and allowed
    listed: Ints = _ABSENT

    def __post_init__(self) -> None:
        for name in ("doubted", "listed"):
            if getattr(self, name) is _ABSENT:
                object.__setattr__(self, name, np.zeros(len(self), dtype=np.int64))
        if self.tide_assumed is _ABSENT:
            object.__setattr__(self, "tide_assumed", np.zeros(len(self), dtype=bool))
        for name in (*QUANTITIES, *_TWINS, "job_time", "sheltered_height"):
            if getattr(self, name) is _ABSENT:
                object.__setattr__(self, name, np.full(len(self), np.nan))

    def __len__(self) -> int:
        return len(self.wind)

    @cached_property
    def design_gust(self) -> Floats:
        return np.where(np.isnan(self.gust), GUST_FACTOR * self.wind, self.gust)

    def design(self, name: str) -> Floats:
        """That quantity, with an estimate for a gust or a highest wave that is not known."""
        if name == "max_wave_height":
            highest = np.fmax(self.max_wave_height, self.wave_height)
            return np.where(np.isnan(self.max_wave_height), MAX_PER_SIGNIFICANT * self.wave_height, highest)
        return self.design_gust if name == "gust" else getattr(self, name)

    @cached_property
    def tide_or_datum(self) -> Floats:
        return or_zero(self.tide)

    @property
    def tide_for_models(self) -> Floats:
        """For whether a model is within its range. The lowest tide is a bad end, which may cost her a reserve."""
        return np.where(self.tide_assumed, np.fmax(self.tide, 0.0), self.tide_or_datum)

    @cached_property
    def hidden_wind_sea(self) -> Floats:
        """A long peak period in a file may hide a short wind sea. With no wind known, all of the sea may be one."""
        hidden = self.period_from_file & ~np.isnan(self.wave_period) & ~np.isnan(self.wave_height)
        return np.where(hidden, np.fmin(self.wave_height, WIND_SEA * self.wind**2), 0.0)

    @classmethod
    def joined(cls, parts: Sequence["Hours"]) -> "Hours":
        return cls(**{each.name: np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)})

    def under(self, typed: Conditions) -> "Hours":
        """With typed values on top. A recorded gust stays beside a typed wind only if it is the stronger,
        and so does a recorded highest wave beside a typed significant one.
        """
        values: dict[str, Any] = {
            name: np.full(len(self), value) for name in QUANTITIES if (value := getattr(typed, name)) is not None
        }
        settled = sum(DOUBTED[name] + FAR.get(name, 0) + ENCLOSED * (name == "wave_height") for name in values)
        values["doubted"] = self.doubted & ~settled | typed.doubted
        if values.keys() & {"wave_height", "wave_period", "wave_from"}:  # the parts were those of another sea
            values |= dict.fromkeys(_PARTITIONS, np.full(len(self), np.nan))
        if typed.wind is not None and typed.gust is None:
            values["gust"] = np.where(self.gust < GUST_FACTOR * typed.wind, np.nan, self.gust)
        if typed.gust is not None and typed.wind is None:
            values["gust"] = np.fmax(values["gust"], self.wind)
        if typed.wave_height is not None and typed.max_wave_height is None:
            lower = self.max_wave_height < MAX_PER_SIGNIFICANT * typed.wave_height
            values["max_wave_height"] = np.where(lower, np.nan, self.max_wave_height)
        if typed.max_wave_height is not None:
            low = typed.max_wave_height > MOST_PEAK * np.maximum(values.get("wave_height", self.wave_height), 0.4)
            values["doubted"] = values["doubted"] | low * DOUBTED["wave_height"]
        period = values.get("wave_period", self.wave_period)
        steep = too_steep(values.get("wave_height", self.wave_height), period)
        values["wave_period"], values["doubted"] = np.where(steep, np.nan, period), values["doubted"] | steep * STEEP
        return replace(self, period_from_file=self.period_from_file & (typed.wave_period is None), **values)

    def worsened(self, other: "Hours", adding: bool = True) -> "Hours":
        """Hour by hour, the worse of the two. A direction or a period on which they differ becomes unknown.

        Without `adding`, a quantity that is unknown here stays so.
        """
        values: dict[str, Any] = {"doubted": self.doubted | other.doubted}
        for lead, names in SENSORS.items():
            own, theirs = getattr(self, lead), getattr(other, lead)
            counts = ~np.isnan(theirs) & (adding | ~np.isnan(own))
            for name in names:
                ours, new, worse = getattr(self, name), getattr(other, name), QUANTITIES[name].worse
                if name == "gust":  # an unknown one still has its 1.3 times the mean
                    both = np.where(
                        np.isnan(ours) & np.isnan(new), np.nan, np.fmax(self.design_gust, other.design_gust)
                    )
                    values[name] = np.where(adding | ~np.isnan(own), both, ours)
                    continue
                both = (
                    (np.fmax if worse == "max" else np.fmin)(ours, new)
                    if worse
                    else np.where(ours == new, ours, np.nan)
                )
                if name == "max_wave_height":  # nor may a measured one hide a higher estimate
                    both = np.where(both < np.fmax(self.design(name), other.design(name)), np.nan, both)
                values[name] = np.where(counts, np.where(np.isnan(own), new, both), ours)
        mixed = ~np.isnan(self.wave_height) & ~np.isnan(other.wave_height)
        mixed &= np.any([getattr(self, name) != getattr(other, name) for name in _PARTITIONS], axis=0)
        values |= {name: np.where(mixed, np.nan, values[name]) for name in _PARTITIONS}
        return replace(self, **values)

    def take(self, rows: Ints | Bools | slice) -> "Hours":
        if len(self) == 1 and len(self.wind[rows]) == 1:  # with all that is kept for it
            return self
        return Hours(**{name: getattr(self, name)[rows] for name in self.__dataclass_fields__})

    def distinct(self) -> tuple["Hours", Ints]:
        """Each different hour once, and for each of these hours its index among those."""
        rows, which = distinct_rows(np.array([getattr(self, each.name) for each in fields(self)], dtype=float).T)
        return self.take(rows), which

    def varied(self, **values: Floats) -> "Hours":
        """The first hour, repeated once for each of the given values."""
        count = len(next(iter(values.values())))
        return replace(self.take(np.zeros(count, dtype=np.int64)), **values)  # type: ignore[arg-type]
