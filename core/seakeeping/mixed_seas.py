"""Slamming in a sea whose period is not known, and which may be a swell under a short wind sea.

A slam needs both height and speed. The swell lifts her bow and the wind sea gives the speed, so the two together can be
worse than a sea of the same height with any one period. No other criterion can be.
"""

import numpy as np

from ..ships import Ship
from ..units import Floats
from . import criteria
from .responses import PERIODS, VERTICAL, VarianceTable

_BOW = [VERTICAL.index(name) for name in ("bow_relative", "bow_velocity")]
_CHUNK = 64  # hours at a time, to bound memory


def slamming(ship: Ship, table: VarianceTable, height: Floats, wind_seas: Floats, ratios: Floats) -> Floats:
    """[hour, heading]: the worst danger in a whole `height` (Hs, m), of which a wind sea is any of `wind_seas` (Hs, m,
    as [hour, trial]), with any of these `ratios` T1/√Hs. The swell has the period that moves her bow most.
    """
    unit = table.vertical[:, _BOW].astype(np.float32)  # [period, response, heading]
    swell = np.take_along_axis(unit, unit[:, :1].argmax(axis=0)[None], axis=0)[0]
    worst = np.empty((len(height), unit.shape[-1]))
    for rows in (slice(start, start + _CHUNK) for start in range(0, len(height), _CHUNK)):
        whole, wind_sea = height[rows, None], wind_seas[rows]
        periods = np.sqrt(np.maximum(wind_sea, 1e-6))[..., None] * ratios
        place = np.interp(np.log(periods), np.log(PERIODS), np.arange(len(PERIODS)))
        lower = np.minimum(place.astype(int), len(PERIODS) - 2)
        short = unit[lower] + (place - lower).astype(np.float32)[..., None, None] * (unit[lower + 1] - unit[lower])
        own, rest = (each.astype(np.float32)[..., None, None, None] for each in (wind_sea**2, whole**2 - wind_sea**2))
        sigma = np.sqrt(np.maximum(own * short + rest * swell, 0))
        worst[rows] = criteria.slamming_danger(ship, sigma[..., 0, :], sigma[..., 1, :]).max(axis=(1, 2))
    return worst
