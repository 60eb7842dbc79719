"""Each row of the board is its own command's answer."""

import csv
import datetime as dt
import io
import math
import shlex
from dataclasses import replace

import pytest

import searoom
from core.board.jobs import KINDS, BoardJob
from core.board.store import add_jobs
from core.board.timetable import read_timetable
from core.files.source import Source
from core.paths import DATA
from core.requests.berth import BerthRequest
from core.requests.board import BoardRequest
from core.requests.board_jobs import request_of
from core.requests.depart import DepartureRequest
from core.wording.caveats import caveats

ROUTE, DAY = "wando-cheongsando", "2031-03-01"
WEATHER = "time,wind (m/s),gust (m/s),wind from,Hs (m),visibility (km)\n" + "".join(
    f"{DAY} {hour:02d}:00,{wind:.1f},{1.4 * wind:.1f},{hour * 20 % 360},{0.15 + wind**2 / 110:.2f},{0.4 if hour == 20 else 9}\n"
    for hour in range(24)
    for wind in [2 + 14 * math.sin(math.pi * min(hour, 15) / 15) ** 2]
)


@pytest.fixture
def board(write):
    def ask(rows, headings="time,job,ship,place", **options):
        options = options or {"weather": write("w.csv", WEATHER)}
        return searoom.board(write("t.csv", "\n".join([headings, *rows])), **options)

    return ask


def assert_each_is_its_commands(result, answer):
    for job in result["jobs"]:
        words = shlex.split(job["command"])[1:]
        alone = answer(*words, *["--days", 0.1] * (words[0] == "call"))  # later starts are slow, and change nothing
        assert (job["verdict"], job["reason"]) == (alone["verdict"], alone["reason"]), job["command"]


def test_sailings_are_in_order_and_each_equals_its_command(board, answer):
    times = [f"{DAY} {clock}" for clock in ("16:00", "00:10", "01:40", "02:30", "06:00", "18:20", "23:30")]
    result = board([f"{time},depart,ferry-a,{ROUTE}" for time in times])
    assert [job["time"] for job in result["jobs"]] == sorted(f"{time.replace(' ', 'T')}:00+09:00" for time in times)
    assert {job["verdict"] for job in result["jobs"]} == {"go", "caution", "no-go", "no-data"}
    assert_each_is_its_commands(result, answer)


@pytest.mark.thorough
@pytest.mark.usefixtures("no_least_width")
def test_each_kind_of_job_equals_its_command(board, answer):
    kinds = [
        "depart,ramp-ferry,,,",
        f"depart,fast-catamaran,{ROUTE},,",
        "berth,container-241m,busan/gamman,2,",
        "call,container-241m,ulsan/main,3,30",
        "leave,container-241m,ulsan/main,3,30",
        "approach,container-241m,busan/north,,",
        "transit,container-121m,busan/no1,,30",
    ]
    rows = [f"{DAY} {clock},{kind}" for kind in kinds for clock in ("01:30", "07:00")]
    result = board(rows, "time,job,ship,place,tugs,runs")
    assert not result["problems"] and "--leaving" in result["jobs"][4]["command"]
    assert_each_is_its_commands(result, answer)


@pytest.mark.thorough
@pytest.mark.parametrize("options", [{"approach": "1"}, {"leaving": "1"}], ids=str)
def test_berthings_judged_together_equal_each_alone(write, options):
    """Over a tide, a gale, a fog and the end of the weather, for a ship with little water and many guesses."""
    texts = {"ship": "container-241m", "berth": "incheon/new-port", "tugs": "3", "depth": "9.5", "at": f"{DAY} 00:00"}
    request = BerthRequest({**texts, **options, "weather": [str(write("w.csv", WEATHER))]})
    job, times = request.job(), [request.time + dt.timedelta(minutes=25 + 191 * step) for step in range(9)]
    together = job.verdicts_at(request.weather, times)
    assert len({each.verdict for each in together}) >= 3
    for index, (time, quick) in enumerate(zip(times, together, strict=True)):
        alone = replace(job, checks_only=index % 4 > 0).decide(request.weather, time)
        assert (quick.checks, quick.at_worst, caveats(quick)) == (alone.checks, alone.at_worst, caveats(alone)), time


def test_the_next_window_and_the_strip_are_the_outlooks(board, write):
    (job,) = board([f"{DAY} 06:00,depart,ferry-a,{ROUTE}"])["jobs"]
    outlook = searoom.outlook("depart", route=ROUTE, weather=write("w.csv", WEATHER), at=f"{DAY} 06:00")
    assert job["verdict"] == "no-go" and job["next_window"].items() <= outlook["next_window"].items()
    assert job["hours"] == [hour["verdict"] for hour in outlook["hours"][6:18]]


def test_a_berthing_that_starts_as_its_window_ends_is_go(board):
    (job,) = board([f"{DAY} 00:00,berth,container-241m,busan/gamman,3"], "time,job,ship,place,tugs")["jobs"]
    last = job["next_window"]["end"][:16]
    assert (
        board([f"{last},berth,container-241m,busan/gamman,3"], "time,job,ship,place,tugs").rows[0].verdict.code == "go"
    )


def test_names_files_and_labelled_options(board, write):
    write("mine.toml", (DATA / "ships" / "ferry-a.toml").read_text(encoding="utf-8"))
    rows = [f"{DAY} 06:00,출항,여객선 A,완도-청산도,18.52,", f"{DAY} 07:00,depart,mine.toml,,,Warning"]
    first, second = board(rows, "일시,작업,선박,장소,Speed (km/h),Weather alert in force", wind=3, wave_height=0.3).rows
    assert (first.texts["ship"], first.texts["route"], first.texts["speed"]) == ("ferry-a", ROUTE, "18.52km/h")
    assert (first.verdict.code, second.verdict.code) == ("go", "no-go")


@pytest.mark.parametrize(
    ("heading", "cells", "cause"),
    [
        ("tugs", "nobody,,", "neither a known id nor a file"),
        ("tugs", "ferry-a,,2", "not an option"),
        ("at", "ferry-a,,07:00", "not an option"),
        ("draught (ft)", "ferry-a,,5", "unit"),
        ("speed", "ferry-a,,fast", "speed"),
    ],
)
def test_a_job_that_cannot_be_asked_is_named_and_is_no_data(board, heading, cells, cause):
    rows = [f"{DAY} 06:00,depart,{cells}", f"{DAY} 07:00,depart,ferry-a,,"]
    result = board(rows, f"time,job,ship,place,{heading}", wind=3, wave_height=0.3)
    assert [job["verdict"] for job in result["jobs"]] == ["no-data", "go"]
    assert result["problems"][0].startswith("t.csv, line 2: ") and cause in result["problems"][0]


def test_a_row_cannot_write_a_file(board, tmp_path):
    row = f"{DAY} 06:00,transit,bulk-225m,incheon/central,{tmp_path / 'out.csv'}"
    assert board([row], "time,job,ship,place,csv", wind=3)["problems"] and not (tmp_path / "out.csv").exists()


def test_the_stored_board_starts_today_and_exports_text_as_text():
    text = "time,days,job,ship,remark\n2031-02-28 09:00,,depart,ferry-a,\n08:00,daily,depart,ferry-a,=1+1\n"
    add_jobs(read_timetable(Source("t.csv", text.encode())).jobs)
    result = searoom.board(at=f"{DAY} 12:00", wind=3, wave_height=0.3)
    assert [job["time"][:13] for job in result["jobs"]] == [f"{DAY}T08", "2031-03-02T08"]
    assert next(csv.DictReader(io.StringIO(result.export("csv").decode("utf-8-sig"))))["Remark"] == "'=1+1"


@pytest.mark.parametrize("kind", KINDS)
def test_every_condition_of_the_board_reaches_each_job(kind):
    given = dict.fromkeys(BoardRequest.fields.keys() - {"timetable", "at", "days", "csv"}, "x")
    request, time = BoardRequest(given), dt.datetime(2031, 3, 1, tzinfo=dt.UTC)
    asked = request_of(BoardJob(kind=kind, ship="a", place="b", time=time), time, request.conditions, request.caller)
    assert given.items() <= asked.given.items()


def test_a_row_has_the_warnings_of_its_own_command_and_shared_ones_are_said_once(board, write):
    ferry = (DATA / "ships" / "ferry-a.toml").read_text(encoding="utf-8").partition("[stop_conditions]")[0]
    write("buoyed.toml", f'{ferry}[stop_conditions]\nwind_ms = 14\nwave_height_m = 3\nstations = ["Geomundo"]\n')
    hours = "".join(f"{DAY} {hour:02d}:00,{9 if hour == 4 else 3 + hour / 9},0.3\n" for hour in range(9))
    weather = {"weather": write("calm.csv", f"time,wind (m/s),Hs (m)\n{hours}"), "wind": 5, "wave_height": 0.3}
    jobs = [("00:00", "ferry-a"), ("00:10", "buoyed.toml"), ("04:00", "ferry-a"), ("06:30", "ferry-a")]
    result = board([f"{DAY} {clock},depart,{ship},{ROUTE}" for clock, ship in jobs], **weather)
    plain, buoyed, typed, late = (job["warnings"] for job in result["jobs"])
    assert result.shared == plain[-2:] == ["Alerts not known", "Visibility not known"]
    assert "named buoys" in buoyed[0] and "hides a worse" in typed[0] and "last weather record" in late[0]
    assert str(result).count("Alerts not known") == 1 == sum("Alerts not known" in each for each in result["warnings"])
    assert result.export("csv").count(b"Alerts not known") == len(jobs)
    for row in (result.rows[1], result.rows[3]):
        assert caveats(DepartureRequest(row.texts).answer().decision) == row.warnings
