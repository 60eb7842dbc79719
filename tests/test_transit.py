import json
import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
import shapely

from core.decisions.transit import TransitPlan, decide_transit, design, with_limits
from core.geo import towards
from core.loads.squat import squat
from core.manoeuvring.kernel.noise import noise
from core.manoeuvring.pilot import PERFECT
from core.places.channel_files import read_channel, with_field
from core.places.channels import CHANNELS
from core.ships import load_ship
from core.units import GRAVITY, KNOT
from core.verdict import Verdict
from core.weather.conditions import Conditions
from tests.makers import make_ship, source
from tools.validation.channels import WIDENINGS, overlaid

BULK = load_ship("bulk-225m")
STRAIGHT = TransitPlan(ship=BULK, channel=read_channel(source("lat,lon\n35,129\n35.06,129"), 40, 600))
MASAN = TransitPlan(ship=load_ship("car-carrier-190m"), channel=CHANNELS.get("masan/no2"))
both_models = pytest.mark.parametrize("model", ["mmg", "mccallum"])


@both_models
@pytest.mark.parametrize(("traffic", "lane"), [("two-way", 300), ("overtaking", 300), ("one-way", 600)])
def test_a_perfect_pilot_in_calm_sweeps_one_beam(model, traffic, lane):
    decision = decide_transit(replace(STRAIGHT, pilot=PERFECT, model=model, traffic=traffic), Conditions(wind=0))
    assert decision.swept_width == pytest.approx(32, abs=0.01)
    assert decision.min_clearance == pytest.approx((lane - 32) / 2, abs=0.05)


@both_models
def test_a_cross_current_sweeps_the_crab_angles_width(model):
    plan = replace(STRAIGHT, pilot=PERFECT, model=model, current=2 * KNOT, current_to=math.pi / 2)
    crab = math.asin(2 / 10)
    assert decide_transit(plan, Conditions(wind=0)).swept_width == pytest.approx(
        225 * math.sin(crab) + 32 * math.cos(crab), abs=0.05
    )


@pytest.mark.parametrize("key", ["incheon/central-draft", "masan/no2-180m"])
@pytest.mark.parametrize("inbound", [True, False])
def test_clearance_against_shapely(key, inbound):
    channel = CHANNELS.get(key)
    ship = load_ship(channel.example_ship)
    decision = decide_transit(
        TransitPlan(ship=ship, channel=channel, inbound=inbound, runs=1, traffic="one-way"), Conditions(wind=8)
    )
    run, lane = decision.worst_run, decision.case.lane
    centres = np.column_stack([run.east, run.north])
    ahead, abeam = towards(run.heading) * ship.overall_length / 2, towards(run.heading + math.pi / 2) * ship.beam / 2
    hulls = shapely.polygons(
        np.stack([centres + a * ahead + b * abeam for a, b in ((1, 1), (1, -1), (-1, -1), (-1, 1))], axis=1)
    )
    water = shapely.Polygon(np.vstack([lane.edges[0], lane.edges[1, ::-1]]))
    hulls = shapely.intersection(hulls[shapely.intersects(hulls, water)], water)
    assert decision.min_clearance == pytest.approx(
        min(shapely.distance(hulls, shapely.LineString(edge)).min() for edge in lane.edges), abs=2
    )


@pytest.mark.steers_anew
def test_a_seed_repeats_on_any_number_of_threads_and_beside_another_user():
    def clearances(threads, seed=7, runs=120):
        return decide_transit(
            replace(MASAN, seed=seed, runs=runs), Conditions(wind=12), threads=threads
        ).study.clearances.tolist()

    with ThreadPoolExecutor(3) as users:
        one, five, other = users.map(clearances, (1, 5, 2), (7, 7, 8))
    assert one == five != other
    assert clearances(2, runs=30) == one[:30]


def test_the_noise_has_unit_variance_and_its_streams_are_independent():
    first, second = np.array(
        [[noise(np.uint64(5), stream, place) for place in np.arange(20_000) * 0.37] for stream in (0, 1)]
    )
    assert (first.mean(), first.std(), np.corrcoef(first, second)[0, 1]) == pytest.approx((0, 1, 0), abs=0.04)


@both_models
@pytest.mark.parametrize("inbound", [True, False])
@pytest.mark.parametrize(("narrow", "wide", "reach"), WIDENINGS)
def test_each_widening_gains_clearance(narrow, wide, reach, inbound, model):
    assert min(overlaid(wide, reach, inbound, model)[1:]) > min(overlaid(narrow, reach, inbound, model)[1:])


def test_more_wind_sweeps_more():
    widths = [decide_transit(MASAN, Conditions(wind=wind, wind_from=1.6)).swept_width for wind in (0, 18, 30)]
    assert widths == sorted(widths)


def test_a_run_that_never_arrives_is_a_failure():
    decision = decide_transit(
        replace(STRAIGHT, speed=3 * KNOT, current=2.9 * KNOT, current_to=math.pi), Conditions(wind=0)
    )
    assert (decision.breach_share, decision.verdict) == (1, Verdict.NO_GO)


def test_the_interval_for_no_breach_against_the_binomial():
    assert decide_transit(STRAIGHT, Conditions(wind=3)).breach_interval == pytest.approx((0, 1 - 0.025 ** (1 / 30)))


def test_the_limiting_wind_and_least_width_hold():
    plan, weather = replace(MASAN, width=380.0), Conditions(wind=6, wind_from=1.6)
    limits = with_limits(decide_transit(plan, weather)).limits

    def passes(wind=6, width=380.0):
        return decide_transit(replace(plan, width=width), replace(weather, wind=wind)).study.margin >= 0.6 * 32.3

    assert [passes(wind=limits.wind), passes(wind=limits.wind + 0.5)] == [True, False]
    assert [passes(width=limits.width), passes(width=limits.width - 10)] == [True, False]


def test_squat_against_its_check_values():
    ship = make_ship("general-cargo", 118, 17.1, 7.76, {"block_coefficient": 0.667})
    speed = 0.415606 * math.sqrt(GRAVITY * 10)
    assert (squat(ship, speed, 10), squat(ship, speed, 10, 123)) == pytest.approx((0.3419, 0.5291), abs=3e-4)


@pytest.mark.usefixtures("verdicts_only")
def test_the_masan_ship_needs_the_tide_and_is_simulated_all_the_same(answer):
    result = answer("transit --channel masan/no2 --traffic one-way --wind 5 --runs 30")
    assert (result["verdict"], result["breach_share"]) == ("no-go", 0)
    assert (
        answer(
            "transit --channel masan/no2 --traffic one-way --wind 5 --runs 30 --tide-height", result["tide_needed_m"]
        )["verdict"]
        == "caution"
    )


@pytest.mark.parametrize(
    ("options", "verdict"),
    [
        ("--wind 8 --tide-height 0", "go"),
        ("", "no-data"),
        ("--wind 8 --runs 5", "caution"),
        ("--wind 8 --speed 13", "no-go"),
        ("--wind 22", "no-go"),
    ],
)
@pytest.mark.usefixtures("verdicts_only")
def test_verdicts(answer, options, verdict):
    assert answer(f"transit --runs 30 {options}")["verdict"] == verdict


def test_a_shoal_sounding_under_her_track_is_found():
    field = (
        "lat,lon,depth_m,current_kn,current_to_deg\n35.03,129.00164,12,,\n35.0301,129.0018,40,,\n35.02,129,40,1,90\n"
    )
    decision = decide_transit(
        replace(STRAIGHT, channel=with_field(STRAIGHT.channel, source(field))), Conditions(wind=0)
    )
    assert (decision.governing.code, decision.verdict) == ("under_keel", Verdict.NO_GO)
    assert decision.case.currents[50, 4] == pytest.approx([KNOT, 0], abs=1e-6)


def test_a_field_by_reach_and_tide():
    field = "reach,tide,current (m/s),current_to_deg\nS,Flood,1,90\nN,Flood,0.2,90\nS,Ebb,0.1,270\n"
    case = decide_transit(replace(MASAN, channel=with_field(MASAN.channel, source(field))), Conditions(wind=0)).case
    assert case.tide == "flood"
    assert [case.currents[case.lane.reach == reach][0, 0, 0] for reach in "SN"] == pytest.approx([1, 0.2])


def test_pianc_width_against_a_hand_calculation():
    weather = {"cross_wind": 20 * KNOT, "cross_current": KNOT, "along_current": 2 * KNOT, "wave_height": 0.5}
    width = design.pianc_width(handling="poor", speed=10 * KNOT, depth_ratio=1.2, sheltered=False, lanes=2, **weather)
    assert width.total(1) == pytest.approx(2 * (1.8 + 0.4 + 0.7 + 0.1 + 0.2 + 0.1 + 0.2) + 2 * 0.5 + 1.6)


def test_routes_and_costs_against_the_papers():
    routes = [design.route_by_draught(CHANNELS.get("masan/budo"), draught).name for draught in (8.7, 8.8, 10, 10.1)]
    assert [name.split()[1] for name in routes] == ["Budo", "recommended", "recommended", "bypass"]
    costs, first_stage = design.cost_of_works(CHANNELS.get("incheon/central"))
    assert (sum(costs[:2]), sum(costs[2:]), first_stage) == pytest.approx((83_828.5e6, 438e6, 5840e6), rel=0.005)


def test_the_downloads(answer, tmp_path):
    result = answer(
        "transit --channel masan/no2 --preset paper --runs 30 --csv",
        tmp_path / "r.csv",
        "--geojson",
        tmp_path / "r.json",
    )
    features = {
        feature["properties"]["name"]: feature for feature in json.loads((tmp_path / "r.json").read_text())["features"]
    }
    assert shapely.geometry.shape(features["envelope"]["geometry"]).is_valid
    assert features["tightest_spot"]["properties"]["clearance_m"] == pytest.approx(result["min_clearance_m"], abs=0.01)
    assert len((tmp_path / "r.csv").read_text().splitlines()) == 3
