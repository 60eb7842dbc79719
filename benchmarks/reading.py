"""Reading files.

KMA buoy CSVs of 14 columns, read, screened and merged. The peer is `pandas.read_csv` with dates, which does none of
the screening. Memory is what reading adds to the process. A workbook with error cells, bare times or several visible
sheets takes a more careful reader, and about four times as long.
"""

import io
import tempfile
from contextlib import suppress
from functools import partial
from pathlib import Path

import pandas as pd

from core.errors import InputError
from core.files.source import MEGABYTE, Source
from core.places.routes import read_route
from core.places.schema import MAX_WAYPOINTS
from core.weather.reader import WEATHER_LIMIT, load_weather

from .measure import Result, in_fresh_process, megabytes, peak_megabytes, ratio, seconds, timed
from .records import years_of_weather


def read(path: str) -> tuple[float, float]:
    before = peak_megabytes()
    return timed(partial(load_weather, path)), peak_megabytes() - before


def _refuse(path: Path) -> None:
    with suppress(InputError):
        load_weather(path)


def run() -> list[Result]:
    decade, century = years_of_weather(10), years_of_weather(100)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in ("decade.csv", "century.csv", "too-large.csv")]
        for path, content in zip(paths, (decade.data, century.data, b"0" * 2 * WEATHER_LIMIT), strict=True):
            path.write_bytes(content)
        (time, memory), (long_time, long_memory) = (in_fresh_process(read, str(path))[0] for path in paths[:2])
        frame = pd.read_csv(paths[0], encoding="cp949", parse_dates=["일시"])
        frame.to_excel(workbook := Path(folder, "decade.xlsx"), index=False)
        workbook_time = in_fresh_process(read, str(workbook))[0][0]
        refusal = timed(partial(_refuse, paths[2]))
    waypoints = "lat,lon\n" + "".join(f"{34 + index / 1e4},128\n" for index in range(MAX_WAYPOINTS))
    return [
        seconds(f"Ten years of hourly rows ({len(decade.data) / MEGABYTE:.1f} MB)", time, 2),
        seconds(
            "The same with pandas alone",
            timed(lambda: pd.read_csv(io.BytesIO(decade.data), encoding="cp949", parse_dates=["일시"])),
        ),
        megabytes("Their memory", memory),
        seconds("The same as a workbook", workbook_time, 2),
        ratio(
            f"A hundred years ({len(century.data) / MEGABYTE:.0f} MB): time over that for ten",
            long_time / time,
            most=10,
        ),
        ratio("The same for memory", long_memory / memory, most=10),
        seconds("Refusing a file of twice the limit", refusal),
        seconds(
            f"A route of {MAX_WAYPOINTS:,} waypoints",
            timed(lambda: read_route(Source("route.csv", waypoints.encode()))),
        ),
    ]
