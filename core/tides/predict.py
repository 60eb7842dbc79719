"""The predicted tide: h = Z0 + Σ f·A·cos(V + u − G), in metres above chart datum. Times are epoch seconds."""

import calendar
import math
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..i18n import _
from ..units import HOUR, Floats
from .astronomy import STEP, arguments, speeds
from .constants import Constants
from .stations import TideStation

FIRST_YEAR, LAST_YEAR = 1950, 2099
#: The epoch seconds that can be predicted: those years in Korean time.
EARLIEST, LATEST = (calendar.timegm((year, 1, 1, 0, 0, 0)) - 9 * HOUR for year in (FIRST_YEAR, LAST_YEAR + 1))
NODAL_CYCLE = (2026, 2045)  # from the start of one year to the start of the other
_MINUTE = 60.0
_COARSE = 5  # minutes between the heights that are searched for turning points
_AT_ONCE = 1024  # times, so that the work stays in the processor's cache


class Extreme(NamedTuple):
    """A high or low water: epoch seconds, to the minute, and m above chart datum."""

    time: float
    kind: Literal["high", "low"]
    height: float


def heights(station: TideStation, seconds: ArrayLike) -> Floats:
    """In the shape of `seconds`, and NaN where they are. Raises InputError outside the years that can be predicted."""
    times = np.asarray(seconds, dtype=float)
    if times.size > _AT_ONCE:
        return _heights(station, times)
    return _few_heights(station, times.tobytes()).reshape(times.shape).copy()


@lru_cache(maxsize=256)
def _few_heights(station: TideStation, times: bytes) -> Floats:
    """A job asks for the same ones in each stage, and again whenever the weather changes."""
    return _heights(station, np.frombuffer(times))


def _heights(station: TideStation, times: Floats) -> Floats:
    known = ~np.isnan(times)
    _within_the_years(times[known])
    found = np.full(times.shape, np.nan)
    found[known] = station.z0 + about_mean(station.constants, station.position.lat, times[known])
    return found


def about_mean(constants: Constants, lat: float, seconds: Floats) -> Floats:
    """The tide in m above its mean level, at a row of times."""
    names, amplitude, lag = zip(*constants, strict=True)
    amplitudes, lags = np.array(amplitude)[:, None], np.array(lag)[:, None]
    found = np.zeros(len(seconds))
    for first in range(0, len(seconds), _AT_ONCE):
        f, angle = arguments(names, lat, seconds[first : first + _AT_ONCE])
        # A running sum adds in one order, however many times there are. `sum` does not.
        found[first : first + _AT_ONCE] = np.cumsum(f * amplitudes * np.cos(angle - lags), axis=0)[-1]
    return found


def extremes(station: TideStation, start: float, end: float) -> list[Extreme]:
    """Every turning point from `start` to `end`, in order. A day may have none, two, four or more."""
    _within_the_years(np.array([start, end]))
    constants, lat, step = station.constants, station.position.lat, _COARSE * _MINUTE
    grid = np.arange(math.floor(start / step) - 2, math.ceil(end / step) + 3, dtype=float) * step
    rising = np.diff(about_mean(constants, lat, grid)) > 0
    turns = np.flatnonzero(rising[:-1] != rising[1:])
    minutes = grid[turns + 1, None] + np.arange(1 - _COARSE, _COARSE) * _MINUTE
    levels = station.z0 + about_mean(constants, lat, minutes.ravel()).reshape(minutes.shape)
    best = np.where(rising[turns], levels.argmax(axis=1), levels.argmin(axis=1))
    return [
        Extreme(float(times[at]), "high" if high else "low", float(level[at]))
        for times, level, at, high in zip(minutes, levels, best, rising[turns], strict=True)
        if start <= times[at] <= end
    ]


def greatest_fall(constants: Constants, lat: float) -> float:
    """How far the lowest tide of a nodal cycle lies below the mean level, in m, rounded up to a centimetre.

    The cycle is searched every ten minutes with f and u held for five days, and its lowest tides are then predicted.
    """
    names, amplitude, lag = zip(*constants, strict=True)
    first, last = (calendar.timegm((year, 1, 1, 0, 0, 0)) for year in NODAL_CYCLE)
    middles, offsets = np.arange(first + STEP / 2, last, STEP), np.arange(-STEP / 2, STEP / 2, 10 * _MINUTE)
    f, angle = arguments(names, round(lat), middles)  # a whole degree, so that neighbours share utide's work
    phasors = f.T * amplitude * np.exp(1j * (angle.T - lag))
    turned = np.outer(speeds(names), offsets)
    levels = np.hstack([phasors.real, -phasors.imag]) @ np.vstack([np.cos(turned), np.sin(turned)])
    lowest = np.argsort(levels.min(axis=1))[:3]
    times = (middles[lowest] + offsets[levels[lowest].argmin(axis=1)])[:, None] + np.arange(-10, 11) * _MINUTE
    return math.ceil(-about_mean(constants, round(lat), times.ravel()).min() * 100) / 100


def _within_the_years(seconds: Floats) -> None:
    if not ((seconds >= EARLIEST) & (seconds <= LATEST)).all():
        cause = _("The tide is predicted only for the years {first} to {last}.")
        raise InputError(cause.format(first=FIRST_YEAR, last=LAST_YEAR))
