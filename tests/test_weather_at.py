"""Which record, which station and which height stand for a time and a place."""

import math

import pytest

from core.weather.reader import load_weather

THREE_HOURLY = """time,wind (m/s),gust (m/s),wind from,Hs (m)
2030-12-21 00:00,5,7,45,0.3
2030-12-21 03:00,6,8,45,0.3
2030-12-21 06:00,18,24,45,3
2030-12-21 09:00,5,7,45,0.3
2030-12-21 12:00,5,7,45,0.3
2030-12-21 15:00,5,7,45,0.3
"""
SHORT_ROUTE = "lat,lon\n34.70,125.88\n34.70,125.87\n"


def inputs(result):
    return {each["code"]: each["value"] for each in result["inputs"]}


@pytest.mark.thorough
@pytest.mark.parametrize("command", ["berth", "approach", "depart", "outlook berth", "transit --runs 5"])
@pytest.mark.parametrize("time", ["03:10", "08:50"])
@pytest.mark.usefixtures("verdicts_only")
def test_between_two_records_the_worse_stands(answer, write, command, time):
    path = write("three-hourly.csv", THREE_HOURLY.replace("18,24,45,3", "34,45,45,8"))
    worst = answer(f"{command} --at 2030-12-21T06:00 --weather", path)["verdict"]
    assert answer(f"{command} --at 2030-12-21T{time} --weather", path)["verdict"] == worst != "go"


def test_a_records_own_time_is_judged_alone_and_the_worse_is_named(answer, write):
    path = write("three-hourly.csv", THREE_HOURLY)
    assert answer("approach --at 2030-12-21T03:00 --weather", path)["verdict"] == "go"
    assert any("The worse, 06:00" in each for each in answer("berth --at 2030-12-21T04:20 --weather", path)["warnings"])


def test_a_voyage_and_an_area_meet_the_record_after_them(answer, write):
    path, route = write("three-hourly.csv", THREE_HOURLY), write("route.csv", SHORT_ROUTE)
    times = ("00:10", "03:10", "08:00", "09:10")
    verdicts = [answer(f"depart --at 2030-12-21T{at} --route {route} --weather", path)["verdict"] for at in times]
    assert verdicts == ["go", "no-go", "no-go", "go"]


def stations(*rows):
    header = "station,lat,lon,time,wind (m/s),Hs (m),visibility (km)\n"
    return header + "".join(
        f"{place},2030-01-10 {hour:02}:00,{rest}\n" for hour in range(6, 12) for place, rest in rows
    )


def test_each_quantity_comes_from_the_nearest_station_that_has_it(answer, write):
    text = stations(("mast,35.1,129.08", "4,,"), ("buoy,35.0,129.1", "9,0.8,"), ("far,37,126", "25,6,0.1"))
    result = answer("approach --at 2030-01-10T06:00 --weather", write("three.csv", text))
    assert (inputs(result)["wind"], inputs(result)["wave_height"]) == (4, 0.8)
    assert [name for name in ("mast", "buoy", "far") if f"from {name}," in " ".join(result["warnings"])] == [
        "mast",
        "buoy",
    ]


@pytest.mark.parametrize("command", ["berth", "outlook berth", "depart --route {route}", "areas"])
def test_a_station_with_no_position_is_named_and_counts_at_its_worst(answer, write, command):
    text = stations(("sheltered,34.7,125.88", "3,0.2,"), ("lost,,", "25,5,"))
    command = command.format(route=write("route.csv", SHORT_ROUTE))
    result = answer(f"{command} --at 2030-01-10T06:00 --weather", write("two.csv", text))
    assert result["verdict"] == "no-go"
    assert command.startswith("outlook") or any("lost" in each for each in result["warnings"])


def test_the_exposed_buoy_stops_the_voyage_that_reaches_it(answer, samples, write):
    route = write("route.csv", "lat,lon\n34.70,125.88\n34.70,125.47\n")
    files = [f"--weather={path}" for path in (samples / "buoy_faults").glob("kma_*_20191111.csv")]
    assert answer(f"depart --at 2019-11-11T07:00 --route {route}", *files)["verdict"] == "no-go"


def test_the_wind_is_corrected_to_ten_metres_and_printed_as_recorded(answer, write):
    buoy = write("buoy.csv", "지점,일시,풍속(m/s),GUST풍속(m/s),유의파고(m)\n22104,2030-01-10 06:00,10,13,1\n")
    mast = write("mast.csv", "time,wind (m/s)\n2030-01-10 06:00,10\n")

    def used(path, *more):
        return answer("berth --at 2030-01-10T06:00 --weather", path, *more)

    # The power law with the open sea's exponent of 0.11 (Hsu et al. 1994) is an independent profile.
    assert inputs(used(buoy))["wind"] == pytest.approx(10 * (10 / 4) ** 0.11, rel=0.015)
    assert any("assumed to be 4 m" in each for each in used(buoy)["warnings"])
    assert inputs(used(mast))["wind"] == 10 == answer("weather", buoy)["records"][0]["wind_ms"]
    assert inputs(used(mast, "--read", "anemometer=30"))["wind"] == pytest.approx(10 * 3**-0.11, rel=0.03)
    assert inputs(used(buoy, "--read", "anemometer=10"))["wind"] == 10
    assert math.isclose(load_weather(buoy).hours.gust[0] / load_weather(buoy).hours.wind[0], 1.3)


@pytest.mark.thorough
@pytest.mark.usefixtures("verdicts_only")
def test_an_unread_column_that_looks_like_wind_bars_a_go_until_it_is_settled(answer, write):
    path = write(
        "mast.csv", "time,wind (m/s),Hs (m),Top wind sensor B (m/s),pressure\n2030-01-10 06:00,3,0.2,30,1010\n"
    )
    for command in ("berth", "approach", "depart", "transit"):
        result = answer(f"{command} --wind-from N --at 2030-01-10T06:00 --weather", path)
        assert result["verdict"] != "go" and any("sensor B" in each for each in result["warnings"])
    settled = [f"heading.Top wind sensor B (m/s)={role}" for role in ("ignore", "gust")]
    verdicts = [answer("berth --at 2030-01-10T06:00 --weather", path, "--read", each)["verdict"] for each in settled]
    assert verdicts == ["go", "no-go"]
    assert "pressure" in answer("weather", path)["files"][0]["unread"]


@pytest.mark.parametrize("heading", ["Peak", "Max", "Hi", "Böe", "Rafale"])
def test_a_bare_heading_beside_the_wind_is_asked_about(answer, write, heading):
    path = write("mast.csv", f"time,wind (m/s),{heading}\n2030-01-10 06:00,3,24\n")
    assert answer("berth --at 2030-01-10T06:00 --weather", path)["verdict"] == "caution"


def test_a_far_station_cannot_clear_the_gap_of_a_near_one(answer, write):
    text = stations(("quay,35.1,129.08", "18,,"), ("far,36,129.5", "3,,")).replace("10:00,18", "10:00,")
    assert answer("approach --at 2030-01-10T10:00 --weather", write("two.csv", text))["verdict"] == "caution"


@pytest.mark.parametrize(
    "text",
    [
        "time,wind (m/s)\n2030-01-10 06:00,3\n# All times are UTC\n",
        "time,wind (m/s),time base\n2030-01-10 06:00,3,UTC\n",
        "time,,wind (m/s)\n2030-01-10 06:00,UTC,3\n",
        "Times are Zulu\ntime,wind (m/s)\n2030-01-10 06:00,3\n",
        "시각은 세계표준시 기준\ntime,wind (m/s)\n2030-01-10 06:00,3\n",
    ],
)
def test_a_zone_that_is_mentioned_anywhere_is_asked_about(refusal, write, text):
    assert "--read zone=" in refusal("weather", write("utc.csv", text))


def test_the_half_of_the_day_in_a_column_of_its_own(write):
    path = write("pm.csv", "date,time,AM/PM,wind (m/s)\n2030-01-10,12:00,AM,3\n2030-01-10,3:00,PM,17\n")
    assert load_weather(path).times.hour.tolist() == [0, 15]
