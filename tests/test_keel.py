"""The under-keel budget."""

import math
from dataclasses import replace

import numpy as np
import pytest

from core.decisions import common
from core.decisions.approach import ApproachPlan, decide_approach
from core.decisions.approach.checks import budget
from core.decisions.approach.plan import guesses, varied
from core.decisions.guesses import bad_ends
from core.decisions.keel import CODES, keel_budget
from core.places.entrances import ENTRANCES
from core.places.schema import UNDER_WAY, KeelBands
from core.seakeeping import keel
from core.seakeeping.strip import IncidentWaves, StripModel
from core.ships import load_ship
from core.ships.ranges import ship_ranges, with_values
from core.units import GRAVITY, KNOT
from core.verdict import Verdict
from core.weather.conditions import Conditions
from tools.validation.keel import comparisons, worked_ship

SHIP, NORTH = load_ship("container-241m"), ENTRANCES.get("busan/north")


def under(depth=13.0, place=NORTH, ship=SHIP, speed=2.0, **weather):
    return keel_budget(ship, place, depth, Conditions(**weather).hours(), speed=speed, course=0.0).at()


def verdicts(found):
    return [check.at().verdict.code for check in found.checks]


def test_the_worked_budget_is_met_within_two_percent():
    assert {each.name: each.error for each in comparisons() if abs(each.error) > 0.02} == {}


def test_the_chance_of_touching_is_that_of_simulated_records():
    random, frequencies, times = np.random.default_rng(0), np.linspace(0.3, 0.9, 200), np.arange(0, 600, 0.5)
    amplitudes = random.normal(size=(2000, 400)) * 0.15 / math.sqrt(200)
    records = amplitudes @ np.vstack([wave(np.outer(frequencies, times)) for wave in (np.cos, np.sin)])
    period = math.tau / math.sqrt(np.mean(frequencies**2))
    dip = keel.wave_response(0.15, period, 600, 0.1)
    assert np.mean(records.max(axis=1) > dip) == pytest.approx(0.1, abs=0.025)
    assert keel.chance_of_touching(dip, 0.15, period, np.full(3, 200.0)) == pytest.approx(0.1)


@pytest.mark.parametrize("heading", [0, 60, 90, 180])
def test_in_very_long_waves_each_point_of_her_keel_follows_the_surface_above_it(heading):
    """This fixes the signs of pitch and roll against her heave."""
    ship, frequency, angle = with_values(SHIP, {"loading.gm_m": 8.0}), 0.07, math.radians(heading)
    model = StripModel(ship)
    points = keel.point_motions(model, IncidentWaves(model, np.array([angle]), np.array([frequency])), 0.0).ravel()
    slope = -1j * frequency**2 / GRAVITY
    assert abs(points) == pytest.approx(1, abs=0.03)
    along, across = (points[0] - points[1]) / ship.length, (points[2] - points[3]) / (2 * keel.bilge_offset(ship))
    assert along / slope == pytest.approx(math.cos(angle), abs=0.15)
    assert across / slope == pytest.approx(math.sin(angle), abs=0.15)


def test_she_hardly_feels_a_short_sea_and_an_unknown_one_is_the_worst():
    seas = [
        under(wave_height=1, wave_period=period, wave_from=math.radians(degrees)).waves
        for period in (4, 7, 12)
        for degrees in (0, 90, 170)
    ]
    assert seas[0] < seas[1] and 5 * seas[0] < 1 < min(seas[6:])
    assert max(seas) <= under(wave_height=1).waves <= 2
    assert math.isnan(under().waves) and under(wave_height=0).waves == 0


def test_waves_from_ahead_are_head_seas():
    ahead, astern = (under(speed=4.0, wave_height=1, wave_period=7, wave_from=side).waves for side in (0, math.pi))
    motion = keel.keel_motion(SHIP, 4.0)
    assert (ahead, astern) == pytest.approx((motion.per_metre(4.0, 7.0, math.pi), motion.per_metre(4.0, 7.0, 0.0)))


def test_a_swell_within_a_short_sea_counts():
    sea = {"wave_height": 1.0, "wave_period": 4.0}
    assert (
        under(**sea, swell_height=0.6, swell_period=13).waves
        >= under(wave_height=0.6, wave_period=13).waves
        > under(**sea).waves
    )


def test_worse_conditions_never_leave_more_water():
    random = np.random.default_rng(1)
    for _trial in range(60):
        weather = {"wind": random.uniform(0, 20), "wave_height": random.uniform(0, 2), "tide": random.uniform(-1, 2)}
        known = {"wave_period": random.uniform(5, 15), "wave_from": random.uniform(0, 6)}
        depth, speed = random.uniform(11, 18), random.uniform(1, 3)
        now = under(depth, speed=speed, **weather, **known)
        changes = [{name: weather[name] + step} for name, step in (("wind", 3), ("wave_height", 0.3), ("tide", -0.3))]
        changes += [{name: None} for name in known] + [{"speed": speed + 1}]
        for change in changes:
            then = under(depth, **{"speed": speed} | weather | known | change)
            assert then.clearance <= now.clearance + 1e-12 and then.spare() <= now.spare() + 1e-12, change


def test_her_hull_is_not_solved_in_deep_water_or_for_each_guess(monkeypatch):
    solved, solve = [], keel._keel_motion
    monkeypatch.setattr(keel, "_keel_motion", lambda ship, *more: solved.append(ship) or solve(ship, *more))
    assert under(40.0, wave_height=2).waves == 4 and not solved
    under(ship=with_values(SHIP, {"hull.displacement_t": 1.05 * SHIP.mass}), wave_height=1)
    assert solved == [SHIP]


def test_an_estimated_gm_heels_her_as_its_low_end_does():
    low = ship_ranges(SHIP)["loading.gm_m"][0]
    moment = 0.5 * 1.225 * 0.9 * SHIP.lateral_area * 20**2 * (SHIP.windage_height + SHIP.draught / 2)
    heel = 0.78 * SHIP.beam / 2 * math.sin(moment / (SHIP.mass * GRAVITY * low))
    assert under(wind=10, gust=20).heel == pytest.approx(heel)
    assert "loading.gm_m" not in ship_ranges(worked_ship())


def test_the_first_bad_end_of_the_guesses_is_her_worst():
    plan, hours = ApproachPlan(ship=SHIP, entrance=NORTH, density=1000), Conditions(wind=18).hours()
    for speed in (0.5, 5.0):
        left = [budget(varied(plan, values), hours, speed).at().clearance for values in bad_ends(guesses(plan))]
        assert left[0] == pytest.approx(min(left))


def test_a_places_bands_keep_their_meaning_and_the_margin_is_a_check_apart():
    def at(clearance, bands=UNDER_WAY, **weather):
        return verdicts(under(SHIP.draught + clearance, NORTH.model_copy(update={"keel": bands}), speed=0.0, **weather))

    assert [at(each) for each in (1.03, 1.0, 0.55, 0.45)] == [
        ["go", "go"],
        ["caution", "go"],
        ["caution", "no-go"],
        ["no-go", "no-go"],
    ]
    assert [at(1.1, wave_height=height) for height in (0.25, 0.5)] == [["go", "go"], ["no-go", "go"]]
    assert at(0.4, KeelBands(go_share=0.02, least_m=0.2)) == ["go", "caution"]
    assert at(1.3, UNDER_WAY.model_copy(update={"survey_m": 0.2, "silt_m": 0.1})) == ["caution", "go"]


def test_in_calm_sea_water_the_released_functions_agree():
    found = under(speed=4.0)
    check = common.under_keel(SHIP, 13.0, UNDER_WAY, 4.0)
    assert (found.clearance, found.tide_for()) == pytest.approx(
        (check.at().value, common.tide_needed(SHIP, 13.0, UNDER_WAY, 4.0))
    )
    assert common.tide_remedy(check.at(), SHIP, 13.0, UNDER_WAY, 4.0) == []


@pytest.mark.parametrize("waves", [None, 0.8])
def test_the_tide_needed_is_the_least_that_gives_her_keel_a_go(waves):
    plan = ApproachPlan(ship=SHIP, entrance=NORTH.model_copy(update={"depth_m": 11.0}), speed=7 * KNOT, tide="slack")
    conditions = Conditions(wind=6, wave_height=waves)
    needed = decide_approach(plan, conditions).tide_needed
    enough, short = (decide_approach(plan, replace(conditions, tide=tide)) for tide in (needed, needed - 0.1))
    assert all(check.verdict is Verdict.GO for check in enough.checks if check.code in (*CODES, "guesses"))
    assert enough.tide_needed == needed
    assert [
        [note.values["tide"] for note in each.remedies if note.code == "need_tide"] for each in (enough, short)
    ] == [
        [],
        [needed],
    ]


def test_a_berthing_needs_the_tide_for_its_entrance_too(answer):
    command = "berth --approach --entrance-depth 14.5 --speed 7 --wind 5 --tide-height"
    short = answer(command, 0)
    assert short["verdict"] == "no-go" and f"needs {short['tide_needed_m']:g} m of tide" in str(short["remedies"])
    for less, verdict in ((0, "go"), (0.1, "caution")):
        checks = answer(command, round(short["tide_needed_m"] - less, 1))["checks"]
        assert next(each["verdict"] for each in checks if each["code"] == "entrance_under_keel") == verdict


@pytest.mark.thorough
@pytest.mark.parametrize("command", ["berth", "approach", "transit --runs 30"])
@pytest.mark.usefixtures("verdicts_only")
def test_the_terms_add_up_to_the_check(answer, command):
    result = answer(command, "--wind", 8, "--density", 1005, "--at", "2027-01-24 06:00", "--surge", 0.1)
    terms, checks = result["keel_budget"], {check["code"]: check["value"] for check in result["checks"]}
    taken = sum(terms[f"{name}_m"] for name in "tide_allowance survey silt draught density squat heel".split())
    assert terms["charted_depth_m"] + terms["tide_m"] + terms["surge_m"] - taken == pytest.approx(checks["under_keel"])
    assert terms["density_m"] > 0.1 and terms["heel_m"] > 0 and (terms["squat_m"] > 0) == (command != "berth")
    assert terms["waves_m"] is None and "wave_motion" in result["not_checked"]


@pytest.mark.usefixtures("verdicts_only")
def test_she_heels_in_a_bend_with_no_wind(answer):
    assert answer("transit --runs 30 --wind 0")["keel_budget"]["heel_m"] > 0.01


@pytest.mark.parametrize("command", ["berth", "approach", "berth --approach --draught 13.8"])
def test_a_small_sea_of_unknown_period_at_the_lowest_tide_is_still_a_go(answer, command):
    result = answer(command, "--wind", 5, "--wave-height", 0.5)
    assert result["verdict"] == "go" and result["keel_budget"]["tide_m"] < 0 < result["keel_budget"]["waves_m"]


def test_a_density_in_other_units_is_refused(refusal):
    assert "--density" in refusal("berth --wind 5 --density 1.025")


@pytest.mark.thorough
@pytest.mark.usefixtures("no_least_width")
def test_a_transits_remedies_for_her_keel_are_true(answer):
    command = "transit --runs 30 --wind 5 --wave-height 0.5 --tide-height"
    short = answer(command, -0.2)
    assert short["verdict"] == "no-go" and "At 10 kn the answer is “Caution”." in short["remedies"]
    assert answer(command, short["tide_needed_m"])["verdict"] == "go"
