"""A harbour entrance: the fairway, the course through it, and the tidal streams across it."""

from pydantic import Field

from ..files.library import record_shelf
from ..files.records import Record
from .schema import Point


class Entrance(Record):
    fairway: tuple[Point, ...] = Field(default=(), max_length=500)  # an outline, for the map


ENTRANCES = record_shelf("entrances", Entrance)
