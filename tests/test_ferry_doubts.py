"""What an operator leaves unsaid about the sea or her load cannot earn a `go`."""

import pytest

import searoom
from core.wording.depart import leg_rows
from core.wording.summary import input_rows

SHIP = """format = 1
name = "Test"
type = "ferry"
[hull]
lpp_m = 60
beam_m = 12
draught_m = 3.2
depth_m = 4.8
displacement_t = 1350
bilge_keel_width_m = 0.3
[loading]
gm_m = {}
[engine]
speed_kn = 15
[stop_conditions]
wind_ms = 14
wave_height_m = 2.5
visibility_km = 1
"""
FAIR = {"wind": 5, "wave_height": 0.3}


@pytest.mark.parametrize("wind", [2, 6])
def test_an_unknown_period_slams_as_hard_as_any_known_one(wind):
    def slamming(period):
        asked = {"ship": "ramp-ferry", "bow_draught": 0.5, "wave_height": 0.6, "wind": wind, "wave_period": period}
        return searoom.depart(**asked)["danger"]["slamming"]

    assert slamming(None) == pytest.approx(max(map(slamming, (3, 4, 4.5, 5, 5.5, 6, 8))), rel=0.02)


@pytest.mark.parametrize(
    ("gm", "today", "doubts"),
    [
        (1.5, {"draught": 4.7, "gm": 1.5}, {"overloaded"}),
        (0.12, {"draught": 3.0}, {"stability_carried"}),
        (0.12, {"draught": 3.0, "gm": 0.8}, set()),
        (1.5, {"draught": 3.0}, set()),
        (1.5, {"displacement": 1700, "gm": 1.5}, {"overloaded"}),
        (1.5, {"displacement": 1400}, set()),
        (1.5, {"draught_fore": 2.2, "draught_aft": 4.2}, {"overloaded"}),
        (1.5, {"draught_fore": 2.9, "draught_aft": 3.5}, set()),
        (2.4, {"gm": 0.7}, {"gm_fallen"}),
    ],
)
@pytest.mark.thorough
def test_another_draught_is_doubted_only_where_it_matters(write, gm, today, doubts):
    checks = searoom.depart(ship=write("ship.toml", SHIP.format(gm)), **FAIR, **today)["checks"]
    assert {check["code"] for check in checks if check["verdict"] != "go"} == doubts


def test_a_wind_of_no_direction_is_doubted_if_one_from_ahead_would_stop_her():
    asked = {"ship": "ferry-a", "wind": 10, "wave_period": 6, "wave_from": 180, "course": 0}
    found = set()
    for height in (0.5, 1.3, 1.6):
        blank, ahead = (searoom.depart(**asked, wave_height=height, wind_from=each) for each in (None, 0))
        doubted = "wind_from_unknown" in {check["code"] for check in blank["checks"]}
        assert ahead.verdict != "no-go" or (doubted and "Enter the wind's direction." in blank["remedies"])
        found.add(doubted)
    assert found == {True, False}


def test_a_lower_service_speed_today_does_not_free_her_of_a_permit():
    assert searoom.depart(ship="fast-catamaran", service_speed=12, **FAIR).decision.sailing.ship.is_fast_craft


def test_the_visibility_to_wait_for_is_said_once_and_is_enough():
    asked = {"ship": "ramp-ferry", **FAIR}
    assert searoom.depart(**asked, visibility=1.21)["remedies"] == ["Wait for a visibility over 1.3 km."]
    assert searoom.depart(**asked, visibility=1.3).verdict == "go"


def test_a_voyage_that_outlasts_the_last_record_says_so(write):
    weather = write(
        "w.csv", "time,wind (m/s),Hs (m)\n" + "".join(f"2031-01-10 {hour}:00,5,0.4\n" for hour in range(18, 24))
    )
    held = [
        any("is taken to hold" in warning for warning in answer["warnings"])
        for clock in ("19:00", "22:00")
        for answer in [searoom.depart(route="wando-cheongsando", weather=weather, at=f"2031-01-10 {clock}")]
    ]
    assert held == [False, True]


def test_many_legs_with_the_same_advice_share_a_row(write):
    route = write(
        "zigzag.csv", "lat,lon\n" + "".join(f"{34 + step / 100},{129 + step % 2 / 100}\n" for step in range(9))
    )
    assert [row["Leg"] for row in leg_rows(searoom.depart(route=route, **FAIR).decision)] == ["out 1–9", "back 9–1"]


def test_a_catamarans_inputs_can_be_shown():
    rows = input_rows(searoom.depart(ship="fast-catamaran", **FAIR).decision.inputs)
    assert {row["Input"]: row["Value"] for row in rows}["Number of hulls"] == "2"
