import csv
from itertools import combinations

import pytest
import shapely

import searoom
from core.decisions.areas import all_zones
from core.places.areas import AREAS

STATIONS = """station,time,wind (m/s),wave height (m)
22104,2030-01-01 00:00,12,2.9
22461,2030-01-01 00:00,,0.3
22101,2030-01-01 00:00,4,0.6
22189,2029-12-31 20:00,3,0.2
"""


def by_key(result):
    return {f"{area['id']}/{area['side']}": area for area in result["areas"]}


def test_the_zones_do_not_overlap():
    shapes = [shapely.Polygon(zone.area.ring(zone.side)) for zone in all_zones(AREAS.everything()[0])]
    assert len(shapes) == 35
    assert max((first & second).area / min(first.area, second.area) for first, second in combinations(shapes, 2)) < 0.03


@pytest.mark.parametrize(
    ("area", "position"),
    [
        ("4", (37.45, 126.55)),
        ("5", (36.35, 126.45)),
        ("6", (35.95, 126.48)),
        ("7", (34.77, 126.33)),
        ("8", (34.25, 126.8)),
        ("9", (35.1, 129.06)),
        ("10", (35.47, 129.39)),
        ("11", (36.04, 129.42)),
    ],
)
def test_each_port_lies_in_its_area(area, position):
    assert shapely.Polygon(AREAS.get(area).outline).contains(shapely.Point(position))


def test_winter_is_the_papers_climate(answer):
    areas = by_key(answer("areas --season winter"))
    assert [areas[key]["wave_height_m"] for key in ("8/outside", "5/outside", "9/inside", "4/inside")] == [
        1.3,
        1.1,
        0.2,
        None,
    ]
    assert set(areas["4/outside"]["ships"].values()) == {"no-data"}
    assert set(areas["9/inside"]["ships"].values()) == {"go"}
    assert "whole year" in areas["9/inside"]["sources"][0]


@pytest.mark.parametrize(
    "weather", ["--beaufort 4", "--wind 15 --wave-height 0.4", "--wind 6 --wave-height 1.2 --alert advisory"]
)
def test_an_area_gets_the_departures_own_verdict(answer, weather):
    areas = by_key(answer(f"areas {weather}"))
    for side, waters in (("inside", "smooth"), ("outside", "near")):
        for ship in ("ferry-a", "ferry-c"):
            assert (
                areas[f"6/{side}"]["ships"][ship]
                == answer(f"depart --ship {ship} --waters {waters} {weather}")["verdict"]
            )


def test_no_weather_is_no_data_and_one_area_can_be_typed(answer):
    areas = by_key(answer("areas --area 9/outside=2.2"))
    assert areas.pop("9/outside")["verdict"] == "no-go"
    assert {area["verdict"] for area in areas.values()} == {"no-data"}


def test_stations_speak_only_for_their_own_water(answer, write):
    areas = by_key(answer("areas --at 2030-01-01T00:00 --weather", write("stations.csv", STATIONS)))
    assert areas["9/outside"]["wave_height_m"] == 2.9
    assert "Geojedo buoy" in areas["9/outside"]["sources"][0] and "km" in areas["9/outside"]["sources"][0]
    assert areas["9/inside"]["verdict"] == "no-data"  # the offshore buoy is not passed off as the inside
    assert (areas["4/inside"]["wave_height_m"], areas["4/inside"]["verdict"]) == (
        0.3,
        "caution",
    )  # a wave buoy has no wind
    assert areas["4/outside"]["verdict"] == "go"
    assert areas["10/outside"]["verdict"] == "no-data"  # its buoy is stale


def test_the_table_is_worst_first_with_its_margins(answer, tmp_path):
    answer("areas --season winter --csv", tmp_path / "areas.csv")
    rows = list(csv.DictReader((tmp_path / "areas.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert (len(rows), rows[0]["area"], rows[0]["ship"], rows[0]["verdict"]) == (
        6 * 35,
        "8 Wando",
        "Ramp ferry (example, 50 m)",
        "no-go",
    )
    assert float(rows[0]["margin_m"]) == pytest.approx(float(rows[0]["limit_wave_height_m"]) - 1.3, abs=0.011)
    assert float(rows[0]["margin_m"]) < 0


def test_a_go_for_some_areas_only_is_no_data_and_a_known_danger_comes_first(answer):
    calm = answer("areas --ship ferry-a --area 9/outside=0.2 --area-wind 9/outside=3")
    assert (calm["verdict"], calm["verdict_with_data"]) == ("no-data", "go") and "34 of 35" in calm["reason"]
    assert {(area["verdict"], area["alert_reached"]) for area in calm["areas"]} == {("go", "none"), ("no-data", None)}
    assert answer("areas --ship ferry-a --area 9/outside=4")["verdict"] == "no-go"
    assert answer("areas --ship ferry-a --wave-height 0.2 --wind 3")["verdict"] == "go"


@pytest.mark.parametrize(("waves", "verdict"), [(0.3, "go"), (1, "caution")])
def test_a_ship_that_is_cleared_with_no_wind_is_said_to_be_so(waves, verdict):
    asked = {"ship": ["ferry-a", "fast-catamaran"], "wave_height": waves}
    top = searoom.areas(**asked).headline
    assert top.verdict.code == verdict and "for the waves alone" in top.remedies[0]
    assert "for the waves alone" not in str(searoom.areas(**asked, wind=4))
