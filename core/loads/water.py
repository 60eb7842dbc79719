"""Loads of current and waves on a ship."""

import math

import numpy as np

from ..ships import Ship
from ..units import GRAVITY, TONNE_FORCE, WATER_DENSITY, Floats, Numbers
from ..weather.conditions import Hours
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


def wave_drift_abeam(ship: Ship, hours: Hours) -> Floats:
    """The mean side force of a beam sea (DNV-ST-0111). An unknown period is a short one; unknown waves give 0."""
    zero_crossing = np.nan_to_num(hours.wave_period) * 1.296 / 1.4049
    relative = np.maximum(zero_crossing / (0.75 * math.sqrt(ship.beam)), 1.0) ** -3
    short = hours.hidden_wind_sea**2
    energy = short + (np.nan_to_num(hours.wave_height) ** 2 - short) * relative * np.exp(1 - relative)
    return 0.5 * WATER_DENSITY * GRAVITY * ship.length * 0.09 * energy
