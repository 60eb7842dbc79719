"""Finding a track.

Each is found in a fresh process, and checked against the coast as the form does. The time includes loading scipy's
graphs, the coast and the network. Each figure is the median of three processes. The peer is the usual way with the same
libraries: Dijkstra on a grid of 200 m over the same coast, which keeps no distance off and leaves a path of cells.
No ferry sails the last track, which goes round the whole country, and so it has no target.
"""

import statistics
import subprocess
import sys
import time
from functools import partial

from core.paths import ROOT
from core.places.terminals import find_stop

from .measure import Result, in_fresh_process, machine_speed, megabytes, seconds, timed

#: From, to, and the distance off in metres.
TRACKS = [
    ("Wando", "Cheongsando", 300),
    ("Mokpo", "Hongdo", 300),
    ("Mokpo", "Jeju", 300),
    ("Incheon", "Baengnyeongdo", 300),
    ("Pohang", "Dodong", 300),
    ("Mokpo", "Jeju", 2000),
]
ROUND_THE_COUNTRY = ("Incheon", "Gangneung", 300)
_CELL, _MARGIN = 200.0, 0.35  # of the peer's grid: m, and degrees about the two ends


def found(start: str, end: str, off_coast: float) -> tuple[float, float]:
    """Seconds, and the track's length in metres."""
    began = time.perf_counter()
    from core.places.tracks.find import find_route
    from core.places.tracks.survey import survey

    length = survey(find_route([find_stop(start), find_stop(end)], off_coast), off_coast).length
    return time.perf_counter() - began, length


def on_a_grid(start: str, end: str) -> tuple[float, float]:
    """The same, by the peer."""
    began = time.perf_counter()
    import numpy as np
    import shapely
    from scipy import sparse
    from scipy.sparse.csgraph import dijkstra

    from core.geo import METRES_PER_DEGREE
    from core.places.land import land_within

    ends = np.array([find_stop(start).position, find_stop(end).position])
    (south, west), (north, east) = ends.min(axis=0) - _MARGIN, ends.max(axis=0) + _MARGIN
    step = _CELL / METRES_PER_DEGREE
    lat, lon = np.mgrid[south:north:step, west : east : step / np.cos(np.radians(ends[:, 0].mean()))]
    land = land_within((west, south, east, north))
    shapely.prepare(land)
    wet = ~shapely.contains_xy(land, lon, lat)
    numbers = np.full(np.add(wet.shape, 2), -1)
    numbers[1:-1, 1:-1][wet] = own = np.arange(wet.sum())
    rows, columns = np.nonzero(numbers >= 0)
    links = []
    for down, right in ((0, 1), (1, 0), (1, 1), (1, -1)):
        other = numbers[rows + down, columns + right]
        links.append((np.full((other >= 0).sum(), _CELL * np.hypot(down, right)), own[other >= 0], other[other >= 0]))
    lengths, first, second = map(np.concatenate, zip(*links, strict=True))
    a, b = (np.hypot(lat[wet] - at[0], lon[wet] - at[1]).argmin() for at in ends)
    length = dijkstra(sparse.csr_array((lengths, (first, second)), shape=(len(own),) * 2), False, a)[b]
    return time.perf_counter() - began, float(length)


def run() -> list[Result]:
    """The rows of this subject."""

    def fresh(*asked: object) -> tuple[float, float, float]:
        runs = [in_fresh_process(found if len(asked) == 3 else on_a_grid, *asked) for _round in range(3)]
        return statistics.median(result[0] for result, _peak in runs), runs[0][0][1], runs[0][1]

    ours, (theirs, their_length, _peak) = (
        {track: fresh(*track) for track in (*TRACKS, ROUND_THE_COUNTRY)},
        fresh("Mokpo", "Jeju"),
    )
    taken, length, _peak = ours["Mokpo", "Jeju", 300]
    command = [sys.executable, "-m", "core", "route", "--from", "Mokpo", "--to", "Jeju"]
    whole = timed(partial(subprocess.run, command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL), 3)
    return [
        *(
            seconds(f"{start} to {end}, {off:,} m off ({each[1] / 1000:,.0f} km)", each[0])
            for (start, end, off), each in ours.items()
        ),
        seconds("The worst that a ferry sails", max(ours[track][0] for track in TRACKS), 1),
        megabytes("The most memory", max(each[2] for each in ours.values())),
        seconds(f"The peer: Mokpo to Jeju on a grid ({their_length / 1000:,.0f} km)", theirs),
        Result("Our time over its time", f"{taken / theirs:.2f}×"),
        Result("Our length over its length", f"{length / their_length:.2f}×"),
        seconds("The whole `route` command, Mokpo to Jeju", whole),
        machine_speed(),
    ]
