"""Constants, and conversion at the edge. Inside, everything is SI and radians."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .errors import InputError
from .i18n import _

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Bools = NDArray[np.bool_]
Ints = NDArray[np.int64]
Numbers = float | Floats

GRAVITY = 9.81
WATER_DENSITY = 1025.0
AIR_DENSITY = 1.225
VISCOSITY = 1.14e-6  # of water, m²/s
NAUTICAL_MILE = 1852.0
KNOT = NAUTICAL_MILE / 3600
DEGREE = math.pi / 180
TONNE_FORCE = 9806.65
HORSEPOWER = 735.49875  # metric, W
HOUR = 3600.0

#: One displayed unit, in SI. A unit that is not here is SI already.
SI_PER_UNIT = {
    "kn": KNOT,
    "deg": DEGREE,
    "deg/s": DEGREE,
    "deg/min": DEGREE / 60,
    "t·m": TONNE_FORCE,
    "t": TONNE_FORCE,
    "tonnes": 1000.0,
    "km": 1000.0,
    "cm": 0.01,
    "%": 0.01,
    "kJ": 1000.0,
    "kW": 1000.0,
    "hp": HORSEPOWER,
    "min": 60.0,
    "h": HOUR,
}

SPEED_UNITS = {
    **dict.fromkeys(["m/s", "ms", "mps", "m/sec", "ms-1", "m/초"], 1.0),
    **dict.fromkeys(["kn", "kt", "kts", "knot", "knots", "노트"], KNOT),
    **dict.fromkeys(["km/h", "kmh", "kph", "km/hr"], 1 / 3.6),
    **dict.fromkeys(["mph", "mp/h"], 0.44704),
    "cm/s": 0.01,
}
LENGTH_UNITS = {**dict.fromkeys(["m", "metres", "meters", "미터"], 1.0), "cm": 0.01, "ft": 0.3048, "feet": 0.3048}

POINTS = ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"]
KOREAN_POINTS = [point.translate(str.maketrans("NESW", "북동남서")) for point in POINTS]
POINT_DEGREES = {name: 22.5 * index for names in (POINTS, KOREAN_POINTS) for index, name in enumerate(names)}


def shown(value: float | None, unit: str) -> float | None:
    """An SI value in a displayed unit; None where it is unknown or unbounded."""
    if value is None or not math.isfinite(value):
        return None
    return float(value) / SI_PER_UNIT.get(unit, 1.0)


def known(value: float | None) -> float | None:
    """A plain float, or None for NaN and infinity."""
    return shown(value, "")


def or_zero(values: Numbers) -> Floats:
    """Zero for each NaN. It takes a fifth of the time of `np.nan_to_num`."""
    return np.where(np.isnan(values), 0.0, values)


def wrap(angle: Numbers) -> Floats:
    """The same angle within -π to π."""
    return (np.asarray(angle, dtype=float) + math.pi) % math.tau - math.pi


def parse_number(text: str, field: str) -> float:
    """A finite number. `field` names the input in the error."""
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(_("{field}: “{text}” is not a number.").format(field=field, text=text))
    return value


def parse_speed(text: str, field: str, bare_unit: float) -> float:
    """A speed such as `25kn` in m/s. A bare number is in `bare_unit` m/s."""
    match = re.fullmatch(r"([-+.\d]+)\s*([^-+.\d].*)?", unicodedata.normalize("NFKC", text).strip().lower())
    if not match or (match[2] and match[2] not in SPEED_UNITS):
        raise InputError(
            _("{field}: “{text}” is not a speed. Give a number, with m/s, kn or km/h if you like.").format(
                field=field, text=text
            )
        )
    return parse_number(match[1], field) * SPEED_UNITS.get(match[2], bare_unit)


def parse_direction(text: str, field: str) -> float:
    """Degrees true or a compass point, in radians."""
    word = text.strip().upper().removesuffix("°").removesuffix("풍")
    degrees = float(word) if re.fullmatch(r"\d+(\.\d*)?", word) else POINT_DEGREES.get(word, math.nan)
    if not 0 <= degrees <= 360:
        raise InputError(
            _("{field}: “{text}” is not a direction. Give 0 to 360 degrees, or a compass point such as NNE.").format(
                field=field, text=text
            )
        )
    return degrees % 360 * DEGREE


def require_range(value: float | None, low: float, high: float, field: str, unit: str) -> None:
    """Refuse an SI value outside `low` to `high`, which are in the displayed unit."""
    scale = SI_PER_UNIT.get(unit, 1.0)
    if value is not None and not low * scale - 1e-9 <= value <= high * scale + 1e-9:
        raise InputError(
            _("{field} must be from {low:g} to {high:g} {unit}, not {value:g}.")
            .format(field=field, low=low, high=high, unit=unit, value=value / scale)
            .replace(" ,", ",")
        )


@dataclass(frozen=True)
class Range:
    """What an input is called, and the values that it may take. `low` and `high` are in `unit`."""

    label: str  # untranslated
    unit: str
    low: float
    high: float

    def require(self, value: float | None) -> None:
        """Refuse an SI value outside the range."""
        require_range(value, self.low, self.high, _(self.label), self.unit)


def require_ranges(plan: object, ranges: Mapping[str, Range]) -> None:
    """Refuse a plan that has an attribute outside its range."""
    for name, allowed in ranges.items():
        if (value := getattr(plan, name)) is not None:
            allowed.require(value)
