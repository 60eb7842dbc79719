"""Long weather records for the benchmarks."""

import os
from pathlib import Path

import numpy as np
import pandas as pd

from core.files.source import Source

HEADER = [
    "지점",
    "일시",
    "풍속(m/s)",
    "풍향(deg)",
    "GUST풍속(m/s)",
    "현지기압(hPa)",
    "습도(%)",
    "기온(°C)",
    "수온(°C)",
    "최대파고(m)",
    "유의파고(m)",
    "평균파고(m)",
    "파주기(sec)",
    "파향(deg)",
]


def buoy_year() -> tuple[str, pd.DataFrame]:
    """The KMA buoy file that BUOY_YEAR names, or else a seeded imitation of one."""
    if path := os.environ.get("BUOY_YEAR"):
        return Path(path).name, pd.read_csv(path, encoding="cp949").set_axis(HEADER, axis=1)
    random, count = np.random.default_rng(0), 8760
    wind = 6.9 * random.weibull(2, count)
    height = 0.4 + 0.014 * wind**2
    columns = [
        22104,
        pd.date_range("2020-01-01", periods=count, freq="h"),
        wind,
        random.integers(0, 360, count),
        1.3 * wind,
        1013.0,
        70,
        15.0,
        15.0,
    ]
    columns += [1.6 * height, height, 0.7 * height, 64 / random.integers(6, 16, count), random.integers(0, 360, count)]
    return "a made-up year", pd.DataFrame(dict(zip(HEADER, columns, strict=True)))


def years_of_weather(years: int) -> Source:
    """The year, then copies of it whose wind and waves are scaled hour by hour, so that no two years are alike."""
    random, year = np.random.default_rng(1), buoy_year()[1]
    copies = []
    for number in range(years):
        copy = year.assign(일시=pd.to_datetime(year["일시"]) + pd.Timedelta(days=366 * number))
        for names in (["풍속(m/s)", "GUST풍속(m/s)"], ["유의파고(m)"]):
            copy[names] = copy[names].mul(random.uniform(0.85, 1.15, len(copy)) if number else 1, axis=0)
        copies.append(copy)
    return Source(
        "buoy.csv",
        pd.concat(copies).to_csv(index=False, float_format="%.1f", date_format="%Y-%m-%d %H:%M").encode("cp949"),
    )
