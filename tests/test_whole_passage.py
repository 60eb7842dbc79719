"""A job is judged until it is done, and its advice agrees with its verdict."""

import pytest

import searoom
from tests.headless import opened

DAY = "2031-03-01"
FEEDER = {"ship": "container-121m", "channel": "gwangyang/approach", "runs": 30}


def records(write, step, *rows):
    times = (f"{DAY} {4 + step * row // 60:02d}:{step * row % 60:02d}" for row in range(len(rows)))
    lines = [
        f"{time},{wind + row / 10},200,{sight}"
        for row, (time, (wind, sight)) in enumerate(zip(times, rows, strict=True))
    ]
    return write("w.csv", "\n".join(["time,wind (m/s),wind from,visibility (km)", *lines]))


@pytest.mark.parametrize(("later", "code"), [((5, 0.2), "port_visibility"), ((22, 15), None)])
def test_weather_that_arrives_in_the_channel_stops_her(write, verdicts_only, later, code):
    weather = records(write, 10, *[(5, 15)] * 7, *[later] * 5)
    early, late = (searoom.transit(**FEEDER, weather=weather, at=f"{DAY} {at}") for at in ("04:00", "04:55"))
    assert (early.verdict, late.verdict) == ("go", "no-go") and code in (None, late.decision.governing.code)
    assert "This is for the weather of 05:" in late["warnings"][0]


@pytest.mark.thorough
def test_a_channels_outlook_holds_until_she_is_through(write, verdicts_only):
    weather = records(write, 60, (5, 15), (5, 15), (5, 0.2), (5, 15), (5, 15))
    hours = searoom.outlook("transit", **FEEDER, weather=weather, at=f"{DAY} 04:00")["hours"]
    alone = [searoom.transit(**FEEDER, weather=weather, at=hour["time"]).verdict for hour in hours]
    assert [hour["verdict"] for hour in hours] == alone == ["go", "no-go", "no-go", "go", "go"]


def test_the_window_that_she_waits_for_ends_with_her_last_start(write):
    weather = records(write, 60, (5, 0.2), *[(5, 15)] * 4, (5, 0.2), (5, 0.2))
    remedies = searoom.berth(tugs=3, weather=weather, at=f"{DAY} 04:00")["remedies"]
    assert f"Wait until {DAY} 05:00: she can start from then to {DAY} 07:00." in remedies
    assert searoom.berth(tugs=3, weather=weather, at=f"{DAY} 07:00").verdict == "go"


def test_more_tugs_are_not_promised_to_mend_a_fog():
    clear, misty = (searoom.berth(wind=12, wind_from="NE", visibility=sight)["remedies"] for sight in (10, 0.2))
    assert any("number of tugs" in each for each in clear) and not any("alone" in each for each in clear)
    assert "More tugs alone will not give “Go”." in misty


def test_her_gm_is_asked_for_where_her_heel_takes_the_water():
    asked = {"ship": "car-carrier-190m", "wind": 16, "wind_from": 0, "depth": 13.1, "tide_height": 0}
    guessed, known = searoom.approach(**asked), searoom.approach(**asked, gm=2.5)
    assert [any("her GM" in each for each in answer["remedies"]) for answer in (guessed, known)] == [True, False]


def test_an_address_of_a_leaving_takes_the_channel_outward():
    assert opened("tides", berth="gwangyang/container", leaving="1").session_state["scenario"]["direction"] == "out"
