"""Many seeded runs along a lane. A run depends only on the seed and its number, never on the threads."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields

import numpy as np

from ..threads import in_parallel
from ..units import Bools, Floats, Ints
from .kernel import layout
from .kernel.study import run_many
from .lane import Lane
from .passage import Passage

Progress = Callable[[float], object]
_BATCH = 50  # runs
#: The rows of the kernel's stations that hold a least value. The others hold a greatest.
_LEAST = np.isin(np.arange(7), [layout.PORTMOST, layout.PORT_CLEAR, layout.STARBOARD_CLEAR])[:, None]
#: How two studies' extremes by station are joined. Their other fields are by run.
_EXTREMES: dict[str, np.ufunc] = dict.fromkeys(("portmost", "port_clearance", "starboard_clearance"), np.fmin)
_EXTREMES |= dict.fromkeys(("starboardmost", "helm", "way", "held"), np.fmax)


@dataclass(frozen=True, eq=False)
class Study:
    """By station, the extremes over all runs: NaN outside the channel, and where no run came. By run, its outcome.
    Offsets (to starboard of the path) and clearances are in m, helm in rad, `way` in m/s and `times` in s.
    """

    portmost: Floats
    starboardmost: Floats
    helm: Floats
    way: Floats
    port_clearance: Floats
    starboard_clearance: Floats
    runs: Ints
    clearances: Floats
    tightest: Ints  # station
    finished: Bools
    times: Floats
    most_helm: Floats
    held: Floats = field(default_factory=lambda: np.zeros(0))  # the mean helm over two lengths; NaN in a bend
    most_held: Floats = field(default_factory=lambda: np.zeros(1))
    kicked: Bools = field(default_factory=lambda: np.zeros(1, dtype=bool))

    @property
    def swept_width(self) -> Floats:
        """The width (m) that the hull covered at each station, over all runs."""
        return self.starboardmost - self.portmost

    @property
    def breached(self) -> Bools:
        """Whether each run left the lane or never arrived."""
        return (self.clearances < 0) | ~self.finished

    @property
    def worst_first(self) -> Ints:
        """Indices of the runs: those that never arrived, then by clearance."""
        return np.lexsort((self.clearances, self.finished))

    @property
    def margin(self) -> float:
        """The least clearance (m), and minus infinity if any run never arrived."""
        return float(self.clearances.min()) if self.finished.all() else -np.inf

    def joined(self, more: "Study") -> "Study":
        """With `more` runs of the same passage."""
        names = [each.name for each in fields(self)]
        return Study(*(_EXTREMES.get(name, np.append)(getattr(self, name), getattr(more, name)) for name in names))


def run_study(
    passage: Passage, lane: Lane, seed: int, runs: Ints, progress: Progress | None = None, threads: int | None = None
) -> Study:
    """Steer the runs with these numbers, and measure them against the lane's edges.
    `progress` is told the share done. The result is the same on any number of `threads`.
    """
    blank = np.where(_LEAST, np.inf, -np.inf) * np.ones(len(passage.path))
    straight = lane.straight(passage.ship["length"])
    outcomes = np.empty((len(runs), 7))

    def batch(rows: slice) -> Floats:
        stations = blank.copy()
        run_many(
            passage.ship,
            passage.settings,
            passage.path,
            passage.field,
            *lane.boundaries,
            straight,
            seed,
            runs[rows],
            stations,
            outcomes[rows],
        )
        return stations

    extremes = batch(slice(0, 0))  # on this thread, which shows the progress of a first compilation
    size = max(min(_BATCH, len(runs) // (1 if threads == 1 else 2)), len(runs) // 40, 1)
    batches = [slice(start, start + size) for start in range(0, len(runs), size)]
    for done, stations in enumerate(in_parallel(batch, batches, threads), 1):
        extremes = np.where(_LEAST, np.minimum(extremes, stations), np.maximum(extremes, stations))
        if progress:
            progress(done / len(batches))
    portmost, starboardmost, helm, way, port, starboard, held = np.where(np.isfinite(extremes), extremes, np.nan)
    clearances, tightest, finished, times, most_helm, most_held, kicked = outcomes.T
    return Study(
        portmost,
        starboardmost,
        helm,
        way,
        port,
        starboard,
        runs,
        clearances,
        tightest.astype(int),
        finished > 0,
        times,
        most_helm,
        held,
        most_held,
        kicked > 0,
    )
