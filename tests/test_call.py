"""The whole call: its stages, its windows and its deepest draught."""

import datetime as dt
import shlex
from itertools import pairwise

import numpy as np
import pytest
import tomli_w

import searoom
from core.places.berths import BERTHS
from core.places.entrances import ENTRANCES
from core.requests.call import CallRequest
from tests.makers import ship_text

ORDER = ["go", "caution", "no-data", "no-go"]
SPRINGS = dt.datetime.fromisoformat("2027-01-24 00:00+09:00")  # low water at Incheon
FAIR = {"wind": 5, "wind_from": 315, "visibility": 10, "tugs": 4, "runs": 30}


def decided(**inputs):
    """Without the days ahead, which leave the verdict as it is."""
    texts = {name: [str(value)] if name == "weather" else str(value) for name, value in inputs.items()}
    return CallRequest(texts).first_answer()


def when(text):
    return dt.datetime.fromisoformat(text)


def forecast(winds, directions, start=SPRINGS):
    rows = zip(winds, directions, strict=True)
    return "time,wind (m/s),wind from\n" + "".join(
        f"{start + dt.timedelta(hours=hour)},{wind:.1f},{way:.0f}\n" for hour, (wind, way) in enumerate(rows)
    )


@pytest.fixture
def deep_ship(write):
    """14.2 m, over 12 m all the way in at Incheon."""
    ship = write("deep.toml", ship_text("container", 286, 40, 14.2, {"loa_m": 300}))
    return FAIR | {"ship": ship, "berth": "incheon/new-port", "depth": 12, "channel_depth": 12}


@pytest.mark.parametrize(
    ("berth", "leaving"),
    [
        pytest.param(berth, leaving, marks=[pytest.mark.thorough] * (berth != "busan/new-port"))
        for berth in BERTHS.shipped()
        for leaving in (0, 1)
    ],
)
def test_a_suitable_ship_on_a_fair_day_gets_go_at_every_berth(berth, leaving):
    ship = ENTRANCES.get(BERTHS.get(berth).entrance).example_ship
    answer = decided(ship=ship, berth=berth, leaving=leaving, at="2027-01-24 07:00", **FAIR).to_dict()
    stages = answer["stages"]
    assert answer["verdict"] == "go", answer["reason"]
    assert [stage["stage"] for stage in stages[:: 1 if leaving else -1]][:3] == ["berth", "entrance", "channel"]
    assert stages[0]["begins"] == "2027-01-24T07:00:00+09:00"
    assert all(first["begins"] < first["ends"] == second["begins"] for first, second in pairwise(stages))


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.thorough) for seed in (1, 2, 3))])
@pytest.mark.usefixtures("verdicts_only")
def test_a_call_is_never_better_than_a_stage_asked_alone(answer, write, seed):
    random = np.random.default_rng(seed)
    path = write("hours.csv", forecast(random.uniform(3, 13, 8), random.uniform(0, 360, 8)))
    berth, start = ["busan/new-port", "incheon/new-port"][seed // 2], SPRINGS + dt.timedelta(minutes=50 * seed + 20)
    inputs = {
        "ship": "container-6800teu",
        "berth": berth,
        "leaving": seed % 2,
        "tugs": 4,
        "runs": 30,
        "draught": round(random.uniform(11, 14), 1),
    }
    call = decided(weather=path, at=start, **inputs).to_dict()
    assert call["verdict"] == max((stage["verdict"] for stage in call["stages"]), key=ORDER.index)
    for stage in call["stages"]:
        alone = answer(*shlex.split(stage["command"])[1:])
        assert ORDER.index(call["verdict"]) >= ORDER.index(alone["verdict"]), stage


def test_each_stage_has_the_weather_of_its_own_time(write):
    inputs = {"berth": "busan/new-port", "ship": "container-241m", "tugs": 4, "runs": 30}
    path = write("front.csv", forecast([4, 4, 4, 23, 23, 4, 4, 4, 4], [315] * 9))
    arriving = decided(weather=path, at=SPRINGS + dt.timedelta(hours=1), **inputs).to_dict()
    assert [stage["verdict"] for stage in arriving["stages"]] == ["go", "go", "no-go"]
    assert arriving["governing_stage"] == "berth" and arriving["reason"].startswith("Berth: Busan New Port")
    to_sea = decided(weather=path, at=SPRINGS, leaving=1, **inputs).decision.stages[-1].begins - SPRINGS
    sailing = decided(weather=path, at=SPRINGS + dt.timedelta(minutes=110) - to_sea, leaving=1, **inputs).to_dict()
    assert [stage["verdict"] for stage in sailing["stages"]] == ["go", "go", "no-go"]
    assert sailing["governing_stage"] == "channel"
    assert decided(weather=path, at=SPRINGS + dt.timedelta(hours=9), **inputs).verdict == "no-data"


@pytest.mark.thorough
def test_a_deep_ship_at_incheon_waits_for_the_tide(deep_ship):
    """She needs 2.2 m to float, 0.3 m alongside and 0.71 m to steer; and her squat is under 1.3 m."""
    answer = searoom.call(at=SPRINGS, days=1, **deep_ship).to_dict()
    assert answer["verdict"] == "no-go" and answer["stages"][0]["under_keel_m"] < 0
    assert answer["deepest_draught_m"] < 12 and "A start from 2027-01-24" in str(answer["remedies"])
    highs = [
        when(each["time"]) for each in searoom.tide(station="DT_0052", at=SPRINGS)["extremes"] if each["kind"] == "high"
    ]
    windows = [(when(window["start"]), when(window["end"])) for window in answer["windows"]]
    opens = [start for start, _end in windows if start not in dict(map(reversed, windows))]
    closes = [end for _start, end in windows if end not in dict(windows)]
    assert len(opens) == len(closes) == len(highs) == len(answer["tides"]) == 2
    assert all(start < high < end for start, high, end in zip(opens, highs, closes, strict=True))

    def height(time):
        return searoom.tide(station="DT_0052", at=time)["height_m"]

    last = decided(at=closes[0], **deep_ship).to_dict()
    assert 2.91 < height(opens[0]) < 5 and 2.5 < height(when(last["stages"][-1]["ends"])) < 3.6
    step = dt.timedelta(minutes=20)
    assert [decided(at=time, **deep_ship).verdict for time in (opens[0] - step, closes[0] + step)] == ["no-go"] * 2
    assert "no-go" not in (last["verdict"], decided(at=opens[0], **deep_ship).verdict)
    assert answer["windows"][0]["verdict"] == "caution" and answer["windows"][-1]["closed_by"]["check"].endswith(
        ("under_keel", "manoeuvring_margin")
    )


@pytest.mark.thorough
def test_the_deepest_draught_is_where_her_keel_loses_its_verdict(deep_ship):
    def keel(draught):
        checks = decided(draught=draught, **inputs).decision.checks
        return max(check.verdict for check in checks if check.code.endswith(("under_keel", "manoeuvring_margin"))).code

    inputs = deep_ship | {"at": SPRINGS + dt.timedelta(hours=3), "speed": 6}
    answer = decided(**inputs)
    go, caution = answer["deepest_draught_m"], answer["deepest_with_caution_m"]
    assert [keel(each) for each in (go, go + 0.15, caution, caution + 0.15)] == ["go", "caution", "caution", "no-go"]


@pytest.mark.thorough
def test_no_window_in_a_forecast_is_better_than_the_call_at_that_time(write):
    hours = np.arange(16)
    path = write("gale.csv", forecast(3 + 19 * np.sin(hours / 4.2) ** 2, 200 + 11 * hours))
    inputs = {"berth": "busan/new-port", "ship": "container-241m", "tugs": 3, "runs": 30, "weather": path}
    spans = searoom.call(at=SPRINGS, days=0.7, **inputs).decision.prospects.spans
    assert {span.verdict.code for span in spans} == set(ORDER)
    assert all(first.end == second.start for first, second in pairwise(spans))
    for span in spans:
        assert (
            decided(at=(span.start + (span.end - span.start) / 2).replace(second=0), **inputs).verdict
            == span.verdict.code
        )


def test_a_berth_with_no_way_in_says_so_and_a_lost_channel_is_refused(write, refusal):
    content = BERTHS.get("busan/gamman").model_dump(mode="json", exclude_defaults=True)
    content = {key: value for key, value in content.items() if not key.startswith(("channels", "entrance"))}
    answer = decided(berth=write("bare.toml", tomli_w.dumps(content)), **FAIR)
    assert [stage["stage"] for stage in answer["stages"]] == ["berth"]
    assert answer["not_checked"][:2] == ["channel", "entrance"] and "names no channel" in answer["warnings"][0]
    lost = write("lost.toml", tomli_w.dumps(content | {"channels": ["gone"]}))
    assert "its way in" in refusal("call --wind 5 --berth", lost)


def test_a_typed_tide_is_not_carried_over_the_ebb_unseen(deep_ship):
    answer = searoom.call(at=SPRINGS + dt.timedelta(hours=8), tide_height=6.5, days=0.3, **deep_ship).to_dict()
    assert answer["verdict"] == "go" and "the predicted tide falls" in answer["warnings"][0]
    assert when(answer["windows"][-1]["end"]) < SPRINGS + dt.timedelta(hours=11)
    later = decided(at=SPRINGS + dt.timedelta(hours=9), tide_height=5.2, **deep_ship)
    assert later.verdict == "caution" and "loses it before the job is done" in later.reason


@pytest.mark.thorough
def test_the_card_names_slack_water_and_another_stage_that_fails():
    """A 304 m ship is marginal in the bend off Oryukdo on the full stream."""
    inputs = FAIR | {"ship": "container-6800teu", "at": "2027-01-24 09:00", "days": 0.1}
    assert "At slack water in the channel, the answer is “Go”." in str(searoom.call(**inputs)["remedies"])
    assert decided(inner_tide="slack", **inputs).verdict == "go"
    both = decided(**inputs | {"tugs": 0, "inner_depth": 13})
    assert "is also “No-go”" in both["remedies"][-1]


@pytest.mark.parametrize("leaving", [True, False])
def test_the_tide_that_she_is_told_to_wait_for_floats_her_in_every_stage(leaving):
    asked = {"ship": "car-carrier-190m", "berth": "incheon/new-port", "at": "2026-12-23T10:00", "leaving": leaving}
    asked |= {"tugs": 4, "wind": 8, "wave_height": 2.5, "runs": 4, "days": 0.1, "channel_depth": 12, "depth": 10}
    decision = searoom.call(**asked).decision
    assert decision.governing_stage.under_keel == min(each.under_keel for each in decision.stages) < 0
    assert decision.remedies[0].code == "need_tide"
    afloat = searoom.call(**asked, tide_height=decision.remedies[0].values["tide"]).decision
    assert {check.verdict.code for check in afloat.checks if check.code.endswith("under_keel")} == {"go"}


def test_no_start_is_said_to_be_no_better_beyond_the_forecast(write):
    rows = "".join(f"2030-01-10 {hour:02d}:00,24\n" for hour in range(12))
    asked = {"berth": "busan/new-port", "at": "2030-01-10 05:00", "runs": 4}
    answer = searoom.call(**asked, weather=write("gale.csv", f"time,wind (m/s)\n{rows}"))
    assert "No start up to 2030-01-10 11:00 is any better." in answer.headline.remedies
