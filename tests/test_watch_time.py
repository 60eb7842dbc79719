"""What a tab carries from page to page: an uploaded ship does, and a job's time stays out of Sea areas."""

from urllib.parse import urlencode

import streamlit as st
from streamlit.util import calc_hash

from core.ships import SHIPS
from pages.parts.board import opening
from pages.parts.records import UPLOADED, Upload
from tests.headless import opened, problems, text_of

LATER = "2040-01-10 07:30"


def test_an_uploaded_ship_is_not_sought_on_the_shelf():
    app, ship = opened("departure", weather="file"), SHIPS.get("ferry-a")
    app.session_state["uploaded"] = {SHIPS.folder: {UPLOADED: Upload(ship, "own.toml", original=ship)}}
    app.session_state["scenario"]["ship"] = UPLOADED
    assert problems(app.run()) == []


def test_a_jobs_time_stays_out_of_sea_areas():
    app = opened("log", at=LATER, wind="4", wave_height="0.3", fleet="one")
    for page, time in (("areas", None), ("log", LATER)):
        app._page_hash = calc_hash(page)
        assert app.run().session_state["scenario"].get("at") == time


def test_a_picture_for_another_time_says_so_and_is_not_handed_over():
    app = opened("areas", at=LATER, wind="4", wave_height="0.3", fleet="one")
    assert "Not for now" in text_of(app) and app.button(key="log_handover").disabled


def test_a_rows_own_alert_stays_out_of_sea_areas_and_returns_with_its_page(monkeypatch):
    app = opened("log", wind="4", wave_height="0.3", fleet="one")
    boards = dict(app.session_state["scenario"])
    with monkeypatch.context() as patch:
        patch.setattr(st, "session_state", state := {"scenario": boards})
        patch.setattr(st, "rerun", lambda: None)
        opening.follow(f"departure?{urlencode(boards)}&alert=warning&station=Wando")
    app.session_state["scenario"] = state["scenario"]
    app.session_state["watch_time"].update(state["watch_time"])
    for page, own in (("areas", {}), ("log", {"alert": "warning", "station": "Wando"})):
        app._page_hash = calc_hash(page)
        settings = app.run().session_state["scenario"]
        assert {key: settings[key] for key in ("alert", "station") if key in settings} == own
