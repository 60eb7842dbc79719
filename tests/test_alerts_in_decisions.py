"""KMA's list sets the alert of each hour, alike in a decision, a voyage, a call, an outlook and the board."""

import datetime as dt
import os

import pytest

import searoom
from core.errors import InputError
from core.files.times import KST
from core.requests import request_type
from core.verdict import Verdict

from .warning_lists import reply, row

DAY, ROUTE = "2026-11-17T", "wando-cheongsando"
CALM = {"wind": 3, "wave_height": 0.3}
FERRY = {"ship": "ferry-a", "route": ROUTE}


@pytest.fixture
def listed(tmp_path):
    """Writes a list of 12:00."""

    def write(*rows, time="202611171200"):
        (path := tmp_path / "list.txt").write_bytes(reply(time, *rows).encode("cp949"))
        return str(path)

    return write


@pytest.fixture
def forecast(tmp_path):
    """Calm, and with records only every three hours."""
    lines = [f"{DAY}{hour:02d}:00,3,0.3" for hour in range(9, 22, 3)]
    (path := tmp_path / "calm.csv").write_text("\n".join(["time (KST),wind (m/s),Hs (m)", *lines]))
    return str(path)


def ask(command, **inputs):
    texts = {name: value if isinstance(value, list) else str(value) for name, value in inputs.items()}
    return request_type(command)(texts).answer().to_dict()


def warning(zone, clock):
    return row(zone, f"20261117{clock}", level="경보", issued="202611171200")


def test_a_voyage_that_runs_into_the_hour_of_effect(listed):
    alerts = listed(warning("S1321100", "1500"))
    early, late = (
        ask("depart", **FERRY, **CALM, speed=12, alerts=alerts, at=DAY + clock) for clock in ("12:30", "13:00")
    )
    assert (early["verdict"], late["verdict"]) == ("go", "no-go")  # it takes 2.2 h
    assert "alerts" not in early["not_checked"]
    for answer in (early, late):
        assert (
            "High-seas warning in Jeonnam western South Sea near sea, in force from 2026-11-17 15:00."
            in answer["warnings"]
        )
    assert {"code": "alert", "value": "warning", "unit": "", "origin": "file"} in late["inputs"]
    assert any("Once the alert is lifted" in remedy for remedy in late["remedies"])


def test_a_stated_alert_only_makes_it_worse(listed):
    job = {**FERRY, **CALM, "at": f"{DAY}12:00"}
    assert ask("depart", **job, alerts=listed(warning("S1321100", "1200")), alert="none")["verdict"] == "no-go"
    assert ask("depart", **job, alerts=listed(), alert="warning")["verdict"] == "no-go"
    assert "alerts" in ask("depart", **job, alerts=listed(time="202611160900"), alert="none")["not_checked"]


def test_a_preliminary_is_shown_and_gives_caution_from_its_span(listed):
    alerts = listed(row("S1321100", "202611181758", level="예비", issued="202611171200"))
    today, then = (
        ask("depart", **FERRY, **CALM, alerts=alerts, at=time) for time in (f"{DAY}12:00", "2026-11-18T13:00")
    )
    assert (today["verdict"], then["verdict"]) == ("go", "caution") and "alerts" in then["not_checked"]
    assert today["warnings"][0].startswith("High-seas preliminary warning in")


def test_with_no_route_an_alert_at_sea_is_not_passed_over(listed):
    answer = ask("depart", ship="ferry-a", **CALM, alerts=listed(warning("S1131100", "1200")), at=f"{DAY}12:00")
    assert answer["verdict"] == "caution" and "alerts" in answer["not_checked"]
    assert any("add the zones" in note for note in answer["warnings"])


def test_a_reply_saved_a_minute_ago_is_fresh_and_is_found_among_the_weather_files(listed):
    path = listed(time=None)
    assert "alerts" not in ask("depart", **FERRY, **CALM, weather=[path])["not_checked"]
    os.utime(path, (0, (dt.datetime.now(KST) - dt.timedelta(hours=2)).timestamp()))
    answer = ask("depart", **FERRY, **CALM, alerts=path)
    assert "alerts" in answer["not_checked"] and "stale" in answer["warnings"][0]
    with pytest.raises(InputError, match="cannot be opened"):
        searoom.depart(**FERRY, **CALM, alerts=path + ".gone")


@pytest.mark.parametrize(("command", "place"), [("berth", {"tugs": 3}), ("approach", {})])
def test_a_port_job_takes_its_own_time_and_not_its_records(listed, forecast, command, place):
    alerts = listed(warning("S1311100", "1400"))
    found = [ask(command, **place, weather=[forecast], alerts=alerts, at=DAY + clock) for clock in ("12:30", "13:45")]
    assert found[0]["verdict"] != "no-go" and "alerts" not in found[0]["not_checked"]
    assert found[1]["verdict"] == "no-go" and "port stops work" in found[1]["reason"]
    assert ask(command, **place, **CALM, alerts=alerts, at=f"{DAY}13:45")["verdict"] == "no-go"


@pytest.mark.thorough
@pytest.mark.parametrize(("command", "more"), [("transit", {"channel": "busan/north-in"}), ("call", {"days": 0.1})])
@pytest.mark.usefixtures("verdicts_only")
def test_a_channel_and_a_call_run_into_it_too(listed, command, more):
    job = {"ship": "container-121m", "runs": 4, **more, **CALM, "alerts": listed(warning("S1311100", "1500"))}
    early, late = (ask(command, **job, at=DAY + clock) for clock in ("12:00", "14:58"))
    assert early["verdict"] != "no-go" and "alerts" not in early["not_checked"]
    assert late["verdict"] == "no-go" and "port stops work" in late["reason"]


def test_the_board_and_the_outlook_agree_with_each_departure(listed, forecast, tmp_path):
    alerts = listed(
        row("S1321100", "202611171300", command="해제", issued="202611171200"),
        row("S1321100", "202611171800", "태풍", issued="202611171200"),
    )
    clocks = ["12:00", "13:00", "15:00", "15:20", "16:00", "18:00"]
    lines = [f"ferry-a,{ROUTE},{DAY}{clock}" for clock in clocks]
    (table := tmp_path / "table.csv").write_text("\n".join(["ship,route,time", *lines]))
    weather = {"weather": [forecast], "alerts": alerts}
    singles = [ask("depart", **FERRY, **weather, at=DAY + clock) for clock in clocks]
    assert [each["verdict"] for each in singles][1:] == ["go", "go", "go", "no-go", "no-go"] and singles[0][
        "verdict"
    ] != "go"
    rows = ask("board", timetable=table, **weather, at=f"{DAY}12:00")["jobs"]
    assert [(each["verdict"], each["reason"]) for each in rows] == [
        (each["verdict"], each["reason"]) for each in singles
    ]
    ahead = searoom.outlook("depart", **FERRY, **weather, at=f"{DAY}12:00")
    assert "Typhoon advisory in" in " ".join(ahead.to_dict()["warnings"])
    hours = ahead.outlook
    by_hour = dict(zip(hours.series.times.hour, hours.verdicts, strict=True))
    assert [Verdict(by_hour[hour]).code for hour in (12, 15, 18)] == [singles[index]["verdict"] for index in (0, 2, 5)]
