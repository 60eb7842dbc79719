"""Loads of current and waves on a ship that is held in place."""

import math

import numpy as np

from ..ships import Ship
from ..units import TONNE_FORCE, WATER_DENSITY, Floats, Numbers
from .wind import LEVER_SLOPE


def current_coefficient(ship: Ship, depth: Numbers) -> Floats:
    """Cy by depth (US Navy UFC 4-159-03)."""
    deep = 0.22 * math.sqrt(ship.length**2 * ship.midship * ship.draught / ship.volume)
    return deep + (3.2 - deep) * (ship.draught / np.maximum(depth, ship.draught)) ** 2


def current_load(ship: Ship, depth: Numbers, ahead: float, starboard: float) -> tuple[Floats, Floats]:
    """Y and N from water that flows past her at (`ahead`, `starboard`) m/s.

    The centre of effort is assumed to move upstream as the wind's does.
    """
    area = ship.length * ship.draught
    force = 0.5 * WATER_DENSITY * area * current_coefficient(ship, depth) * math.hypot(ahead, starboard) * starboard
    off_bow = math.atan2(abs(starboard), -ahead)
    return force, -force * LEVER_SLOPE * (off_bow - math.pi / 2) * ship.length


def basin_wave_force(ship: Ship, wave_height: float) -> float:
    """Short waves on the beam, 112·L·Hs² kgf (Hensen)."""
    return 0.112 * ship.length * wave_height**2 * TONNE_FORCE
