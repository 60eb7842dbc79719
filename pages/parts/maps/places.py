"""A place by itself, to check that it lies where it should."""

from typing import Any

import numpy as np

from core.geo import Position, travel
from core.places.areas import Area
from core.places.berths import Berth
from core.places.channels import Channel
from core.places.entrances import Entrance
from core.places.routes import Route

from .canvas import FAIRWAY, TRACK, Canvas, continuous


def _shapes(place: Any) -> tuple[list[Any], list[Any]]:
    """Its lines and its outlines."""
    if isinstance(place, Berth):
        way = [travel(place.fender, place.off_quay, 100)]
        for leg in reversed(place.legs):
            way.append(travel(way[-1], np.radians(leg.course_deg + 180), leg.distance_m))
        return [place.quay, [place.fender, *way]], []
    if isinstance(place, Entrance):
        gate, course = Position(*place.gate), np.radians(place.course_deg)
        across = [travel(gate, course + side * np.pi / 2, place.width_m / 2) for side in (-1, 1)]
        return [across, [travel(gate, course, -500), travel(gate, course, place.stopping_m)]], [
            place.fairway
        ] if place.fairway else []
    if isinstance(place, Route):
        return [[waypoint.at for waypoint in place.waypoints]], []
    if isinstance(place, Area):
        return [], [place.ring(side) for side in place.sides]
    assert isinstance(place, Channel)
    return [], [[gate.port for gate in place.gates] + [gate.starboard for gate in place.gates[::-1]]]


def draw(place: Any) -> None:
    shapes = _shapes(place)
    near = (shapes[0] or shapes[1])[0][0][1]
    lines, outlines = ([continuous(shape, near) for shape in group] for group in shapes)
    canvas = Canvas(np.vstack([*lines, *outlines]), margin=0.2)
    for outline in outlines:
        canvas.area(outline, "#ffffff", 0.7, FAIRWAY, 1.5, under_land=True)
    for index, line in enumerate(lines):
        canvas.line(line, TRACK, 2 if index else 4)
    canvas.label((lines or outlines)[0].mean(axis=0), place.label, (0, -20))
    canvas.show()
