"""The tide that a decision takes, and when she has the water."""

import datetime as dt
import re

import pytest
import tomli_w

from core.files.times import KST
from core.places.berths import BERTHS
from tests.headless import opened, problems, text_of

LOW, HIGH = "2027-01-24 00:00", "2027-01-24 06:00"  # Incheon has 0.599 and 8.105 m
INCHEON = [[37.452, 126.590], [37.456, 126.590]]
QUICK = {"berth": [], "approach": [], "transit": ["--runs", 30, "--wind-from", "N", "--channel", "masan/no2"]}


def tide_of(result):
    return next((entry["value"], entry["origin"]) for entry in result["inputs"] if entry["code"] == "tide")


def keel_of(result):
    return next(check["verdict"] for check in result["checks"] if check["code"] == "under_keel")


@pytest.fixture
def berth(write):
    """`berth`, at a quay with 12 m at Incheon or elsewhere."""

    def command(quay=INCHEON, **more):
        content = BERTHS.find("busan/gamman").model_dump(mode="json", exclude_defaults=True, exclude={"entrance"})
        content |= {
            "format": 1,
            "quay": quay,
            "along_quay": 0.5,
            "depth_m": 12,
            "basin_depth_m": 20,
            "assumed": [],
            **more,
        }
        return ["berth --wind 3 --berth", write("quay.toml", tomli_w.dumps(content))]

    return command


def test_a_time_gives_the_prediction_less_the_allowance_plus_the_surge(answer, berth):
    low, high = (answer(*berth(), "--at", time) for time in (LOW, HIGH))
    assert tide_of(low) == (pytest.approx(0.599 - 0.15, abs=0.002), "predicted")
    assert (low["verdict"], high["verdict"]) == ("no-go", "go")
    assert tide_of(answer(*berth(), "--at", HIGH, "--surge", -0.6))[0] == pytest.approx(8.105 - 0.75, abs=0.002)
    assert "not an official table" in str(high["assumptions"])


@pytest.mark.parametrize("command", QUICK)
@pytest.mark.usefixtures("verdicts_only")
def test_every_pilots_decision_takes_the_tide_of_its_place(answer, command):
    asked = [command, *QUICK[command], "--wind", 3]
    timed = answer(*asked, "--at", "2027-01-24 09:00")
    name = next(entry["value"] for entry in timed["inputs"] if entry["code"] == "tide_station")
    tide = answer("tide --at", "2027-01-24 09:00", "--station", name)
    assert name == ("Masan" if command == "transit" else "Busan")
    assert tide_of(timed) == (pytest.approx(tide["height_m"] - tide["station"]["allowance_m"], abs=0.001), "predicted")
    assert tide_of(answer(*asked)) == (pytest.approx(tide["station"]["lowest_m"]), "assumed")
    assert tide["station"]["lowest_m"] < -0.2


def test_a_typed_or_recorded_height_wins(answer, berth, write):
    typed = answer(*berth(), "--at", LOW, "--tide-height", 5, "--surge", 1)
    assert tide_of(typed) == (5, "entered") and "surge is not added" in str(typed["warnings"])
    log = write("log.csv", f"time,wind (m/s),tide (m)\n{LOW},3,4\n2027-01-24 03:00,3,\n")
    assert tide_of(answer(*berth(), "--weather", log, "--at", LOW)) == (4, "file")
    assert tide_of(answer(*berth(), "--weather", log, "--at", "2027-01-24 03:00"))[1] == "predicted"


def test_between_two_records_the_tide_is_that_of_the_jobs_own_minute(answer, berth, write):
    log = write("log.csv", "time,wind (m/s)\n2027-01-23 22:30,3\n2027-01-24 01:30,3\n")
    assert tide_of(answer(*berth(), "--weather", log, "--at", LOW)) == tide_of(answer(*berth(), "--at", LOW))


def test_a_time_of_day_is_the_next_one():
    import searoom

    before = dt.datetime.now(KST)
    time = dt.datetime.fromisoformat(re.search(r"--at (\S+)", searoom.berth(wind=3, at="05:30").command)[1] + "+09:00")
    assert f"{time:%H:%M}" == "05:30" and -60 <= (time - before).total_seconds() <= 86_400 + 60


def test_a_papers_conditions_keep_the_datum(answer):
    assert tide_of(answer("transit --channel masan/no2 --preset paper --runs 1")) == (0, "assumed")


def test_with_no_station_near_there_is_no_prediction_unless_the_place_names_one(answer, refusal, berth):
    ocean = [[30.0, 150.0], [30.004, 150.0]]
    result = answer(*berth(ocean), "--at", HIGH)
    assert tide_of(result) == (0, "assumed") and "No tide station lies within 50 km" in str(result["warnings"])
    named = answer(*berth(ocean, tide_station="인천"), "--at", HIGH)
    assert tide_of(named)[0] == pytest.approx(7.955, abs=0.002) and "km away" in str(named["warnings"])
    assert "tide_station" in refusal(*berth(tide_station="Atlantis"))


def test_the_remedy_says_when_she_has_the_water_and_is_true(answer, berth):
    remedies = answer(*berth(), "--at", LOW)["remedies"]
    (said,) = [each for each in remedies if "has the water" in each]
    day, start, end = re.fullmatch(r"She has the water from (\S+) (\S+) to (\S+)\.", said).groups()
    minutes = int(re.search(r"Start at least (\d+) min before", " ".join(remedies))[1])
    for clock, before, outwards in ((start, 0, -10), (end, minutes, minutes)):
        time = dt.datetime.fromisoformat(f"{day} {clock}") - dt.timedelta(minutes=before)
        inside, outside = (answer(*berth(), "--at", time + dt.timedelta(minutes=by)) for by in (0, outwards))
        assert keel_of(inside) == "go" != keel_of(outside)
    assert said in answer(*berth(), "--at", HIGH)["remedies"]


def test_a_ship_that_no_tide_floats_is_told_so_and_one_with_no_time_is_asked_for_it(answer, berth):
    assert "No high water in the next 16 days" in str(answer(*berth(depth_m=3), "--at", LOW)["remedies"])
    assert "Enter the time of the job" in str(answer(*berth())["remedies"])


def test_a_station_of_ones_own_that_cannot_be_read_is_reported(answer, home):
    (home / "tides").mkdir(parents=True)
    (home / "tides" / "mine.toml").write_text("format = 1\nname =")
    assert "mine.toml" in str(answer("berth --wind 3 --at", HIGH)["warnings"])


def test_the_page_takes_a_time_and_a_surge_with_typed_weather():
    app = opened("berth", wind="3", at="2027-01-24 09:00", surge="-0.2")
    assert not problems(app) and "predicted tide 0.78 m" in text_of(app)  # 1.227 m at Busan, less 0.25 and 0.2
    assert "2027-01-24 09:00" in [box.value for box in app.text_input]


def test_a_berthing_that_loses_the_water_before_she_is_fast_is_no_go(answer, berth):
    command = [*berth(), "--at"]
    hours = answer("outlook " + command[0], *command[1:], HIGH, "--days", 0.5)["hours"]
    first = next(hour for hour in hours if hour["verdict"] == "no-go")
    result = answer(*command, first["time"])
    assert first["under_keel_m"] > 1 and result["verdict"] == keel_of(result) == "no-go"
    assert "before she is fast" in result["remedies"][0]
    assert answer(*command, dt.datetime.fromisoformat(first["time"]) - dt.timedelta(minutes=20))["verdict"] == "go"


def test_a_time_may_be_written_with_four_figures(answer):
    assert tide_of(answer("berth --wind 3 --at 0530")) == tide_of(answer("berth --wind 3 --at 05:30"))


def test_the_lowest_tide_alone_does_not_put_her_beyond_the_steering_model(answer):
    """17 m is 1.2 times her draught at chart datum, and not at Busan's lowest tide."""
    untimed = answer("berth --wind 5 --approach")
    assert untimed["verdict"] == "go" and tide_of(untimed)[0] < -0.28
    typed = answer("berth --wind 5 --approach --tide-height", tide_of(untimed)[0])
    assert typed["verdict"] == "caution" and "1.2 times her draught" in typed["reason"]
