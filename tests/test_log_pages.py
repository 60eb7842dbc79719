"""Recording a decision on its page or on the board, and reading it on the Log page."""

import html

import pytest

import searoom
from core.board import database, log, store
from core.board.entries import HANDOVER
from core.cli.serve import USER_HEADER
from core.files.times import parse_time
from core.requests.call import CallRequest
from core.requests.caller import Caller
from core.verdict import Verdict
from pages.parts.log_forms import proxys_name
from tests.cases import FILES, TIMES
from tests.headless import markup, opened, problems, text_of, verdicts
from tests.log_makers import draft, everything, job, recorded
from tests.stored_makers import forecast, hour, kept, warnings

ROUGH = {"wind": "22", "wave_height": "4"}
ODD = "=1+1 <b>x</b> **y** [z](w) :red[v]"


def button(app, label):
    return next(each for each in app.button if each.label == label)


def box(app, label):
    return next(each for each in (*app.text_input, *app.text_area) if each.label.startswith(label))


def saved(app, **typed):
    for label, text in typed.items():
        box(app, label).set_value(text)
    return button(app, "Save to the log").click().run()


def test_a_decision_keeps_its_weather_and_brief_and_opens_again():
    app = opened("berth", weather="file", at=TIMES[4])
    uploader = next(each for each in app.file_uploader if ".weather" in each.key)
    uploader.set_value(("hours.csv", FILES["hours.csv"].encode(), "text/csv")).run()
    card = verdicts(app)
    button(app, "Record the decision").click().run()
    assert problems(saved(app)) == ["Enter your name."]
    app.radio[-1].set_value("go")
    assert "Say why" in problems(saved(app, Your="김도선"))[0] and not database.path().exists()
    assert not problems(saved(app, Why=ODD))
    (entry,) = everything()
    assert (entry.who, entry.verdict.code, entry.decided, entry.why) == ("김도선", *card, "go", ODD)
    assert entry.differs and entry.version == searoom.__version__ and "--weather hours.csv" in entry.command
    files = log.files_of(1)
    assert FILES["hours.csv"].encode() in files.values() and b"<svg" in files[log.BRIEF]
    assert box(button(app, "Record the decision").click().run(), "Your").value == "김도선"

    later = opened("log")
    assert html.escape(ODD) in markup(later) and "Differs from Searoom" in text_of(later)
    button(later, "Open").click().run()
    button(later, "Open it again").click().run()
    assert verdicts(later) == card and later.main.code[0].value == entry.command


@pytest.mark.thorough
@pytest.mark.parametrize("page", ["approach", "departure"])
def test_a_decisions_page_records_what_its_card_says(page):
    app = opened(page, **ROUGH)
    card = verdicts(app)[0]
    assert not problems(saved(button(app, "Record the decision").click().run(), Your="Kim"))
    (entry,) = everything()
    assert entry.verdict.code == card and not entry.differs and log.files_of(1)[log.BRIEF].startswith(b"<!doctype")


def test_a_call_on_a_page_takes_its_time_from_the_stored_weather():
    class OnAPage(Caller):
        on_page = True

    kept(a=forecast())
    request = CallRequest({"stored": "1"}, OnAPage())
    assert hour(-1) < request.repeated()["at"] < hour(2) and request.places == CallRequest({"at": hour(0)}).places


def test_an_example_cannot_be_recorded():
    assert button(opened("berth"), "Record the decision").disabled


def test_several_rows_are_recorded_at_once_and_each_opens_again_after_the_weather_changes():
    kept(a=forecast(wind=12), b=(listed := warnings()))  # it states the minute
    berthing = {"kind": "berth", "place": "busan/new-port", "time": parse_time(hour(3), "")}
    store.add_jobs([job("container-6800teu", options=(("tugs", tugs),), **berthing) for tugs in "16"])
    rows = searoom.board().rows
    assert rows[0].verdict is Verdict.NO_GO and rows[1].verdict < Verdict.NO_DATA
    app = button(opened("home"), "Record decisions").click().run()
    app.checkbox[-1].check()
    assert not problems(saved(app, Your="Lee"))
    entries = everything()[::-1]
    said = [(row.verdict, row.reason, row.command) for row in rows]
    assert [(each.verdict, each.reason, each.command) for each in entries] == said
    assert entries[0].decided == "cancel" and not entries[1].differs
    assert {forecast(wind=12).encode(), listed.encode()} <= set(log.files_of(2).values())
    kept(a=forecast(wind=30))
    later = opened("log").button(key="open_entry_2").click().run()
    assert rows[1].reason in text_of(button(later, "Open it again").click().run())


def test_the_log_is_in_pages_under_the_last_handover_and_takes_a_note():
    recorded(kind=HANDOVER, relief="Park", remark="Fog by noon")
    log.record([draft(subject=f"Ship {number}.") for number in range(30)])
    assert "Fog by noon" in text_of(opened("home"))
    app = opened("log")
    text = text_of(app)
    assert text.index("Fog by noon") < text.index("Ship 29.") < text.index("Ship 10.") and "Ship 9." not in text
    assert "Ship 9." in text_of(button(app, "Older").click().run())
    box(app, "Search").set_value("ship 17.").run()
    assert "Entries: 1." in text_of(app)
    app.button(key="open_entry_19").click().run()
    assert "Later notes #32" in text_of(saved(app, Your="Park", Later="She sailed at ten."))


def test_a_damaged_database_is_reported_and_the_decision_still_shows(home):
    home.mkdir()
    database.path().write_bytes(damaged := b"not a database" * 99)
    assert "is damaged" in problems(opened("log"))[0]
    app = opened("berth", **ROUGH)
    assert verdicts(app) == ["no-go"] and not problems(app)
    assert "is damaged" in problems(saved(button(app, "Record the decision").click().run(), Your="Kim"))[0]
    assert database.path().read_bytes() == damaged


@pytest.mark.parametrize("trusted", [True, False])
@pytest.mark.parametrize("sent", [["park"], []])
def test_a_header_gives_the_name_only_when_it_is_trusted(monkeypatch, trusted, sent):
    from streamlit.runtime.context import ContextProxy, StreamlitHeaders

    monkeypatch.setattr(ContextProxy, "headers", StreamlitHeaders([("x-user", name) for name in sent]))
    monkeypatch.setenv(USER_HEADER, "X-User" * trusted)
    app = button(opened("log"), "Hand over the watch").click().run()
    saved(app, Handed="Lee", **({} if trusted else {"Your": "typed"}))
    expected = [(name, True) for name in sent] if trusted else [("typed", False)]
    assert [(each.who, each.signed_in) for each in everything()] == expected


def test_a_proxys_name_may_be_korean_and_must_come_once():
    assert proxys_name(["김".encode().decode("latin-1")]) == "김" and proxys_name(["José"]) == "José"
    assert proxys_name(["kim", "lee"]) == ""


@pytest.mark.parametrize(("page", "label"), [("departure", "Record the decision"), ("home", "Record decisions")])
def test_a_verdict_that_new_weather_has_overturned_is_not_recorded(page, label):
    kept(a=forecast(wind=25, waves=5))
    store.add_jobs([job("ferry-a", place="", time=parse_time(hour(3), ""))])
    app = button(opened(page, weather="stored"), label).click().run()
    kept(a=forecast())
    assert "nothing was recorded" in problems(saved(app, Your="Lee"))[0] and not everything()
