"""Today's ports, as shipped: every track is in its fairway and off the land, and every way is whole."""

import math
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
import shapely

import searoom
from core.geo import LocalFrame, Position, course_and_distance, towards
from core.manoeuvring.lane import lay_lane
from core.places.berths import BERTHS
from core.places.channels import CHANNELS
from core.places.entrances import ENTRANCES
from core.places.land import land_within
from core.places.ports import PORTS
from core.ships import load_ship
from tools.ports import files

CHANNEL_IDS = [key for key in CHANNELS.shipped() if not CHANNELS.get(key).historic]
PASSAGES = [(key, way) for key in CHANNEL_IDS for way in ("in", "out") if CHANNELS.get(key).direction in (None, way)]
PAPERS_BERTHS = ("busan/gamman", "busan/sinseondae")
SEAM = 30  # m. Neighbouring waters are printed to the second, and do not quite meet.
COAST = 50  # m, to which the coast is good
FAIR = {"wind": 5, "visibility": 10, "tide_height": 1.3}


@cache
def frame(port):
    return LocalFrame(Position(*next(iter(PORTS.get(port).waters.values())).outline[0]))


def area(port, outline):
    return shapely.make_valid(shapely.Polygon(frame(port).to_metres(outline)))


@cache
def waters(port, *kinds):
    return shapely.union_all(
        [area(port, each.outline) for each in PORTS.get(port).waters.values() if each.kind in kinds]
    )


def fairway(port, way):
    return waters(port, "fairway", "caution", f"lane-{way}").buffer(SEAM)


@cache
def land(port):
    points = np.vstack([each.outline for each in PORTS.get(port).waters.values()])
    (south, west), (north, east) = points.min(axis=0) - 0.1, points.max(axis=0) + 0.1
    return shapely.transform(land_within((west, south, east, north)), lambda xy: frame(port).to_metres(xy[:, ::-1]))


def gate_line(channel, index):
    gate = channel.gates[index]
    return shapely.LineString(frame(channel.port).to_metres([gate.port, gate.starboard]))


def legs_of(berth, beam):
    """Plotted back from four beams off the quay."""
    stop = frame(berth.port).to_metres(berth.fender) + towards(berth.off_quay) * 4.5 * beam
    steps = [towards(math.radians(leg.course_deg)) * leg.distance_m for leg in berth.legs]
    corners = np.cumsum([(0, 0), *steps], axis=0)
    return shapely.LineString(corners + stop - corners[-1])


def test_the_files_are_up_to_date():
    assert [path.name for path, text in files().items() if path.read_text(encoding="utf-8") != text] == []


@pytest.mark.parametrize("key", PORTS.shipped())
def test_all_that_a_port_states_has_a_notice_or_is_marked_as_assumed(key):
    port = PORTS.get(key)
    assert all(each.name_ko for each in (port, *port.waters.values(), *port.speed_zones, *port.bridges))
    assert all(water.notice or "outline" in water.assumed for water in port.waters.values())
    assert all(bridge.notice or "height_m" in bridge.assumed for bridge in port.bridges)
    assert all(zone.notice and shapely.Polygon(zone.outline).is_valid for zone in port.speed_zones)
    for each in (*port.waters.values(), *port.speed_zones, *port.bridges):
        assert set(each.assumed) <= type(each).model_fields.keys()


@pytest.mark.parametrize("shelf", [BERTHS, ENTRANCES, CHANNELS], ids=["berths", "entrances", "channels"])
def test_no_depth_or_stream_passes_for_known_and_no_place_for_still(shelf):
    for place in map(shelf.get, CHANNEL_IDS if shelf is CHANNELS else shelf.shipped()):
        assert place.port in PORTS.shipped()
        assert {"depth_m", "current_kn" if shelf is BERTHS else "tides"} <= set(place.assumed)
        assert set(place.assumed) <= type(place).model_fields.keys()
        assert place.strongest_kn > 0


@pytest.mark.parametrize(
    ("port", "point", "limits"),
    [
        ("busan", (35.0808, 129.1074), {("pilots", 10)}),  # Oryukdo, where no limit of 8 kn is confirmed
        ("busan", (35.0950, 129.0830), set()),
        ("busan", (35.1020, 129.0710), {("advice", 8), ("pilots", 8)}),
        ("busan", (35.1120, 129.0560), {("limit", 8)}),
        ("busan", (35.0650, 129.0020), {("limit", 10)}),
        ("busan", (35.0300, 128.7850), {("limit", 12), ("pilots", 12)}),
        ("busan", (35.0730, 128.8100), {("limit", 12)}),
        ("incheon", (37.3300, 126.5650), set()),
        ("incheon", (37.3300, 126.5800), {("limit", 12)}),
        ("incheon", (37.3390, 126.6320), {("limit", 8)}),
        ("incheon", (37.3900, 126.5480), set()),
        ("incheon", (37.4500, 126.5800), {("limit", 12)}),
        ("gwangyang", (34.8200, 127.8110), set()),
        ("gwangyang", (34.9030, 127.7200), {("limit", 12), ("limit", 10)}),
    ],
)
def test_a_speed_zone_covers_its_own_area_only(port, point, limits):
    zones = [
        zone for zone in PORTS.get(port).speed_zones if shapely.Polygon(zone.outline).contains(shapely.Point(point))
    ]
    assert {(zone.kind, zone.max_kn) for zone in zones} == limits


@pytest.mark.parametrize(
    ("port", "channel"), [("busan", "busan/no1"), ("incheon", "incheon/no1"), ("gwangyang", "gwangyang/harbour")]
)
def test_a_bridge_spans_its_fairway_from_shore_to_shore(port, channel):
    line = shapely.LineString(frame(port).to_metres(PORTS.get(port).bridges[0].line))
    assert all(land(port).contains(end) for end in line.boundary.geoms)
    for side in ("port", "starboard"):
        edge = [getattr(gate, side) for gate in CHANNELS.get(channel).gates]
        assert line.crosses(shapely.LineString(frame(port).to_metres(edge)))


@pytest.mark.parametrize(("key", "way"), PASSAGES)
def test_her_lane_is_in_its_fairway_and_off_the_land(key, way):
    channel = CHANNELS.get(key)
    port, ship = channel.port, load_ship(channel.example_ship)
    lane = lay_lane(channel, ship, way == "in", "whole" if channel.traffic == "one-way" else "starboard")
    track = frame(port).to_metres(channel.frame.to_positions(lane.path.points[lane.inside]))
    assert fairway(port, way).contains(shapely.LineString(track).buffer(ship.beam / 2, cap_style="flat"))
    whole = area(port, [gate.port for gate in channel.gates] + [gate.starboard for gate in channel.gates[::-1]])
    assert not whole.intersects(land(port))
    assert not whole.buffer(-1).intersects(waters(port, "prohibited"))


@pytest.mark.parametrize("key", BERTHS.shipped())
def test_a_way_runs_unbroken_from_the_boarding_area_to_the_berth_and_out(key):
    berth = BERTHS.get(key)
    port, entrance = berth.port, ENTRANCES.get(berth.entrance)
    gate = shapely.Point(frame(port).to_metres(entrance.gate))
    for way, keys in (("in", berth.way()), ("out", berth.way(leaving=True)[::-1])):
        channels = [CHANNELS.get(each) for each in keys]
        assert all(each.port == port and each.direction in (None, way) for each in channels)
        assert all(gate_line(outer, -1).equals(gate_line(inner, 0)) for outer, inner in pairwise(channels))
        assert gate_line(channels[-1], -1).centroid.distance(gate) < SEAM
    first = CHANNELS.get(berth.channels[0])
    start = gate_line(first, 0).interpolate(0.5 if first.traffic == "one-way" else 0.75, normalized=True)
    assert waters(port, "boarding").distance(start) < SEAM
    gap = shapely.Point(legs_of(berth, 40).coords[0]).distance(gate)
    assert gap < (350 if key in PAPERS_BERTHS else SEAM)  # the paper's legs start inside the breakwater
    if key not in PAPERS_BERTHS:
        assert entrance.stopping_m == pytest.approx(berth.run_in, rel=0.02)


@pytest.mark.parametrize("key", BERTHS.shipped())
def test_the_quay_is_on_the_coast_and_the_legs_and_the_swing_are_on_water(key):
    berth = BERTHS.get(key)
    port, beam = berth.port, load_ship(ENTRANCES.get(berth.entrance).example_ship).beam
    quay = shapely.LineString(frame(port).to_metres(berth.quay))
    assert land(port).boundary.buffer(COAST).contains(quay)
    legs = legs_of(berth, beam)
    assert fairway(port, "in").contains(shapely.LineString([legs.coords[0], legs.interpolate(500).coords[0]]))
    assert legs.distance(land(port)) > 2 * beam
    courses = [*(leg.course_deg for leg in berth.legs), math.degrees(berth.heading)]
    assert key in PAPERS_BERTHS or all(abs((b - a + 180) % 360 - 180) <= 30 for a, b in pairwise(courses))
    radius = berth.swing_room_m / 2
    centre = shapely.Point(frame(port).to_metres(berth.fender) + towards(berth.off_quay) * radius)
    assert centre.distance(land(port)) > radius - COAST


def test_the_quays_are_as_long_as_the_sources_say():
    lengths = {key: course_and_distance(*BERTHS.get(key).ends)[1] for key in ("incheon/new-port", "ulsan/main")}
    assert lengths == pytest.approx({"incheon/new-port": 2 * (300 + 500), "ulsan/main": 810}, rel=0.01)


def doubts(answer):
    return {check["code"] for check in answer["checks"] if check["verdict"] != "go"}


@pytest.mark.parametrize(
    ("key", "way"),
    [
        pytest.param(key, way, marks=() if (key, way) == ("busan/new-port", "in") else pytest.mark.thorough)
        for key, way in PASSAGES
        if key != "busan/gamcheon-out"
    ],
)
@pytest.mark.usefixtures("verdicts_only")
def test_a_suitable_ship_passes_each_channel_on_a_fair_day(key, way):
    channel = CHANNELS.get(key)
    answer = searoom.transit(
        channel=key, ship=channel.example_ship, direction=way, traffic=channel.traffic, wind_from=225, **FAIR
    )
    assert (answer.verdict, doubts(answer)) == ("go", set())


@pytest.mark.parametrize("key", ENTRANCES.shipped())
def test_a_suitable_ship_passes_each_entrance_on_a_fair_day(key):
    """Gamcheon's full stream sets her over 10° off her course at any lawful speed, so there she waits for slack water."""
    tide = "slack" if key == "busan/gamcheon" else None
    answer = searoom.approach(entrance=key, ship=ENTRANCES.get(key).example_ship, speed=8, tide=tide, **FAIR)
    assert (answer.verdict, doubts(answer)) == ("go", set())
