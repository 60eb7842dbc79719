"""`searoom areas`"""

import argparse
from typing import Any

from ..decisions.areas import (
    SEASONS,
    AreasReport,
    Zone,
    ZoneReport,
    ZoneWeather,
    all_zones,
    by_season,
    decide_areas,
    fleet,
    from_stations,
)
from ..decisions.depart.rules import ALERTS
from ..errors import InputError
from ..files.export import csv_bytes
from ..i18n import _
from ..places.areas import AREAS
from ..places.whereabouts import positions_of
from ..ships import SHIPS, load_ship
from ..weather.conditions import Conditions
from ..weather.ongoing import Weather
from ..wording import quantity, reason, sentence
from ..wording.areas import zone_name, zone_reason
from ..wording.summary import disclaimer
from . import options
from .output import print_json, print_table, write_file


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--ship", action="append", default=[], help="an id or a ship file; may be repeated (default: every ferry)"
    )
    parser.add_argument("--season", choices=SEASONS, help="the paper's seasonal means")
    parser.add_argument("--alert", choices=ALERTS, help="in force; judged from the weather by default")
    parser.add_argument(
        "--area", action="append", default=[], metavar="ID/SIDE=M", help="one area's wave height, such as 9/outside=1.5"
    )
    parser.add_argument("--csv", metavar="FILE", help="write the table of ships against areas")
    options.add_conditions(parser)
    options.add_json(parser)


def _weathers(args: argparse.Namespace, zones: list[Zone], weather: Weather) -> list[ZoneWeather]:
    """A season or stations first; then the options for all areas; then each area's own."""
    if (args.weather or args.live) and args.season:
        raise InputError("Give --season or a weather file, not both.")
    if weather.series:
        weathers = from_stations(zones, weather.series, options.time_of(args))
    else:
        weathers = [by_season(zone, args.season) if args.season else ZoneWeather(Conditions()) for zone in zones]
    heights = {key: text for key, _equals, text in (entry.partition("=") for entry in args.area)}
    if unknown := heights.keys() - {zone.key for zone in zones}:
        raise InputError(f"--area: there is no “{unknown.pop()}”. Known: {', '.join(zone.key for zone in zones)}.")
    own = {key: Conditions(wave_height=options.numbers(text, "--area", 0, 25)[0]) for key, text in heights.items()}
    return [
        each.under(weather.typed).under(own.get(zone.key, Conditions()))
        for zone, each in zip(zones, weathers, strict=True)
    ]


def run(args: argparse.Namespace) -> None:
    (areas, area_problems), (ships, ship_problems) = AREAS.everything(), SHIPS.everything()
    zones = all_zones(areas)
    weather = options.weather_of(args, lambda: [position for area in areas.values() for position in positions_of(area)])
    report = decide_areas(
        {key: load_ship(key) for key in args.ship} or fleet(ships), zones, _weathers(args, zones, weather), args.alert
    )
    if args.csv:
        write_file(args.csv, csv_bytes(report.records()))
    warnings = [*area_problems, *ship_problems, *map(sentence, weather.notes)]
    if args.json:
        print_json({"areas": [_entry(zone) for zone in report.zones], "warnings": warnings})
    else:
        _print(report, warnings)


def _entry(report: ZoneReport) -> dict[str, Any]:
    zone, conditions, ships = report.zone, report.weather.conditions, dict(sorted(report.ships.items()))
    return {
        "id": int(zone.area_id) if zone.area_id.isdecimal() else zone.area_id,
        "name": zone.area.label,
        "side": zone.side,
        "verdict": report.verdict.code,
        "wave_height_m": conditions.wave_height,
        "wind_ms": conditions.wind,
        "sources": [sentence(note) for note in report.weather.sources],
        "not_checked": [name for name in ("wind", "visibility") if getattr(conditions, name) is None],
        "ships": {key: ship.verdict.code for key, ship in ships.items()},
        "details": {
            key: {"limit_wave_height_m": ship.limit_wave_height, "margin_m": ship.margin, "reason": reason(ship.checks)}
            for key, ship in ships.items()
        },
    }


def _print(report: AreasReport, warnings: list[str]) -> None:
    print(f"{report.worst.verdict.code.upper()}: {zone_name(report.worst.zone)}\n{zone_reason(report, report.worst)}\n")
    rows = [
        [
            zone_name(zone.zone),
            quantity(zone.weather.conditions.wave_height, "m"),
            quantity(zone.weather.conditions.wind, "m/s"),
            *(zone.ships[key].verdict.code for key in report.ships),
        ]
        for zone in report.worst_first
    ]
    print_table([["", "waves", "wind", *report.ships], *rows])
    print(
        "",
        *(" ".join([_("Note:"), warning]) for warning in warnings),
        _("Where no wind is shown, it is not checked."),
        disclaimer(),
        sep="\n",
    )
