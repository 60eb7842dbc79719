"""The approach plan."""

from dataclasses import replace

import streamlit as st

from core.decisions.approach import ApproachDecision, ApproachPlan, decide_approach
from core.decisions.outlook import Job, with_next_window
from core.geo import Position
from core.i18n import N_, _
from core.places.entrances import ENTRANCES, Entrance
from core.places.whereabouts import positions_of
from core.ships import Ship
from core.units import KNOT
from core.wording import label, quantity

from .. import records
from ..fields import Choice, Direction, Number
from . import ship, weather

ENTRANCE = Choice("entrance", N_("Entrance"), "busan/north")
TIDE = Choice("stream", N_("Tidal stream"), "worst")
SPEED = Number("approach_speed", N_("Speed"), unit="kn", step=0.5)
DEPTH = Number("entrance_depth", N_("Charted depth"), unit="m", step=0.5)
CURRENT = Number("entrance_current", N_("Current"), unit="kn", step=0.1)
CURRENT_TO = Direction("entrance_current_to", N_("Current towards"))
WIND_MODEL = Choice("wind_model", N_("Wind loads by"), "blendermann")
SIDE_COEFFICIENT = Number("cy", N_("The paper's wind coefficient, CY"), step=0.05)
_WIND_MODELS = {"blendermann": "Blendermann", "isherwood": "Isherwood"}


def _entrance() -> Entrance | None:
    return records.available(ENTRANCES).get(ENTRANCE.text)


def example_ship() -> str:
    return (_entrance() or ENTRANCES.get(ENTRANCE.default)).example_ship


def _tides(entrance: Entrance | None) -> dict[str, str]:
    streams = (
        {name: f"{label(name)}, {quantity(stream.speed_kn * KNOT, 'kn')}" for name, stream in entrance.tides.items()}
        if entrance
        else {}
    )
    return {"worst": _("The worse tide"), **streams, "slack": label("slack")}


def plan() -> ApproachPlan:
    entrances = records.available(ENTRANCES)
    entrance = entrances[ENTRANCE.among(entrances)]
    return ApproachPlan(
        ship=ship.chosen(example_ship()),
        entrance=entrance,
        tide=None if TIDE.among(_tides(entrance)) == "worst" else TIDE.text,
        speed=SPEED.value,
        depth=DEPTH.value,
        current=CURRENT.value,
        current_to=CURRENT_TO.value,
        wind_model=WIND_MODEL.among(_WIND_MODELS),
        side_coefficient=SIDE_COEFFICIENT.value,
    )


def plan_for(vessel: Ship, entrance_id: str | None) -> ApproachPlan | None:
    """Through a berth's entrance, with this page's settings if it is the same one."""
    if entrance_id == ENTRANCE.text and _entrance():
        return replace(plan(), ship=vessel)
    entrance = records.available(ENTRANCES).get(entrance_id or "")
    return ApproachPlan(ship=vessel, entrance=entrance, speed=SPEED.value) if entrance else None


def decision() -> ApproachDecision:
    return with_next_window(decide_approach(plan(), weather.conditions(places())), Job(plan()), *weather.now(places()))


def forget_the_entrance() -> None:
    for field in (DEPTH, CURRENT, CURRENT_TO, TIDE):
        field.clear()


def places() -> list[Position]:
    return positions_of(entrance) if (entrance := _entrance()) else []


def caption() -> str:
    return weather.caption(places())


def draw() -> None:
    entrance = _entrance()
    first, second, third = st.columns(3)
    with first:
        ENTRANCE.draw(records.names(ENTRANCES), then=forget_the_entrance)
    with second:
        TIDE.draw(_tides(entrance), then=CURRENT.clear)
    with third:
        SPEED.draw(_("the best"))
    with st.expander(_("Depth, current and wind loads")):
        first, second, third = st.columns(3)
        with first:
            DEPTH.draw(entrance.depth_m if entrance else None)
        with second:
            CURRENT.draw(_("the tidal stream's"))
            CURRENT_TO.draw(_("the worst direction"))
        with third:
            WIND_MODEL.draw(_WIND_MODELS)
            SIDE_COEFFICIENT.draw("Isherwood")
