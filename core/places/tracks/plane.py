"""The coast on Mercator's plane, where a rhumb line is straight. A point is a complex number: east + i·north."""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from ...units import Floats
from ..land import COVERAGE, land_within

if TYPE_CHECKING:
    from pyproj import Proj

Points = NDArray[np.complex128]
EARTH_RADIUS = 6_378_137.0  # m, at the equator
_ECCENTRICITY_SQUARED = 0.00669438

#: (lat, lon), from west to east. It is Searoom's own assumption, drawn to pass south of North Korea's waters and the
#: Han estuary with room to spare. It is not the Northern Limit Line, nor any other official line.
NORTHERN_LINE = (
    (38.00, 123.00),
    (38.00, 124.77),
    (37.96, 124.80),
    (37.75, 124.81),
    (37.55, 125.00),
    (37.50, 125.25),
    (37.58, 125.58),
    (37.67, 125.67),
    (37.67, 125.74),
    (37.60, 125.85),
    (37.58, 126.00),
    (37.68, 126.17),
    (37.76, 126.27),
    (37.76, 126.45),
    (37.70, 126.70),
    (38.55, 128.40),
    (38.55, 132.50),
)


@cache
def _mercator() -> "Proj":
    from pyproj import Proj  # slow to import

    return Proj(proj="merc", ellps="WGS84")


def to_plane(positions: ArrayLike) -> Points:
    """From rows of (lat, lon) in degrees."""
    lat, lon = np.reshape(np.asarray(positions, dtype=float), (-1, 2)).T
    east, north = _mercator()(*(each.tolist() if len(each) == 1 else each for each in (lon, lat)))
    return np.asarray(east) + 1j * np.asarray(north)


def to_positions(points: Points) -> Floats:
    """As rows of (lat, lon) in degrees."""
    lon, lat = _mercator()(points.real.tolist(), points.imag.tolist(), inverse=True)
    return np.column_stack([lat, lon])


def scale(points: Points) -> Floats:
    """Metres on the earth for each unit of the plane, at these points; good to 0.01% around Korea."""
    north = np.imag(points) / EARTH_RADIUS
    sine = np.tanh(north + _ECCENTRICITY_SQUARED * np.tanh(north))
    return np.sqrt((1 - sine**2) / (1 - _ECCENTRICITY_SQUARED * sine**2))


def lengths(starts: Points, ends: Points) -> Floats:
    """Of straight lines, in metres."""
    return np.abs(ends - starts) * scale((starts + ends) / 2)


def rows(points: Points) -> Floats:
    """As (east, north) along a last axis, which is how shapely takes them."""
    return np.array(points, dtype=complex, order="C")[..., None].view(float)


def corners_of(shape: shapely.Geometry | np.ndarray) -> Points:
    """Every vertex of one shape or many."""
    east, north = shapely.get_coordinates(shape).T
    return east + 1j * north


def lines(starts: Points, ends: Points) -> np.ndarray:
    """Straight lines, as shapely's. Either end may be one point for all."""
    both = np.empty((*np.broadcast(starts, ends).shape, 2, 1), dtype=complex)
    both[..., 0, 0], both[..., 1, 0] = starts, ends
    return np.asarray(shapely.linestrings(both.view(float)))


def gaps(shape: shapely.Geometry, others: np.ndarray) -> Floats:
    """From `shape` to each of `others`, in units of the plane; infinite if it is empty."""
    shapely.prepare(shape)
    return np.nan_to_num(shapely.length(shapely.shortest_line(shape, others)), nan=np.inf)  # `distance` has no index


def land_about(points: Points, margin: float) -> shapely.MultiPolygon:
    """All land within `margin` metres of the box that holds the points."""
    reach = (1 + 1j) * 1.05 * margin / scale(points).min()
    box = np.array([complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())])
    (south, west), (north, east) = to_positions(box + np.array([-reach, reach])).tolist()
    return projected(land_within.__wrapped__((west, south, east, north)))  # the maps' cache is left to them


def projected(shape: shapely.Geometry) -> shapely.Geometry:
    """From (lon, lat)."""
    return shapely.transform(shape, lambda corners: rows(to_plane(corners[:, ::-1])))


@cache
def northern_waters() -> shapely.Polygon:
    """All that lies north of NORTHERN_LINE. Do not prepare it: threads share it."""
    west, _south, east, north = COVERAGE
    return shapely.Polygon(rows(to_plane([*NORTHERN_LINE, (north + 1, east), (north + 1, west)])))
