"""The board's page, run with no browser."""

import csv
import datetime as dt
import html
import io
import re
import time
from types import SimpleNamespace
from urllib.parse import parse_qsl

import pytest

from core.answers.board import Row
from core.board import log
from core.board.entries import Entry
from core.board.jobs import BoardJob
from core.board.store import add_jobs, stored_jobs
from core.board.timetable import read_timetable
from core.files.source import Source
from core.files.times import KST
from core.i18n import language
from core.kinds import KINDS
from core.requests import request_type
from core.requests.board import BoardRequest
from core.requests.board_jobs import request_of
from core.requests.board_keeping import job_of, storable
from core.requests.caller import Caller
from core.requests.storing import item_of, store_items
from core.ships import SHIPS
from core.verdict import Verdict
from pages.parts.board import editing, lines
from tests.headless import markup, opened, problems, text_of, verdicts, words

CALM, GALE = {"wind": "4", "wave_height": "0.3"}, {"wind": "20", "wave_height": "4"}
ROUTE = "wando-cheongsando"


def soon(hours=3):
    return dt.datetime.now(KST).replace(minute=0, second=0, microsecond=0) + dt.timedelta(hours=hours)


def sailing(hours=3, **changes):
    return BoardJob(**{"kind": "depart", "ship": "ferry-a", "place": "", "time": soon(hours), **changes})


def store_forecast(wind, waves, hours=12):
    rows = "".join(f"{soon(hour):%Y-%m-%d %H:%M},{wind},{waves}\n" for hour in range(-2, hours))
    store_items([item_of(Source("forecast.csv", f"time,wind (m/s),Hs (m)\n{rows}".encode()))])


def rows_of(app):
    """Each row's link, verdict and reason."""
    found = re.findall(r'data-verdict="([^"]+)" href="([^"]+)".*?sr-why"><span>(.*?)</span>', markup(app), re.DOTALL)
    return [(html.unescape(link), verdict, words(reason)) for verdict, link, reason in found]


def changes(app):
    return re.findall(r'<b class="sr-change">(?!Changed)(.*?)</b>', markup(app))


def press(app, label):
    return next(button for button in app.button if button.label.startswith(label)).click().run()


def imported(app, text):
    uploader = next(each for each in app.main.file_uploader if "timetable" in each.label)
    return uploader.set_value(("times.csv", text.encode(), "text/csv")).run()


JOBS = {
    "depart": ("ferry-a", ROUTE, {"speed": "9", "draught": "2", "spectrum": "jonswap", "alert": "advisory"}),
    "berth": ("container-241m", "busan/gamman", {"tug_hp": "2000 2000 3000"}),
    "approach": ("container-241m", "busan/gamcheon", {"speed": "6", "tide": "slack"}),
    "transit": ("container-241m", "masan/no2", {"direction": "out"}),
    "call": ("container-241m", "busan/gamman", {"tugs": "3", "runs": "30", "entrance_depth": "13", "days": "0.1"}),
    "leave": ("container-241m", "busan/gamman", {"runs": "30", "inner_speed": "7", "days": "0.1"}),
}
#: What the tab had set on other pages.
LEFT_OVER = {
    "ship": "kvlcc2",
    "container-241m.draught": "13",
    "ferry-a.gm": "0.2",
    "tugs": "0",
    "leaving": "1",
    "berth": "ulsan/main",
    "way_depth": "5",
    "approach_speed": "2",
    "preset": "paper",
    "waters": "far",
    "at": "2031-01-01 00:00",
    "days": "0.5",
}


@pytest.mark.parametrize(
    "kind", [kind if kind == "depart" else pytest.param(kind, marks=pytest.mark.thorough) for kind in JOBS]
)
def test_a_row_opens_its_page_with_the_same_request(kind, monkeypatch):
    monkeypatch.setattr("pages.parts.shell.afterwards", lambda _work: None)  # the limits and windows are slow
    ship, place, options = JOBS[kind]
    add_jobs([sailing(kind=kind, ship=ship, place=place, options=tuple(options.items()))])
    store_forecast(9, 1.1, hours=7)
    app = opened("home", **LEFT_OVER, visibility="8")
    assert not problems(app)
    ((link, verdict, reason),) = rows_of(app)
    route, _mark, query = link.partition("?")
    page = opened(route, **dict(parse_qsl(query)))
    assert not problems(page) and verdicts(page) == [verdict] != ["no-data"]
    assert words(re.search(r'sr-reason">(.*?)</div>', markup(page))[1]) == reason
    (row,) = BoardRequest({"visibility": "8"}).answer().rows
    flags, own = (set(re.split(" (?=--)", line)) for line in (page.main.code[0].value, row.command))
    assert own <= flags and flags - own <= {"--tugs 2", "--tugs 3", "--runs 100"}  # the command's defaults


def test_a_verdict_stands_out_until_it_is_acknowledged_or_recorded():
    add_jobs([sailing()])
    store_forecast(4, 0.3)
    app = opened("home")
    assert (verdicts(app), changes(app)) == (["go"], []) and "alerts are not checked" in text_of(app)
    store_forecast(20, 4)
    assert (verdicts(app.run()), changes(app)) == (["no-go"], ["New"])
    assert changes(press(app, "Acknowledge")) == []
    store_forecast(4, 0.3)
    assert changes(app.run()) == ["Was No-go"]
    store_forecast(4, 1.9)  # while he reads it
    assert changes(press(app, "Acknowledge")) == ["Was Go"]
    (row,) = BoardRequest({}).answer().rows
    entry = Entry(who="Kim", decided="delay", verdict=row.verdict, command=row.command, inputs=row.texts)
    log.record([log.Draft("one", entry)])
    assert changes(app.run()) == [] and "Delay · Kim" in text_of(app)
    store_forecast(4, 0.3)
    assert len(changes(app.run())) == 1 and changes(press(app, "Acknowledge")) == []


def test_the_rows_are_judged_again_when_a_record_changes():
    route = {"name": "Run", "waypoints": [{"at": [34, 128]}, {"at": [34.01, 128]}]}
    key = KINDS["routes"].save(KINDS["routes"].build(route))
    add_jobs([sailing(place=key)])
    app = opened("home", **CALM)
    path = KINDS["routes"].shelf.own()[key]
    path.write_text(path.read_text("utf-8").replace('"Run"', '"Other run"'), "utf-8")
    assert "Other run" in text_of(app.run())


def test_with_no_weather_a_job_is_no_data_and_made_up_weather_is_marked():
    add_jobs([sailing(weekdays=tuple(range(7)))])
    assert set(verdicts(opened("home"))) == {"no-data"}
    app = opened("home", weather="example")
    assert markup(app).count("sr-job sr-unreal") == len(verdicts(app)) == 2 and not changes(app)
    assert not [button for button in app.button if button.label.startswith(("Acknowledge", "Record"))]


@pytest.mark.thorough
def test_an_empty_board_shows_examples_in_the_weather_of_its_address():
    app = opened("home")
    assert {"go", "no-go"} <= set(verdicts(app)) and not problems(app)
    assert markup(app).count("sr-job sr-unreal") == len(verdicts(app))
    assert set(verdicts(opened("home", **GALE))) == {"no-go"}
    text = text_of(opened("home", **CALM, ship="container-121m", tugs="3", berth="busan/gamman"))
    assert "Container ship, 121 m Berthing · Busan, Gamman Tugs ordered 3" in text and "Ferry" not in text


def test_a_timetable_is_stored_without_its_bad_rows_and_only_once(write):
    own = write("own.toml", SHIPS.shipped()["ferry-a"].read_text("utf-8"))
    rows = [
        "07:30,depart,Ferry A (47 m),완도–청산도,,,",
        "08:30,depart,Nobody,,,,",
        f"09:30,depart,{own},,,,",
        f"10:30,berth,container-241m,busan/gamman,{own},,",
        "11:30,depart,ferry-a,,,3,",
        "12:30,depart,ferry-a,,,,999",
        "soon,depart,ferry-a,,,,",
    ]
    table = "\n".join(["time,job,ship,place,streams,wind,speed", *rows])
    add_jobs([sailing()])
    app = imported(opened("home", **CALM), table)
    assert [(job.ship, job.place) for job in stored_jobs()] == [("ferry-a", ""), ("ferry-a", ROUTE)]
    assert sorted(re.findall(r"times\.csv, line (\d)", text_of(app))) == list("345678")
    assert "jobs added: 0" in text_of(imported(app, table)) and len(stored_jobs()) == 2
    assert not problems(press(app, "Replace the board")) and [job.place for job in stored_jobs()] == [ROUTE]


@pytest.mark.parametrize("code", ["en", "ko"])
def test_the_template_imports_whole(code):
    language.set(code)
    jobs, faults = storable(read_timetable(Source("timetable.csv", editing.template())), Caller())
    assert (len(jobs), faults, jobs[2].options) == (3, [], (("tugs", "3"),))


@pytest.mark.thorough
def test_a_stored_job_cannot_open_a_file_on_the_server(write):
    own = str(write("own.toml", SHIPS.shipped()["ferry-a"].read_text("utf-8")))
    streamed = sailing(kind="berth", ship="container-241m", place="busan/gamman", options=(("streams", own),))
    add_jobs([sailing(ship=own), streamed, sailing(4)])
    app = opened("home", **CALM)
    assert verdicts(app) == ["no-data", "no-data", "go"] and not problems(app)


@pytest.mark.thorough
def test_a_pages_job_keeps_its_options_and_not_its_weather():
    app = opened("departure", **GALE, alert="warning", sailing_speed="9", **{"ferry-a.draught": "2"})
    press(app, "Add to the board")
    next(box for box in app.text_input if box.form_id == "adding").set_value(f"{soon():%H%M}")
    next(box for box in app.text_input if box.label == "Remark").set_value("School run")
    app.button(key="add_to_board").click()  # with no browser, a dialog does not run alone
    next(button for button in app.button if button.label == "Add").click().run()
    (job,) = stored_jobs()
    assert (job.kind, job.ship, job.time, job.remark) == ("depart", "ferry-a", soon(), "School run")
    assert job.options == (("draught", "2"), ("speed", "9"))


@pytest.mark.parametrize(
    ("command", "given", "kind", "options"),
    [
        ("berth", {"leaving": "1", "basin_waves": "0.1"}, "berth", {"approach": "1", "leaving": "1", "tugs": "2"}),
        ("call", {"leaving": "1", "tugs": "3", "alert": "none"}, "leave", {"runs": "30", "tugs": "3"}),
        ("call", {"leaving": "0"}, "call", {"runs": "30", "tugs": "2"}),
        ("approach", {"tide": "slack", "tide_height": "2"}, "approach", {"tide": "slack"}),
        ("transit", {"channel": "masan/no2", "direction": "out"}, "transit", {"direction": "out", "runs": "30"}),
    ],
)
def test_a_pilots_job_keeps_its_pages_defaults(command, given, kind, options):
    class OnAPage(Caller):
        on_page = True

    request = request_type(command)(CALM | given, OnAPage())
    job = job_of(request, soon())
    assert (job.kind, job.ship, dict(job.options)) == (kind, request.text("ship"), options)


def test_a_jobs_own_alert_cannot_lift_the_boards():
    for own, stated, taken in (("none", "warning", "warning"), ("warning", "advisory", "warning")):
        job = sailing(options=(("alert", own),))
        assert request_of(job, job.time, {"alert": stated}, Caller()).text("alert") == taken


@pytest.mark.thorough
def test_jobs_are_removed_by_choice():
    first, _second = add_jobs([sailing(), sailing(4, remark="stays")])
    app = press(opened("home", **CALM), "Remove jobs")
    app.multiselect[0].set_value([first.id])
    app.button(key="board.remove").click()
    next(button for button in app.button if button.label == "Remove").click().run()
    assert [job.remark for job in stored_jobs()] == ["stays"]


@pytest.mark.thorough
def test_an_uploaded_route_is_not_put_on_the_board():
    app = opened("departure", **CALM)
    uploader = next(each for each in app.main.file_uploader if "ECDIS" in each.label)
    uploader.set_value(("run.csv", b"lat,lon\n34,128\n34.01,128\n", "text/csv")).run()
    assert "this tab only" in words(press(app, "Add to the board").warning[0].value)


def test_a_damaged_database_is_reported_and_left_alone(home):
    add_jobs([sailing()])
    (path,) = home.glob("*.sqlite*")
    path.write_bytes(damaged := b"not a database" * 100)
    app = opened("home", **CALM)
    assert len(problems(app)) == 1 and path.name in problems(app)[0] and path.read_bytes() == damaged
    assert not verdicts(app) and "The board is empty" not in text_of(app)


def test_a_remark_stays_text_on_the_board_in_print_and_in_the_export():
    remark = "=1+1 <b>x</b> **y** :red[z]"
    add_jobs([sailing(remark=remark), sailing(ship=remark)])
    answer = BoardRequest(CALM).answer()
    sheet = lines.sheet([lines.Line(row, soon(0), True) for row in answer.rows], "", answer.problems, "", soon(0))
    for shown in (markup(opened("home", **CALM)), sheet.decode()):
        assert shown.count(html.escape(remark)) >= 2 and "<b>x" not in shown
    cells = [cell for row in csv.reader(io.StringIO(answer.export("csv").decode("utf-8-sig"))) for cell in row]
    assert cells.count(f"'{remark}") == 2 and not any(cell.startswith("=") for cell in cells)


def test_a_job_that_has_passed_is_folded_and_not_counted():
    def line(minutes):
        time = soon(0) + dt.timedelta(minutes=minutes)
        strip = [Verdict.NO_GO] * 2 + [Verdict.GO] * 10
        row = Row(job=sailing(), time=time, ship="A", place="", verdict=Verdict.NO_GO, reason="", strip=strip)
        return lines.Line(row, soon(0), True)

    gone, late = line(-31), line(-29)
    assert (gone.is_past, gone.change, late.is_past, late.change) == (True, "", False, "New")
    assert "No-go 1" in words(lines.counts([gone, late], ""))
    assert [(run.verdict.code, run.hours) for run in late.runs] == [("no-go", 2), ("go", 10)]


@pytest.mark.thorough
def test_a_long_board_is_paged_and_far_jobs_wait():
    add_jobs([sailing(time=soon() + dt.timedelta(minutes=minute)) for minute in range(105)] + [sailing(24 * 20)])
    app = opened("home", **GALE)
    assert len(verdicts(app)) == 100 and "No-go 105" in text_of(app) and "Later jobs: 1." in text_of(app)
    assert len(changes(press(app, "Acknowledge"))) == 0 and "Changed: 5" in text_of(app)
    assert len(changes(next(box for box in app.selectbox if box.label == "Page").set_value(100).run())) == 5


def test_rows_that_differ_in_their_options_have_their_own_decisions():
    def line(**options):
        time = soon()
        job = sailing(kind="berth", ship="container-241m", place="busan/gamman", options=tuple(options.items()))
        request = request_of(job, time, {}, Caller())
        asked = {"texts": request.given, "command": request.command_line()}
        return lines.Line(
            Row(job=job, time=time, ship="", place="", verdict=Verdict.GO, reason="", **asked), time, True
        )

    def record(who, **inputs):
        row = line().row
        entry = Entry(who=who, decided="go", verdict=Verdict.GO, command=row.command, inputs={**row.texts, **inputs})
        log.record([log.Draft(who, entry)])

    def who(*some):
        return [each.entry and each.entry.who for each in lines.with_history(some)]

    two, four = line(), line(tugs="4")
    record("Kim", tugs="4", wind="9", alert="none")
    assert who(two, four) == [None, "Kim"]
    record("Lee", tugs="2", approach="0")  # as its page spells out the defaults
    assert who(two, four) == ["Lee", "Kim"]
    record("Park", tugs="4", draught="11")
    assert who(two, four) == ["Lee", "Park"]
    assert lines.with_history([four])[0].decided.endswith("with other options")
    record("Han")
    record("Choi", alert="warning")
    assert who(two, line(alert="warning")) == ["Han", "Choi"]


def test_a_ferrys_load_today_does_not_stop_the_sea_areas():
    app = opened("areas", ship="ferry-a", **CALM, **{"ferry-a.gm": "1.5", "ferry-a.draught_aft": "2.2"})
    assert not problems(app) and verdicts(app)


def test_an_alert_that_one_tab_states_is_acknowledged_for_that_tab_only():
    add_jobs([sailing()])
    store_forecast(4, 0.3)
    app = opened("home", weather="stored", alert="warning")
    assert changes(app) == ["New"] and "this tab only" in text_of(app)
    assert changes(press(app, "Acknowledge")) == []
    other = opened("home")
    assert (verdicts(other), changes(other)) == (["go"], [])
    assert text_of(other).count("Visibility not known") == 1 and "Alerts not known" not in text_of(other)


def test_rows_are_kept_as_the_minutes_pass_but_not_once_the_weather_is_stale(monkeypatch):
    add_jobs([sailing()])
    store_forecast(4, 0.3)
    judged, rows = [], BoardRequest.rows
    monkeypatch.setattr(BoardRequest, "rows", lambda request: judged.append(1) or rows(request))
    monkeypatch.setattr("core.requests.board._JUDGED_FOR", 1e12)
    app, now = opened("home"), time.time()
    for later, verdict, count in ((120, "go", 1), (24 * 3600, "no-data", 2)):
        monkeypatch.setattr("core.weather.stored.time", SimpleNamespace(time=lambda later=later: now + later))
        assert ([row[1] for row in rows_of(app.run())], len(judged)) == ([verdict], count)
