"""The board.

Six ferries sail three routes. The forecast has seven days of hours at four places, and a wind that rises from 2 to
14 m/s and veers right round, so that the jobs have every verdict. Each figure is the median of three, through the
Python API, from the two files to the JSON, with the hulls solved and a forecast that the process has not seen. The peer
asks the first ten sailings one by one. Two ships make the berthings. Each call is steered through its channels, some
hundreds of times, so it takes about as long as a call that is asked alone. A board of calls cannot meet the target.
"""

import datetime as dt
import math
import tempfile
from functools import partial
from itertools import count
from pathlib import Path

import searoom

from .measure import Result, machine_speed, ratio, seconds, timed

_FIRST = dt.datetime(2027, 1, 10)
_FERRIES = ("ferry-a", "ferry-b", "ferry-c", "ferry-d", "ramp-ferry", "fast-catamaran")
_ROUTES = ("incheon-deokjeokdo", "tongyeong-yokjido", "wando-cheongsando")
_SAILINGS = [f"depart,{ship},{_ROUTES[index % 3]}," for index, ship in enumerate(_FERRIES)]
_BERTHINGS = ["berth,container-6800teu,busan/new-port,4", "berth,container-241m,busan/gamman,3"]
_PILOTS = [f"{job},container-6800teu,busan/new-port,4" for job in ("call", "leave")]
_PLACES = ((37.3, 126.35), (34.7, 128.3), (34.25, 126.8), (35.0, 128.8))
_NUDGES = count()


def _forecast(folder: Path) -> Path:
    lines, nudge = ["station,lat,lon,time,wind (m/s),gust (m/s),wind from,Hs (m),wave period,wave from"], next(_NUDGES)
    for place, (lat, lon) in enumerate(_PLACES):
        for hour in range(7 * 24):
            wind, way = 2 + 12 * math.sin(hour / 17 + place) ** 4 + nudge / 100, hour * 7 % 360
            sea = f"{0.15 + wind**2 / 85:.3f},{3.5 + wind / 4:.2f},{way}"
            lines.append(
                f"{place},{lat},{lon},{_FIRST + dt.timedelta(hours=hour)},{wind:.2f},{1.35 * wind:.2f},{way},{sea}"
            )
    (path := folder / "forecast.csv").write_text("\n".join(lines))
    return path


def _times(jobs: int) -> list[dt.datetime]:
    return [_FIRST + dt.timedelta(minutes=6 * 24 * 60 * job // jobs) for job in range(jobs)]


def _board(folder: Path, kinds: list[str], jobs: int) -> object:
    rows = [f"{time},{kinds[job % len(kinds)]}" for job, time in enumerate(_times(jobs))]
    (path := folder / "timetable.csv").write_text("\n".join(["time,job,ship,place,tugs", *rows]))
    answer = searoom.board(path, weather=_forecast(folder)).to_dict()
    assert len(answer["jobs"]) == jobs and not answer["problems"]
    return answer


def _one_by_one(folder: Path) -> None:
    weather = _forecast(folder)
    for job, time in enumerate(_times(100)[:10]):
        searoom.depart(ship=_FERRIES[job % 6], route=_ROUTES[job % 3], at=time, weather=weather).to_dict()


def run() -> list[Result]:
    """The rows of this subject."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _board(folder, _SAILINGS + _BERTHINGS + _PILOTS, 40)
        _one_by_one(folder)
        hundred, thousand = (timed(partial(_board, folder, _SAILINGS, jobs), 3) for jobs in (100, 1000))
        return [
            seconds("100 sailings", hundred, 2.0),
            ratio("1,000 sailings, over 100", thousand / hundred, most=10),
            seconds("The peer: ten sailings, one by one", timed(partial(_one_by_one, folder), 3)),
            seconds("100 berthings", timed(partial(_board, folder, _BERTHINGS, 100), 3), 2.0),
            seconds("100 of both kinds", timed(partial(_board, folder, _SAILINGS + _BERTHINGS, 100), 3), 2.0),
            seconds("20 calls of one ship, in and out", timed(partial(_board, folder, _PILOTS, 20), 3)),
            machine_speed(),
        ]
