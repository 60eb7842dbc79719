"""What is kept between decisions must never answer for other inputs."""

from dataclasses import replace

import numpy as np

from core.decisions.approach import ApproachPlan
from core.decisions.approach.checks import balances
from core.decisions.depart import Sailing
from core.decisions.depart.decide import dangers_at_heights
from core.decisions.transit import TransitPlan, decide_transit
from core.decisions.transit.cases import lanes_of, open_cases
from core.i18n import language
from core.manoeuvring.pilot import PERFECT
from core.manoeuvring.study import run_study
from core.places.channels import CHANNELS
from core.places.entrances import ENTRANCES
from core.ships import load_ship
from core.threads import in_parallel
from core.tides.predict import heights
from core.tides.stations import find_station
from core.weather.conditions import Conditions

WEATHER = Conditions(wind=14, wind_from=1.0, wave_height=2, wave_period=11)


def _plan():
    return TransitPlan(ship=load_ship("car-carrier-190m"), channel=CHANNELS.get("masan/budo"))


def test_a_lane_is_that_of_its_own_channel():
    plan = _plan()
    for depth in (11.0, 12.0, 13.0):
        channel = plan.channel.model_copy(update={"depth_m": depth})
        assert open_cases(replace(plan, channel=channel), WEATHER)[0].lane.channel.depth_m == depth


def _assert_same(study, other):
    for name, values in vars(other).items():
        np.testing.assert_array_equal(getattr(study, name), values, err_msg=name)


def _steered_anew(case, conditions, runs):
    return run_study(case.passage(conditions), case.lane, case.plan.seed, runs)


def test_runs_that_are_steered_in_parts_are_those_of_one_study():
    decision = decide_transit(replace(_plan(), runs=45), replace(WEATHER, wind_from=None))
    _assert_same(decision.study, _steered_anew(decision.case, decision.conditions, np.arange(45)))


def test_kept_runs_are_those_of_their_own_plan_and_weather():
    plan, runs = replace(_plan(), tide="flood"), np.arange(2)
    plans = {"seed": 1, "speed": 4.0, "model": "mccallum", "pilot": PERFECT, "inbound": False, "depth": 20.0}
    plans |= {"width": 300.0, "current": 0.5, "stream_share": 1.5, "tide": "ebb", "traffic": "one-way"}
    plans |= {"ship": load_ship("bulk-225m"), "wind_by_reach": ((lanes_of(plan)["starboard"].reach[0], 3.0),)}
    weathers = {
        "wind": 9,
        "gust": 22,
        "wind_from": 2.0,
        "wave_height": 1,
        "wave_period": 5,
        "wave_from": 1.0,
        "tide": 6,
    }
    asked = [(plan, WEATHER), *((replace(plan, **{name: value}), WEATHER) for name, value in plans.items())]
    asked += [(plan, replace(WEATHER, **{name: value})) for name, value in weathers.items()]
    found = []
    for each, weather in asked:
        case = open_cases(each, weather)[0]
        _assert_same(study := case.study(weather, runs), _steered_anew(case, weather, runs))
        assert open_cases(replace(each), weather)[0].study(replace(weather), runs) is study
        found.append(study.portmost.tobytes())
    assert len(set(found)) == len(asked)


def test_hours_that_share_a_balance_have_each_their_own():
    plan = ApproachPlan(ship=load_ship("bulk-225m"), entrance=ENTRANCES.get("busan/new-port"))
    tides, winds = np.array([0.5, 0.52, 1.5, 0.5, 0.5, 0.5]), np.array([9, 9, 9, 12, 9, np.nan])
    hours, speeds = WEATHER.hours().varied(tide=tides, wind=winds), np.array([[3.0], [3], [3], [3], [4], [3]])
    together = balances(plan, hours, speeds).most_helm[:, 0]
    alone = [balances(plan, hours.take([row]), speeds[row]).most_helm[0, 0] for row in range(len(tides))]
    assert together.tolist() == alone and len(set(alone)) == 5


def test_a_caller_may_change_the_heights_that_it_was_given():
    station, times = find_station("DT_0001"), np.array([[1.8e9, 1.8e9 + 3600]])
    first = heights(station, times).tolist()
    heights(station, times)[:] = 0
    assert heights(station, times).tolist() == first != heights(find_station("DT_0005"), times).tolist()


def test_kept_dangers_are_those_of_their_own_sailing_and_weather():
    sailing, heights = Sailing(ship=load_ship("ferry-a"), course=0.0), np.array([1.0, 2.0])
    for each in (sailing, replace(sailing, speed=3.0), replace(sailing, course=1.0)):
        for weather in (WEATHER, replace(WEATHER, wind=5), replace(WEATHER, wave_from=1.0)):
            hours = weather.hours()
            dangers_at_heights(each, hours, heights[None])[:] = 0
            expected = each.risk(hours.varied(wave_height=heights)).worst
            np.testing.assert_array_equal(dangers_at_heights(each, hours, heights[None])[:, 0], expected)


def test_work_on_other_threads_is_in_the_callers_language():
    token = language.set("ko")
    try:
        assert list(in_parallel(lambda _item: language.get(), range(3))) == ["ko"] * 3
    finally:
        language.reset(token)
