"""The sailing."""

from dataclasses import replace
from typing import cast

import streamlit as st

from core.decisions.depart import DepartureDecision, Sailing
from core.decisions.depart.rules import ALERTS, WATERS, Alert, Waters
from core.decisions.outlook import Job, with_next_window
from core.files.source import Source
from core.geo import Position
from core.i18n import N_, _
from core.places.coordinates import DATUMS
from core.places.routes import ROUTES, Route, read_route
from core.places.whereabouts import positions_of
from core.seakeeping.responses import SeaModel
from core.wording import label

from .. import records
from ..fields import Choice, Direction, Number, Switch
from ..uploads import uploader
from . import channel, ship, weather

EXAMPLE_SHIP = "ferry-a"
ROUTE = Choice("route", N_("Route"))
SPEED = Number("sailing_speed", N_("Speed"), unit="kn")
COURSE = Direction("course", N_("Course"), help=N_("It counts only with the waves' direction."))
ALERT = Choice("alert", N_("Weather alert in force"), "unstated")
AREA = Choice("waters", N_("Waters"), "far")
JONSWAP = Switch("jonswap", N_("A young, peaked sea (JONSWAP)"))
SPREADING = Switch("spreading", N_("A short-crested sea"))


def _alerts() -> dict[str, str]:
    return {"unstated": _("Judge by the weather"), **{alert: label(alert) for alert in ALERTS}}


def _waters() -> dict[str, str]:
    return {waters: label(waters) for waters in WATERS}


def alert() -> Alert | None:
    return None if ALERT.among(_alerts()) == "unstated" else cast(Alert, ALERT.text)


def sailing() -> Sailing:
    return Sailing(
        ship=ship.chosen(EXAMPLE_SHIP),
        speed=SPEED.value,
        course=COURSE.value,
        alert=alert(),
        waters=cast(Waters, AREA.among(_waters())) if AREA.is_set else None,
        sea=SeaModel("jonswap" if JONSWAP.value else "issc", SPREADING.value),
    )


def _routes() -> dict[str, str]:
    return {"": _("None: one course"), **records.names(ROUTES)}


def route() -> Route | None:
    return records.available(ROUTES).get(ROUTE.among(_routes()))


def job() -> Job:
    return Job(sailing(), route())


def decision() -> DepartureDecision:
    ahead, time = weather.now(places())
    with st.spinner(_("Solving her motions…")):
        result = with_next_window(job().decide(ahead, time), job(), ahead, time)
    assert isinstance(result, DepartureDecision)
    return result


def _receive(sources: list[Source]) -> None:
    records.uploaded(ROUTES)["uploaded"] = read_route(sources[0], channel.DATUM.among(DATUMS))
    ROUTE.set("uploaded")


def draw_alert() -> None:
    ALERT.draw(_alerts())


def places() -> list[Position]:
    way = records.available(ROUTES).get(ROUTE.text)
    return positions_of(way) if way else []


def caption() -> str:
    return weather.caption(places())


def draw() -> None:
    way = records.available(ROUTES).get(ROUTE.text)
    columns = st.columns([3, 2, 3, 2] if way else [3, 2, 2, 3, 2])
    with columns[0]:
        ROUTE.draw(_routes())
    with columns[1]:
        SPEED.draw(_("service speed"))
    if way is None:
        with columns[2]:
            COURSE.draw(_("the worst heading"))
    with columns[-2]:
        draw_alert()
    with columns[-1]:
        replace(AREA, default=(way and way.waters) or AREA.default).draw(_waters())
    with st.expander(_("Open a route file, or change the kind of sea")):
        channel.DATUM.draw(DATUMS)
        uploader("route", _("Waypoints in RTZ, GPX, GeoJSON or a table"), _receive)
        JONSWAP.draw()
        SPREADING.draw()
