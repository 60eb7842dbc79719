"""Wind loads. `angle` is where the apparent wind comes from, off the bow, positive to starboard."""

import numpy as np

from ..files.shipped import shipped_table
from ..ships import Ship
from ..ships.schema import ship_types
from ..units import AIR_DENSITY, Floats, Numbers, wrap

LEVER_SLOPE = 0.18  # how far the centre of effort moves, in lengths per radian off the beam


def pressure(speed: Numbers) -> Floats:
    return 0.5 * AIR_DENSITY * np.square(speed)


def blendermann(ship: Ship, angle: Numbers, least_beam_coefficient: float = 0.0) -> Floats:
    """Blendermann 1994: X, Y and N about midships, per pascal of `pressure`.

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
