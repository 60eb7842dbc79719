"""A series is screened: a false low is unknown, a doubted high is kept, and real weather is left alone."""

import io

import numpy as np
import pandas as pd
import pytest

import searoom
from core.weather.reader import load_weather, read_weather
from tests.makers import source

HEADER = "지점,일시,풍속(m/s),풍향(deg),GUST풍속(m/s),현지기압(hPa),기온(°C),최대파고(m),유의파고(m),파주기(sec)\n"


def buoy(*rows):
    """Hourly from 06:00. Each row is wind, direction, gust, pressure, temperature, highest wave, Hs and period."""
    times = pd.date_range("2030-01-10 06:00", periods=len(rows), freq="h")
    return HEADER + "".join(f"22104,{time:%F %H:%M},{row}\n" for time, row in zip(times, rows, strict=True))


def plain(**columns):
    names = {"wind": "wind (m/s)", "gust": "gust (m/s)", "hs": "Hs (m)", "tide": "tide (m)", "vis": "visibility (km)"}
    table = pd.DataFrame({names[name]: values for name, values in columns.items()})
    table.insert(0, "time", pd.date_range("2030-01-10 06:00", periods=len(table), freq="h"))
    return table.to_csv(index=False)


def read(text):
    return read_weather([source(text)])


def found(table):
    return {(row.quantity, row.reason, row.time.tz_convert("Asia/Seoul").hour) for row in table.itertuples()}


GALE = ["15.2,315,20.4,1009,7,4.4,2.8,7.1", "15.8,320,21.3,1010,7,5.1,3.2,8"]
FRESH = ["16,335,20.8,1016,8,1.2,.7,4", "16.4,338,21.2,1017,8,1.2,.7,4"]
LIGHT = ["4.6,10,5.8,1018,15,.8,.5,8", "3,350,4.2,1018,15,.9,.6,9.1"]


@pytest.mark.parametrize(
    ("rows", "quantity", "reason"),
    [
        ([GALE[0], "0,0,0,0,0,,0,0", GALE[1]], "wave_height", "zero_row"),
        ([GALE[0], "0,0,0,1010,7,5.6,3.6,8", "0,0,0,1011,7,6.2,3.8,9.1"], "wind", "dead_sensor"),
        ([FRESH[0], "1.1,260,21.5,1016,8,1.2,.7,4", FRESH[1]], "wind", "under_its_peak"),
        ([FRESH[0], "2,260,3,1016,8,1.2,.7,4", FRESH[1]], "wind", "dip"),
        ([GALE[0], "15,320,20,1010,7,.6,.4,7", GALE[1]], "wave_height", "dip"),
        ([GALE[0], "15,320,20,1010,7,5,.4,7", GALE[1]], "wave_height", "under_its_peak"),
        ([LIGHT[0], "3.4,5,4.5,,15,.6,9.1,0", LIGHT[1]], "wave_height", "over_its_maximum"),
        (["0.9,0,1.4,1010,7,6,4,7", "1.1,0,1.6,1010,7,6,4.1,7"], "wind", "no_wind_for_sea"),
    ],
)
def test_a_false_value_is_unknown_reported_and_no_go(answer, write, rows, quantity, reason):
    series = read(buoy(*rows))
    assert (quantity, reason, 7) in found(series.dropped) and np.isnan(series.records[quantity][1])
    result = answer("depart --at 2030-01-10T07:00 --weather", write("buoy.csv", buoy(*rows)))
    assert result["verdict"] != "go" and any("line 3" in warning for warning in result["warnings"])


def test_a_lone_gust_is_kept_with_a_warning(answer, write):
    path = write("buoy.csv", buoy(LIGHT[0], "3.5,205,38.5,1014,16,.8,.5,4", LIGHT[1]))
    listed = answer("weather", path)
    assert listed["records"][1]["gust_ms"] == 38.5 and listed["records"][1]["wind_ms"] == 3.5
    assert [(each["quantity"], each["line"]) for each in listed["suspect"]] == [("gust", 3)]
    result = answer("berth --at 2030-01-10T07:00 --weather", path)
    assert result["verdict"] == "no-go" and any("38.5" in each and "kept" in each for each in result["warnings"])


def test_a_stuck_sensor_is_unknown_after_its_first_reading():
    winds = [9.1, 10.4, 8.2, 9.7, 7.5, 6.6, *[6.1] * 8, 14.2, 15.3]
    series = read(plain(wind=winds))
    assert np.flatnonzero(series.records["wind"].isna()).tolist() == list(range(7, 14))
    assert set(series.dropped["reason"]) == {"flat_line"}


def test_a_clear_hour_in_a_fog_and_a_tide_of_zero_are_dropped():
    series = read(plain(wind=[5, 6, 5], vis=[0.3, 20, 0.4], tide=[6.42, 0, 6.45]))
    assert found(series.dropped) == {("visibility", "spike", 7), ("tide", "tide_jump", 7)}


@pytest.mark.parametrize(
    "columns",
    [
        {"wind": [2.1, 1.2, 0.4, 0, 0, 0, 0, 0.6, 1.5], "hs": [0.3, 0.3, 0.2, 0.2, 0.2, 0.1, 0.1, 0.1, 0.2]},
        {"wind": [5] * 48, "hs": [0.5] * 48},
        {"wind": [20] * 6 + [4] * 6 + [20] * 6, "hs": [3] * 6 + [0.4] * 6 + [3] * 6},
        {"wind": [4, 5, 4, 19, 22, 18, 14, 11, 8, 6, 4], "gust": [6, 7, 6, 27, 30, 24, 19, 15, 11, 8, 6]},
        {"wind": [9, 8, 3, 2.5, 8, 7.4, 6.9]},
        {"wind": [4, 5, 3, 4, 5, *[3] * 7, 4, 5, 6]},
    ],
    ids=["a true calm", "a steady forecast", "a table typed in steps", "a front", "a lull", "whole numbers"],
)
def test_real_weather_is_not_doubted(columns):
    series = read(plain(**columns))
    assert not len(series.dropped) and not len(series.suspect)


def test_a_calm_under_a_long_swell_is_kept():
    assert not len(read(buoy("1.2,24,2.9,1009,28,3.5,2.2,12", "0.8,60,2,1009,28,3.6,2.3,12.8")).dropped)


def test_a_typed_wind_settles_the_doubt(answer, write):
    path = write("buoy.csv", buoy(LIGHT[0], "0.5,260,14,1016,8,.8,.5,8", "9,260,13,1016,8,.8,.5,8"))
    assert answer("berth --at 2030-01-10T07:00 --weather", path)["verdict"] == "no-data"
    assert answer("berth --at 2030-01-10T07:00 --wind 3 --gust 4 --weather", path)["verdict"] == "go"


def test_a_typed_highest_wave_checks_the_significant_one(answer, refusal):
    command = "depart --wind 3 --wave-height 0.3 --max-wave-height"
    assert (answer(command, 0.5)["verdict"], answer(command, 4)["verdict"]) == ("go", "caution")
    assert "cannot be less" in refusal(command, 0.1)


@pytest.mark.parametrize(("name", "storm", "noise"), [("wind", 16, 0.3), ("hs", 3, 0.04)])
def test_a_sensor_that_fails_to_noise_is_doubted_until_it_recovers(name, storm, noise):
    levels = np.repeat([storm, noise, storm], [6, 30, 3])
    series = read(plain(**{name: (levels * np.random.default_rng(1).uniform(0.9, 1.1, 39)).round(3)}))
    assert sorted(series.dropped["line"]) == list(range(8, 38))


@pytest.mark.parametrize(
    ("middle", "verdict"), [("<0.1", "no-go"), ("FOG", "caution"), ("", "caution"), (">10", "go"), ("10+", "go")]
)
def test_a_visibility_that_is_no_plain_number(answer, write, middle, verdict):
    sides = "0.3" if middle == "" else "12"
    path = write("fog.csv", plain(wind=[3] * 3, hs=[0.2] * 3, vis=[sides, middle, sides]))
    assert answer("depart --at 2030-01-10T07:00 --weather", path)["verdict"] == verdict


@pytest.mark.parametrize(("gust", "verdict"), [(">25", "no-go"), ("G25", "no-go"), ("25*", "caution"), ("<5", "go")])
def test_a_gust_that_is_no_plain_number(answer, write, gust, verdict):
    path = write("gust.csv", plain(wind=[3, 3], gust=[4, gust]))
    assert answer("berth --at 2030-01-10T07:00 --weather", path)["verdict"] in (
        verdict,
        "no-data" if "25" in gust else "",
    )


def test_a_row_that_lacks_a_cell_gives_no_go(answer, write):
    text = "time,wind (m/s),wind from,Hs (m),visibility (km),remark\n2030-01-10 06:00,4,50,0.3,18\n2030-01-10 07:00,4,3.2,0.4\n"
    results = [answer(f"depart --at 2030-01-10T{at} --weather", write("short.csv", text)) for at in ("06:00", "07:00")]
    assert [each["verdict"] for each in results] == ["go", "caution"] and "lacks a cell" in " ".join(
        results[1]["warnings"]
    )


def test_a_swell_higher_than_the_waves_counts(answer, write):
    path = write("swell.csv", "time,wind (m/s),wave height (m),swell height (m)\n2030-01-10 06:00,3,0.4,3\n")
    result = answer("depart --at 2030-01-10T06:00 --weather", path)
    assert result["verdict"] == "no-go" and "they make 3.03 m" in " ".join(result["warnings"])


def test_a_typed_value_that_hides_a_worse_one_is_named(answer, write):
    path = write("fog.csv", plain(wind=[3], hs=[0.2], vis=[0.1]))
    assert "gives 0.1 km" in " ".join(
        answer("depart --visibility 10 --at 2030-01-10T06:00 --weather", path)["warnings"]
    )


def test_the_buoy_year_keeps_its_weather_and_its_typhoons(buoy_2020):
    series, raw = load_weather(buoy_2020), pd.read_csv(buoy_2020, encoding="cp949")
    for name, heading in (("wind", "풍속(m/s)"), ("wave_height", "유의파고(m)")):
        assert series.records[name].count() >= 0.99 * raw[heading].count()
        assert series.records[name].nlargest(50).tolist() == raw[heading].nlargest(50).tolist()


def test_a_typhoons_sea_outlives_its_false_gusts(samples):
    records = load_weather(next((samples / "buoy_faults").glob("*false-gusts-typhoon*"))).records
    assert records["wave_height"].max() == 11.5 and records["gust"].max() < 45
    assert records[["wind", "wave_height"]].notna().all(axis=None)


@pytest.mark.parametrize(
    ("name", "job", "lines"),
    [
        ("2002-stuck-zero", "berth", range(2, 73)),
        ("2014-shifted-row", "depart", [6]),
        ("2003-wave-zero", "depart", [6]),
        ("2013-all-zero-row", "depart", [7]),
        ("2016-dead-anemometer", "berth", [8]),
        ("2018-mean-dropout", "berth", [5, 6, 8, 14, 15, 18, 21]),
        ("2018-dead-anemometer", "berth", range(10, 26)),
        ("2015-mean-dropout", "berth", [6]),
    ],
)
def test_no_recorded_fault_gives_go(samples, name, job, lines):
    hours = searoom.outlook(job, weather=next((samples / "buoy_faults").glob(f"*{name}*"))).to_frame()
    assert "go" not in set(hours["verdict"].iloc[[line - 2 for line in lines]])


WIND, GUST, FROM = "풍속(m/s)", "GUST풍속(m/s)", "풍향(deg)"
HS, HIGHEST = "유의파고(m)", "최대파고(m)"


def spoil(table, kind, rows, random):
    table = table.copy()
    if kind == "zero row":
        table.loc[rows, table.columns[2:]] = 0
    elif kind == "dead anemometer":
        table.loc[rows, [WIND, GUST, FROM]] = 0
    elif kind == "dead wave sensor":
        table.loc[rows, [HS, HIGHEST]] = 0
    elif kind == "shifted row":
        table.loc[rows, [HIGHEST, HS]] = table.loc[rows, [HS, "파주기(sec)"]].to_numpy()
    elif kind.startswith("stuck"):
        columns = [WIND, GUST, FROM] if kind.endswith("anemometer") else [HS, HIGHEST, "파주기(sec)"]
        table.loc[rows, columns] = table.loc[rows[0] - 1, columns].to_numpy()
    else:
        columns = {"mean drops": [WIND], "wind dips": [WIND, GUST], "Hs drops": [HS], "waves dip": [HS, HIGHEST]}[kind]
        table.loc[rows, columns] = (table.loc[rows, columns] * random.uniform(0.03, 0.25)).round(1)
    return table


KINDS = {
    **dict.fromkeys(("zero row", "dead anemometer", "dead wave sensor", "mean drops", "Hs drops"), (1, 8)),
    **dict.fromkeys(("wind dips", "waves dip", "shifted row"), (1, 5)),
    **dict.fromkeys(("stuck anemometer", "stuck wave sensor"), (6, 24)),
}


@pytest.fixture(scope="module")
def storm(buoy_2020):
    """The windiest 400 hours of a real year, and a place to keep their verdicts."""
    year = pd.read_csv(io.StringIO(buoy_2020.read_bytes().decode("cp949"))).astype({"지점": str})
    windy = year[WIND].rolling(400).mean().idxmax()
    return year.loc[windy - 400 : windy].reset_index(drop=True), {}


@pytest.mark.thorough
@pytest.mark.parametrize("kind", KINDS)
def test_no_spoiled_hour_of_a_storm_turns_to_go(storm, write, kind):
    table, kept = storm

    def verdicts(table):
        path = write("buoy.csv", table.to_csv(index=False))
        return np.array([searoom.outlook(job, weather=path).to_frame()["verdict"] for job in ("berth", "depart")])

    if not kept:
        kept["before"] = verdicts(table)
    before, random = kept["before"], np.random.default_rng(list(KINDS).index(kind))
    closed = np.flatnonzero((before == "no-go").any(axis=0)[:-30])
    assert len(closed) > 100 and (before == "go").any()
    for _trial in range(2):
        spoiled, end = table, 1
        for start in np.sort(random.choice(closed, 12)):
            if start > end + 6:
                end = start + random.integers(*KINDS[kind], endpoint=True)
                spoiled = spoil(spoiled, kind, np.arange(start, end), random)
        assert not ((before == "no-go") & (verdicts(spoiled) == "go")).any()
