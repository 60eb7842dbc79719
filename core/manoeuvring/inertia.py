"""Straight-line motion against a resistance n·u², in closed form (Yoon, Yun and Lee 2007, eq. 1 to 12)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..ships import Ship
from ..units import HORSEPOWER, KNOT, TONNE_FORCE, Floats, Numbers

SURGE_MASS, SWAY_MASS = 1.4, 4.0  # virtual, in displacements
FULL_ASTERN, SLOW_ASTERN = 0.5, 0.25  # thrust, as a share of the resistance at full speed
REVERSAL_TIME = 60.0
REVERSAL_SPEED_SHARE = 0.9


class Run(NamedTuple):
    time: float
    distance: float


def full_speed_resistance(ship: Ship) -> float:
    """0.0948·bhp/knots, in newtons."""
    return 0.0948 * (ship.power / HORSEPOWER) / (ship.speed / KNOT) * TONNE_FORCE


def full_astern_thrust(ship: Ship) -> float:
    """Half the resistance at full speed; less, where her own crash stop shows that she has less."""
    thrust, measured = FULL_ASTERN * full_speed_resistance(ship), ship.file.trials.crash_stop_m
    if measured is None:
        return thrust
    filed = ship.as_filed or ship
    braking = max(measured - float(reversal_distance(filed.speed)), 1.0)
    return min(thrust, full_speed_resistance(filed) / math.expm1(min(2 * braking / Inertia.ahead(filed).length, 50)))


def reversal_distance(speed: Numbers) -> Floats:
    return np.multiply(REVERSAL_SPEED_SHARE * REVERSAL_TIME, speed)


@dataclass(frozen=True)
class Inertia:
    mass: float  # virtual
    drag: float  # n, N·s²/m²

    @classmethod
    def ahead(cls, ship: Ship) -> "Inertia":
        return cls(SURGE_MASS * ship.mass, full_speed_resistance(ship) / ship.speed**2)

    @property
    def length(self) -> float:
        """S: she coasts this far while her speed falls by a factor e."""
        return self.mass / self.drag

    def coast(self, start: float, end: float) -> Run:
        return Run(self.length * (1 / end - 1 / start), self.length * math.log(start / end))

    def speed_after_coasting(self, start: float, distance: float) -> float:
        return start * math.exp(-distance / self.length)

    def astern(self, thrust: float, start: float, end: float) -> Run:
        """Eq. 5 and 6; the latter prints C2 for C1."""
        c = math.sqrt(thrust / self.drag)
        time = self.length / c * (math.atan(start / c) - math.atan(end / c))
        return Run(time, self.length / 2 * math.log((c**2 + start**2) / (c**2 + end**2)))

    def stopping_distance(self, thrust: Numbers, speed: Numbers) -> Floats:
        """From the order to rest, with the reversal. Infinite where no thrust is left."""
        braking = self.length / 2 * np.log1p(self.drag * np.square(speed) / np.maximum(thrust, 1e-9))
        return np.where(np.less_equal(thrust, 0), np.inf, reversal_distance(speed) + braking)

    def terminal_speed(self, force: float) -> float:
        return math.sqrt(max(force, 0.0) / self.drag)

    def from_rest(self, force: float, speed: float) -> Run:
        terminal = self.terminal_speed(force)
        time = self.length / (2 * terminal) * math.log((terminal + speed) / (terminal - speed))
        return Run(time, self.length / 2 * math.log(terminal**2 / (terminal**2 - speed**2)))
