"""From a path of many nodes to a few straight legs, which come no nearer to the coast than they must."""

import numpy as np
import shapely

from ...units import Bools, Floats, Ints
from . import plane
from .network import LEAST_ROOM
from .plane import Points

SPARE = 1.04  # times the distance off is kept where there is room, for rounding and for the earth's curve
_COAST_STEP = 200.0  # units of the plane between the points that stand for a straight coast
_OFF_THE_LINE = 100.0  # units of the plane that she keeps south of the northern line
_SHARE_KEPT = 0.75  # of the path's own room, in the narrowest strait. In a wider one it is more
_LEAST_SHARE, _WIDENING = 0.5, 0.05  # of that room, beside a narrower place; a radius's growth with distance from it
_A_CORNER = 600.0  # units of the plane that she goes further, to save one waypoint
_RING = np.exp(2j * np.pi * np.arange(12) / 12)
_STEPS = np.array([0.02, 0.06, 0.15, 0.35])  # by which a corner is moved, as shares of its shorter leg
_NODES_AHEAD, _CORNERS_AHEAD = 24, 4  # so many in a row that the land hides, after which no more are tried
_GLANCE = 12  # one in so many of the coast's points is tried first
_LEAST_GAIN, _PASSES = 15.0, 3


def distances(points: Points, starts: Points, ends: Points) -> Floats:
    """From points to straight lines, broadcast against each other."""
    step, offset = ends - starts, points - starts
    share = np.clip((offset * np.conj(step)).real / np.maximum(np.abs(step) ** 2, 1e-9), 0, 1)
    return np.abs(offset - share * step)


def _eased(points: Points, room: Floats, wanted: Floats) -> Floats:
    """The radii of points that the path itself passes too near. She need not follow each bay of a strait to keep in
    its middle, so none is much larger than that of the narrowest place close by.
    """
    own = room * (_SHARE_KEPT + (1 - _SHARE_KEPT) * room / wanted)
    narrowest = np.argsort(own, kind="stable")[:: len(own) // 400 + 1]
    beside = (own[narrowest] + _WIDENING * np.abs(points[:, None] - points[narrowest])).min(axis=1, initial=np.inf)
    return np.clip(beside, _LEAST_SHARE * room, own)


class _Shore:
    """The coast about a path. Each of its points has a radius: the distance off, or less if the path itself is nearer."""

    def __init__(self, path: Points, off_coast: float) -> None:
        land = plane.land_about(path, 2 * off_coast + 500)
        rings = shapely.get_rings(shapely.get_parts(land))
        self.off_coast, self.coast = off_coast, shapely.multilinestrings(rings) if len(rings) else land
        self.barriers = shapely.multilinestrings([*rings, plane.northern_waters().buffer(_OFF_THE_LINE).exterior])
        shapely.prepare(self.barriers)
        self.box = plane.rows(path).min(axis=0) - off_coast, plane.rows(path).max(axis=0) + off_coast
        self.points = np.sort(plane.corners_of(shapely.segmentize(rings, _COAST_STEP)))  # from west to east
        self._east, self._north = self.points.real.copy(), self.points.imag.copy()
        wanted = off_coast / plane.scale(self.points)
        self._reach = SPARE * wanted.max(initial=0)
        room = np.full(len(self.points), np.inf)
        for first in range(0, len(path) - 1, 8):
            part = path[first : first + 9]
            near = self._about(part)
            room[near] = np.minimum(room[near], distances(self.points[near, None], part[:-1], part[1:]).min(axis=1))
        self.radii = np.minimum(SPARE * wanted, (1 - 1e-9) * room)
        tight = np.flatnonzero(room < wanted)
        self.radii[tight] = _eased(self.points[tight], room[tight], wanted[tight])

    def _about(self, points: Points) -> Ints:
        """Those of the coast's points whose radius may reach into the box that holds these."""
        first, last = np.searchsorted(self._east, [points.real.min() - self._reach, points.real.max() + self._reach])
        north = self._north[first:last]
        inside = (north > points.imag.min() - self._reach) & (north < points.imag.max() + self._reach)
        return first + np.flatnonzero(inside)

    def clear(self, starts: Points, ends: Points) -> Bools:
        """Whether each line stays on water, outside every radius, and on its own side of the northern line."""
        if not (starts.size and ends.size):
            return np.zeros(0, dtype=bool)
        start, end = starts.mean(), ends.mean()
        spread = max(np.abs(starts - start).max(), np.abs(ends - end).max())
        near = self._about(np.append(starts, ends))
        near = near[distances(self.points[near], start, end) < self.radii[near] + spread]
        lines = plane.lines(starts, ends)
        clear = np.ones(len(lines), dtype=bool)
        for tried in (near[::_GLANCE], near):  # a few of the points stop most of the lines
            own = [each if each.size == 1 else each[clear] for each in (starts, ends)]
            clear[clear] = (distances(self.points[tried, None], *own) >= self.radii[tried, None]).all(axis=0)
        clear[clear] = ~shapely.intersects(self.barriers, lines[clear])
        return clear

    def furthest_seen(self, path: Points, index: int, look_ahead: int) -> int:
        """The last node of the path to which a line from this one is clear; at least the next."""
        later = np.empty(0, dtype=int)
        for first in range(index + 2, len(path), look_ahead):
            block = np.arange(first, min(first + look_ahead, len(path)))
            block = block[~shapely.intersects(self.barriers, plane.lines(path[index], path[block]))]
            if not len(block):
                break
            later = np.r_[later, block]
        for last in range(len(later), 0, -12):
            tried = later[max(last - 12, 0) : last]
            if (clear := self.clear(path[index], path[tried])).any():
                return int(tried[clear][-1])
        return index + 1

    def best_corner(self, before: complex, tried: Points, after: complex, old: Points, longest: float) -> Points:
        """Of those `tried` in place of the `old` corners, the one with the shortest clear legs, under `longest`; or none."""
        length = np.abs(tried - before) + np.abs(tried - after)
        inside = ((plane.rows(tried) >= self.box[0]) & (plane.rows(tried) <= self.box[1])).all(axis=1)
        tried = tried[np.argsort(np.where(inside, length, np.inf), kind="stable")][
            : (inside & (length < longest)).sum()
        ]
        tried = tried[self.clear(np.array([before]), tried)]
        tried = tried[self.clear(tried, np.array([after]))]
        if not len(tried):
            return tried
        had = plane.gaps(self.coast, shapely.points(plane.rows(old))).min()
        wanted = SPARE * self.off_coast / plane.scale(old).min()
        room = plane.gaps(self.coast, shapely.points(plane.rows(tried)))
        return tried[room >= max(min(had, wanted), LEAST_ROOM)][:1]


def straightened(path: Points, off_coast: float) -> Points:
    """The corners of a track with the same ends as `path`, which keeps `off_coast` metres off wherever that does."""
    shore = _Shore(path, off_coast)
    corners = _pulled(shore, path, _NODES_AHEAD)
    for _pass in range(_PASSES):
        before, corners = corners, _merged(shore, _pulled(shore, _tightened(shore, corners), _CORNERS_AHEAD))
        if np.array_equal(before, corners):
            break
    return corners


def _pulled(shore: _Shore, path: Points, look_ahead: int) -> Points:
    kept = [0]
    while kept[-1] < len(path) - 1:
        kept.append(shore.furthest_seen(path, kept[-1], look_ahead))
    return path[kept]


def _tightened(shore: _Shore, corners: Points) -> Points:
    """Each corner is moved to where its two legs are shortest."""
    corners = corners.copy()
    for index in range(1, len(corners) - 1):
        before, corner, after = corners[index - 1 : index + 2]
        legs = np.array([before, after]) - corner
        tried = corner + np.r_[np.outer(_STEPS * np.abs(legs).min(), _RING).ravel(), np.outer(2 * _STEPS, legs).ravel()]
        moved = shore.best_corner(before, tried, after, corners[[index]], np.abs(legs).sum() - _LEAST_GAIN)
        corners[index] = moved[0] if len(moved) else corner
    return corners


def _merged(shore: _Shore, corners: Points) -> Points:
    """Two corners become one, where that makes the track little longer."""
    index = 1
    while index < len(corners) - 2:
        before, first, second, after = four = corners[index - 1 : index + 3]
        tried = (first + second) / 2 + np.outer(abs(second - first) * np.array([0.1, 0.25, 0.5, 0.8]), _RING).ravel()
        if abs(turn := (np.conj(first - before) * (after - second)).imag) > 1:
            meeting = before + (first - before) * (np.conj(second - before) * (after - second)).imag / turn
            tried = np.r_[tried, meeting, meeting + 0.05 * (meeting - (first + second) / 2)]
        one = shore.best_corner(before, tried, after, four[1:3], np.abs(np.diff(four)).sum() + _A_CORNER)
        if len(one):
            corners = np.r_[corners[:index], one, corners[index + 2 :]]
        else:
            index += 1
    return corners
