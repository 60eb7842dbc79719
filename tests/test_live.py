import datetime as dt
from dataclasses import replace

import pytest

from core.geo import Position
from core.weather import live
from core.weather.conditions import Conditions
from tests.standin import open_meteo

BUSAN = Position(35.1, 129.1)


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


@pytest.mark.parametrize("fault", [429, 503, "slow"])
def test_a_passing_fault_is_tried_again(service, monkeypatch, fault):
    monkeypatch.setattr(live, "TIME_OUT", 0.3)
    service.faults = [fault, fault]
    assert not live.fetch([BUSAN]).problems


@pytest.mark.parametrize(
    ("fault", "requests", "cause"),
    [(503, 6, "503"), (400, 2, "Out of order"), (b"<html>Log in</html>", 2, "not valid JSON")],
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
