"""What the station has stored is not dropped by other weather, or by a later reply that says less."""

import datetime as dt

import numpy as np
import pytest

import searoom
from core.files.times import KST
from core.requests import request_type
from core.requests.stored_inputs import sources_of
from core.weather.store import store_path
from tests.official_stand_in import khoa_items, khoa_reply, sea_obs
from tests.standin import open_meteo
from tests.stored_makers import aged, forecast, hour, kept, warnings

CALM = {"route": "wando-cheongsando", "wind": 4, "wave_height": 0.3}


def test_a_stored_warning_holds_in_typed_weather_and_over_a_worse_list(write):
    kept(w=warnings(zone="S1321100"))
    assert searoom.depart(**CALM).verdict == "no-go"
    for text in (warnings(3, "S1311100"), '{"status": 403}'):
        answer = searoom.depart(**CALM, alerts=write("w.txt", text))
        assert answer.verdict == "no-go" and any("w.txt is not used" in each for each in answer["warnings"])
    assert "is not used" not in str(searoom.depart(**CALM, alerts=write("w.txt", warnings())))
    depart = request_type("depart")
    assert len(sources_of(depart({"wind": "4"}))) == 1
    assert depart({"wind": "4", "at": hour(-5)}).watch is None
    store_path().write_bytes(b"damaged")
    assert searoom.depart(**CALM).verdict == "go"


def test_a_job_beyond_the_forecast_names_no_criterion():
    kept(a=forecast())
    assert "The weather is missing" in searoom.depart(stored=True, at=hour(500)).headline.reason


def test_a_reading_outlasts_a_later_reply_that_lacks_its_station():
    now = dt.datetime.now(KST)
    wando, busan = ("B", 22456, "청산도", 34.1378, 126.7443), ("B", 22459, "오륙도", 35.0945, 129.1283)
    kept(a=forecast(), b=sea_obs(now - dt.timedelta(hours=2), (*wando, 3.4, 18, 23)))
    kept(c=sea_obs(now, (*busan, 0.1, 1, 2)))
    assert searoom.depart(route=CALM["route"], stored=True).verdict == "no-go"
    kept(d=sea_obs(now, (*wando, 0.1, 1, 2)))
    assert searoom.depart(route=CALM["route"], stored=True).verdict == "go"


def test_a_later_reading_takes_over_from_one_that_has_run_out():
    now = dt.datetime.now(KST)
    kept(a=forecast(), b=sea_obs(now - dt.timedelta(minutes=170), ("B", 22456, "청산도", 34.25, 126.8, 4.0, 20, 25)))
    kept(c=sea_obs(now, ("B", 22457, "남쪽", 34.05, 126.8, 3.4, 18, 23)))
    assert searoom.depart(route=CALM["route"], stored=True, at=now + dt.timedelta(minutes=130)).verdict == "no-go"


def test_a_sailing_that_has_passed_does_not_lift_the_stored_warning_from_later_ones(write):
    kept(w=warnings(zone="S1321100"))
    rows = "".join(f"{hour(ahead)},depart,ferry-a,{CALM['route']}\n" for ahead in (-4, 1))
    board = searoom.board(write("t.csv", f"time,job,ship,place\n{rows}"), wind=4, wave_height=0.3)
    assert [job["verdict"] for job in board["jobs"]] == ["go", "no-go"]


def test_a_stored_reading_governs_a_live_forecast_and_a_file(write, monkeypatch):
    kept(b=sea_obs(dt.datetime.now(KST), ("B", 22456, "청산도", 34.1378, 126.7443, 3.4, 18, 23)))
    with open_meteo() as server:
        for name, value in server.settings.items():
            monkeypatch.setenv(name, value)
        for weather in ({"live": True}, {"weather": write("calm.csv", forecast())}):
            answer = searoom.depart(route=CALM["route"], **weather)
            assert answer.verdict == "no-go" and "The observation governs" in str(answer)
            assert answer.headline.when.startswith("job time")
    aged(4)
    assert request_type("depart")({"live": "1"}).observations is None


def test_a_reading_that_governs_a_voyage_is_in_its_figures_though_the_next_record_is_beyond_it(write):
    start = dt.datetime.fromisoformat(hour(1)).replace(minute=56, tzinfo=KST)
    observed = write("o.txt", sea_obs(start, ("B", 22456, "청산도", 34.1378, 126.7443, 3.4, 18, 23)))
    calm = [
        f"{key},{lat},126.8,{hour(ahead)},{3 + ahead / 50},0.3"
        for key, lat in (("a", 34.2), ("b", 34.3))
        for ahead in range(9)
    ]
    weather = write("w.csv", "\n".join(["station,lat,lon,time,wind (m/s),Hs (m)", *calm]))
    answer = searoom.depart(route=CALM["route"], weather=weather, observed=observed, at=start)
    assert answer.decision.conditions.wave_height == 3.4 and "The observation governs" in str(answer)


def test_the_tide_is_khoas_where_it_is_stored():
    day = dt.datetime.now(KST).date() + dt.timedelta(days=1)
    items = khoa_items("DT_0005", day, mean=1.5)
    kept(t=khoa_reply(items))
    answer = searoom.tide(station="Busan", at=items[30]["predcDt"])
    assert answer["source"] == "khoa" and answer["height_m"] == pytest.approx(items[30]["tdlvHgt"] / 100, abs=1e-3)
    assert answer.curve(np.array([answer.start])) == pytest.approx([answer.height])
    for other in ({"station": "Incheon"}, {"z0": 1}, {"at": f"{day + dt.timedelta(days=9)} 05:00"}):
        own = searoom.tide(**{"station": "Busan", "at": items[30]["predcDt"]} | other)
        assert own["source"] == "searoom" and "do not cover" not in str(own)


def test_a_pilots_job_in_typed_weather_takes_khoas_stored_tide():
    items = khoa_items("DT_0005", dt.datetime.now(KST).date() + dt.timedelta(days=1), mean=0.3)
    asked = {"berth": "busan/gamman", "wind": 4, "at": items[30]["predcDt"]}
    own = searoom.berth(**asked).decision.conditions.predicted_tide.height
    kept(t=khoa_reply(items))
    official = searoom.berth(**asked).decision.conditions.predicted_tide.height
    assert official == pytest.approx(items[30]["tdlvHgt"] / 100, abs=1e-3) != own
    assert len(sources_of(request_type("berth")({"wind": "4"}))) == 1
    quick = {"days": 0.1, "runs": 4}
    assert "KHOA's official tide" in searoom.call(**asked, **quick).headline.when
    assert "KHOA" not in str(searoom.call(**asked | {"berth": "ulsan/main"}, **quick))


def test_a_stored_reading_is_not_hidden_by_typed_weather_or_by_an_older_file(write):
    now, buoy = dt.datetime.now(KST), ("B", 22456, "청산도", 34.1378, 126.7443)
    kept(b=sea_obs(now, (*buoy, 3.4, 18, 23)))
    timetable = write("t.csv", f"time,ship,route\n{hour(1)},ferry-a,{CALM['route']}\n")
    (typed,) = searoom.board(timetable, wind=4, wave_height=0.3)["jobs"]
    assert "Typed weather hides a worse figure" in typed["warnings"]
    older = write("o.txt", sea_obs(now - dt.timedelta(hours=2), (*buoy, 0.3, 3, 4)))
    assert (
        searoom.board(timetable, weather=write("calm.csv", forecast()), observed=older)["jobs"][0]["verdict"] == "no-go"
    )


def test_a_list_that_is_dated_ahead_does_not_keep_out_a_real_warning():
    kept(w=warnings(-0.15))
    kept(w=warnings(zone="S1321100"))
    assert searoom.depart(**CALM).verdict == "no-go"
