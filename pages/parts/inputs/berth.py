"""The berthing plan."""

from dataclasses import replace

import streamlit as st

from core.decisions.arrival import decide_arrival
from core.decisions.berth import BerthDecision, BerthPlan, decide_berth
from core.decisions.berth.plan import ENTRY_SPEED, MAX_TUGS
from core.decisions.outlook import Job, with_next_window
from core.geo import Position
from core.i18n import N_, _
from core.loads.tugs import tug_pull
from core.places.berths import BERTHS
from core.places.tugs import FLEETS
from core.places.whereabouts import positions_of
from core.units import HORSEPOWER, KNOT, TONNE_FORCE, parse_number, require_range

from .. import records
from ..fields import Choice, Direction, Number, Switch, Text
from . import approach, ship, weather

EXAMPLE_SHIP = "container-6800teu"
BERTH = Choice("berth", N_("The berth"), "busan/sinseondae")
TUGS = Number("tugs", N_("Tugs ordered"), "2")
POWER = Text(
    "tug_hp",
    N_("Tug power (hp)"),
    "4500",
    N_("For mixed tugs, list them with spaces between: 4500 3000. For a stated pull, write 55t. The last one repeats."),
)
FLEET = Choice("tug_fleet", N_("Tug fleet"))
THRUSTER = Switch("thruster", N_("Count the bow thruster"))
SPEED = replace(approach.SPEED, label=N_("Speed at the breakwater"))  # one speed, on both pages
WAVES = Number("basin_waves", N_("Waves in the basin"), unit="m", step=0.1)
CURRENT = Number("berth_current", N_("Current at the berth"), unit="kn", step=0.1)
CURRENT_TO = Direction("berth_current_to", N_("Current towards"))
DEPTH = Number("berth_depth", N_("Charted depth"), unit="m", step=0.1)
FENDER = Number("fender", N_("Fender rating"), unit="kJ", step=50)


def _fleets() -> dict[str, str]:
    return {"": _("None: by power"), **records.names(FLEETS)}


def _pulls() -> tuple[float, ...]:
    pulls = []
    for word in (POWER.text or POWER.default).lower().replace(", ", " ").replace("+", " ").replace(" t", "t").split():
        number = parse_number(word.removesuffix("t").removesuffix("hp").replace(",", ""), _(POWER.label))
        if not word.endswith("t"):
            require_range(number, 100, 30_000, _(POWER.label), "")
        pulls.append(number * TONNE_FORCE if word.endswith("t") else tug_pull(number * HORSEPOWER))
    return tuple(pulls)


def plan() -> BerthPlan:
    berths = records.available(BERTHS)
    berthing = BerthPlan(
        ship=ship.chosen(EXAMPLE_SHIP),
        berth=berths[BERTH.among(berths)],
        tugs=() if FLEET.text else _pulls(),
        use_thruster=THRUSTER.value,
        entry_speed=ENTRY_SPEED if SPEED.value is None else SPEED.value,
        basin_waves=WAVES.value or 0.0,
        current=CURRENT.value,
        current_to=CURRENT_TO.value,
        depth=DEPTH.value,
        fender_rating=FENDER.value,
    )
    count, fleet = TUGS.whole(0, MAX_TUGS), records.available(FLEETS).get(FLEET.among(_fleets()))
    return berthing.from_fleet(fleet, count) if fleet else berthing.with_tugs(count)


def decision() -> BerthDecision:
    berthing = plan()
    entrance = approach.plan_for(berthing.ship, berthing.berth.entrance)
    conditions = weather.conditions(places())
    result = decide_berth(berthing, conditions) if entrance is None else decide_arrival(berthing, entrance, conditions)
    return with_next_window(result, Job(result.plan), *weather.now(places()))


def forget_the_berth() -> None:
    for field in (CURRENT, CURRENT_TO, DEPTH, FENDER):
        field.clear()


def places() -> list[Position]:
    berth = records.available(BERTHS).get(BERTH.text)
    return positions_of(berth) if berth else []


def caption() -> str:
    return weather.caption(places(), with_waves=False)


def draw() -> None:
    berth = records.available(BERTHS).get(BERTH.text)
    columns = st.columns([3, 2, 2, 2, 2])
    with columns[0]:
        BERTH.draw(records.names(BERTHS), then=forget_the_berth)
    with columns[1]:
        TUGS.draw()
    with columns[2]:
        FLEET.draw(_fleets()) if FLEET.text else POWER.draw()
    ship.draw_windage(EXAMPLE_SHIP, columns[3:])
    with st.expander(_("Thruster, tug fleet, speed, current, depth and fender")):
        THRUSTER.draw()
        if not FLEET.text:
            FLEET.draw(_fleets())
        first, second, third = st.columns(3)
        with first:
            SPEED.draw(_("from the Approach page") if berth and berth.entrance else ENTRY_SPEED)
            WAVES.draw(_("not checked"))
        with second:
            CURRENT.draw(berth.current_kn * KNOT if berth else None)
            CURRENT_TO.draw(_("the worst direction") if CURRENT.text else _("as filed"))
        with third:
            DEPTH.draw(berth.depth_m if berth else None)
            FENDER.draw(1000 * berth.fender_kj if berth and berth.fender_kj else _("not checked"))
