"""Wind loads. `angle` is where the apparent wind comes from, in radians off the bow, positive to starboard."""

from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..files.shipped import shipped_table
from ..ships import Ship
from ..ships.schema import ship_types
from ..units import AIR_DENSITY, DEGREE, Floats, Numbers, wrap

LEVER_SLOPE = 0.18  # how far the centre of effort moves, in lengths per radian off the beam


def pressure(speed: Numbers) -> Floats:
    """The dynamic pressure ½ρV² (Pa) of a wind of `speed` (m/s)."""
    return 0.5 * AIR_DENSITY * np.square(speed)


def blendermann(ship: Ship, angle: Numbers, least_beam_coefficient: float = 0.0) -> Floats:
    """X, Y (N) and N (N·m, about midships) per pascal of `pressure`, for a wind from `angle` (rad). Blendermann 1994.

    Tug practice takes a beam coefficient of at least 1; `least_beam_coefficient` scales the loads up to it.
    """
    row = shipped_table("blendermann1994")[int(ship_types()[ship.type]["blendermann_no"]) - 1]
    side, off_bow = np.sign(wrap(angle)), np.abs(wrap(angle))
    across = float(row["CDt"])
    along = np.where(off_bow <= np.pi / 2, float(row["CDl_AF_bow"]), float(row["CDl_AF_stern"]))
    ratio = along * ship.frontal_area / ship.lateral_area / across
    scale = max(least_beam_coefficient / across, 1.0) / (
        1 - float(row["delta"]) / 2 * (1 - ratio) * np.sin(2 * off_bow) ** 2
    )
    surge = -along * np.cos(off_bow) * ship.frontal_area * scale
    sway = -side * across * np.sin(off_bow) * ship.lateral_area * scale
    lever = ship.windage_ahead - LEVER_SLOPE * (off_bow - np.pi / 2) * ship.overall_length
    return np.array([surge, sway, sway * lever])


def push_from_astern(ship: Ship, angle: Floats, veer: float) -> Floats:
    """The most push ahead (N per pascal, never under 0) of a wind from within `veer` of each `angle` (rad, NaN for any)."""
    table = _pushes(ship, round(veer / DEGREE))
    return table[np.fmin(np.rint(angle / DEGREE) % 360, 360).astype(int)]


@lru_cache(maxsize=256)
def _pushes(ship: Ship, veer: int) -> Floats:
    return worst_nearby(blendermann(ship, np.radians(np.arange(360.0)))[0], veer)


def worst_nearby(values: Floats, veer: int) -> Floats:
    """Along a last axis of whole degrees: the largest within `veer` of them, never under 0; then the largest of all."""
    wrapped = np.concatenate([values[..., 360 - veer :], values, values[..., :veer]], axis=-1)
    nearby = sliding_window_view(wrapped, 2 * veer + 1, axis=-1).max(axis=-1)
    return np.maximum(np.concatenate([nearby, values.max(axis=-1, keepdims=True)], axis=-1), 0.0)


def isherwood(ship: Ship, angle: Numbers) -> Floats:
    """X, Y (N) and N (N·m, about midships) per pascal of `pressure`, for a wind from `angle` (rad). Isherwood 1972.

    The side profile's perimeter, masts and superstructure are estimated.
    """
    length, side_area = ship.overall_length, ship.lateral_area
    height = ship.frontal_area / ship.beam
    shape = [
        1.0,
        2 * side_area / length**2,
        2 * ship.frontal_area / ship.beam**2,
        length / ship.beam,
        1 + 3 * height / length,  # perimeter, without the waterline
        0.5 - ship.windage_ahead / length,  # centroid from the bow
    ]
    masts, superstructure = 2.0, min(0.1 * length * height / side_area, 0.5)
    side, degrees = np.sign(wrap(angle)), np.degrees(np.abs(wrap(angle)))

    def coefficient(name: str, terms: list[float]) -> Floats:
        table = np.array([list(row.values()) for row in shipped_table(f"isherwood1972_{name}")], dtype=float)
        return np.asarray(np.interp(degrees, table[:, 0], table[:, 1:] @ terms))

    return np.array(
        [
            -coefficient("CX", [*shape, masts]) * ship.frontal_area,
            -side * coefficient("CY", [*shape, superstructure]) * side_area,
            -side * coefficient("CN", shape) * side_area * length,
        ]
    )


WIND_MODELS = {"blendermann": blendermann, "isherwood": isherwood}
