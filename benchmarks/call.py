"""A call, with its two days of windows.

Each is asked through the Python API, with its remedies, its windows, the deepest draught on each tide and its JSON,
once the kernel is compiled. Each figure is the median of five answers, with 100 runs in each channel. The forecast has
a record for each hour, and a wind that rises from 3 to 11 m/s and veers right round. The peer shows how fast the
machine was in the same run.
"""

import math
import tempfile
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import searoom
from core.decisions.transit.cases import steered_lately

from .measure import Result, machine_speed, seconds, timed

_SHIP = 'format = 1\nname = "Guessed"\ntype = "container"\n[hull]\nloa_m = 400\nbeam_m = 61.3\ndraught_m = 14.5\n'
_NUDGES = count()  # so that no answer comes from a cache


def _forecast(folder: str, nudge: float) -> Path:
    rows = [
        f"2027-01-{24 + hour // 24} {hour % 24:02d}:00,{3 + nudge + 8 * math.sin(hour / 9) ** 2:.3f},{hour * 7 % 360}\n"
        for hour in range(72)
    ]
    (path := Path(folder, "forecast.csv")).write_text("time,wind (m/s),wind from\n" + "".join(rows))
    return path


def _call(folder: str, inputs: dict[str, Any]) -> object:
    steered_lately.cache_clear()
    nudge = next(_NUDGES) / 1000
    weather = {"wind": 7 + nudge} if "wind_from" in inputs else {"weather": _forecast(folder, nudge)}
    return searoom.call(**{"at": "2027-01-24 07:00", "tugs": 4, "berth": "busan/new-port"} | inputs | weather).to_dict()


def run() -> list[Result]:
    """The rows of this subject."""
    with tempfile.TemporaryDirectory() as folder:
        (largest := Path(folder, "largest.toml")).write_text(_SHIP)
        calls: dict[str, dict[str, Any]] = {
            "6,800 TEU into Busan New Port, typed wind": {"wind_from": 315},
            "The same, leaving": {"wind_from": 315, "leaving": True},
            "The same inward, in a wind of any direction": {"wind_from": None},
            "The same inward, in a forecast": {},
            "400 m, known only by her size, typed wind": {"wind_from": 315, "ship": largest},
            "6,800 TEU into Incheon New Port over 12 m, typed wind": {
                "wind_from": 315,
                "berth": "incheon/new-port",
                "depth": 12,
                "channel_depth": 12,
            },
        }
        results = []
        for name, inputs in calls.items():
            _call(folder, inputs)
            results.append(seconds(name, timed(partial(_call, folder, inputs), 5), 1.0))
        return [*results, machine_speed()]
