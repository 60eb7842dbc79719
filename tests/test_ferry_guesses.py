"""A guess cannot earn a ferry a `go`, and what she is told holds when it is followed."""

import datetime as dt
import math
from dataclasses import replace

import numpy as np
import pytest

from core.decisions.areas import ZoneWeather, all_zones, decide_areas
from core.decisions.depart import Sailing, decide_departure, departure_checks
from core.decisions.depart.checks import plain_checks
from core.decisions.depart.guesses import at_bad_ends
from core.decisions.depart.route import decide_route, route_checks
from core.places.areas import AREAS
from core.places.routes import ROUTES
from core.seakeeping import criteria
from core.seakeeping.responses import DAMPING_RATIOS, FREQUENCIES, HEADINGS, PERIODS, variance_table
from core.seakeeping.spectra import density
from core.seakeeping.strip import IncidentWaves, strip_model
from core.ships import load_ship
from core.ships.ranges import ship_ranges
from core.units import GRAVITY, KNOT
from core.verdict import Origin, Verdict, worst_by_hour
from core.weather.conditions import Conditions, Hours
from core.weather.ongoing import Weather
from core.wording import sentence
from tests.makers import make_ship

GM, KEELS, BOW = "loading.gm_m", "hull.bilge_keel_width_m", "hull.bow_draught_m"
NOON = dt.datetime(2030, 1, 1, 12, tzinfo=dt.UTC)
ROUTE = ROUTES.get("wando-cheongsando")
ZONES = all_zones(AREAS.everything()[0])
QUARTERING = Conditions(wind=4, wave_height=1, wave_period=3.2)
STOPS = {"wind_ms": 18, "wave_height_m": 3.5}
#: Made up: length, beam, draught, and what is known of her loading.
FERRIES = [
    pytest.param((35, 8.5, 1.6, {"kg_m": 3.1}), id="35 m"),
    *(
        pytest.param(ferry, id=f"{ferry[0]} m", marks=pytest.mark.thorough)
        for ferry in [
            (20, 5.5, 1.1, {"gm_m": 0.9}),
            (60, 12, 2.6, {"kg_m": 4.4}),
            (100, 18, 4.5, {"gm_m": 1.4}),
            (150, 24, 6, {"kg_m": 9.0}),
        ]
    ),
]
_PER_SI = {"hull.displacement_t": 1e-3, "engine.power_kw": 1e-3, "engine.speed_kn": 1 / KNOT}


def ferry_with(ferry, values=None):
    """She is read from a file that states these values, which are SI."""
    *size, loading = ferry
    sections = {"loading": dict(loading), "stop_conditions": STOPS}
    for key, value in (values or {}).items():
        section, name = key.split(".")
        sections.setdefault(section, {})[name] = float(value * _PER_SI.get(key, 1))
    return make_ship("ferry", *size, **sections)


def weathers(random, count, length):
    """From a ripple to more than she can take. A period or a direction is often unknown."""

    def maybe(value):
        return value if random.random() < 0.7 else None

    found = []
    for _each in range(count):
        height, wind = random.uniform(0.1, min(0.04 * length + 0.4, 3.2)), random.uniform(0, 13)
        found.append(
            Conditions(
                wind=wind,
                gust=maybe(wind * random.uniform(1.1, 1.8)),
                wind_from=maybe(random.uniform(0, math.tau)),
                wave_height=height,
                wave_period=maybe(math.sqrt(height) * random.uniform(2.5, 9)),
                wave_from=maybe(random.uniform(0, math.tau)),
                visibility=random.uniform(800, 10_000),
                origins={"wave_period": Origin.FILE} if random.random() < 0.5 else {},
            )
        )
    return found


def entered(conditions):
    """A period that is too short for the height is dropped."""
    return Conditions().under(conditions)


def departures(ship, conditions, checks=departure_checks):
    hours = Hours.joined([entered(each).hours() for each in conditions])
    return worst_by_hour(checks(Sailing(ship=ship, course=0.0), hours), len(hours))


def voyages(ship, conditions):
    start = np.array([NOON.timestamp()])
    each = (route_checks(Sailing(ship=ship), ROUTE, Weather(typed=one), start) for one in conditions)
    return np.concatenate([worst_by_hour(checks, 1) for checks in each])


def areas(ship, conditions):
    zones = [ZONES[index % len(ZONES)] for index in range(len(conditions))]
    report = decide_areas({"her": ship}, zones, [ZoneWeather(entered(each)) for each in conditions])
    return np.array([zone.verdict for zone in report.zones])


JUDGES = pytest.mark.parametrize(("judge", "count"), [(departures, 300), (voyages, 12), (areas, 16)])


@pytest.mark.thorough
@JUDGES
@pytest.mark.parametrize("ferry", FERRIES)
def test_worse_weather_or_more_windage_never_improves_a_verdict(ferry, judge, count):
    random, ship = np.random.default_rng(12), ferry_with(ferry)
    before = weathers(random, count // 2, ship.length)  # each is judged seven times
    verdicts = judge(ship, before)
    for worsened in (
        lambda each, by: replace(each, wind=each.wind * by, gust=each.gust and each.gust * by),
        lambda each, by: replace(each, gust=each.gust and each.gust * by),
        lambda each, by: replace(each, wave_height=each.wave_height * by),
        lambda each, by: replace(each, visibility=each.visibility / by),
    ):
        assert (judge(ship, [worsened(each, random.uniform(1.01, 1.6)) for each in before]) >= verdicts).all()
    less, more = (ferry_with(ferry, {"windage.lateral_m2": ship.lateral_area * by}) for by in (0.9, 1.2))
    assert (judge(more, before) >= judge(less, before)).all()


@JUDGES
@pytest.mark.parametrize("ferry", FERRIES)
def test_a_go_on_estimates_is_no_no_go_for_any_true_ship(ferry, judge, count):
    random, ship = np.random.default_rng(13), ferry_with(ferry)
    conditions = weathers(random, count, ship.length)
    fair = [each for each, verdict in zip(conditions, judge(ship, conditions), strict=True) if verdict == Verdict.GO]
    assert fair
    draws = np.random.default_rng(14)
    for _draw in range(3):
        true = {key: low + draws.beta(0.4, 0.4) * (high - low) for key, (low, high) in ship_ranges(ship).items()}
        assert judge(ferry_with(ferry, true), fair).max() < Verdict.NO_GO


def test_waves_that_outgrow_their_period_are_no_safer(answer):
    sea = "depart --ship ferry-c --wind 3 --course 0 --wave-from S --wave-period 2.2 --wave-height"
    assert answer(sea, "0.92")["max_danger"] > answer(sea, "0.91")["max_danger"]


def test_the_speeds_tried_cover_a_roll_that_peaks_between_them():
    ship, hours = (
        ferry_with((60, 12, 2.6, {"gm_m": 1.34}), {KEELS: 0, "hull.displacement_t": 1.105e6}),
        QUARTERING.hours(),
    )
    low, high = ship_ranges(ship)["engine.speed_kn"]
    true = [Sailing(ship=ship, speed=speed).risk(hours).max_danger[0] for speed in np.linspace(low, high, 13)]
    assert max(true) > max(true[0], true[-1])
    assert max(each.risk(hours).max_danger[0] for each in at_bad_ends(Sailing(ship=ship))) >= max(true)


def test_what_she_is_told_holds_when_it_is_followed():
    sailing, followed = Sailing(ship=load_ship("ferry-c"), course=0.0), set()
    ahead = Conditions(wind=5, wave_height=1.25, wave_period=4.4, wave_from=0.0)  # slowing helps in few seas
    for weather in [ahead, *weathers(np.random.default_rng(15), 40, 28)]:
        weather = replace(weather, wind=min(weather.wind, 8), gust=None, visibility=None)
        decision = decide_departure(sailing, weather)
        assert decision.verdict == departures(sailing.ship, [weather])[0]
        assert (weather.wave_height >= decision.limit_wave_height) == (decision.verdict is Verdict.NO_GO)
        for note in decision.remedies:
            told = note.values
            if note.code in ("slow_down", "alter_course", "alter_course_and_speed"):
                other = replace(sailing, **{key: told[key] for key in told if key in ("speed", "course")})
                assert worst_by_hour(departure_checks(other, weather.hours()), 1)[0] == told["verdict"]
            elif note.code in ("waves_in_hand", "wait_for_waves"):
                assert (told["height"] >= weather.wave_height) == (decision.verdict is Verdict.GO)
                assert departures(sailing.ship, [replace(weather, wave_height=told["height"])])[0] == Verdict.GO
            followed.add(note.code)
    assert followed >= {"slow_down", "alter_course", "waves_in_hand", "wait_for_waves", "ask_master"}


def test_the_waves_to_wait_for_suit_every_leg():
    sailing, sea = (
        Sailing(ship=load_ship("ferry-a")),
        Conditions(wind=5, wave_height=1.6, wave_period=4.5, wave_from=2.0),
    )
    remedies = decide_route(sailing, ROUTE, Weather(typed=sea), NOON).remedies
    (height,) = (note.values["height"] for note in remedies if note.code == "wait_for_waves")
    lower = [replace(sea, wave_height=height + more) for more in (0, 0.1)]
    assert voyages(sailing.ship, lower).tolist() == [Verdict.GO, Verdict.CAUTION]


@pytest.mark.thorough
def test_the_wind_to_wait_for_allows_for_her_windage():
    sailing, sea = Sailing(ship=ferry_with((35, 8.5, 1.6, {"gm_m": 0.3}))), Conditions(wind=13, wave_height=0.1)
    (wind,) = (note.values["wind"] for note in decide_departure(sailing, sea).remedies if "wind" in note.values)
    lighter = [replace(sea, wind=wind + more) for more in (0, 0.1)]
    assert departures(sailing.ship, lighter).tolist() == [Verdict.GO, Verdict.CAUTION]


@pytest.mark.parametrize("ferry", ["ferry-a", "ferry-b"])
def test_assumed_bilge_keels_earn_no_go_ahead_in_a_metre_of_sea(answer, ferry):
    sea = "--wind 5 --wave-height 1"
    cell = answer(f"areas {sea}")["areas"][0]
    alone, on_route = (answer(f"depart --ship {ferry} {sea} {more}") for more in ("", "--route wando-cheongsando"))
    assert alone["verdict"] == on_route["verdict"] == cell["ships"][ferry] == "caution"
    assert KEELS in alone["hinges_on"] and "bilge keel" in " ".join(alone["remedies"])
    assert alone["hinges_on"] == on_route["hinges_on"] == cell["details"][ferry]["hinges_on"]
    assert {leg["verdict"] for leg in on_route["legs"]} == {"caution"}


def test_a_check_that_would_only_lose_its_reserve_stays_go():
    ship, sea = load_ship("ferry-a"), [Conditions(wind=5, wave_height=0.7)]
    bare = replace(ship, bilge_keel_width=0.0)
    assert (departures(ship, sea)[0], departures(bare, sea, plain_checks)[0]) == (Verdict.GO, Verdict.CAUTION)


@pytest.mark.parametrize("ferry", ["ferry-a", "ferry-b", "ferry-c", "ferry-d"])
def test_each_shipped_ferry_sails_on_a_fair_day(ferry):
    sailing, fair = Sailing(ship=load_ship(ferry)), Conditions(wind=5, wave_height=0.4)
    decisions = [decide_route(sailing, ROUTES.get(key), Weather(typed=fair), NOON) for key in ROUTES.shipped()]
    for decision in (decide_departure(sailing, fair), *decisions):
        assert (decision.verdict, decision.hinges_on) == (Verdict.GO, [])


@pytest.mark.parametrize("wind", [2, 12])
@pytest.mark.parametrize("known", [{}, {"loading": {"kg_m": 3.1}, "assumed": ["loading.kg_m"]}])
def test_a_guessed_gm_holds_her_and_is_asked_for_once(known, wind):
    ship = make_ship("ferry", 35, 8.5, 1.6, stop_conditions=STOPS, **known)
    decision = decide_departure(Sailing(ship=ship), Conditions(wind=wind, wave_height=0.05 * wind))
    assert decision.verdict is Verdict.CAUTION and GM in decision.hinges_on
    assert sum("GM" in sentence(note) for note in decision.remedies) == 1


def test_a_ship_that_may_be_slower_may_be_caught_by_the_gale(answer, write):
    route = write("route.csv", "lat,lon\n35,129.5\n35.38,129.5\n")  # 3.8 h out and back at 12 kn
    rows = "".join(f"2030-01-01 {hour:02}:00,{20 if hour > 5 else 3},0.3\n" for hour in range(9))
    weather = write("weather.csv", f"time,wind (m/s),wave height (m)\n{rows}")
    assumed, entered = (
        answer(f"depart {speed} --at 2030-01-01T00:35 --route", route, "--weather", weather)
        for speed in ("", "--speed 12")
    )
    assert (assumed["verdict"], assumed["hinges_on"], entered["verdict"]) == ("caution", ["engine.speed_kn"], "go")


def test_slamming_takes_her_draught_at_the_bow():
    """Ochi's chance that the bow comes out and re-enters fast, against the critical one."""
    ship, relative, velocity = make_ship(hull={"bow_draught_m": 0.6}), 0.5, 1.1
    exponent = 0.6**2 / (2 * relative**2) + 0.09**2 * GRAVITY * ship.length / (2 * velocity**2)
    danger = criteria.slamming_danger(ship, np.array(relative), np.array(velocity))
    assert danger == pytest.approx(math.sqrt(-math.log(0.05) / exponent))


def test_bilge_keels_of_no_width_are_none_and_no_guess():
    sailing = Sailing(ship=make_ship(hull={"bilge_keel_width_m": 0}, loading={"gm_m": 2.2}), speed=0.0)
    hours = Conditions(wind=0, wave_height=1).hours()
    keelless = replace(sailing, ship=replace(sailing.ship, bilge_keel_width=0.2, bilge_keel_length=0.0))
    assert sailing.risk(hours).worst == pytest.approx(keelless.risk(hours).worst)
    assert KEELS not in ship_ranges(sailing.ship)


@pytest.mark.parametrize("gm", [0.4, 3.0])
def test_moving_g_gives_what_solving_about_it_gives(gm):
    ship, speed = make_ship(loading={"gm_m": gm}), 5.0
    model = strip_model(ship)
    motions = model.motions(IncidentWaves(model, HEADINGS, FREQUENCIES), speed)
    sway, roll, yaw = motions.lateral(DAMPING_RATIOS[5] * model.critical_roll_damping)
    bridge = sway + (ship.bridge_from_aft - model.centre) * yaw - (ship.bridge_height - ship.kg) * roll
    gains = np.abs([roll, GRAVITY * roll - motions.encounter**2 * bridge]) ** 2
    expected = gains @ (density("issc", FREQUENCIES, PERIODS[90]) * np.gradient(FREQUENCIES))
    assert variance_table(ship, speed).lateral[90, ..., 5] == pytest.approx(expected, rel=1e-4, abs=1e-12)


def test_the_winds_sea_is_taken_from_its_worst_direction_within_30_degrees():
    sailing = Sailing(ship=load_ship("ferry-a"), course=0.0, speed=0.0)
    sea = Conditions(wind=7, wave_height=1.2, wave_period=10, wave_from=math.pi, origins={"wave_period": Origin.FILE})
    risks = [sailing.risk(replace(sea, wind_from=math.radians(degrees)).hours()) for degrees in (0, 30, 60)]
    roll = criteria.CRITERIA.index("roll")
    for degrees, assessed in zip((0, 30, 60), risks, strict=True):
        edge = np.argmin(np.abs(HEADINGS - math.radians(150 - degrees)))
        assert assessed.worst[roll, 0] >= assessed.exposure.danger[roll, 0, edge] - 1e-9
    assert risks[0].worst[roll, 0] < risks[2].worst[roll, 0]
    assert risks[0].heel == risks[2].heel  # always that of a wind on the beam
