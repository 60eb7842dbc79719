"""Loads of current and waves on a ship."""

import math

import numpy as np

from ..ships import Ship
from ..units import GRAVITY, TONNE_FORCE, WATER_DENSITY, Floats, Numbers, or_zero
from ..weather.conditions import Hours
from .wind import LEVER_SLOPE

AGROUND_SIDE_DRAG = 3.2  # the side-force coefficient with no water under the keel


def deep_side_drag(ship: Ship) -> float:
    """Her side-force coefficient in deep water, by US Navy UFC 4-159-03: C0 = 0.22·√(L²·Am/(B·∇))."""
    return 0.22 * math.sqrt(ship.length**2 * ship.midship * ship.draught / ship.volume)


def current_coefficient(ship: Ship, depth: Numbers) -> Floats:
    """The side-force coefficient Cy of a beam current in water of `depth` (m), by US Navy UFC 4-159-03.

    Cy = C0 + (3.2 − C0)·(d/h)². It is the manoeuvring models' cross-flow drag too.
    """
    deep = deep_side_drag(ship)
    return deep + (AGROUND_SIDE_DRAG - deep) * (ship.draught / np.maximum(depth, ship.draught)) ** 2


def current_load(ship: Ship, depth: Numbers, ahead: Numbers, starboard: Numbers) -> tuple[Floats, Floats]:
    """The side force Y (N) and moment N (N·m) of a current in water of `depth` (m): ½ρV²·L·d·Cy·sin θ (UFC 4-159-03).

    The water flows past her towards (`ahead`, `starboard`), in m/s. The centre of effort is assumed to move upstream as
    the wind's does.
    """
    area = ship.length * ship.draught
    force = 0.5 * WATER_DENSITY * area * current_coefficient(ship, depth) * np.hypot(ahead, starboard) * starboard
    off_bow = np.arctan2(np.abs(starboard), -ahead)
    return force, -force * LEVER_SLOPE * (off_bow - math.pi / 2) * ship.length


def basin_wave_force(ship: Ship, wave_height: float) -> float:
    """The side force (N) of short beam waves of significant `wave_height` (m): 112·L·Hs² kgf (Hensen)."""
    return 0.112 * ship.length * wave_height**2 * TONNE_FORCE


def wave_drift_abeam(ship: Ship, hours: Hours) -> Floats:
    """The mean side force (N) of a beam sea in each hour, by DNV-ST-0111: ½ρg·Hs²·L·0.09·F(Tz/(0.75·√B)).

    An unknown period counts as short, which gives the largest force. An unknown wave height gives 0.
    """
    zero_crossing = or_zero(hours.wave_period) * 1.296 / 1.4049
    relative = np.maximum(zero_crossing / (0.75 * math.sqrt(ship.beam)), 1.0) ** -3
    short = hours.hidden_wind_sea**2
    energy = short + (or_zero(hours.wave_height) ** 2 - short) * relative * np.exp(1 - relative)
    return 0.5 * WATER_DENSITY * GRAVITY * ship.length * 0.09 * energy
