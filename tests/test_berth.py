import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import linprog

from core.decisions.berth import decide_berth
from core.decisions.berth.track import track
from core.geo import Position, course_and_distance
from core.loads import tugs, water, wind
from core.loads.fender import berthing_energy
from core.manoeuvring.inertia import Inertia
from core.places.berths import tugs_by_rule
from core.units import KNOT, TONNE_FORCE
from core.verdict import Verdict
from core.weather.conditions import Conditions
from tests.makers import make_ship
from tools.validation.berthing import paper_figures, plan

winds, directions = st.floats(0, 24), st.integers(0, 359).map(math.radians)


@pytest.mark.parametrize("figure", paper_figures(), ids=lambda figure: figure.name)
def test_published_figures_against_the_paper(figure):
    assert abs(figure.error) <= 0.02


def test_the_paper_asks_for_a_third_tug_above_its_limit(answer):
    assert [answer("berth --method published --wind", speed)["tugs_needed"] for speed in (13.4, 13.6)] == [2, 3]


def test_the_published_verdict_is_never_better_than_the_full_one(answer):
    assert answer("berth --method published --wind 10 --gust 14.85 --wind-from E")["verdict"] == "no-go"


@pytest.mark.parametrize(("ratio", "kips"), [(0.096, 123), (0.576, 231), (0.96, 427)])
def test_current_force_against_the_ufc_example(ratio, kips):
    ship = replace(make_ship("patrol", 124.36, 11.58, 4.389), mass=3555.7 * 1025, midship=0.78)
    assert water.current_load(ship, 4.389 / ratio, 0, 1.5)[0] / 4448.2 == pytest.approx(kips, rel=0.01)


def test_rules_of_thumb_against_their_sources():
    assert tugs.hensen_pull(10, 4000) / TONNE_FORCE == pytest.approx(32)
    assert tugs_by_rule("busan", 999) == []
    assert tugs_by_rule("busan", 69_999) == [[3000, 4000]]
    assert tugs_by_rule("busan", 70_000) == [[3000, 4000, 4000], [3000, 3000, 5000]]


def test_berthing_energy_against_a_hand_calculation():
    # Cm = 1.7011; K = 67.65 m, R = 75.69 m, cos γ = 0.2642, so Ce = 0.4829
    assert berthing_energy(plan().ship, 0.05) == pytest.approx(0.5 * 107_492e3 * 0.05**2 * 1.7011 * 0.4829, rel=2e-3)


def test_closed_form_stopping_against_numerical_integration():
    inertia, thrust = Inertia.ahead(plan().ship), 9e5
    run = inertia.astern(thrust, 5.0, 1.0)
    motion = solve_ivp(
        lambda t, y: [y[1], -(thrust + inertia.drag * y[1] ** 2) / inertia.mass], (0, run.time), [0, 5.0], rtol=1e-9
    )
    assert motion.y[:, -1] == pytest.approx([run.distance, 1.0], rel=1e-5)


@given(st.lists(st.floats(1e5, 7e5), min_size=2, max_size=5), st.floats(-2e6, 2e6), st.floats(-0.5, 0.5))
def test_tug_sharing_against_a_linear_programme(pulls, force, lever):
    ship, placed = plan().ship, tugs.placements(tuple(pulls))
    moment = force * lever * ship.length
    x = [tugs.STATIONS[name] * tugs.END_LEVER for name in placed.stations[-1]]
    limits = np.hstack([np.vstack([np.eye(len(x)), -np.eye(len(x))]), -np.tile(pulls, 2)[:, None] / 1e5])
    balance = [[*[1] * len(x), 0], [*x, 0]], [force / 1e5, force * lever / 1e5]
    least = linprog([*[0] * len(x), 1], limits, np.zeros(len(limits)), *balance, bounds=(None, None)).fun
    assert np.max(np.abs(tugs.demands(ship, force, moment)) / placed.capacities[-1]) == pytest.approx(least, abs=1e-6)


def test_a_beam_wind_has_a_coefficient_of_one_and_a_bow_wind_turns_the_bow_away():
    ship = plan().ship
    assert wind.blendermann(ship, math.pi / 2, 1.0)[1] == pytest.approx(-ship.lateral_area)
    assert (wind.blendermann(ship, math.pi / 4) < 0).all()


@settings(max_examples=30)
@given(winds, st.floats(0, 5), directions)
def test_more_wind_never_needs_fewer_tugs(speed, more, direction):
    light, strong = (decide_berth(plan(), Conditions(wind=each, wind_from=direction)) for each in (speed, speed + more))
    assert (light.tugs_needed or 99) <= (strong.tugs_needed or 99)
    assert light.verdict <= strong.verdict


@given(winds, directions, st.integers(1, 5))
def test_limit_tugs_and_verdict_agree(speed, direction, count):
    decision = decide_berth(plan().with_tugs(count), Conditions(wind=speed, wind_from=direction))
    assert (decision.verdict is Verdict.NO_GO) == (speed >= decision.limit_wind)
    assert (decision.verdict is Verdict.GO) == (count >= (decision.tugs_needed or 99) and speed < 14)


@settings(max_examples=30)
@given(winds, directions)
def test_an_unknown_direction_is_never_better(speed, direction):
    known, unknown = (decide_berth(plan(), Conditions(wind=speed, wind_from=each)) for each in (direction, None))
    assert unknown.limit_wind <= known.limit_wind + 1e-9
    assert unknown.verdict >= known.verdict


@pytest.mark.thorough
@settings(max_examples=30)
@given(st.integers(0, 359))
def test_port_side_to_mirrors_starboard(degrees):
    def limit(side, sign):
        leg = plan().berth.legs[0].model_copy(update={"course_deg": sign * 20 % 360})
        berth = plan().berth.model_copy(update={"quay": ((0, 0), (0.01, 0)), "side_to": side, "legs": (leg,)})
        return decide_berth(
            replace(plan(), berth=berth), Conditions(wind=9, wind_from=math.radians(sign * degrees % 360))
        ).limit_wind

    assert limit("port", -1) == pytest.approx(limit("starboard", 1))


@pytest.mark.parametrize(
    ("options", "verdict", "check"),
    [
        ("", "no-data", "port_wind"),
        ("--gust 30", "no-go", "pull_quay"),
        ("--wind 21 --wind-from 355 --tugs 8 --tug-hp 9000", "no-go", "port_wind"),
        ("--wind 3 --speed 16", "no-go", "stopping"),
        ("--wind 3 --speed 13", "caution", "stopping"),
        ("--wind 3 --tugs 1", "caution", "lone_tug"),
        ("--wind 0 --tugs 0", "no-go", "no_tugs"),
        ("--wind 3 --wave-height 1.7", "no-go", "pull_quay"),
        ("--wind 3 --current 1", "no-go", "pull_quay"),
        ("--wind 3 --fender 100", "no-go", "fender"),
        ("--wind 3 --depth 14.3", "no-go", "under_keel"),
        ("--wind 3 --depth 14.3 --tide-height 0.2 --basin-depth 16", "caution", "under_keel"),
        ("--wind 3 --depth 14.3 --tide-height 0.2", "no-go", "run_in_under_keel"),
        ("--wind 3 --basin-depth 14.3", "no-go", "basin_under_keel"),
        ("--wind 3 --entrance-depth 15", "no-go", "entrance_manoeuvring_margin"),
        ("--wind 9 --tiers 7", "no-go", "pull_quay"),
        ("--wind 9 --tug-hp 4500,1000", "no-go", "pull_quay"),
        ("--beaufort 4", "go", "pull_quay"),  # the open sea's waves stay outside
    ],
)
def test_what_closes_the_berth(answer, options, verdict, check):
    result = answer(f"berth {options}")
    assert result["verdict"] == verdict
    assert {each["code"]: each["verdict"] for each in result["checks"]}[check] == verdict


def test_a_thruster_helps(answer):
    assert (
        answer("berth --wind 9 --wind-from NE --tugs 3 --thruster")["limit_wind_ms"]
        > answer("berth --wind 9 --wind-from NE --tugs 3")["limit_wind_ms"]
    )


@given(st.floats(1.5, 20))
def test_the_timeline_covers_the_distance_or_fails(knots):
    decision = decide_berth(replace(plan(), entry_speed=knots * KNOT), Conditions(wind=5))
    run = sum(stage.distance for stage in decision.timeline.stages)
    assert all(stage.duration >= 0 and stage.distance >= 0 for stage in decision.timeline.stages)
    assert decision.timeline.complete == (decision.verdict is not Verdict.NO_GO)
    assert run == pytest.approx(2264 + 160) if decision.timeline.complete else run >= 2264


def test_each_remedy_works():
    fast = replace(plan(), entry_speed=15 * KNOT, depth=14.0)
    remedies = {note.code: note.values for note in decide_berth(fast, Conditions(wind=12)).remedies}
    mended = replace(fast, entry_speed=remedies["enter_slower"]["speed"]).with_tugs(remedies["take_tugs"]["count"])
    assert decide_berth(mended, Conditions(wind=12, tide=remedies["need_tide"]["tide"])).verdict is Verdict.GO


def test_both_berths_share_one_buoy():
    def buoy(berth):
        path = track(plan(berth), decide_berth(plan(berth), Conditions(wind=5)).timeline)
        return Position(*path.frame.to_positions(path.corners[1]))

    assert course_and_distance(buoy("busan/sinseondae"), buoy("busan/gamman"))[1] < 100
