"""An outlook of a pilot's job follows the tide, and says what a single decision says."""

import datetime as dt
import json

import numpy as np
import plotly.graph_objects as go
import pytest

import searoom
from core.decisions.transit import hourly
from core.decisions.transit.cases import steering_tide
from core.requests import request_type
from core.tides.predict import heights
from pages.parts.charts import outlook as charts
from pages.parts.charts import still
from tests.headless import opened, problems, text_of, verdicts
from tests.test_streams import DIAMOND, place

SPRINGS = "2027-01-22 00:00"
BREEZE = {"wind": 6, "wind_from": 270}
#: Each is short of water at low tide.
JOBS = {
    "berth": {"depth": 14.3, "surge": -0.2},
    "approach": {"depth": 12.0},
    "transit": {"depth": 11.0, "runs": 30, "tide": "slack"},
}
SLOW = [pytest.param(job, marks=[pytest.mark.thorough] * (job == "transit")) for job in JOBS]


def table(times, rows):
    lines = [f"{time:%Y-%m-%d %H:%M},{row}\n" for time, row in zip(times, rows, strict=True)]
    return "time,wind (m/s),wind_from,wave height (m)\n" + "".join(lines)


def every(hours, count, start=SPRINGS):
    return [dt.datetime.fromisoformat(start) + dt.timedelta(hours=hours * step) for step in range(count)]


def single(job, **inputs):
    """With no search for a transit's limits, which leaves its verdict as it is."""
    request = request_type(job)({name: [str(v)] if name == "weather" else str(v) for name, v in inputs.items()})
    return request.first_answer().decision if job == "transit" else request.job().decide(request.weather, request.time)


def agrees(job, hour, inputs):
    decision = single(job, **inputs | {"at": hour["time"]})
    assert hour["verdict"] == decision.verdict.code, hour
    assert hour["tide_m"] == pytest.approx(decision.conditions.tide, abs=1e-6)
    keels = [check for check in decision.checks if check.code.endswith("under_keel")]
    keel = min(keels, key=lambda check: check.value - check.limit).value
    if (
        decision.warnings[:1] and decision.warnings[0].code == "worse_before_through"
    ):  # the hour has its own record's keel
        assert hour["governed_by"] in {check.code for check in decision.checks if check.verdict is decision.verdict}
    elif job == "transit" and hour["verdict"] == "no-go":  # it may have had no runs
        assert keel - 1e-3 <= hour["under_keel_m"] <= keel + 0.15
    else:
        if decision.remedies[:1] and decision.remedies[0].code == "worse_before_fast":
            assert keel <= hour["under_keel_m"] + 1e-3  # which is that of the record's own time
        else:
            assert hour["under_keel_m"] == pytest.approx(keel, abs=1e-3)
        assert hour["governed_by"] == decision.governing.code


@pytest.mark.parametrize("job", SLOW)
def test_on_the_tide_alone_each_change_of_verdict_is_the_single_decisions(job):
    inputs = JOBS[job] | BREEZE
    hours = searoom.outlook(job, at=SPRINGS, days=0.5, **inputs)["hours"]
    assert len(hours) == 12 * 12 + 1
    changes = [row for row in range(len(hours) - 1) if hours[row]["verdict"] != hours[row + 1]["verdict"]]
    assert changes
    for row in {*changes, *(row + 1 for row in changes), 41, 58}:
        agrees(job, hours[row], inputs)


@pytest.mark.parametrize("job", SLOW)
def test_so_is_each_record_of_a_file(write, job):
    rows = ["5,270,0.3", "7,200,0.5", "9,90,1.2", ",,0.4", "13,0,1", "25,270,4", "4,45,"]
    inputs = JOBS[job] | {"weather": write("hours.csv", table(every(1, 7, "2027-01-22 01:00"), rows))}
    hours = searoom.outlook(job, at=SPRINGS, **inputs)["hours"]
    assert len({hour["verdict"] for hour in hours}) > 1
    for hour in hours:
        agrees(job, hour, inputs)


def test_a_deep_ships_windows_at_incheon_are_where_the_tide_gives_her_the_water():
    """She draws 13.1 m, over a charted 9 m. The heights are the prediction's, typed into single decisions."""
    inputs = JOBS["transit"] | BREEZE | {"runs": 2, "depth": 9}
    answer = searoom.outlook("channel", at=SPRINGS, days=1, accept="caution", **inputs)
    station = answer.outlook.job.tide.station
    assert len(answer.outlook.windows) == 2
    for window in answer.outlook.windows:
        ends = np.array([window.start.timestamp(), window.end.timestamp()])
        assert (ends % 300 == 0).all() and window.closed_by in ("under_keel", "manoeuvring_margin")
        inside, outside = (heights(station, ends + np.array([-1, 1]) * out) - station.allowance for out in (0, 300))
        assert 13.1 - 9 + 0.5 < outside.max() < inside.max() < 13.1 - 9 + 2.5
        assert single("transit", tide_height=inside.min(), **inputs).verdict.code == "caution"
        assert single("transit", tide_height=outside.max(), **inputs).verdict.code == "no-go"
    assert answer.prospect.duration == pytest.approx(24_000 / (10 * 0.5144), rel=0.05)  # the fairway is 24 km long


@pytest.mark.thorough
def test_a_channels_stream_by_the_hour_is_steered_in_as_it_is_then(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    channel = place("channels", "incheon/central", diamond=DIAMOND)
    inputs = BREEZE | {"channel": channel, "runs": 4, "depth": 11}
    answer = searoom.outlook("transit", at=SPRINGS, days=0.5, **inputs)
    hours, steps = answer["hours"], np.diff(answer.outlook.series.seconds)
    changes = np.flatnonzero(np.diff(answer.outlook.verdicts))
    assert len(changes) and (steps[changes] == 300).all() and steps.max() == 1800
    for row in {*changes, *(changes + 1), 9}:
        agrees("transit", hours[row], inputs)


def test_three_hourly_records_do_not_hide_a_low_water(write):
    station = searoom.outlook("approach", at=SPRINGS, days=0.5, **BREEZE).outlook.job.tide.station
    low = next(each for each in searoom.tide(station=station.id, at="2027-01-22 06:00").extremes if each.kind == "low")
    foot = dt.datetime.fromtimestamp(low.time // 60 * 60, dt.timezone(dt.timedelta(hours=9))).replace(tzinfo=None)
    times = every(3, 4, str(foot - dt.timedelta(hours=4.5)))
    weather = write("hours.csv", table(times, ["5,270,0"] * 4))
    for depth in np.arange(11, 16, 0.05).round(2):
        inputs = {"weather": weather, "depth": depth, "accept": "caution"}
        answer = searoom.outlook("approach", at=foot, **inputs)
        if answer.outlook.workable.all():
            break
    assert single("approach", weather=weather, depth=depth, at=foot).verdict.code == answer.verdict == "no-go"
    first, second = answer["windows"]
    assert (first["end"][:16], first["closed_by"]) == (times[1].isoformat()[:16], "under_keel")
    assert second["start"][:16] == times[2].isoformat()[:16]
    edges, cells = charts.strip_cells(answer.outlook, [answer.outlook])
    drawn = cells[0, np.searchsorted(edges, [low.time, *answer.outlook.series.seconds]) - 1]
    assert drawn.tolist() == [answer.prospect.verdict, *answer.outlook.verdicts]


@pytest.mark.thorough
@pytest.mark.parametrize("job", ["berth", "approach"])
def test_no_time_between_records_is_better_than_its_single_decision(write, job):
    random, times = np.random.default_rng(1), every(3, 9)
    rows = [f"{wind:.1f},270,{waves:.1f}" for wind, waves in random.uniform([2, 0], [8, 1.4], (9, 2))]
    inputs = JOBS[job] | {"weather": write("hours.csv", table(times, rows))}
    outlook = searoom.outlook(job, at=SPRINGS, **inputs).outlook
    for record in outlook.series.times[:-1]:
        for minutes in (2, 178):
            time = record.to_pydatetime() + dt.timedelta(minutes=minutes)
            assert outlook.prospect(time, 0).verdict >= single(job, at=time.isoformat(), **inputs).verdict, time


def test_runs_are_steered_only_where_they_can_matter(monkeypatch):
    steered = []
    monkeypatch.setattr(hourly, "Retrials", lambda survey, _threads: steered.append(survey))
    inputs = {"at": SPRINGS, "runs": 1, "tide": "slack", "wind_from": 270}
    assert set(searoom.outlook("transit", wind=30, **inputs).to_frame()["verdict"]) == {"no-go"} and not steered
    assert len(searoom.outlook("transit", wind=5, **inputs)["hours"]) == 865 and 5 < len(steered) < 15


def test_she_is_steered_in_nearly_the_true_depth():
    plan = request_type("transit")({}).job().plan
    tides, charted = np.linspace(-3, 10, 500), plan.channel.depth_m
    assert (charted + steering_tide(plan, tides)) / (charted + tides) == pytest.approx(1, abs=0.025)
    assert steering_tide(plan, 0.0) == 0


def test_a_long_record_is_refused_for_a_channel_until_a_part_is_chosen(write):
    weather = write("year.csv", table(every(1, 500), [f"{30 + hour % 3},270,1" for hour in range(500)]))
    with pytest.raises(searoom.InputError, match=r"400 records at most, and this has 500.*at and days"):
        searoom.outlook("transit", weather=weather)
    hours = searoom.outlook("transit", weather=weather, at="2027-01-25 00:30", days=0.5, runs=1)["hours"]
    assert (hours[0]["time"][:16], len(hours)) == ("2027-01-25T00:00", 13)


@pytest.mark.parametrize(
    ("job", "inputs", "said"),
    [
        ("depart", BREEZE, "needs a series"),
        ("berth", BREEZE | {"tide_height": 1}, "nothing changes with the time"),
        ("transit", {"preset": "paper"}, "no keyword “preset”"),
        ("berth", {"weather": "example", "at": SPRINGS, "days": 1}, "no record"),
    ],
)
def test_what_has_no_outlook_is_refused(job, inputs, said):
    with pytest.raises(searoom.InputError, match=said):
        searoom.outlook(job, **inputs)


@pytest.mark.thorough
def test_a_transit_is_told_when_its_window_opens(write):
    weather = write("hours.csv", table(every(1, 6), ["25,270,1"] * 2 + ["5,270,0.3"] * 4))
    inputs = {"weather": weather, "runs": 30, "tide": "slack", "at": SPRINGS}
    remedies = {note.code: note.values for note in searoom.transit(**inputs).decision.remedies}
    assert remedies["wait_for_window"]["start"] == searoom.outlook("transit", **inputs).prospect.window.start


def test_the_drawn_clearance_follows_the_tide_between_records(write):
    weather = write("hours.csv", table(every(3, 9), ["5,270,0"] * 9))
    coarse = searoom.outlook("berth", weather=weather, at=SPRINGS).outlook
    fine = searoom.outlook("berth", wind=5, wind_from=270, at=SPRINGS, days=1).outlook
    seconds, tide, clearance = charts.water_curves(coarse)
    assert tide == pytest.approx(np.interp(seconds, fine.series.seconds, fine.water.tide), abs=1e-6)
    assert clearance == pytest.approx(np.interp(seconds, fine.series.seconds, fine.water.clearance), abs=0.02)
    brief = still.drawn(charts.windows(coarse, (start := coarse.series.times[0]), charts.Needed(0.5, start))).svg
    assert all(words in brief for words in ("Wind (m/s)", "Tide (m)", "Under keel (m)", "Her keel needs 0.5"))


def chart_of(app):
    return go.Figure(json.loads(app.get("plotly_chart")[0].proto.spec))


def test_the_page_takes_typed_weather_for_a_pilots_job_and_never_steers_unasked(monkeypatch):
    monkeypatch.setattr(hourly, "Transits", None)
    typed = {"wind": "6", "wind_from": "270", "at": SPRINGS, "days": "1"}
    app = opened("outlook", job="berth", **typed, **{"container-6800teu.draught": "13.5"})
    assert not problems(app) and verdicts(app) == ["go"] and "--weather" not in app.main.code[0].value
    assert "taken to hold throughout" in text_of(app) and "predicted for Busan" in text_of(app)
    traces = {trace.name or trace.type: trace for trace in chart_of(app).data}
    assert {"Tide taken", "Under-keel clearance"} < traces.keys() and "Mean wind" not in traces
    assert traces["heatmap"].y == ("Berth", "Approach")
    for address in ({"job": "berth"}, {"job": "depart", "wind": "6"}):
        app = opened("outlook", **address)
        assert not problems(app) and "made-up example" in text_of(app)
