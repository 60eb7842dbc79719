"""The dangerous zones of IMO MSC.1/Circ.1228, which linear theory cannot see."""

import numpy as np

from ..ships import Ship
from ..units import GRAVITY, KNOT, Bools, Floats, Numbers
from .loading import natural_roll
from .strip import encounter_frequency

ZONES = ("surf_riding", "high_waves", "synchronous_roll", "parametric_roll")
WAVE_HEIGHT_SHARE = 0.04  # of the length: from here the zones count
NEAR = 0.1  # how close to the roll period, or to half of it, is resonance (assumed)


def dangerous_zones(ship: Ship, speed: Numbers, heading: Floats, shortest: Numbers, longest: Numbers) -> Bools:
    """Whether she is in each of ZONES (IMO MSC.1/Circ.1228), as [zone, …] over the broadcast arguments.

    `speed` is in m/s and `heading` in radians, π in head seas. Any peak period from `shortest` to `longest`, in
    seconds, counts.
    """
    shape = np.broadcast(speed, heading, shortest, longest).shape
    astern, zones = np.asarray(heading) <= np.pi / 4 + 1e-9, np.zeros((len(ZONES), *shape), dtype=bool)
    zones[0] = astern & (speed * np.cos(heading) / KNOT > 1.8 * np.sqrt(ship.length))
    roll_frequency = natural_roll(ship).frequency
    for share in np.linspace(0, 1, 12 if np.any(longest > shortest) else 1):
        frequency = 2 * np.pi / (shortest + share * (longest - shortest))
        encounter = np.abs(encounter_frequency(frequency, heading, speed))
        long_waves = 2 * np.pi * GRAVITY / frequency**2 > 0.8 * ship.length
        zones[1] |= astern & long_waves & (1.8 * encounter <= frequency) & (frequency <= 3 * encounter)
        zones[2] |= np.abs(encounter / roll_frequency - 1) <= NEAR
        zones[3] |= np.abs(encounter / (2 * roll_frequency) - 1) <= NEAR
    return zones
