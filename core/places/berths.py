"""A berth, the way to it from the breakwater, and the port's tug rule."""

import math
from functools import lru_cache
from typing import Literal, Self

from pydantic import Field, model_validator

from ..files.library import record_shelf
from ..files.records import Name, Number, Section
from ..geo import Position, course_and_distance, travel
from ..i18n import _
from ..units import KNOT
from .diamonds import Diamond
from .limits import WARNING_WIND as WARNING_WIND
from .limits import Limits
from .schema import ALONGSIDE, DENSITIES, KeelBands, Point, PortPlace
from .tug_rules import usual_rule


class Leg(Section):
    """A straight stretch of the way from the breakwater to the berth."""

    course_deg: float = Number(0, 360, ...)
    distance_m: float = Number(10, 50_000, ...)


class Berth(PortPlace):
    """A quay and the way to it. The ship lies heading from the quay's first point towards its second."""

    quay: tuple[Point, Point]
    side_to: Literal["starboard", "port"] = "starboard"
    along_quay: float = Number(0, 1, 0.5)  # where she lies, as a share of the quay
    depth_m: float = Number(0.5, 100, ...)
    current_kn: float = Number(0, 8, 0.0)
    current_to_deg: float | None = Number(0, 360)  # off the quay if absent
    wind_limit_ms: float = Number(1, WARNING_WIND, WARNING_WIND)
    fender_kj: float | None = Number(0.1, 100_000)
    legs: tuple[Leg, ...] = Field(min_length=1, max_length=20)  # from the breakwater to where she stops
    keel: KeelBands = ALONGSIDE
    basin_depth_m: float | None = Number(0.5, 100)  # on the legs and where she swings; `depth_m` if absent
    swing_room_m: float | None = Number(10, 20_000)  # the width of the water in which she may swing
    entrance: str | None = None
    channels: tuple[Name, ...] = Field(default=(), max_length=10)  # her way in, from the boarding area to the entrance
    channels_out: tuple[Name, ...] = Field(default=(), max_length=10)  # from the entrance to sea, if it is another way
    tug_rule: str | None = None
    limits: Limits = Limits()
    tide_station: Name | None = None  # its id or name; the nearest if absent
    stream_station: Name | None = None  # the code of KHOA's current station
    diamond: Diamond | None = None
    density_kg_m3: float | None = Number(DENSITIES[0], DENSITIES[1])  # of the water; sea water if absent

    @model_validator(mode="after")
    def _has_a_quay(self) -> Self:
        if not 5 <= course_and_distance(*self.ends)[1] <= 20_000:
            raise ValueError(_("the two ends of the quay must lie from 5 m to 20 km apart."))
        return self

    @property
    def port_limits(self) -> Limits:
        """Its `limits`, with `wind_limit_ms` where that is stated and is the stricter."""
        return self.limits if self.wind_limit_ms == WARNING_WIND else self.limits.within_wind(self.wind_limit_ms)

    @property
    def strongest_kn(self) -> float:
        """Its current; or, where it states none, its diamond's strongest spring rate."""
        return self.current_kn or (self.diamond.peak_kn if self.diamond else 0.0)

    def with_current(self, current: float) -> "Berth":
        """The same berth, with a current of this many m/s."""
        return self.model_copy(update={"current_kn": current / KNOT})

    @property
    def ends(self) -> tuple[Position, Position]:
        """The quay's two ends: astern of her, then ahead."""
        return Position(*self.quay[0]), Position(*self.quay[1])

    @property
    def heading(self) -> float:
        """Her heading alongside, in radians true."""
        return _along(self.ends)[0]

    @property
    def off_quay(self) -> float:
        """The bearing from the quay to the water, in radians true."""
        return (self.heading + (-1 if self.side_to == "starboard" else 1) * math.pi / 2) % math.tau

    @property
    def fender(self) -> Position:
        """The point of the quay at which she lies."""
        return travel(self.ends[0], self.heading, self.along_quay * _along(self.ends)[1])

    def way(self, leaving: bool = False) -> tuple[str, ...]:
        """The ids of its channels, in the order in which she passes them."""
        return (self.channels_out or self.channels[::-1]) if leaving else self.channels

    def inner_channel(self, leaving: bool = False) -> str:
        """The id of the one next to the entrance. Empty if it names none."""
        return next(iter(self.way(leaving)[:: 1 if leaving else -1]), "")

    @property
    def run_in(self) -> float:
        """The length of all the legs, in metres."""
        return sum(leg.distance_m for leg in self.legs)


@lru_cache(maxsize=256)
def _along(ends: tuple[Position, Position]) -> tuple[float, float]:
    return course_and_distance(*ends)


BERTHS = record_shelf("berths", Berth)


def tugs_by_rule(rule: str | None, gross_tonnage: float) -> list[list[int]] | None:
    """The sets of tugs, in hp, any one of which meets a port's rule for a laden ship with no thruster. A total power is
    shared evenly. None where the port has no rule on file.
    """
    return found.sets if (found := usual_rule(rule, gross_tonnage)) else None
