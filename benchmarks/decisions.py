"""Decisions with their ranges.

Each ship has only a type, a length, a beam and a draught, so every other figure is a guess. A decision is asked through
the Python API, with its remedies and its JSON, once the kernel is compiled and the hull solved. The wind's direction is
unknown. Each figure is that of the slowest of seven weathers, from a calm to a `no-go`, as the median of seven answers.
The weathers take turns.
"""

import statistics
import tempfile
from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import searoom

from .measure import Result, machine_speed, seconds, timed

_SHIP = 'format = 1\nname = "Guessed"\ntype = "{}"\n[hull]\nlpp_m = {}\nbeam_m = {}\ndraught_m = {}\n'
WINDS = (0, 3, 6, 9, 12, 15, 18)


def _slowest(ask: Callable[..., Any]) -> float:
    nudges = count()  # so that no answer comes from a cache

    def answer(wind: float) -> object:
        nudge = next(nudges) / 1000
        return ask(wind=wind + nudge, wave_height=0.2 + wind / 12 + nudge).to_dict()

    answer(1)
    rounds = [[timed(partial(answer, wind)) for wind in WINDS] for _round in range(7)]
    return float(max(map(statistics.median, zip(*rounds, strict=True))))


def run() -> list[Result]:
    """The rows of this subject."""
    with tempfile.TemporaryDirectory() as folder:
        carrier, ferry = Path(folder, "carrier.toml"), Path(folder, "ferry.toml")
        carrier.write_text(_SHIP.format("car-carrier", 190, 32.26, 9.5))
        ferry.write_text(_SHIP.format("ferry", 60, 12, 2.4))
        berth = partial(searoom.berth, ship=carrier, tugs=3, basin_waves=0.2)
        asks: dict[str, Callable[..., Any]] = {
            "Berth": berth,
            "Berth, with its entrance": partial(berth, approach=True),
            "Approach": partial(searoom.approach, ship=carrier),
            "Departure": partial(searoom.depart, ship=ferry),
        }
        return [*(seconds(name, _slowest(ask), 0.15) for name, ask in asks.items()), machine_speed()]
