"""Options that commands share, and their conversion to SI."""

import argparse
import datetime as dt
from collections.abc import Callable, Sequence
from typing import TypeVar

from ..errors import InputError
from ..files.times import KST, parse_time
from ..geo import Position
from ..i18n import LANGUAGES
from ..places.berths import Berth
from ..places.channels import Channel
from ..places.coordinates import parse_position
from ..places.entrances import Entrance
from ..places.schema import on_earth
from ..places.whereabouts import positions_of
from ..ships import Ship, load_ship
from ..ships.today import as_loaded
from ..units import KNOT, parse_direction, parse_number, parse_speed, require_range
from ..weather.columns import Ambiguity, require_known
from ..weather.conditions import QUANTITIES, Conditions
from ..weather.live import fetch
from ..weather.ongoing import Weather
from ..weather.reader import load_weather
from ..weather.series import WeatherSeries

Parser = argparse.ArgumentParser
T = TypeVar("T")


def _converter(convert: Callable[[str], T]) -> Callable[[str], T]:
    """Let argparse name the option, and keep our cause."""

    def checked(text: str) -> T:
        try:
            return convert(text)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error).removeprefix(": ")) from error

    return checked


def number(scale: float = 1.0) -> Callable[[str], float]:
    return _converter(lambda text: parse_number(text, "") * scale)


metres_per_second = _converter(lambda text: parse_speed(text, "", 1.0))
knots = _converter(lambda text: parse_speed(text, "", KNOT))
direction = _converter(lambda text: parse_direction(text, ""))
position = _converter(lambda text: on_earth(parse_position(text)))


def numbers(text: str, option: str, low: float, high: float) -> list[float]:
    """A list with commas between."""
    values = [parse_number(part, option) for part in text.split(",")]
    for value in values:
        require_range(value, low, high, option, "")
    return values


def add_json(parser: Parser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="of the sentences")


def add_ship(parser: Parser, default: str | None) -> None:
    parser.add_argument(
        "--ship", default=default, help=f"an id or a ship file (default: {default or 'the paper’s for the place'})"
    )
    parser.add_argument("--draught", type=number(), metavar="M", help="today's, if not the file's")
    parser.add_argument("--windage", type=number(), metavar="M2", help="today's side area, if not the file's")


def ship_of(args: argparse.Namespace, example: str = "") -> Ship:
    return as_loaded(load_ship(args.ship or example), args.draught, args.windage)


def add_reading(parser: Parser) -> None:
    parser.add_argument("--station", help="the id or name of one, where the weather has several")
    parser.add_argument(
        "--read", action="append", default=[], metavar="KEY=VALUE", help="settle an ambiguity in a file"
    )


def add_conditions(parser: Parser) -> None:
    group = parser.add_argument_group("conditions", "A speed takes a suffix: 25kn, 0.1m/s, 40km/h.")
    group.add_argument("--wind", type=metres_per_second, metavar="M/S")
    group.add_argument("--gust", type=metres_per_second, metavar="M/S")
    group.add_argument("--wind-from", type=direction, metavar="DEG", help="degrees true, or a compass point")
    group.add_argument("--wave-height", type=number(), metavar="M", help="significant")
    group.add_argument("--wave-period", type=number(), metavar="S", help="the mean period T1")
    group.add_argument("--wave-from", type=direction, metavar="DEG")
    group.add_argument("--beaufort", type=int, metavar="N", help="stands for the wind and the wave height")
    group.add_argument("--current", type=knots, metavar="KN")
    group.add_argument("--current-to", type=direction, metavar="DEG")
    group.add_argument("--visibility", type=number(1000.0), metavar="KM")
    group.add_argument("--tide-height", type=number(), metavar="M", help="above chart datum")
    group.add_argument(
        "--weather", action="append", default=[], metavar="FILE", help="options override it; may be repeated"
    )
    group.add_argument("--at", metavar="TIME", help="in the file; Korean time unless it has a zone (default: now)")
    group.add_argument("--live", action="store_true", help="fetch a forecast from Open-Meteo for the place")
    group.add_argument("--position", type=position, metavar="LAT,LON", help="fetch it for here instead")
    add_reading(parser)


def read_files(paths: list[str], args: argparse.Namespace) -> WeatherSeries:
    choices = {key: value for key, _equals, value in (choice.partition("=") for choice in args.read)}
    require_known(choices)
    try:
        return load_weather(*paths, choices=choices)
    except Ambiguity as error:
        raise InputError(f"{error} Settle it with --read {error.key}=…, one of: {', '.join(error.options)}.") from error


def time_of(args: argparse.Namespace) -> dt.datetime:
    return parse_time(args.at, "--at") if args.at else dt.datetime.now(KST)


def typed_of(args: argparse.Namespace) -> Conditions:
    return Conditions.typed(
        args.beaufort, **{name: getattr(args, "tide_height" if name == "tide" else name) for name in QUANTITIES}
    )


def weather_of(args: argparse.Namespace, places: Callable[[], Sequence[Position]]) -> Weather:
    """`places` are those that a live forecast is for."""
    if args.live and args.weather:
        raise InputError("Give --live or --weather, not both.")
    if args.live:
        if not (wanted := [args.position] if args.position else places()):
            raise InputError("--live needs a place: give --route, or --position LAT,LON.")
        return fetch(wanted).weather(typed_of(args))
    if args.at and not args.weather:
        raise InputError("--at picks a time in a series, so it needs --weather or --live.")
    series = read_files(args.weather, args) if args.weather else None
    return Weather(series.at_station(args.station) if series and args.station else series, typed_of(args))


def weather_at(args: argparse.Namespace, place: Berth | Entrance | Channel) -> tuple[Weather, Conditions]:
    """At one station, which must be chosen where there are several."""
    weather = weather_of(args, lambda: positions_of(place)).near(None)
    return weather, weather.at(time_of(args), positions_of(place)[0])
