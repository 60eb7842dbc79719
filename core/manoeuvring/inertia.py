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
    """The time (s) and the distance (m) that a change of speed takes."""

    time: float
    distance: float


def full_speed_resistance(ship: Ship) -> float:
    """Her resistance (N) at service speed: 0.0948·bhp/knots tonnes (Yoon, Yun and Lee 2007)."""
    return 0.0948 * (ship.power / HORSEPOWER) / (ship.speed / KNOT) * TONNE_FORCE


def propeller_immersion(ship: Ship) -> float:
    """The share of her propeller's disc that is under water at her draught aft. Its lower tip is level with the keel,
    and it is wholly under water at her design draught (both assumed).
    """
    height = min(2 * ship.draught_aft / min(ship.propeller_diameter, ship.design_draught) - 1, 1.0)  # over the shaft
    return 0.5 + (math.asin(height) + height * math.sqrt(1 - height**2)) / math.pi


def full_astern_thrust(ship: Ship) -> float:
    """In N: half the resistance at full speed, or less where her own crash stop shows that she has less.
    Only the part of the propeller that is under water pulls.
    """
    thrust, measured = FULL_ASTERN * full_speed_resistance(ship), ship.file.trials.crash_stop_m
    if measured is not None:
        filed = ship.as_filed or ship
        braking = max(measured - float(reversal_distance(filed.speed)), 1.0)
        shown = full_speed_resistance(filed) / math.expm1(min(2 * braking / Inertia.ahead(filed).length, 50))
        thrust = min(thrust, shown / propeller_immersion(filed))
    return thrust * propeller_immersion(ship)


def reversal_distance(speed: Numbers) -> Floats:
    """How far (m) she runs from `speed` (m/s) while the engine is reversed."""
    return np.multiply(REVERSAL_SPEED_SHARE * REVERSAL_TIME, speed)


@dataclass(frozen=True)
class Inertia:
    """A virtual mass (kg) that moves against a resistance of `drag` times the speed squared."""

    mass: float  # virtual
    drag: float  # n, N·s²/m²

    @classmethod
    def ahead(cls, ship: Ship) -> "Inertia":
        """The ship's, for motion along her length."""
        return cls(SURGE_MASS * ship.mass, full_speed_resistance(ship) / ship.speed**2)

    @property
    def length(self) -> float:
        """The paper's S (m): she coasts this far while her speed falls by a factor e."""
        return self.mass / self.drag

    def coast(self, start: float, end: float) -> Run:
        """Slowing with no thrust from `start` to `end` (m/s)."""
        return Run(self.length * (1 / end - 1 / start), self.length * math.log(start / end))

    def speed_after_coasting(self, start: float, distance: float) -> float:
        """Her speed (m/s) after `distance` (m) with no thrust, from `start` (m/s)."""
        return start * math.exp(-distance / self.length)

    def astern(self, thrust: float, start: float, end: float) -> Run:
        """Slowing from `start` to `end` (m/s) under `thrust` (N) astern.
        Yoon, Yun and Lee 2007, eq. 5 and 6; the latter prints C2 for C1.
        """
        c = math.sqrt(thrust / self.drag)
        time = self.length / c * (math.atan(start / c) - math.atan(end / c))
        return Run(time, self.length / 2 * math.log((c**2 + start**2) / (c**2 + end**2)))

    def stopping_distance(self, thrust: Numbers, speed: Numbers) -> Floats:
        """In m, from the order at `speed` (m/s) to rest, with the reversal. Infinite where no `thrust` (N) is left."""
        braking = self.length / 2 * np.log1p(self.drag * np.square(speed) / np.maximum(thrust, 1e-9))
        return np.where(np.less_equal(thrust, 0), np.inf, reversal_distance(speed) + braking)

    def speed_to_stop_in(self, thrust: Numbers, distance: float) -> Floats:
        """The most speed (m/s, to 0.001 and up to 32) whose `stopping_distance` is under `distance` (m)."""
        speed, pulls = np.zeros(np.shape(thrust)), np.asarray(thrust)[..., None]
        for step in 8.0 ** -np.arange(5) * 4:  # eight parts at a time
            stops = self.stopping_distance(pulls, speed[..., None] + step * np.arange(1, 8)) < distance
            speed = speed + step * stops.sum(axis=-1)
        return speed

    def terminal_speed(self, force: float) -> float:
        """The speed (m/s) at which the resistance equals `force` (N)."""
        return math.sqrt(max(force, 0.0) / self.drag)

    def from_rest(self, force: float, speed: float) -> Run:
        """Gathering way under `force` (N) up to `speed` (m/s), which must be under the terminal speed."""
        terminal = self.terminal_speed(force)
        time = self.length / (2 * terminal) * math.log((terminal + speed) / (terminal - speed))
        return Run(time, self.length / 2 * math.log(terminal**2 / (terminal**2 - speed**2)))
