"""The shipped graph of Korea's waters, which `tools.sea_network` makes from the coast, and the cheapest path on it."""

import hashlib
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from ...units import Bools, Floats, Ints
from ..land import LAND_FILE
from . import plane
from .plane import Points

NETWORK_FILE = LAND_FILE.with_name("network.npz")
GRID = 8.0  # units of the plane, to which the nodes are rounded
LEAST_ROOM = 10.0  # m: no link comes nearer to the coast
_ROOM_STEP = 1.026  # a link's room is stored as a power of this, rounded down
#: To keep her distance off she goes further by at most this share, and these metres, and twice that distance.
DETOUR_SHARE, DETOUR = 0.25, 2000.0
_CARES = (30.0, 6.0, 1.0)  # what a metre too near the coast costs, in metres. Each is tried until the detour is fair
_SLIGHT_CARE = 0.05
#: The coast is good to 50 m, so a narrow gap may be a causeway or a reef. Within so many metres of the coast the
#: price rises steeply, whatever the distance off: at half of them, by so much.
_GAP, _IN_A_GAP = 100.0, 30.0
_IN_THE_NORTH = 1000.0
_NEAREST, _PARTS = 24, 5  # the nodes that an end is joined to; the parts in which such a link's room is measured


@dataclass(frozen=True)
class Network:
    """Links join the nodes `first` and `second`. `length` and `room`, the least distance from the coast, are in m."""

    nodes: Points
    first: Ints
    second: Ints
    length: Floats
    room: Floats
    north: Bools  # it passes north of the northern line

    def within(self, start: complex, end: complex, longest: float) -> "Network":
        """The part that a path of at most `longest` metres between two points can reach."""
        reach = 1.03 * longest / plane.scale(np.array([start, end])).min()
        inside = np.abs(self.nodes - start) + np.abs(self.nodes - end) <= reach
        kept = np.flatnonzero(inside[self.first] & inside[self.second])
        first, second = np.cumsum(inside)[np.array([self.first[kept], self.second[kept]])] - 1
        return Network(self.nodes[inside], first, second, self.length[kept], self.room[kept], self.north[kept])


def sources_digest() -> str:
    """Of what the network is made from. Its file holds the one that it was made with."""
    return hashlib.sha256(LAND_FILE.read_bytes() + repr(plane.NORTHERN_LINE).encode()).hexdigest()


def write(nodes: Points, links: Ints, room: Floats, north: Bools) -> None:
    """Store the network. Each row of `links` has its lower node first, and `room` is in metres."""
    order = np.lexsort(links.T[::-1])
    first, second = links[order].T
    np.savez_compressed(
        NETWORK_FILE,
        nodes=np.diff(np.rint(plane.rows(nodes).T / GRID), prepend=0).astype(np.int32),
        counts=np.bincount(first, minlength=len(nodes)).astype(np.uint8),
        onward=(second - first).astype(np.min_scalar_type((second - first).max())),
        room=np.minimum(np.log(room[order] / LEAST_ROOM) / np.log(_ROOM_STEP), 255).astype(np.uint8),
        north=north[order],
        made_from=sources_digest(),
    )


@cache
def shipped() -> Network:
    """The whole network."""
    with np.load(NETWORK_FILE) as file:
        east, north = GRID * np.cumsum(file["nodes"], axis=1)
        nodes = east + 1j * north
        first = np.repeat(np.arange(len(nodes)), file["counts"])
        second = first + file["onward"]
        length = np.abs(nodes[first] - nodes[second]) * plane.scale(nodes)[first]
        room = (LEAST_ROOM * _ROOM_STEP ** np.arange(256))[file["room"]]
        return Network(nodes, first, second, length, room, file["north"])


def nodes_near(point: complex) -> Points:
    """The nearest few, nearest first."""
    nodes = shipped().nodes
    nodes = nodes[np.argpartition(np.abs(nodes - point), _NEAREST)[:_NEAREST]]
    return nodes[np.argsort(np.abs(nodes - point))]


@dataclass(frozen=True)
class _Spokes:
    """The straight ways over water from an end to `targets`, with the `room` (m) in each part of each."""

    targets: Points
    length: Floats
    room: Floats
    north: Bools


def _spokes(end: complex, other: complex, off_coast: float) -> _Spokes:
    targets = nodes_near(end)
    if abs(other - end) <= 2 * abs(targets[-1] - end):
        targets = np.r_[targets, other]
    coast = plane.land_about(np.r_[targets, end], max(off_coast, _GAP)).boundary or shapely.MultiLineString()
    marks = end + np.outer(targets - end, np.linspace(0, 1, _PARTS + 1))
    room = plane.gaps(coast, plane.lines(marks[:, :-1], marks[:, 1:])) * plane.scale(marks[:, 1:])
    clear = room.min(axis=1) >= LEAST_ROOM / 2
    north = shapely.intersects(plane.northern_waters(), plane.lines(np.array(end), targets))
    return _Spokes(targets[clear], plane.lengths(np.array(end), targets)[clear], room[clear], north[clear])


def _price(room: Floats, off_coast: float, care: float) -> Floats:
    """Of a metre, with so much `room` from the coast."""
    short = np.maximum(1 - room / off_coast, 0)
    in_a_gap = np.clip(_GAP / room - 1, 0, 3) ** 2
    return 1 + care * ((short > 0) + 4 * short**2) + (1 + care / 6) * _IN_A_GAP * in_a_gap


def _cheapest(part: Network, ends: Points, spokes: list[_Spokes], off_coast: float, care: float) -> Points | None:
    nodes = np.r_[part.nodes, ends]
    first, second = [part.first], [part.second]
    costs = [part.length * (_price(part.room, off_coast, care) + _IN_THE_NORTH * part.north)]
    for number, each in enumerate(spokes, len(part.nodes)):
        near = np.flatnonzero(np.abs(nodes - nodes[number]) <= np.abs(each.targets - nodes[number]).max(initial=0))
        spoke, target = np.nonzero(each.targets[:, None] == nodes[near])
        price = _price(each.room, off_coast, care).mean(axis=1) + _IN_THE_NORTH * each.north
        first.append(np.full(len(spoke), number))
        second.append(near[target])
        costs.append((each.length * price)[spoke] + 1e-6)
    links = np.concatenate(first), np.concatenate(second)
    graph = sparse.csr_array((np.concatenate(costs), links), shape=(len(nodes), len(nodes)))
    before = dijkstra(graph, directed=False, indices=len(nodes) - 1, return_predecessors=True)[1]
    path = [len(nodes) - 2]
    while before[path[-1]] >= 0:
        path.append(before[path[-1]])
    return nodes[path] if len(path) > 1 else None


def _length(path: Points) -> float:
    return float(plane.lengths(path[:-1], path[1:]).sum())


def cheapest_path(start: complex, end: complex, off_coast: float) -> Points | None:
    """The nodes from one point on water to another, `off_coast` metres from the land wherever a fair detour allows.

    None where no water joins them.
    """
    ends, spokes = np.array([start, end]), [_spokes(start, end, off_coast), _spokes(end, start, off_coast)]
    if not all(len(each.targets) for each in spokes):
        return None

    def fair(length: float) -> float:
        return (1 + DETOUR_SHARE) * length + DETOUR + 2 * off_coast

    reach = 1.5 * _length(ends) + 20_000
    direct = _cheapest(shipped().within(start, end, reach), ends, spokes, off_coast, _SLIGHT_CARE)
    if direct is None or _length(direct) > reach or shapely.intersects(plane.northern_waters(), _line(direct)):
        direct = _cheapest(shipped(), ends, spokes, off_coast, _SLIGHT_CARE)
    if direct is None:
        return None
    longest = fair(_length(direct))
    part = shipped().within(start, end, longest)
    for care in _CARES:
        path = _cheapest(part, ends, spokes, off_coast, care)
        if path is not None and _length(path) <= longest:
            return path
    return direct


def _line(path: Points) -> shapely.LineString:
    return shapely.LineString(plane.rows(path))
