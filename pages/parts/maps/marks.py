"""What several maps draw."""

import math

from numpy.typing import ArrayLike

from core.geo import LocalFrame, hull_outline
from core.i18n import _
from core.ships import Ship
from core.units import Floats
from core.weather.conditions import Conditions
from core.wording import quantity

from .canvas import Canvas


def hull(frame: LocalFrame, ship: Ship, centre: ArrayLike, heading: float) -> Floats:
    return frame.to_positions(hull_outline(centre, heading, ship.overall_length, ship.beam))


def wind_arrow(canvas: Canvas, conditions: Conditions) -> None:
    if conditions.wind and conditions.wind_from is not None:
        canvas.arrow(conditions.wind_from + math.pi, _("Wind {speed}").format(speed=quantity(conditions.wind, "m/s")))
