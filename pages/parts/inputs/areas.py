"""Where the weather in the sea areas comes from, and which ships are judged there."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import streamlit as st

from core.decisions.areas import SEASONS, Zone, all_zones
from core.errors import InputError
from core.i18n import N_, _
from core.places.areas import AREAS
from core.places.zone_file import with_kept_zones
from core.requests.areas import BY_AREA, AreasRequest
from core.requests.depart import DepartureRequest
from core.requests.fields import Where
from core.requests.ship_inputs import TODAY
from core.requests.weather_inputs import QUANTITY_FIELDS
from core.units import SI_PER_UNIT, parse_number
from core.weather.alerts import ALERTS
from core.weather.conditions import QUANTITIES
from core.weather.store import read_store
from core.weather.stored import stored_forecast
from core.wording import label
from core.wording.areas import zone_name
from core.wording.watch import alert_word

from .. import form, markup, records, scenario
from ..asking import Question, ask
from ..widgets import Setting
from . import weather_source
from .weather_source import SOURCE

ZONE = Setting("area", N_("Show the reasons for"))
SHIPS_JUDGED = Setting("fleet", N_("Ships"), "fleet")
_LOADING = tuple(name for name in TODAY if name in AreasRequest.fields)
#: Of an area's own keys in the address. The first are for "each" basis alone; a report holds with any.
_ENDINGS = {"area": "waves", "area_wind": "wind"}
_REPORTS = {"area_alert": "alert", "area_visibility": "visibility"}


def _bases() -> dict[str, str]:
    return {
        **{season: _("Climate: {season}").format(season=label(season)) for season in SEASONS},
        "same": _("As typed in the sidebar, everywhere"),
        "each": _("Typed in for each area"),
        "stations": _("From the stored weather, files or the live forecast"),
    }


def _ship_choices() -> dict[str, str]:
    return {"fleet": _("Your own ferries, or else the examples"), "one": _("The ship in the sidebar")}


def _follow_the_basis() -> None:
    basis = scenario.settings()["basis"]
    if (basis, SOURCE.text == "typed") in (("same", False), ("stations", True)):
        weather_source.use("typed" if basis == "same" else "stored" if read_store().items else "file")


def basis() -> Setting:
    """Until the user chooses, their own weather is preferred to the climate. "same" and "stations" follow the sidebar."""
    settings = scenario.settings()
    if not SOURCE.is_set:
        by_stations = settings.get("basis") == "stations"
        unasked = "basis" not in settings and weather_source.is_example()
        if (by_stations or unasked) and stored_forecast(read_store()).series:
            SOURCE.set("stored")
        elif by_stations:
            SOURCE.set("file")
    side = "same" if SOURCE.text == "typed" else "stations"
    if settings.get("basis") in ("same", "stations"):
        settings["basis"] = side
    own = SOURCE.text in ("file", "live", "stored") or (SOURCE.text == "typed" and not weather_source.is_example())
    return Setting("basis", N_("Weather in the areas"), side if own else "winter", then=_follow_the_basis)


def follow_the_store() -> None:
    """Weather that has just been stored is meant for the picture, whichever basis was chosen before."""
    seen, now = st.session_state.get("areas.source", SOURCE.text), SOURCE.text
    st.session_state["areas.source"] = now
    if now == "stored" != seen:
        scenario.settings().pop("basis", None)


def question() -> Question[AreasRequest]:
    settings, chosen = scenario.settings(), basis().text
    more: dict[str, Any] = {"season": chosen} if chosen not in ("same", "each", "stations") else {}
    aside = ["season"]
    if chosen not in ("same", "stations"):
        local = [QUANTITY_FIELDS[name].name for name, quantity in QUANTITIES.items() if quantity.group == "local"]
        aside += [
            name for name, field in AreasRequest.fields.items() if field.where is Where.WEATHER and name not in local
        ]
    keys = [zone.key for zone in _zones()]
    for name, ending in (_REPORTS | _ENDINGS if chosen == "each" else _REPORTS).items():
        more[name] = [f"{key}={text}" for key in keys if (text := settings.get(f"{key}.{ending}"))]
    ship = ask(DepartureRequest)
    if SHIPS_JUDGED.text == "fleet":
        aside += _LOADING
    else:
        more |= {name: ship.request.given[name] for name in _LOADING if name in ship.request.given}
        more["ship"] = [ship.request.text("ship")]
    return replace(ask(AreasRequest, aside=aside, more=more), ship=ship.ship)


def for_the_sidebar(asked: Question[AreasRequest]) -> Question[AreasRequest]:
    """While the climate is only the default, the weather's widgets stay, so that the user can type their own."""
    return asked if basis().is_set or SOURCE.text != "typed" else replace(asked, aside=asked.aside & set(_LOADING))


def _zones() -> list[Zone]:
    return all_zones(with_kept_zones(records.available(AREAS))[0])


def draw(asked: Question[AreasRequest]) -> None:
    first, second, third = st.columns(3)
    with first:
        basis().select(_bases())
    with second:
        SHIPS_JUDGED.select(_ship_choices())
    with third:
        form.draw_field(asked, AreasRequest.alert)
    if basis().text != "each":
        return
    boxes = [(zone, name) for zone in _zones() for name in _ENDINGS]
    with st.expander(_("Waves and wind in each area"), expanded=True):
        for start in range(0, len(boxes), 4):
            for column, box in zip(st.columns(4, vertical_alignment="bottom"), boxes[start:], strict=False):
                with column:
                    _draw_box(*box)


def draw_report(zone: Zone) -> None:
    """An alert and a visibility for this zone alone. It stays the chosen one, though another may become the worst."""

    def setting(name: str, title: str) -> Setting:
        return Setting(f"{zone.key}.{_REPORTS[name]}", title, then=lambda: ZONE.set(zone.key))

    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        alerts = {level: alert_word(level) if level else _("Not stated") for level in ("", *ALERTS)}
        setting("area_alert", N_("State an alert here")).select(alerts)
    with right:
        _draw_number(setting("area_visibility", N_("State the visibility here")), "area_visibility", _("Not stated"))


def draw_stray_reports(zones: list[Zone]) -> None:
    """Those of every zone, in a page that has no answer: one of them may be the cause."""
    for zone in zones:
        if any(scenario.settings().get(f"{zone.key}.{ending}") for ending in _REPORTS.values()):
            st.caption(markup.plain(zone_name(zone)))
            draw_report(zone)


def _draw_box(zone: Zone, name: str) -> None:
    titles = {"area": _("{area}: waves"), "area_wind": _("{area}: wind")}
    setting = Setting(f"{zone.key}.{_ENDINGS[name]}", titles[name].format(area=markup.plain(zone_name(zone))))
    _draw_number(setting, name, _("not known"))


def _draw_number(setting: Setting, name: str, placeholder: str) -> None:
    quantity, value = QUANTITIES[BY_AREA[name]], None
    with suppress(InputError):
        value = parse_number(setting.text, "") * SI_PER_UNIT.get(quantity.unit, 1.0)
    setting.number_box(value, quantity.unit, quantity.step, placeholder)
