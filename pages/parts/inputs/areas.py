"""The weather in each sea area, and the ships that are judged in it."""

import streamlit as st

from core.decisions.areas import (
    SEASONS,
    AreasReport,
    Zone,
    ZoneWeather,
    all_zones,
    by_season,
    decide_areas,
    fleet,
    from_stations,
)
from core.geo import Position
from core.i18n import N_, _
from core.places.areas import AREAS
from core.places.whereabouts import positions_of
from core.ships import SHIPS
from core.weather.conditions import Conditions
from core.weather.ongoing import Weather
from core.wording import fill, label, sentence
from core.wording.areas import zone_name

from .. import markup, records
from ..fields import Choice, Number
from . import departure, ship, typed_weather, weather

BASIS = Choice("basis", N_("Weather in the areas"), "winter")
SHIPS_JUDGED = Choice("fleet", N_("Ships"), "fleet")


def _bases() -> dict[str, str]:
    seasons = {season: _("Climate: {season}").format(season=label(season)) for season in SEASONS}
    return {
        **seasons,
        "same": _("As typed at the side, everywhere"),
        "each": _("Typed in for each area"),
        "stations": _("From stations or the live forecast"),
    }


def _ship_choices() -> dict[str, str]:
    return {"fleet": _("Every ferry"), "one": _("The ship at the side")}


def basis() -> Choice:
    """Until the user chooses, an uploaded file or typed weather is preferred to the climate."""
    typed = BASIS.default if typed_weather.is_example() else "same"
    return Choice(BASIS.key, BASIS.label, "stations" if weather.is_real() else typed)


def _fields(zone: Zone) -> tuple[Number, Number]:
    name = markup.plain(zone_name(zone))
    return Number(f"{zone.key}.waves", _("{area}: waves").format(area=name), unit="m", step=0.1), Number(
        f"{zone.key}.wind", _("{area}: wind").format(area=name), unit="m/s"
    )


def _weathers(zones: list[Zone]) -> list[ZoneWeather]:
    chosen = basis().among(_bases())
    if chosen in SEASONS:
        return [by_season(zone, chosen) for zone in zones]
    if chosen == "same":
        return [ZoneWeather(typed_weather.conditions())] * len(zones)
    if chosen == "each":
        return [
            ZoneWeather(Conditions(wave_height=waves.value, wind=wind.value).under(typed_weather.extras()))
            for waves, wind in map(_fields, zones)
        ]
    series = _stations().series
    if series is None:
        return [ZoneWeather(Conditions())] * len(zones)
    return [each.under(typed_weather.extras()) for each in from_stations(zones, series, weather.time_in(series))]


def _stations() -> Weather:
    return Weather() if weather.is_typed() else weather.everywhere()


def places() -> list[Position]:
    return [position for area in records.available(AREAS).values() for position in positions_of(area)]


def notes() -> list[str]:
    if basis().text in SEASONS:
        return [_("These are seasonal means, not forecasts and not extremes. Many days are worse.")]
    return [sentence(note) for note in weather.now()[0].notes] if basis().text == "stations" else []


def caption() -> str:
    if basis().text == "same":
        return " · ".join(filter(None, [_bases()["same"], typed_weather.caption(with_waves=True)]))
    if basis().text != "stations":
        return _bases().get(basis().text, "")
    series = _stations().series
    return (
        fill("{name} {time:time}", name=weather.source_name(series), time=weather.time_in(series)).strip()
        if series
        else _("no weather yet")
    )


def report() -> AreasReport:
    zones = all_zones(records.available(AREAS))
    ships = fleet(records.available(SHIPS))
    if SHIPS_JUDGED.among(_ship_choices()) == "one":
        ships = {"chosen": ship.chosen(departure.EXAMPLE_SHIP)}
    with st.spinner(_("Solving her motions…")):
        return decide_areas(ships, zones, _weathers(zones), departure.alert())


def draw() -> None:
    first, second, third = st.columns(3)
    with first:
        basis().draw(_bases())
    with second:
        SHIPS_JUDGED.draw(_ship_choices())
    with third:
        departure.draw_alert()
    if basis().text == "each":
        with st.expander(_("Waves and wind in each area"), expanded=True):
            zones = all_zones(records.available(AREAS))
            for start in range(0, len(zones), 2):
                for column, field in zip(
                    st.columns(4), (field for zone in zones[start : start + 2] for field in _fields(zone)), strict=False
                ):
                    with column:
                        field.draw(_("not known"))
