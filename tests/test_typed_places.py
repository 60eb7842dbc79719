"""Typed positions and waypoints, and the forms of a berth and a channel."""

import json
from urllib.parse import unquote

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from core.errors import InputError
from core.kinds import KINDS
from core.places.gates import narrowest
from core.places.typed import position_in, require_a_centreline, waypoints_in
from tests.headless import opened, problems, started, text_of, words

NOTATIONS = [
    "35.105, 129.075",
    "35.105 129.075",
    "35.105\t129.075\t",
    "35,105; 129,075",
    "35,105 129,075",
    "35,105, 129,075",
    "(35.105, 129.075)",
    "35.105N 129.075E",
    "35°06.3'N 129°04.5'E",
    "35°06.3′N129°04.5′E",
    "35° 06′ 18″ N, 129° 04′ 30″ E",
    "35 06.3 129 04.5",
    "N 35 06 18 E 129 04 30",
    "35-06-18N / 129-04-30E",
    "북위 35도 06분 18초 동경 129도 04분 30초",
    "35\t06.3\tN\t129\t04.5\tE",
    "35,06,18,129,04,30",
    "3, 35.105, 129.075",
    "3. 35.105 129.075",
    "WP3 35°06.3'N 129°04.5'E",
    "No. 2 buoy\t35.105\t129.075",
    "35.105, 129.075, 오륙도",
    "35.105, 129.075 | Oryukdo",
    '"35.105","129.075"',
    "\ufeff３５.１０５，\u00a0１２９.０７５",
]


@pytest.mark.parametrize("text", NOTATIONS)
def test_a_position_is_read_in_any_notation(text):
    assert position_in(text) == pytest.approx((35.105, 129.075), abs=1e-9)


@pytest.mark.parametrize(
    "text", ["33°01.5'S 071°37.5'W", "S 33 01.5 W 71 37.5", "−33.025 −71.625", "-33 01.5 -71 37.5"]
)
def test_south_and_west_are_negative(text):
    assert position_in(text) == pytest.approx((-33.025, -71.625))


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("129.1, 35.1", "swapped"),
        ("35,10,129,05", "not a latitude"),
        ("35.1", "not a latitude"),
        ("35 06.3 129.1", "not a latitude"),
        ("35°61.0'N 129°04.5'E", "not a position"),
        ("35.1, 129.1, 12", "not a latitude"),
        ("36.1, 129.1", "116 km"),
        ("35.0501, 129.1", "too sharp"),
    ],
)
def test_a_bad_waypoint_is_refused_by_its_line(line, cause):
    line_at_fault = 3 if cause == "too sharp" else 4
    with pytest.raises(InputError, match=f"line {line_at_fault}: .*{cause}"):
        require_a_centreline(waypoints_in(f"35.05, 129.1\n\n35.055, 129.1\n{line}"), 300)


def test_a_pasted_table_is_read_by_its_headings():
    waypoints = waypoints_in("name\tlon\tlat\nA\t129.15\t35.05\nB\t129.12\t35.07\n")
    assert waypoints == [(2, (35.05, 129.15)), (3, (35.07, 129.12))]


def _form(kind, key):
    """A dialog's content, which outside a browser would close at the next run."""
    import streamlit as st

    from core.kinds import KINDS
    from pages.parts import scenario
    from pages.parts.editing import editor
    from pages.parts.editing.draft import Draft
    from pages.parts.editing.guides import GUIDES

    scenario.start()
    st.session_state["page"] = "places"
    if "form" not in st.session_state:
        was = KINDS[kind].shelf.get(key) if key else None
        draft = Draft(kind, was, KINDS[kind].content(was) if was else {}, None, "", lambda _key: None)
        st.session_state["form"] = draft, GUIDES[kind](draft)
    editor._guided_form(*st.session_state["form"])


class Form:
    def __init__(self, kind, key=None):
        self.shelf = KINDS[kind].shelf
        self.app = started(AppTest.from_function(_form, args=(kind, key), default_timeout=60))

    def entry(self, label):
        kinds = ("text_input", "text_area", "number_input", "selectbox", "checkbox", "toggle")
        return next(each for kind in kinds for each in self.app.get(kind) if each.label.startswith(label))

    def fill(self, values):
        for label, value in values.items():
            self.entry(label).set_value(value)
        self.app.run()
        return self

    def saved(self):
        self.app.button[0].click().run()
        assert not self.app.exception
        return next(map(self.shelf.get, self.shelf.own()), None)


NORTH_QUAY = {
    "Name": "N3",
    "Port": "busan",
    "One end": "35.0775 128.812",
    "Its other": "35.0775 128.805",
    "Charted": 17,
}


@pytest.mark.parametrize(
    ("kind", "key"), [("berths", "incheon/new-port"), ("entrances", "ulsan/main"), ("channels", "busan/north-in")]
)
def test_a_form_that_is_not_touched_keeps_every_key(kind, key):
    assert Form(kind, key).saved() == KINDS[kind].shelf.get(key)


def test_a_new_berth_follows_its_proposal_but_keeps_what_the_user_changed():
    form = Form("berths").fill(NORTH_QUAY)
    legs = form.entry("From the breakwater").value
    form.fill({"Room to swing": 700}).fill({"One end": "35.0775 128.825", "Its other": "35.0775 128.818"})
    assert form.entry("From the breakwater").value != legs
    berth = form.saved()
    assert (berth.swing_room_m, berth.side_to, berth.entrance) == (700, "port", "busan/new-port")
    assert berth.quay == ((35.0775, 128.818), (35.0775, 128.825))
    assert {"legs", "side_to"} <= set(berth.assumed) and "swing_room_m" not in berth.assumed


def test_a_berth_abroad_is_saved_only_with_its_waters_side_and_checked_legs():
    form = Form("berths")
    assert form.saved() is None and problems(form.app) == ["“One end of the quay” is missing."]
    form.fill({"Name": "Far", "One end": "-33.032 -71.624", "Its other": "-33.037 -71.624", "Charted": 12})
    assert form.saved() is None and "which side" in problems(form.app)[0]
    form.fill({"The coast does not tell": "left"})
    assert form.saved() is None and "only a straight run" in words(form.app.warning[0].value)
    berth = form.fill({"I have checked": True}).saved()
    assert np.degrees(berth.off_quay) == pytest.approx(90, abs=0.1) and {"legs", "side_to"} <= set(berth.assumed)


def test_a_typed_channel_has_its_width_and_runs_from_the_sea():
    form = Form("channels").fill({"Name": "Typed", "Waypoints": "35.05 129.15\n35.07 x", "Width": 300, "Charted": 15})
    assert problems(form.app)[0].startswith("Waypoints: line 2: ")
    channel = form.fill({"Waypoints": "35.05 129.15\n35°04.2'N 129°07.8'E\n35.075, 129.117"}).saved()
    assert narrowest(channel.edges()) == pytest.approx(300, abs=0.1) and not form.app.warning
    middles = [np.mean([gate.port, gate.starboard], axis=0) for gate in channel.gates]
    assert np.ravel(middles) == pytest.approx([35.05, 129.15, 35.07, 129.13, 35.075, 129.117], abs=1e-6)
    form.fill({"Waypoints": "35.05 129.15\n35.07 129.13\n35.12, 129.1"})
    assert words(form.app.warning[0].value) == "Leg 2 crosses the land."


def test_the_places_page_gives_a_ports_notices():
    port = KINDS["ports"].shelf.get("incheon")
    text = text_of(opened("places", kind="ports", shown_ports="incheon"))
    for part in (*port.waters.values(), *port.speed_zones, *port.bridges):
        assert part.name in text and (not part.notice or part.notice.title in text)


def sources_of_the_map(app):
    style = json.loads(app.get("deck_gl_json_chart")[0].proto.json)["mapStyle"]
    return json.loads(unquote(style.partition(",")[2]))["sources"]


def test_tiles_need_the_users_own_switch(monkeypatch):
    monkeypatch.setenv("SEAROOM_TILE_URL", url := "http://127.0.0.1/{z}/{x}/{y}.png")  # with no browser, never fetched
    monkeypatch.setenv("SEAROOM_TILE_CREDIT", "<b>Ours</b>")
    app = opened("places", tiles="1", tiles_agreed="1")
    assert sources_of_the_map(app) == {} and not app.sidebar.toggle[0].value
    source = sources_of_the_map(app.sidebar.toggle[0].set_value(True).run())["tiles"]
    assert (source["tiles"], source["attribution"]) == ([url], "&lt;b&gt;Ours&lt;/b&gt;")
    assert app.session_state["scenario"]["tiles"] == "1" and "Map tiles: " in text_of(app)
    assert sources_of_the_map(app.sidebar.toggle[0].set_value(False).run()) == {}
    app.session_state["scenario"]["tiles"] = "1"  # as a scenario would
    assert sources_of_the_map(app.run()) == {}


@pytest.mark.parametrize(("setting", "named"), [("off", False), ("not-an-address", True)])
def test_a_server_may_forbid_tiles_and_a_bad_address_is_named(monkeypatch, setting, named):
    monkeypatch.setenv("SEAROOM_TILE_URL", setting)
    app = opened("places", tiles="1")
    assert not app.sidebar.toggle and sources_of_the_map(app) == {}
    assert any("SEAROOM_TILE_URL" in words(each.value) for each in app.sidebar.caption) == named
