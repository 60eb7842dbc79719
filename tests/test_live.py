import datetime as dt
from dataclasses import replace

import pytest

from core.geo import Position
from core.weather import live
from core.weather.conditions import Conditions
from core.weather.reader import read_weather
from tests.standin import VARIABLES, open_meteo

BUSAN = Position(35.1, 129.1)
ONE_WAVE_CELL = [Position(35.005, 129.005), Position(35.08, 129.08)]
APART = [Position(34.0, 127.0), Position(34.2, 127.2), Position(34.4, 127.4)]


@pytest.fixture
def service(monkeypatch):
    monkeypatch.setattr(live, "PAUSES", (0.0, 0.0))
    with open_meteo() as server:
        for name, value in server.settings.items():
            monkeypatch.setenv(name, value)
        yield server


@pytest.mark.parametrize(
    "command",
    ["berth", "approach", "transit --runs 30", "depart --route incheon-deokjeokdo", "depart --position 34.5,128"],
)
@pytest.mark.usefixtures("verdicts_only")
def test_each_decision_from_the_forecast_with_its_credit(service, answer, command):
    result = answer(f"{command} --live")
    assert result["verdict"] == "go"
    assert any("Open-Meteo.com (CC BY 4.0)" in warning and "ago" in warning for warning in result["warnings"])
    assert {entry["code"]: entry["value"] for entry in result["inputs"]}["wind"] == pytest.approx(5)
    assert {request["cell_selection"] for request in service.requests} == {"sea"}


def test_all_the_sea_areas_take_two_requests(service, answer):
    assert {area["verdict"] for area in answer("areas --live")["areas"]} == {"go"}
    assert len(service.requests) == 2


def test_nothing_is_fetched_unasked_and_a_second_asking_is_cached(service, answer, monkeypatch):
    answer("berth --wind 5")
    assert not service.requests
    answer("berth --live")
    answer("outlook berth --live")
    assert len(service.requests) == 2
    monkeypatch.setattr(live, "CACHED_FOR", 0)
    answer("berth --live")
    assert len(service.requests) == 4


@pytest.mark.thorough
@pytest.mark.parametrize("fault", [429, 503, "slow", "stream", "half", b"", b'{"error":true,"reason":"Busy"}'])
def test_a_passing_fault_is_tried_again(service, monkeypatch, fault):
    monkeypatch.setattr(live, "TIME_OUT", 3 if fault == "slow" else 30)
    service.faults = [fault, 503 if fault == "slow" else fault]  # one wait is enough
    assert not live.fetch([BUSAN]).problems


@pytest.mark.parametrize(
    ("fault", "requests", "cause"),
    [
        (503, 6, "503"),
        (400, 2, "Out of order"),
        (b"<html>Log in</html>", 2, "not valid JSON"),
        ("half", 6, "timeoutReached"),
        ("minutely", 6, "one minute"),
        ("hourly", 2, "next hour"),
        ("daily", 2, "tomorrow"),
        (b"[]", 2, "other places"),
    ],
)
def test_a_lasting_fault_gives_no_go_ahead(service, answer, fault, requests, cause):
    service.faults = [fault] * 20
    result = answer("berth --live")
    assert (result["verdict"], len(service.requests)) == ("no-data", requests)
    assert cause in result["warnings"][0]


def test_with_no_network_the_key_is_not_shown(service, answer, monkeypatch):
    monkeypatch.setenv("SEAROOM_OPEN_METEO_KEY", "secret-key")
    service.shutdown()
    service.server_close()
    result = answer("berth --live")
    assert result["verdict"] == "no-data"
    assert "cannot be reached" in result["warnings"][0]
    assert "secret-key" not in str(result)


@pytest.mark.parametrize("height", [None, 0.0])
def test_an_empty_sea_is_no_data(service, answer, height):
    service.values["wave_height"] = height
    result = answer("depart --live --position 35,129")
    assert result["verdict"] == "no-data"
    assert "has no waves" in result["warnings"][0]


def test_a_forecast_does_not_outlive_its_time_or_leave_its_place(service):
    forecast = live.fetch([BUSAN])
    assert forecast.weather(Conditions(), [BUSAN]).series
    assert forecast.weather(Conditions(), [Position(37.4, 126.5)]).series is None
    assert replace(forecast, fetched=forecast.fetched - dt.timedelta(hours=13)).weather(Conditions()).series is None


def test_a_key_that_the_server_repeats_is_not_shown(service, answer, monkeypatch):
    monkeypatch.setenv("SEAROOM_OPEN_METEO_KEY", "secret-key")
    service.faults = [b'{"error":true,"reason":"No such key: secret-key"}'] * 6
    result = str(answer("berth --live"))
    assert "No such key" in result and "secret-key" not in result


def test_places_that_share_a_wave_cell_keep_their_positions_and_winds(service):
    service.values["wind_speed_10m"] = lambda lat, lon, hour: 72.0 if lat > 35.05 else 18.0
    fresh, cached = live.fetch(ONE_WAVE_CELL), live.fetch(ONE_WAVE_CELL)
    assert len(service.requests) == 2
    for series in (fresh.series, cached.series, read_weather(fresh.replies)):
        assert [station.position for station in series.stations.values()] in (ONE_WAVE_CELL, ONE_WAVE_CELL[::-1])
        weather = replace(fresh, series=series).weather(Conditions())
        found = [weather.at(series.times[0], place) for place in ONE_WAVE_CELL]
        assert [(each.wind, each.wave_height) for each in found] == [(5, 0.4), (20, 0.4)]


def test_one_place_is_one_station_where_it_was_asked_for(service):
    forecast = live.fetch([BUSAN])
    for series in (forecast.series, read_weather(forecast.replies)):
        assert [station.position for station in series.stations.values()] == [BUSAN]
        assert not series.notes and not len(series.dropped)
        assert not any(reading.unread for reading in series.readings)


def test_a_place_with_no_cell_is_lost_alone_and_named(service):
    service.uncovered = lambda name, lat, lon: name == "marine" and lat == 34.2
    forecast = live.fetch(APART)
    assert [(note.code, note.values["places"]) for note in forecast.problems] == [("live_lost", "34.20, 127.20")]
    for series in (forecast.series, read_weather(forecast.replies)):
        stations = [series.at_station(key) for key in "123"]
        assert [each.records["wave_height"].notna().any() for each in stations] == [True, False, True]
        assert all(each.records["wind"].notna().all() for each in stations)
        assert any("34.20, 127.20" in note.values.get("file", "") for note in series.notes)


def test_a_route_names_its_lost_place(service, answer):
    service.uncovered = lambda name, lat, lon: lat == float(service.requests[0]["latitude"].split(",")[1])
    warnings = answer("depart --route incheon-deokjeokdo --live")["warnings"]
    assert any("has no waves at 37." in warning for warning in warnings)


@pytest.mark.parametrize("saved", [False, True])
def test_a_lost_place_is_not_joined_to_the_only_other(service, saved):
    service.uncovered = lambda name, lat, lon: lat == 34.2
    forecast = live.fetch(APART[:2])
    series = read_weather(forecast.replies) if saved else forecast.series
    assert {key: station.position for key, station in series.stations.items()} == {"1": APART[0], "2": APART[1]}


def test_the_only_place_lost_is_no_data(service, answer):
    service.uncovered = lambda name, lat, lon: name == "marine"
    result = answer("depart --live --position 35,129")
    assert (result["verdict"], len(service.requests)) == ("no-data", 2)
    assert "has no waves" in result["warnings"][0]


def test_the_partitions_are_used_where_the_model_has_them(service, answer, monkeypatch):
    monkeypatch.setattr(live, "CACHED_FOR", 0)
    for lacking, used, unused in ((False, "and swell of", "can hide"), (True, "can hide", "and swell of")):
        service.undefined = {name for name in VARIABLES["/v1/marine"] if lacking and not name.startswith("wave")}
        result = answer("depart --live --position 35,129")
        assumptions = " ".join(result["assumptions"])
        assert result["verdict"] == "go" and used in assumptions and unused not in assumptions
