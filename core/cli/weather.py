"""`searoom weather`"""

import argparse
from typing import Any

import pandas as pd

from ..files.times import KST
from ..i18n import _
from ..units import SI_PER_UNIT
from ..weather.series import WeatherSeries
from ..wording import label, sentence
from ..wording.notes import dropped_sentences
from . import options
from .output import print_json, print_table

_KEYS = {
    "wind": ("wind_ms", "m/s"),
    "gust": ("gust_ms", "m/s"),
    "wind_from": ("wind_from_deg", "deg"),
    "wave_height": ("wave_height_m", "m"),
    "wave_period": ("wave_period_s", "s"),
    "wave_from": ("wave_from_deg", "deg"),
    "current": ("current_ms", "m/s"),
    "current_to": ("current_to_deg", "deg"),
    "visibility": ("visibility_km", "km"),
    "tide": ("tide_height_m", "m"),
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="several merge by time and station")
    options.add_reading(parser)
    options.add_json(parser)


def run(args: argparse.Namespace) -> None:
    series = options.read_files(args.files, args)
    if args.station:
        series = series.at_station(args.station)
    warnings = [*map(sentence, series.notes), *dropped_sentences(series.dropped)]
    if args.json:
        print_json(
            {"records": _records(series), "warnings": warnings, "dropped": _dropped(series), "files": _files(series)}
        )
        return
    print(f"{len(series):,} records, {series.times[0]:%Y-%m-%d %H:%M} to {series.times[-1]:%Y-%m-%d %H:%M} Korean time")
    if names := [station.label for station in series.stations.values() if station.label]:
        print("Stations:", ", ".join(names))
    rows = [
        [
            label(name),
            *(f"{value / SI_PER_UNIT.get(unit, 1):.4g} {unit}" for value in (values.min(), values.max())),
            f"{values.isna().sum():,}",
        ]
        for name, (_key, unit) in _KEYS.items()
        if (values := series.records[name]).notna().any()
    ]
    print_table([["", "least", "most", "blank"], *rows])
    for warning in warnings:
        print(_("Note:"), warning)


def _records(series: WeatherSeries) -> list[dict[str, Any]]:
    records = series.records
    table = pd.DataFrame(
        {
            "time": series.iso_times,
            "station": records["station"].replace("", None),
            **{key: records[name] / SI_PER_UNIT.get(unit, 1) for name, (key, unit) in _KEYS.items()},
            "wave_period_kind": records["period_kind"],
        }
    )
    return table.astype(object).where(table.notna(), None).to_dict("records")


def _files(series: WeatherSeries) -> list[dict[str, Any]]:
    return [
        {
            "format": each.format,
            "zone": each.zone,
            "columns": {
                role: {"heading": column.heading, "unit": column.unit} for role, column in each.columns.items()
            },
        }
        for each in series.readings
    ]


def _dropped(series: WeatherSeries) -> list[dict[str, Any]]:
    return [
        {**row, "time": None if pd.isna(row["time"]) else row["time"].tz_convert(KST).isoformat()}
        for row in series.dropped.to_dict("records")
    ]
