"""Seeded noise with no state, so that a run is the same on any thread and in any order."""

import math

import numpy as np

from .jit import compiled


@compiled
def mixed(key: np.uint64, value: int) -> np.uint64:
    """SplitMix64's finaliser."""
    bits = key + np.uint64(value) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@compiled
def _normal(bits: np.uint64) -> float:
    """The sum of five uniform numbers, at unit variance. It ends at 3.9 deviations."""
    total = 0.0
    for part in range(5):
        total += float((bits >> np.uint64(12 * part)) & np.uint64(4095))
    return (total - 5 * 2047.5) / 4096 * math.sqrt(12 / 5)


@compiled
def noise(key: np.uint64, stream: int, place: float) -> float:
    """A continuous process of unit variance, whose values a unit of `place` apart are nearly independent."""
    cell = math.floor(place)
    share = place - cell
    node = 8 * (int(cell) + 1_000_000) + stream
    before, after = _normal(mixed(key, node)), _normal(mixed(key, node + 8))
    return ((1 - share) * before + share * after) / math.sqrt((1 - share) ** 2 + share**2)
