"""Her air draught, and the bridges that she passes under."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from core.decisions.bridges import bridge_warnings
from core.decisions.transit import TransitPlan, decide_transit
from core.decisions.transit.hourly import Transits
from core.errors import InputError
from core.geo import crosses
from core.places.channels import CHANNELS
from core.ships import load_ship
from core.ships.ranges import AIR_DRAUGHT, ship_ranges
from core.ships.today import as_loaded
from core.verdict import Verdict, worst_by_hour
from core.weather.conditions import Conditions
from core.wording import sentence
from tests.headless import markup, opened, problems, words
from tests.makers import make_ship
from tests.ports import ORIGIN, at, berth, channel, entrance, port

SHIP = load_ship("container-241m")
LOW, HIGH = ship_ranges(SHIP)[AIR_DRAUGHT]
ASK = "Ask the master for her air draught."


def bridge(height, west=-1000, north=1500, **more):
    return {"name": "Long Bridge", "line": [at(west, north), at(1000, north)], "height_m": height, **more}


def commands(home):
    entrance(home)
    return {
        "transit": f"transit --wind 0 --runs 30 --ship container-241m --channel {channel(home)}",
        "berth": f"berth --wind 0 --ship container-241m --tugs 3 --speed 6 --berth {berth(home)}",
    }


@given(st.integers(0, 10_000))
def test_crosses_agrees_with_shapely(seed):
    first, second = ORIGIN + np.random.default_rng(seed).uniform(-0.1, 0.1, (2, 3, 2))
    assert crosses(first, second) == shapely.LineString(first).intersects(shapely.LineString(second))


def test_a_stated_air_draught_moves_with_her_draught_and_is_no_guess():
    ship = make_ship("bulk", 217, 32.2, 13, hull={"air_draught_m": 36})
    light = as_loaded(ship, 7.0)
    assert (ship.air_draught, light.air_draught) == pytest.approx((36, 42))
    assert AIR_DRAUGHT not in ship_ranges(light)


def test_an_estimated_air_draught_moves_with_her_draught():
    light = as_loaded(SHIP, SHIP.draught - 2)
    assert (light.air_draught, *ship_ranges(light)[AIR_DRAUGHT]) == pytest.approx(
        (SHIP.air_draught + 2, LOW + 2, HIGH + 2)
    )


def test_an_air_draught_under_her_deck_is_refused():
    with pytest.raises(InputError, match="air_draught_m"):
        make_ship("bulk", 217, 32.2, 13, hull={"air_draught_m": 2, "depth_m": 19})


@pytest.mark.parametrize("command", ["transit", "berth"])
@pytest.mark.usefixtures("no_least_width")
def test_an_estimate_is_asked_for_only_where_she_may_not_fit(home, answer, command):
    asked = commands(home)[command]
    for height, verdict, hinges in [
        (HIGH + 0.1, "go", []),
        (HIGH - 0.1, "caution", [AIR_DRAUGHT]),
        (SHIP.air_draught + 0.1, "caution", [AIR_DRAUGHT]),
        (SHIP.air_draught - 0.1, "no-go", []),
    ]:
        port(home, bridges=[bridge(height)])
        result = answer(asked)
        assert (result["verdict"], result["hinges_on"]) == (verdict, hinges)
        assert (ASK in result["remedies"]) == bool(hinges)
        assert ("Long Bridge" in result["reason"]) == (verdict != "go")
        assert ("only estimated. Ask the master" in str(result["remedies"])) == (verdict == "no-go")


@pytest.mark.parametrize("command", ["transit", "berth"])
def test_a_stated_figure_settles_it(home, answer, command):
    asked = commands(home)[command]
    port(home, bridges=[bridge(45)])
    fits, too_high = answer(asked, "--air-draught", 45), answer(asked, "--air-draught", 45.1)
    assert (fits["verdict"], too_high["verdict"]) == ("go", "no-go")
    assert "She needs an air draught of 45 m or less, by more ballast or a lowered mast." in too_high["remedies"]
    assert any("above the highest high water" in each for each in fits["assumptions"])
    port(home, bridges=[bridge(45, assumed=["height_m"])])
    assert answer(asked, "--air-draught", 44)["verdict"] == "caution"


@pytest.mark.parametrize("command", ["transit", "berth"])
def test_a_bridge_that_she_does_not_pass_under_is_not_checked(home, answer, command):
    port(home, bridges=[bridge(10, west=300), bridge(10, north=3500)])
    result = answer(commands(home)[command])
    assert result["verdict"] == "go" and AIR_DRAUGHT not in {
        each["code"] for each in result["inputs"] + result["guesses"]
    }


def test_an_outlook_agrees_with_the_single_decision(home):
    port(home, bridges=[bridge(HIGH - 1)])
    plan, calm = TransitPlan(ship=SHIP, channel=channel()), Conditions(wind=0.0)
    by_hour = worst_by_hour(Transits(plan).checks(calm.hours()), 1)[0]
    assert by_hour == decide_transit(plan, calm).verdict == Verdict.CAUTION


def test_incheon_bridges_rules_of_meeting_and_escort():
    def told(tonnage, inbound=True):
        ship = make_ship("container", 300, 45, 13, gross_tonnage=tonnage)
        plan = TransitPlan(ship=ship, channel=CHANNELS.get("incheon/no1"), inbound=inbound)
        assert not replace(plan, channel=CHANNELS.get("incheon/central")).bridges
        return " ".join(map(sentence, bridge_warnings(plan.bridges, ship, inbound)))

    assert told(50_000) == ""
    assert told(50_001) == "Incheon Bridge: two ships over 50,000 GT may not meet there."
    assert "may meet no other ship" in told(100_001) and "2 × 4,500 hp" in told(100_001)
    assert "1 × 4,500 hp" in told(100_001, inbound=False)


def test_the_page_has_a_field_for_it_beside_the_card(home):
    port(home, bridges=[bridge(HIGH - 1)])
    entrance(home)
    page = opened("berth", berth=berth(home), ship="container-241m", wind="2", tugs="3")
    assert not problems(page) and ASK in words(markup(page))
    assert any(box.label.startswith("Air draught today") for box in page.main.number_input)
