"""Rays on the coast, the sheltered wave height, and which station may speak for a place."""

import math

import numpy as np
import pandas as pd
import pytest
import shapely

from core import coast
from core.decisions.depart import Sailing
from core.decisions.depart.route import route_checks
from core.geo import METRES_PER_DEGREE, Position, nearby, towards
from core.places.land import land_within
from core.places.routes import read_route
from core.ships import load_ship
from core.verdict import Verdict, worst_by_hour
from core.weather import shelter
from core.weather.ongoing import Weather
from core.weather.reader import load_weather
from tests.makers import source
from tools.validation import sailings
from tools.validation import shelter as validation

SINAN, CHILBALDO = Position(34.73333, 126.24167), Position(34.7933, 125.7769)
ENCLOSED_ROUTE = "lat,lon\n34.7333,126.2417\n34.745,126.255\n"
OPEN_ROUTE = "lat,lon\n34.62,125.88\n34.62,125.87\n"  # 35 km from Sinan's buoy, and 21 from Chilbaldo's
AT = "--at 2030-01-10T06:00"


def stations(**readings):
    """By name: a position, the wind and the waves."""
    return "station,lat,lon,time,wind (m/s),Hs (m)\n" + "".join(
        f"{name},{lat},{lon},2030-01-10 {hour:02}:00,{wind},{waves}\n"
        for name, ((lat, lon), wind, waves) in readings.items()
        for hour in range(6, 10)
    )


def codes(result):
    return {check["code"] for check in result["checks"] if check["verdict"] != "go"}


def test_the_rays_are_those_of_shapely():
    found = coast.fetches(SINAN)
    land = shapely.boundary(land_within((125.9, 34.4, 126.6, 35.1)))
    near = np.flatnonzero(found < 15_000)[::4]
    for ray in near:
        end = nearby(SINAN, 20_000 * towards(coast.BEARINGS[ray]))
        met = shapely.get_coordinates(shapely.LineString([SINAN[::-1], end[::-1]]) & land) - SINAN[::-1]
        metres = METRES_PER_DEGREE * np.hypot(met[:, 0] * math.cos(math.radians(SINAN.lat)), met[:, 1]).min()
        assert found[ray] == pytest.approx(metres, abs=5)
    assert len(near) > 15 and np.isfinite(found).all()


def test_open_sea_a_quay_inland_and_abroad():
    assert np.isinf(coast.fetches(Position(34.0, 123.26))).all()
    assert coast.fetches(Position(36.35, 127.38)) is None and coast.fetches(Position(51, 2)) is None
    on_ulleung = coast.fetches(Position(37.4805, 130.9075))  # just inland of the harbour of Dodong
    assert np.isinf(on_ulleung[30:50]).any() and (on_ulleung[95:105] == 0).all()


def test_a_round_lake_gives_jonswaps_sea_and_the_open_sea_its_own():
    lake, wind, offshore = np.full(coast.RAYS, 10_000.0), np.array([10.0, 1.0]), np.array([3.0, 3.0])
    heights = shelter.by_direction(lake, wind, offshore)
    # The Coastal Engineering Manual's form (II-2-36, II-2-37) is in the friction velocity, with its own constant.
    friction = 10 * math.sqrt(0.001 * (1.1 + 0.035 * 10))
    assert heights[0] == pytest.approx(0.0413 * friction * math.sqrt(10_000 / 9.81), rel=0.03)
    assert heights[1] == pytest.approx(0.024)
    assert shelter.by_direction(lake * np.inf, wind, offshore) == pytest.approx(3)
    assert shelter.guarded(np.array([0.4, 4]), offshore) == pytest.approx([0.7, 3])


def test_the_wind_may_veer_thirty_degrees_and_an_unknown_one_is_the_worst():
    heights = np.zeros((1, coast.RAYS))
    heights[0, 0] = 1
    worst = shelter.worst_near(heights, np.zeros(4, dtype=int), np.radians([30, 330, 36, np.nan]))
    assert worst.tolist() == [1, 1, 0, 1]


@pytest.mark.parametrize(
    ("route", "more", "verdict"),
    [
        (ENCLOSED_ROUTE, "--wave-height 1.9", "caution"),
        (OPEN_ROUTE, "--wave-height 1.9", "no-go"),
        (ENCLOSED_ROUTE, "--wave-height 2.5", "no-go"),  # her stop condition
        (ENCLOSED_ROUTE, "--wave-height 1.9 --alert warning", "no-go"),
    ],
    ids=["enclosed", "open", "stop", "law"],
)
def test_shelter_lifts_only_her_motions_and_only_where_no_ray_is_open(answer, write, route, more, verdict):
    command = f"depart --route {write('route.csv', route)} --wind 6 --wind-from N {more}"
    result = answer(f"{command} --shelter")
    assert result["verdict"] == verdict
    if verdict == "caution":
        leg = result["legs"][0]
        assert answer(command)["verdict"] == "no-go" and 0.2 < leg["sheltered_wave_height_m"] < leg["wave_height_m"]
        assert "1.9 m" in result["reason"] and f"{leg['sheltered_wave_height_m']:.2g} m" in result["reason"]


def test_with_no_route_it_says_that_it_is_not_used(answer):
    result = answer("depart --wind 6 --wave-height 1.9 --shelter")
    assert result["verdict"] == "no-go" and any("needs a route" in each for each in result["warnings"])


def test_it_only_ever_turns_no_go_into_caution_and_the_outlook_agrees(answer, write):
    random = np.random.default_rng(15)
    times = pd.date_range("2030-01-10", periods=25, freq="6h")
    spells = zip(
        times, random.uniform(2, 13, 25), random.uniform(0, 360, 25), random.uniform(0.2, 2.7, 25), strict=True
    )
    text = "time,wind (m/s),wind from,Hs (m)\n" + "".join(
        f"{time + pd.Timedelta(hours=hour):%Y-%m-%d %H:%M},{wind:.1f},{way:.0f},{height:.1f}\n"
        for time, wind, way, height in spells
        for hour in (0, 1)
    )
    weather, route = Weather(load_weather(write("spells.csv", text))), read_route(source(ENCLOSED_ROUTE))
    starts = weather.series.seconds[::2].astype(float)
    plain, sheltered = (
        worst_by_hour(route_checks(Sailing(ship=load_ship("ferry-a"), shelter=chosen), route, weather, starts), 25)
        for chosen in (False, True)
    )
    changed = plain != sheltered
    assert set(zip(plain[changed], sheltered[changed], strict=True)) == {(Verdict.NO_GO, Verdict.CAUTION)}
    assert {Verdict.GO, Verdict.NO_GO} <= set(sheltered)
    at, files = times[changed][0], f"--route {write('route.csv', ENCLOSED_ROUTE)} --weather {write('w.csv', text)}"
    hours = answer(f"outlook depart --shelter {files}")["hours"][::2]
    assert [hour["verdict"] for hour in hours] == [Verdict(each).code for each in sheltered]
    assert answer(f"depart --shelter --at {at:%Y-%m-%dT%H:%M} {files}")["verdict"] == "caution"


@pytest.mark.parametrize(
    ("readings", "typed", "verdict", "waves"),
    [
        ({"inner": (SINAN, 4, 0.2)}, "", "no-data", 0.2),
        ({"inner": (SINAN, 4, 0.2), "mast": ((34.6, 125.9), 4, "")}, "", "no-data", 0.2),
        ({"inner": (SINAN, 4, 2.6)}, "", "no-go", 2.6),
        ({"inner": (SINAN, 4, 0.2)}, "--wave-height 0.3", "go", 0.3),
        ({"inner": (SINAN, 4, 0.2), "outer": ((34.62, 125.42), 4, 2.6)}, "", "no-go", 2.6),
        ({"inner": (SINAN, 4, 0.2), "outer": ((34.62, 125.42), 4, 0.3)}, "", "go", 0.3),
        ({"inner": (SINAN, 4, 2.6), "outer": ((34.62, 125.42), 4, 0.3)}, "", "no-go", 2.6),
        ({"outer": (CHILBALDO, 4, 0.3)}, "", "go", 0.3),
        ({"far": ((34.62, 125.31), 4, 0.3)}, "", "caution", 0.3),
        ({"far": ((34.62, 125.31), 4, 0.3), "mast": ((34.6, 125.9), 4, "")}, "", "caution", 0.3),
        ({"far": ((34.62, 125.31), 4, 0.3)}, "--wind 4 --wave-height 0.3", "go", 0.3),
    ],
)
def test_which_station_speaks_for_a_route(answer, write, readings, typed, verdict, waves):
    files = f"--route {write('route.csv', OPEN_ROUTE)} --weather {write('stations.csv', stations(**readings))}"
    result = answer(f"depart {AT} {files} {typed}")
    assert (result["verdict"], result["legs"][0]["wave_height_m"]) == (verdict, waves)
    assert verdict != "no-data" or "more enclosed" in result["reason"]
    outlook = answer(f"outlook depart {AT} {files} {typed}")
    assert outlook["hours"][0]["verdict"] == verdict
    assert any("Records held" in each for each in outlook["warnings"]) is (verdict in ("caution", "no-data"))


@pytest.mark.thorough
def test_a_pilots_decisions_follow_the_same_rules_but_a_berth_needs_no_waves(answer, write):
    mast, harbour = ((35.09, 129.09), 3, ""), ((35.115, 129.05), "", 0.1)
    far_wind = write("far.csv", stations(far=((36.35, 129.78), 3, 0.2)))
    for readings, code in (({"far": ((36.35, 129.78), "", 0.2)}, "station_far"), ({"in": harbour}, "station_enclosed")):
        file = write("stations.csv", stations(mast=mast, **readings))
        assert codes(answer(f"approach {AT} --weather {file}")) == {code}
        assert answer(f"outlook approach {AT} --weather {file}")["hours"][0]["governed_by"] == code
        assert answer(f"berth {AT} --weather {file}")["verdict"] == "go"
    assert codes(answer(f"berth {AT} --weather {far_wind}")) == {"station_far"}


def test_joined_files_keep_the_place_of_their_waves(answer, write):
    mast = write("mast.csv", stations(mast=((34.6, 125.9), 4, "")))
    inner = write("inner.csv", stations(inner=(SINAN, "", 0.2)))
    command = f"depart {AT} --route {write('route.csv', OPEN_ROUTE)}"
    for first, second in ((mast, inner), (inner, mast)):
        assert codes(answer(f"{command} --weather {first} --weather {second}")) == {"station_enclosed"}


def test_a_forecast_in_a_bay_is_no_enclosed_station(answer, write):
    head = f"latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n{SINAN.lat},{SINAN.lon},0,32400,Asia/Seoul,KST\n\n"
    hours = "".join(f"2030-01-10T{hour:02}:00,0.3\n" for hour in range(6, 10))
    file = write("marine.csv", f"{head}time,wave_height (m)\n{hours}")
    assert answer(f"depart {AT} --wind 4 --route {write('route.csv', OPEN_ROUTE)} --weather {file}")["verdict"] == "go"


@pytest.mark.thorough
def test_a_sea_area_doubts_a_station_over_50_km_off(answer, write):
    def verdict(lon):
        file = write("stations.csv", stations(buoy=((36.05, lon), 3, 0.2)))
        zones = answer(f"areas {AT} --ship ferry-a --weather {file}")["areas"]
        return next(zone["verdict"] for zone in zones if (zone["id"], zone["side"]) == (11, "outside"))

    assert [verdict(lon) for lon in (130.0, 130.25)] == ["go", "caution"]


@pytest.mark.thorough
def test_the_stored_validation_is_what_the_samples_give(samples):
    for module in (validation, sailings):
        assert module.measure(samples).to_csv(index=False, lineterminator="\n") == module.MEASURED.read_text()


def test_the_guard_misses_no_rough_hour_where_it_is_used():
    found = pd.read_csv(validation.MEASURED, keep_default_na=False).set_index(["inner", "method"]).loc[22183]
    assert found.loc["Guarded", "missed_1"] == 0 < found.loc["Plain", "missed_1"]
    assert found.loc["Guarded", "needless_1.5"] < found.loc["None", "needless_1.5"] / 10


def test_a_far_station_never_takes_the_place_of_a_near_enclosed_one(answer, write):
    file = write("stations.csv", stations(bay=(SINAN, 4, 0.2), far=((34.62, 125.31), 4, 0.3)))
    result = answer(f"depart {AT} --route {write('route.csv', OPEN_ROUTE)} --weather {file}")
    assert (result["verdict"], codes(result)) == ("no-data", {"station_enclosed"})
