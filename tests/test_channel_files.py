import json

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from core.errors import InputError
from core.geo import Position, course_and_distance, towards
from core.places import gates
from core.places.channel_files import read_channel, with_field
from core.places.channels import CHANNELS
from core.places.coordinates import parse_degrees, parse_position, to_wgs84
from core.places.land import COVERAGE, land_within
from tests.makers import source


def outline(points):
    return source(json.dumps({"type": "Polygon", "coordinates": [[*points, points[0]]]}), "outline.geojson")


def polygon(edges):
    return shapely.Polygon(np.vstack([edges[0], edges[1, ::-1]]))


@pytest.mark.parametrize(
    "text", ["35.105", "35,105", "35°06'18\"N", "N 35 06 18", "35-06.3N", "35:06:18", "북위 35도 6분 18초", "35° 06.3′"]
)
def test_a_latitude_as_people_write_it(text):
    assert parse_degrees(text, "latitude") == pytest.approx(35.105)


@pytest.mark.parametrize("text", ["33°30'S 70°15'W", "-33.5, -70.25", "-33.5 -70.25", "S 33 30 W 70 15"])
def test_a_position_in_one_text(text):
    assert parse_position(text) == pytest.approx((-33.5, -70.25))


def test_the_old_korean_datum_moves_400_m_north_west():
    course, distance = course_and_distance(
        Position(35.2, 128.6), Position(*to_wgs84(np.array([[35.2, 128.6]]), "korean1985")[0])
    )
    assert (np.degrees(course), distance) == pytest.approx((330, 400), rel=0.03)


@pytest.mark.parametrize("key", CHANNELS.shipped())
def test_each_shipped_centreline_is_on_water(key):
    channel = CHANNELS.get(key)
    assert not shapely.LineString(channel.frame.to_positions(channel.edges().mean(axis=0))[:, ::-1]).intersects(
        land_within(COVERAGE)
    )


@pytest.mark.parametrize("key", CHANNELS.shipped())
@pytest.mark.parametrize("turn", [1, -1])
def test_an_outline_gives_back_its_channel(key, turn):
    shipped = CHANNELS.get(key)
    ring = [gate.starboard[::-1] for gate in shipped.gates] + [gate.port[::-1] for gate in shipped.gates[::-1]]
    channel = read_channel(outline(ring[::turn]), 15)
    edges = shipped.frame.to_metres(channel.frame.to_positions(channel.edges()))
    assert polygon(edges).symmetric_difference(polygon(shipped.edges())).area < 0.002 * polygon(edges).area
    assert edges[:, [0, -1]] == pytest.approx(shipped.edges()[:, [0, -1]], abs=1)


@given(st.lists(st.floats(-0.6, 0.6), min_size=1, max_size=4), st.sampled_from(["flat", "round"]))
def test_a_buffered_line_keeps_its_width(turns, cap):
    centre = np.cumsum(towards(np.cumsum(turns)) * 2000, axis=0)
    centre = shapely.LineString(np.vstack([[0, -2000], [0, 0], centre]))
    edges = gates.within_outline(shapely.get_coordinates(centre.buffer(150, cap_style=cap, join_style="mitre")))
    assert (
        shapely.distance(shapely.points(edges.mean(axis=0)[1:-1]), centre).max(initial=0) < 25
        if cap == "flat"
        else polygon(edges).is_valid
    )
    assert polygon(edges).area == pytest.approx(300 * centre.length, rel=0.06)


@pytest.mark.parametrize(
    ("file", "width", "cause"),
    [
        (outline([[129, 35], [129.01, 35.05], [129.01, 35], [129, 35.05]]), None, "crosses itself"),
        (outline([[35, 129], [35, 129.01], [35.05, 129.01], [35.05, 129]]), None, "swapped"),
        (source("lat,lon\n129,35\n129,35.1"), 300, "line 2: .*swapped"),
        (source("lat,lon\n70 00 E,20 00 N\n70 01 E,20 00 N"), 300, "swapped"),
        (source("lat,lon\n35,129\n35 61 00,129"), 300, "line 3: .*not a position"),
        (source("lat,lon\n35,129\n35.1,129"), None, "width"),
        (source("lat,lon\n35,129\n35.01,129\n35,129.0005"), 500, "too sharp"),
        (source("lat,lon\n35,129\n38,129"), 300, "200 km"),
    ],
)
def test_a_bad_channel_is_refused_with_its_cause(file, width, cause):
    with pytest.raises(InputError, match=cause):
        read_channel(file, 15, width)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lat,lon,current,current_to\n35.18,128.59,1,90", "needs its unit"),
        ("lat,lon,current_kn\n35.18,128.59,1", "line 2: .*direction"),
        ("lat,lon,depth_m\n35.18,128.59,deep", "line 2: .*not a number"),
        ("lat,lon,depth_m\n10,20,12", "within 5 km"),
        ("reach,depth_m\nZ,12", "no reach “Z”"),
    ],
)
def test_a_bad_field_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        with_field(CHANNELS.get("masan/no2"), source(text))


def test_own_waypoints_on_the_command_line(answer, write):
    path = write("own.csv", "name,lat,lon\nsea,35 09 58,128 35 29\nbend,35 10 43,128 35 19\nend,35 11 48,128 35 23\n")
    assert (
        answer("transit --width 600 --depth 20 --datum korean1985 --wind 8 --runs 30 --channel", path)["verdict"]
        == "go"
    )
