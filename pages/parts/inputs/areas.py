"""The weather in each sea area, and the ships that are judged in it."""

import datetime as dt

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
from core.files.times import KST
from core.i18n import N_, _
from core.places.areas import AREAS
from core.ships import SHIPS
from core.weather.conditions import Conditions
from core.wording import fill, label
from core.wording.areas import zone_name

from .. import markup, records
from ..fields import Choice, Number
from . import departure, ship, weather

BASIS = Choice("basis", N_("Weather in the areas"), "winter")
SHIPS_JUDGED = Choice("fleet", N_("Ships"), "fleet")


def _bases() -> dict[str, str]:
    seasons = {season: _("Climate: {season}").format(season=label(season)) for season in SEASONS}
    return {
        **seasons,
        "same": _("As typed at the side, everywhere"),
        "each": _("Typed in for each area"),
        "stations": _("From the weather file's stations"),
    }


def _ship_choices() -> dict[str, str]:
    return {"fleet": _("Every ferry"), "one": _("The ship at the side")}


def basis() -> Choice:
    """Until the user chooses, an uploaded file or typed weather is preferred to the climate."""
    typed = weather.WIND.is_set or weather.WAVE_HEIGHT.is_set or weather.UNIT.text == "bft"
    return Choice(
        BASIS.key, BASIS.label, "stations" if weather.SOURCE.text == "file" else "same" if typed else BASIS.default
    )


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
        return [ZoneWeather(weather.typed())] * len(zones)
    if chosen == "each":
        return [
            ZoneWeather(Conditions(wave_height=waves.value, wind=wind.value).under(weather.extras()))
            for waves, wind in map(_fields, zones)
        ]
    series = weather.whole_series() if weather.from_file() else None
    if series is None:
        return [ZoneWeather(Conditions())] * len(zones)
    return [each.under(weather.extras()) for each in from_stations(zones, series, weather.time_in(series))]


def caption() -> str:
    series = weather.whole_series() if weather.from_file() else None
    if basis().text != "stations":
        return _bases().get(basis().text, "")
    if series is None:
        return _("no weather file yet")
    time = weather.time_in(series)
    return fill(
        _("{time:time}, not the present weather")
        if abs(dt.datetime.now(KST) - time) > dt.timedelta(minutes=90)
        else "{time:time}",
        time=time,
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
