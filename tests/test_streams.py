"""Streams by the hour: the tidal diamond, an imported prediction, and the decisions that take them."""

import datetime as dt
import json
import math
from pathlib import Path

import numpy as np
import pytest

import searoom
from core.errors import InputError
from core.files.source import Source
from core.files.times import KST
from core.kinds import KINDS
from core.places.diamond_text import diamond_text, reaches_text, read_diamond, read_reaches
from core.places.diamonds import Diamond
from core.scenario import Scenario, read_scenario
from core.tides.predict import extremes
from core.tides.stations import find_station
from core.tides.stream_files import STREAM_LIMIT, read_streams
from core.tides.streams import TimedDiamond, high_waters, mean_ranges, rate_for_range
from core.units import HOUR, KNOT
from core.verdict import Origin
from core.weather.columns import Ambiguity

#: Made up: the flood sets 220° and the ebb 040°, with slack at high and low water.
SPRINGS = [0, 1.2, 2.4, 3.0, 2.4, 1.2, 0, 1.0, 2.0, 2.6, 2.0, 1.0, 0]
DIAMOND = {"hours": [[220 if row < 6 else 40, rate, round(rate * 1.4 / 3, 3)] for row, rate in enumerate(SPRINGS)]}
DAY = dt.datetime(2031, 3, 10, tzinfo=KST).timestamp()
WEATHER = {"wind": 6, "wind_from": 220, "wave_height": 0.2, "wave_from": 130}
HEADER = "time (KST),rate (kn),set\n"


def clock(seconds):
    return f"{dt.datetime.fromtimestamp(seconds, KST):%Y-%m-%d %H:%M}"


def high_water(station="Busan"):
    return next(each.time for each in extremes(find_station(station), DAY, DAY + 86400) if each.kind == "high")


def place(kind, key, **changes):
    """A shipped place with these changes, as a file."""
    record = KINDS[kind].build({**KINDS[kind].content(KINDS[kind].shelf.get(key)), **changes})
    Path(f"{kind}.toml").write_bytes(KINDS[kind].files(record)[0].data)
    return f"{kind}.toml"


def khoa(rows, lat=35.0827, lon=129.1172):
    """Made-up rows of hour, set and cm/s, in the layout of KHOA's reply."""
    point = {"obsvtrNm": "시험 지점", "lot": lon, "lat": lat}
    items = [point | {"predcDt": clock(DAY + hour * HOUR), "crdir": to, "crsp": rate} for hour, to, rate in rows]
    reply = {"header": {"resultCode": "00"}, "body": {"items": {"item": items}}}
    Path("khoa.json").write_text(json.dumps(reply, ensure_ascii=False), encoding="utf-8")
    return "khoa.json"


def read(text, **choices):
    return read_streams([(Source("s.csv", text.encode()), {key.replace("_", "."): v for key, v in choices.items()})])


def given(answer, code="current"):
    return next(entry for entry in answer.decision.inputs if entry.code == code)


def warned(answer):
    return [note.code for note in answer.decision.warnings]


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_rate_is_linear_in_the_range():
    assert rate_for_range(3.0, 1.4, 9.0, 7.978, 3.470) == pytest.approx(3.36, abs=0.005)
    assert rate_for_range(3.0, 0.2, 2.0, 7.978, 3.470) == 0


@pytest.mark.parametrize("name", ["Incheon", "Busan", "Mokpo"])
def test_a_diamond_follows_the_tide_tables_high_waters(name):
    station = find_station(name)
    turns, diamond = extremes(station, DAY, DAY + 20 * 86400), TimedDiamond(Diamond(**DIAMOND), station)
    for before, high, after in zip(turns, turns[1:], turns[2:], strict=False):
        if high.kind == "high":
            times = high_waters(station, np.array([high.time]))[0]
            assert np.abs(times - high.time).min() < 180
            rate = rate_for_range(3.0, 1.4, high.height - (before.height + after.height) / 2, *mean_ranges(station))
            stream = diamond.at(np.array([high.time - 3 * HOUR]))[0]
            assert abs(stream) / KNOT == pytest.approx(rate, abs=0.04)
            assert np.angle(stream, deg=True) % 360 == pytest.approx(220)
    times = DAY + np.random.default_rng(1).uniform(0, 60 * 86400, 3000)
    together = diamond.at(times)
    assert not np.isnan(together).any()
    assert [diamond.at(times[row : row + 1])[0] for row in range(40)] == list(together[:40])


def test_a_daily_tide_gets_no_stream_from_a_diamond():
    entrance = place("entrances", "busan/north", diamond={**DIAMOND, "station": "Pohang"})
    answer = searoom.approach(entrance=entrance, at=clock(DAY), **WEATHER)
    assert "diamond_unsuited" in warned(answer) and given(answer).value == pytest.approx(1.1 * KNOT)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"diamond": {"hours": DIAMOND["hours"][1:]}}, "13 rows.*has 12"),
        ({"diamond": {"hours": [[220, 1, 2], *DIAMOND["hours"][1:]]}}, "hour -6: the neap rate, 2 kn, is over"),
        ({"diamond": {"hours": [*DIAMOND["hours"][1:], [400, 2, 1]]}}, r"hour \+6: the set"),
        ({"diamond": {"hours": [[220, 1]] * 13}}, "give the set, the spring rate"),
        ({"diamond": DIAMOND, "gate": [30, 135]}, "no tide station lies within 50 km"),
        ({"diamond": {**DIAMOND, "station": "Atlantis"}}, "Atlantis"),
    ],
)
def test_a_bad_diamond_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        place("entrances", "busan/north", **changes)


def test_a_diamond_is_typed_or_pasted():
    named = {**DIAMOND, "station": "Busan"}
    assert read_diamond(diamond_text(named)) == named
    assert read_reaches(reaches_text({"A": named, "B": DIAMOND})) == {"A": named, "B": DIAMOND}
    rows = [
        f"{abs(row - 6) or 'HW'}\t{to:03}°\t{spring}\t{neap}" for row, (to, spring, neap) in enumerate(DIAMOND["hours"])
    ]
    assert read_diamond("\n".join(["Hours\tDir\tSp\tNp", *rows]).replace(".", ",")) == DIAMOND
    assert read_diamond("\n".join(",".join(map(str, row)) for row in DIAMOND["hours"])) == DIAMOND
    with pytest.raises(InputError, match="line 1: this should be the row of hour -6"):
        read_diamond("\n".join(diamond_text(DIAMOND).splitlines()[::-1]))
    with pytest.raises(InputError, match="line 2"):
        read_diamond("220 1 0.5\n220 1")


def test_khoas_reply_is_in_centimetres_a_second_and_korean_time():
    table = read(Path(khoa([(0, "북", 100), (1, "동", 100), (3, "남남서", 50)])).read_text(encoding="utf-8"))
    found = table.at(DAY + HOUR * np.array([-0.1, 0, 0.5, 2, 3]))
    assert found[[1, 2]] == pytest.approx([1, 0.5 + 0.5j]) and np.isnan(found[[0, 3]]).all()
    assert np.angle(found[4], deg=True) % 360 == pytest.approx(202.5)
    assert (table.name, table.position) == ("시험 지점", (35.0827, 129.1172))


def test_a_unit_or_a_zone_that_is_not_stated_is_asked_about():
    text = "일시,유속,유향\n2031-03-10 00:00,2,90\n"
    for key, choices in (("unit.current", {"zone": "UTC"}), ("zone", {"unit_current": "kn"})):
        with pytest.raises(Ambiguity) as asked:
            read(text, **choices)
        assert asked.value.key == key
    table = read(text, unit_current="kn", zone="UTC")
    assert table.seconds[0] == DAY + 9 * HOUR and table.vectors[0] == pytest.approx(2j * KNOT)
    Path("s.csv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=r"s\.csv:unit\.current"):  # the weather's choice is not the streams'
        searoom.approach(streams="s.csv", weather="example", read={"unit.current": "kn"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEADER + "2031-03-10 00:00,55,90", "line 2.*over 12 kn"),
        (HEADER + "2031-03-10 00:00,-1,90", "negative"),
        (HEADER + "2031-03-10 00:00,1,flood", "not a set"),
        (HEADER + "2031-03-10 00:00,1,90\n2031-03-10 00:00,2,90", "line 3.*twice"),
        (HEADER + "2031-03-10 00:00,1,90\n2031-03-10 03:00,0,90", "over an hour apart"),
        (HEADER.replace("set", "direction (from)") + "2031-03-10 00:00,1,90", "the way that the stream sets"),
        ("station," + HEADER + "A,2031-03-10 00:00,1,90\nB,2031-03-10 01:00,1,90", "more than one point"),
        ('{"header": {"resultCode": "03", "resultMsg": "NODATA_ERROR"}}', "error reply"),
        ('[{"predcDt": "2031-03-10 00:00", "tdlvHgt": 120}]', "no times, rates and sets"),
        ("x" * (STREAM_LIMIT + 1), "16 MB"),
    ],
    ids=range(10),
)
def test_a_bad_prediction_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_which_stream_an_approach_takes():
    entrance, flood = place("entrances", "busan/north", diamond=DIAMOND), clock(high_water() - 3 * HOUR)

    def ask(**inputs):
        return searoom.approach(**{"entrance": entrance, **WEATHER, **inputs})

    timed = ask(at=flood)
    assert given(timed).origin is Origin.PREDICTED and given(timed).value > 2.5 * KNOT
    assert given(timed, "from_high_water").value == pytest.approx(-3 * HOUR, abs=120)
    assert "towards 220° (HW -3.0 h)" in timed.headline.when
    typed = ask(at=flood, current=given(timed).value / KNOT, current_to=220)
    assert given(typed).origin is Origin.ENTERED and typed.decision.window == timed.decision.window
    slack = next(note for note in timed.decision.remedies if note.code == "slack_at")
    assert slack.values["time"].timestamp() == pytest.approx(high_water(), abs=300)
    assert given(ask(at=flood, tide="ebb")).value == pytest.approx(1.0 * KNOT)
    assert given(ask()).value == pytest.approx(1.1 * KNOT) and "stream_needs_time" in warned(ask())

    file = khoa([(0, "북동", 20), (1, "북동", 40)])
    assert given(ask(at=clock(DAY + HOUR / 2), streams=file)).value == pytest.approx(0.3)
    beyond = ask(at=clock(DAY + 2 * HOUR), streams=file)
    assert "streams_uncovered" in warned(beyond) and given(beyond) == given(ask(at=clock(DAY + 2 * HOUR)))
    assert "streams_far" in warned(ask(at=clock(DAY), streams=khoa([(0, "북", 20)], lat=35.03)))
    elsewhere = ask(at=clock(DAY), streams=khoa([(0, "북", 20)], lat=37.4, lon=126.6))
    assert "streams_too_far" in warned(elsewhere) and given(elsewhere) == given(ask(at=clock(DAY)))


def test_a_place_with_only_a_diamond_takes_its_strongest_springs():
    entrance = place("entrances", "busan/north", diamond=DIAMOND, tides={})
    assert given(searoom.approach(entrance=entrance, **WEATHER)).value == pytest.approx(3.0 * KNOT)
    assert given(searoom.approach(entrance=entrance, tide="ebb", **WEATHER)).value == pytest.approx(2.6 * KNOT)
    assert "current" not in [guess.code for guess in searoom.approach(entrance=entrance, **WEATHER).decision.guesses]
    berth = place("berths", "busan/sinseondae", diamond=DIAMOND, current_kn=0)
    assert given(searoom.berth(berth=berth, **WEATHER)).value == pytest.approx(3.0 * KNOT)


def test_a_predicted_slack_earns_no_go_that_its_error_would_take_away():
    """The stream falls from 3 kn to nothing within an hour, so half an hour's error gives 1.5 kn onto the beam."""
    rows = [(hour, "동", 154 if hour < 4 else 0) for hour in range(9)]
    inputs = {"tugs": 3, "at": clock(DAY + 4 * HOUR), **WEATHER}
    assert searoom.berth(current=0, **inputs).verdict == "go"
    assert searoom.berth(current=1.5, current_to=90, **inputs).verdict == "no-go"
    slack = searoom.berth(streams=khoa(rows, 35.10, 129.09), **inputs)
    assert (slack.verdict, slack.decision.hinges_on, given(slack).value) == ("caution", ["current"], 0)
    guess = next(each for each in slack.decision.guesses if each.code == "current")
    assert (guess.low, guess.high) == pytest.approx((0, 0.77 + 0.154))


@pytest.mark.parametrize("job", ["approach", pytest.param("berth", marks=pytest.mark.thorough)])
def test_a_single_decision_equals_its_hour_in_an_outlook(job):
    """Over hours that a file covers, and hours that it does not."""
    rates = [(hour, 110 * math.sin(hour / 2)) for hour in range(2, 11)]
    file = khoa([(hour, "남서" if rate > 0 else "북동", abs(rate)) for hour, rate in rates])
    Path("w.csv").write_text(
        "time,wind (m/s),wind from,Hs (m)\n" + "".join(f"{clock(DAY + hour * HOUR)},7,40,0.2\n" for hour in range(13))
    )
    inputs = {"weather": "w.csv", "streams": file}
    if job == "berth":
        weak = {"hours": [[to, spring / 4, neap / 4] for to, spring, neap in DIAMOND["hours"]]}
        berth = place("berths", "busan/sinseondae", diamond=weak)
        inputs = {"weather": "w.csv", "berth": berth, "approach": True, "entrance_streams": file, "tugs": 3}
    outlook = searoom.outlook(job, **inputs)
    assert "do not cover every hour" in str(outlook)
    hours = outlook.to_dict()["hours"]
    assert len({hour["verdict"] for hour in hours}) > 1
    for hour in hours:
        assert getattr(searoom, job)(at=hour["time"], **inputs).verdict == hour["verdict"], hour


def test_she_meets_each_reachs_stream_when_she_gets_there():
    channel = place("channels", "masan/no2", diamond={**DIAMOND, "station": "Busan"}, tides={}, presets={}, field=[])
    inputs = {"channel": channel, "runs": 2, "speed": 8, "wind": 0, "wave_height": 0}
    request = searoom.transit(at=clock(high_water()), **inputs)
    case, since = request.decision.case, given(request, "from_high_water").value
    rates = np.hypot(*case.currents[case.lane.inside, 4].T)
    assert rates[0] < 0.02 and (np.diff(rates) >= -0.01).all()  # slack as she enters, and then the ebb makes
    assert since == pytest.approx(case.lane.distance[case.lane.inside][-1] / (8 * KNOT), rel=0.1)
    assert given(request).value == pytest.approx(rates[-1], abs=0.01) and "current" not in request.decision.not_checked
    assert given(searoom.transit(tide="flood", **inputs)).value == pytest.approx(3.0 * KNOT)
    with pytest.raises(InputError, match="no reach “Z”"):
        place("channels", "masan/no2", reach_diamonds={"Z": DIAMOND})


@pytest.mark.thorough
@pytest.mark.usefixtures("verdicts_only")
def test_a_transit_equals_its_hour_in_an_outlook():
    channel = place("channels", "masan/no2", diamond={**DIAMOND, "station": "Busan"})
    times = [clock(high_water() + hour * HOUR) for hour in range(-3, 2)]
    Path("w.csv").write_text("time,wind (m/s),wind from\n" + "".join(f"{time},4,40\n" for time in times))
    inputs = {"channel": channel, "weather": "w.csv", "runs": 30, "speed": 6, "ship": "container-121m"}
    hours = searoom.outlook("transit", **inputs).to_dict()["hours"]
    assert len({hour["verdict"] for hour in hours}) > 1
    assert [searoom.transit(at=time, **inputs).verdict for time in times] == [hour["verdict"] for hour in hours]


def test_a_scenario_keeps_its_streams():
    saved = Scenario("approach", {}, streams={"entrances/x": [(Source("s.csv", b"a"), {"zone": "KST"})]})
    assert read_scenario(Source("saved.zip", saved.to_bytes())) == saved
