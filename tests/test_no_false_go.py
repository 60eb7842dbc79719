"""Inputs that could slip past a model and leave a `go` standing."""

import pytest

from tests.makers import ship_text

AT = ("--at", "2030-01-10 06:00")


def codes(result):
    return {check["code"] for check in result["checks"] if check["verdict"] != "go"}


@pytest.mark.thorough
@pytest.mark.parametrize("measured", [{"gm_m": 0.1}, {"roll_period_s": 22}])
def test_todays_draught_keeps_a_measured_stability(answer, write, measured):
    ship = write("tender.toml", ship_text(loading=measured))
    assert "gm" in codes(answer("depart --wind 5 --wave-height 0.5 --draught 1.57 --ship", ship))


def test_a_gale_at_the_far_end_of_a_long_leg_is_met(answer, write):
    route = write("route.csv", "lat,lon\n34.0,128.0\n34.0,128.6\n")
    stations = [("calm", 128.25, 3, 0.3), ("gale", 128.61, 22, 5.5)]
    rows = [
        f"2030-01-10 {hour:02}:00,{name},34.0,{lon},{wind},{waves}\n"
        for name, lon, wind, waves in stations
        for hour in range(24)
    ]
    weather = write("stations.csv", "time,station,lat,lon,wind (m/s),Hs (m)\n" + "".join(rows))
    assert answer("depart --route", route, "--weather", weather, *AT)["verdict"] == "no-go"


def test_a_period_too_short_for_the_waves_counts_as_unknown(answer, write):
    weather = write("sea.csv", "time,wind (m/s),Hs (m),mean wave period (s)\n2030-01-10 06:00,8,1.6,1\n")
    typed = answer("depart --ship ferry-a --wind 8 --wave-height 1.6 --wave-period 1")
    unknown = answer("depart --ship ferry-a --wind 8 --wave-height 1.6")
    assert "cannot have a period" in str(typed["warnings"])
    for result in (typed, answer("depart --ship ferry-a --weather", weather, *AT)):
        assert result["max_danger"] == unknown["max_danger"] > 1


@pytest.mark.parametrize("command", ["approach", "transit --channel masan/no2 --tide-height 3 --traffic one-way"])
@pytest.mark.usefixtures("verdicts_only")
def test_a_recorded_current_is_not_passed_over(answer, write, command):
    weather = write("log.csv", "time,wind (m/s),current speed (kn)\n2030-01-10 06:00,5,5\n")
    assert answer(f"{command} --wind 5")["verdict"] == "go"
    assert "recorded_current" in codes(answer(command, "--weather", weather, *AT))


@pytest.mark.thorough
@pytest.mark.usefixtures("verdicts_only")
def test_an_unknown_wind_direction_is_no_better_than_a_known_one(answer):
    command = "transit --channel masan/no2 --ship container-121m --wind 15 --tide-height 4"
    known = min(answer(command, "--wind-from", direction)["min_clearance_m"] for direction in range(0, 360, 45))
    assert answer(command)["min_clearance_m"] <= known


def test_swell_counts_against_the_water_under_her(answer):
    command = "approach --wind 5 --wave-period 14 --depth 12.5 --tide slack --wave-height"
    assert answer(command, 0.5)["verdict"] == "go"
    assert "under_keel" in codes(answer(command, 4.5))
    assert "port_waves" in codes(answer(command, 8))


@pytest.mark.parametrize("shift", [-25, 25])
def test_offsets_from_another_origin_are_refused(refusal, write, shift):
    rows = "".join(f"{x + shift},{z},5\n" for x in range(0, 51, 10) for z in (0, 1, 3))
    write("box.csv", "station_x_m,waterline_z_m,half_breadth_m\n" + rows)
    ship = write("box.toml", ship_text("ferry", 50, 10, 2, {"offsets": "box.csv", "depth_m": 5}))
    assert "aft perpendicular" in refusal("depart --ship", ship)


def test_a_following_current_lengthens_the_stop(answer):
    """A ship whose stop, and not the pilots' 10 kn, sets her highest speed."""
    command = "approach --ship bulk-225m --wind 3 --current 3 --current-to"
    assert answer(command, 309)["max_speed_kn"] == pytest.approx(answer(command, 129)["max_speed_kn"] - 3, abs=0.11)
    assert answer(command, 309, "--speed", 11.7)["verdict"] == "no-go"


@pytest.mark.usefixtures("verdicts_only")
def test_a_current_measured_at_slack_water_counts(answer, write):
    channel = write("channel.csv", "lat,lon\n34.0,128.0\n34.05,128.0\n")
    field = write("field.csv", "lat,lon,tide,current_kn,current_to_deg\n34.02,128.0,slack,5,90\n")
    command = "transit --width 300 --depth 15 --ship container-121m --wind 5 --channel"
    assert answer(command, channel, "--field", field)["verdict"] == "no-go"


def test_an_approach_remedy_does_what_it_says(answer):
    assert "No speed" not in str(answer("approach --wind 0 --depth 5")["remedies"])
    assert "In a mean wind" not in str(answer("approach --wind 20 --speed 15")["remedies"])


@pytest.mark.thorough
def test_the_least_width_passes_when_it_is_tried(answer, request):
    command = "transit --wind 14 --wind-from 45 --wave-height 2 --runs 30"
    width = answer(command)["least_width_m"]
    request.getfixturevalue("verdicts_only")
    checks = answer(command, "--width", width)["checks"]
    assert "lane_clearance" not in {check["code"] for check in checks if check["verdict"] == "no-go"}
