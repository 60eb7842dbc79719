"""The sailing."""

from typing import cast

import streamlit as st

from core.decisions.depart import DepartureDecision, Sailing, decide_departure
from core.decisions.depart.rules import ALERTS, WATERS, Alert, Waters
from core.i18n import N_, _
from core.seakeeping.responses import SeaModel
from core.wording import label

from ..fields import Choice, Direction, Number, Switch
from . import ship, weather

EXAMPLE_SHIP = "ferry-a"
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


def decision() -> DepartureDecision:
    with st.spinner(_("Solving her motions…")):
        return decide_departure(sailing(), weather.conditions())


def draw_alert() -> None:
    ALERT.draw(_alerts())


def draw() -> None:
    columns = st.columns([2, 2, 3, 2])
    with columns[0]:
        SPEED.draw(_("service speed"))
    with columns[1]:
        COURSE.draw(_("the worst heading"))
    with columns[2]:
        draw_alert()
    with columns[3]:
        AREA.draw(_waters())
    with st.expander(_("The kind of sea")):
        JONSWAP.draw()
        SPREADING.draw()
