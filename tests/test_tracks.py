"""A route from two terminals. Tracks are checked on the coast's own file, in a projection that the finder does not use."""

import datetime as dt
import itertools
import lzma
import tomllib
from functools import cache

import numpy as np
import pyproj
import pytest
import shapely
import shapely.ops

import searoom
from core.decisions.depart.route import Voyage
from core.errors import InputError
from core.files.times import KST
from core.geo import Position
from core.kinds import KINDS
from core.places.land import LAND_FILE
from core.places.routes import ROUTES
from core.places.terminals import Stop, find_stop, terminals
from core.places.tracks import network
from core.places.tracks.find import find_route
from core.places.tracks.survey import survey
from tests.headless import opened, problems, text_of

EARTH = pyproj.Geod(ellps="WGS84")
TO_GRID = pyproj.Transformer.from_crs(4326, 5179, always_xy=True)  # Korea's national grid, true to 0.1%


def on_the_grid(shape):
    return shapely.transform(shape, TO_GRID.transform, interleaved=False)


@cache
def coast():
    """In (lon, lat)."""
    land = shapely.from_wkb(lzma.decompress(LAND_FILE.read_bytes()))
    shapely.prepare(land)
    return land


def found(*stops, off=300):
    return find_route(list(map(find_stop, stops)), off)


def great_circles(route, step=500):
    """As (lon, lat), a point at least every `step` metres."""
    points = [route.waypoints[0].at[::-1]]
    for waypoint in route.waypoints[1:]:
        ends = *points[-1], *waypoint.at[::-1]
        points += [*EARTH.npts(*ends, int(EARTH.inv(*ends)[2] // step) + 1), ends[2:]]
    return shapely.LineString(points)


def length(route):
    return EARTH.geometry_length(great_circles(route))


def stays_on_water(route):
    """Whether her legs are sailed as great circles or ruled on a plain map."""
    ruled = shapely.LineString([waypoint.at[::-1] for waypoint in route.waypoints])
    return not coast().intersects(great_circles(route)) and not coast().intersects(ruled)


def room_along(route, step):
    """Metres along the route, and metres from the coast there."""
    line = great_circles(route)
    land, line = on_the_grid(shapely.clip_by_rect(coast(), *line.buffer(0.08).bounds)), on_the_grid(line)
    shapely.prepare(land)
    runs = np.arange(0, line.length, step)
    return runs, shapely.length(shapely.shortest_line(land, shapely.line_interpolate_point(line, runs)))


def route_of(*points, **more):
    return KINDS["routes"].build({"name": "Mine", "waypoints": [{"at": at} for at in points], **more})


def test_the_network_is_of_the_shipped_coast_and_line():
    with np.load(network.NETWORK_FILE) as file:
        assert file["made_from"] == network.sources_digest(), "run python -m tools.sea_network"


def test_every_terminal_lies_by_the_coast_and_is_found_by_each_name():
    assert len(terminals()) == 64
    shore = coast().boundary
    shapely.prepare(shore)
    for each in terminals().values():
        assert shapely.dwithin(shore, shapely.Point(each.position[::-1]), 0.0016), each.name
        assert {find_stop(text) for text in (each.code, each.name, each.name.upper(), each.name_ko)} == {each}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("백령", "D012"),
        ("yokji", "L031"),
        ("도동", "N005"),
        ("Ulleung Sadong", "M073"),
        ("비금", "F029"),
        ("Tongy", "L000"),
    ],
)
def test_a_terminal_is_found_by_its_usual_short_names(text, code):
    assert find_stop(text).code == code


@pytest.mark.parametrize(
    ("start", "end", "most_waypoints", "most_over_straight"),
    [
        ("Wando", "Cheongsando", 8, 1.15),
        ("Mokpo", "Jeju", 22, 1.25),
        ("Incheon", "Baengnyeongdo", 12, 1.2),
        ("Pohang", "Dodong", 12, 1.03),
    ],
)
def test_a_track_is_short_simple_and_on_water(start, end, most_waypoints, most_over_straight):
    route, ends = found(start, end), [find_stop(start).position[::-1], find_stop(end).position[::-1]]
    assert stays_on_water(route) and len(route.waypoints) <= most_waypoints
    assert length(route) < most_over_straight * EARTH.inv(*ends[0], *ends[1])[2]
    assert [each.at for each in found(end, start).waypoints] == [each.at for each in route.waypoints[::-1]]


@pytest.mark.thorough
@pytest.mark.parametrize("region", sorted({each.region for each in terminals().values()} - {"Busan"}))
def test_every_track_in_a_region_stays_on_water(region):
    own = [each for each in terminals().values() if each.region == region]
    for pair in itertools.combinations(own, 2):
        route = find_route(pair)
        assert stays_on_water(route) and len(route.waypoints) <= 22, route.name
        assert not survey(route, 300).in_the_north, route.name
        for stop, waypoint in zip(pair, (route.waypoints[0], route.waypoints[-1]), strict=True):
            assert EARTH.inv(*stop.position[::-1], *waypoint.at[::-1])[2] < 150, route.name


@pytest.mark.thorough
def test_the_regions_are_joined_by_water():
    ports = ["Incheon", "Daecheon", "Gunsan", "Mokpo", "Wando", "Yeosu", "Tongyeong", "Busan", "Pohang", "Mukho"]
    assert all(stays_on_water(found(*pair)) for pair in itertools.pairwise(ports))


@pytest.mark.parametrize(("start", "end", "off"), [("Tongyeong", "Yokjido", 300), ("Wando", "Cheongsando", 1000)])
def test_the_distance_off_is_kept_except_where_it_says(start, end, off):
    route = found(start, end, off=off)
    stretches, (runs, room) = survey(route, off).stretches, room_along(route, 25)
    told = np.zeros(len(runs), dtype=bool)
    for each in stretches:
        inside = (runs > each.begins - 30) & (runs < each.begins + each.length + 30)
        told |= inside
        away = inside & (runs > 325) & (runs < runs[-1] - 325)
        assert each.least is None or each.least - 1 <= room[away].min(initial=off) <= each.least + 75
    assert room[~told].min() > 0.995 * off and told.mean() < 0.4
    assert (stretches[0].stop, stretches[-1].stop) == (start, end)


@pytest.mark.parametrize("off", [100, 1000, 5000])
def test_she_rounds_an_island_at_the_distance_off_and_goes_little_further_than_a_taut_string(off):
    route = found("37.5, 130.65", "37.5, 131.1", off=off)  # Ulleungdo lies between
    island = on_the_grid(shapely.clip_by_rect(coast(), 130.7, 37.4, 131, 37.6)).buffer(off)
    straight = on_the_grid(shapely.LineString([(130.65, 37.5), (131.1, 37.5)]))
    sides = shapely.ops.split(shapely.union(island, straight).convex_hull, straight).geoms
    assert length(route) < 1.04 * (min(side.length for side in sides) - straight.length)
    assert room_along(route, 100)[1].min() >= off
    assert not survey(route, off).stretches and len(route.waypoints) <= 6


def test_a_wide_distance_off_takes_no_absurd_way_round():
    near, wide = found("Mokpo", "Bigeum", off=50), found("Mokpo", "Bigeum", off=5000)
    assert stays_on_water(wide) and length(wide) < 1.3 * length(near) + 12_000


def test_any_two_positions_give_a_track_on_water_or_a_refusal():
    random, corners, tracks = np.random.default_rng(15), shapely.get_coordinates(coast())[:, ::-1], 0
    corners = corners[(corners[:, 0] < 35.2) & (corners[:, 0] > 34.1) & (corners[:, 1] < 129)]
    for corner in random.choice(corners, 20):
        ends = corner + random.normal(0, 1, (2, 2)) * [[0.002], [0.05]]
        try:
            route = find_route([Stop(Position(*at), "X") for at in ends], random.choice([50, 300, 2000]))
        except InputError:
            assert shapely.contains_xy(coast(), *ends.T[::-1]).any()
            continue
        tracks += 1
        assert stays_on_water(route), ends
    assert tracks >= 10


def test_a_bridge_is_passed_under_and_a_causeway_is_not():
    assert length(found("34.570, 126.312", "34.578, 126.295", off=100)) < 3000  # the Jindo bridges lie between
    with pytest.raises(InputError, match="no way by water"):
        found("34.4602, 126.7284", "Wando")  # a lake that the coast keeps as water


def test_the_way_to_the_north_west_islands_keeps_south_and_says_so():
    """The straight line passes off Ongjin, north of 37.7° at 125.6° E."""
    answer = searoom.route(from_="Incheon", to="Baengnyeongdo")
    assert not great_circles(answer.route).intersects(shapely.box(125.05, 37.56, 125.5, 39))
    assert not great_circles(answer.route).intersects(shapely.box(124.83, 37.76, 126, 39))
    assert "not the Northern Limit Line" in answer["warnings"][0]
    assert "may enter North Korean" in searoom.route(from_="Baengnyeongdo", to=(37.85, 125.0))["warnings"][0]
    assert "North" not in str(searoom.route(from_="Gapado", to="Marado"))


def test_typed_waypoints_are_checked_against_the_coast():
    seen = survey(route_of((37.5, 130.6), (37.5, 130.7), (37.5, 131.1)), 300)
    assert seen.over_land == (2,) and seen.stretches[0].least == 0
    assert not survey(route_of((50, -5), (50, -6)), 300).covered
    assert not survey(route_of((36, 124), (36.1, 124)), 300).stretches


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--to Jeju", "--from is missing"),
        ("--from Jeju", "--to is missing"),
        (
            "--from Mokpo --to Hongdoo",
            "--to: “Hongdoo” is neither a terminal nor a position. The nearest names are Hongdo",
        ),
        ("--from Mokpo --to Jeju --via 울릉", "--via: “울릉” may be any of Ulleungdo (Jeodong)"),
        ("--from 36.35,127.38 --to Jeju", "36.3500, 127.3800 lies on land"),
        ("--from Jeju --to 31,122", "31.0000, 122.0000 lies outside Searoom's coast"),
        ("--from 126.5,33.6 --to Jeju", "--from: 126.5, 33.6: latitude and longitude are swapped"),
        ("--from Jeju --to 제주", "Jeju and Jeju are the same place"),
        ("--from Jeju --via Mokpo --to Mokpo", "Mokpo and Mokpo are the same place"),
        ("--from Jeju --to Mokpo" + " --via Wando --via Yeosu" * 7, "There are 14 calls, and the limit is 12"),
        ("--from Jeju --to Mokpo --off-coast 0.3", "--off-coast: Distance off the coast must be from 50"),
        ("--from Jeju --to Mokpo --stay -1", "--stay: Stay at each call must be from 0"),
        ("--from Gapado --to Marado --name " + "x" * 101, "name is longer than 100"),
    ],
    ids=lambda text: text[:30],
)
def test_bad_input_is_named(refusal, flags, cause):
    assert cause in refusal(f"route {flags}")


def test_python_takes_positions_and_either_spelling_of_from():
    one = searoom.route(from_=(33.2, 126.2), to="Marado", via=(33.15, 126.2))
    other = searoom.route(**{"from": "33.2,126.2"}, to="G002", via=[(33.15, 126.2)])
    assert one.to_dict() == other.to_dict() and one.command.startswith("searoom route --from 33.2,126.2 --to")
    assert "Not for navigation" in one._repr_html_()


def test_a_round_trip_may_end_where_it_began():
    assert stays_on_water(found("Moseulpo", "Gapado", "Moseulpo"))


def test_the_file_is_a_route_that_says_what_it_is(answer, tmp_path):
    made = answer("route --from Moseulpo --via Gapado --to Marado --save --toml", path := tmp_path / "run.toml")
    content = tomllib.loads(path.read_text("utf-8"))
    assert content["note"].startswith("Not for navigation") and content["name_ko"] == "모슬포 – 가파도 – 마라도"
    assert [(each["name"], each["stay_min"]) for each in content["waypoints"] if "stay_min" in each] == [("Gapado", 10)]
    assert ROUTES.get(made["id"]) == ROUTES.find(str(path))
    verdict = answer("depart --wind 5 --wave-height 0.3 --route", path)
    assert [(each["value"], each["origin"]) for each in verdict["inputs"] if each["code"] == "waters"] == [
        ("far", "assumed")
    ]
    page = opened("departure", route=made["id"], wind="5", wave_height="0.3")
    assert not problems(page) and "Not for navigation. The track was found" in text_of(page)


def with_a_call(minutes):
    waypoints = [{"at": (36, 124)}, {"at": (36.1, 124), "stay_min": minutes}, {"at": (36.2, 124)}]
    return KINDS["routes"].build({"name": "Mine", "waypoints": waypoints, "turnaround_min": 20})


def test_a_stay_counts_out_and_back():
    leg = EARTH.inv(124, 36, 124, 36.1)[2] / 5
    assert Voyage(with_a_call(15)).schedule(5.0)[0] == pytest.approx(
        [0, leg + 900, 2 * leg + 2100, 3 * leg + 3000], abs=1
    )
    assert Voyage(with_a_call(None)).schedule(5.0)[0] == pytest.approx([0, leg, 2 * leg + 1200, 3 * leg + 1200], abs=1)


def test_a_stay_brings_her_into_later_weather(write):
    start = dt.datetime(2030, 5, 1, 6, tzinfo=KST)
    rows = [f"{start + dt.timedelta(hours=hour):%F %H:%M},{'4,0.3' if hour < 6 else '24,5'}\n" for hour in range(14)]
    weather = write("gale.csv", "time,wind (m/s),Hs (m)\n" + "".join(rows))
    routes = [KINDS["routes"].save(with_a_call(minutes)) for minutes in (10, 150)]
    assert [searoom.depart(route=key, weather=weather, at=start).verdict for key in routes] == ["go", "no-go"]


def test_an_end_cannot_have_a_stay():
    with pytest.raises(InputError, match="is the turnaround"):
        KINDS["routes"].build({"name": "Mine", "waypoints": [{"at": (36, 124)}, {"at": (36.1, 124), "stay_min": 5}]})
