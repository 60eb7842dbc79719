"""The form that adds or edits a ship."""

import pytest
from streamlit.testing.v1 import AppTest

from core.kinds import KINDS
from core.ships import SHIPS
from tests.headless import started
from tests.makers import make_ship

SIZE = {"Name": "Hana", "Length overall": 40.0, "Beam (": 10.0, "Draught (": 1.5}
SIGNIFICANT, MAXIMUM = "stop_conditions.wave_height_m", "stop_conditions.max_wave_height_m"


def _form(key):
    """A dialog's content, which outside a browser would close at the next run."""
    import streamlit as st

    from core.kinds import KINDS
    from pages.parts import scenario
    from pages.parts.editing import editor
    from pages.parts.editing.draft import Draft

    scenario.start()
    if "form" not in st.session_state:
        was = KINDS["ships"].shelf.get(key) if key else None
        content = KINDS["ships"].content(was) if was else {"type": "ferry"}
        st.session_state["form"] = Draft("ships", was, content, None, "", lambda key: st.session_state.update(id=key))
    editor._ship_form(st.session_state["form"])


class Form:
    def __init__(self, key=None):
        self.app = started(AppTest.from_function(_form, args=(key,), default_timeout=60))

    def fill(self, values):
        kinds = ("text_input", "text_area", "number_input", "selectbox", "radio", "multiselect")
        entries = [each for kind in kinds for each in self.app.get(kind)]
        for label, value in values.items():
            next(each for each in entries if each.label.startswith(label)).set_value(value)
        assert not self.app.run().exception
        return self

    def in_view(self):
        folded = {each.label for fold in self.app.expander for each in fold.number_input}
        return " | ".join(each.label for each in self.app.number_input if each.label not in folded)

    def saved(self):
        """Her file's content; or the error."""
        self.app.button[0].click().run()
        errors = [each.value.replace("\\", "") for each in self.app.error]
        return errors[0] if errors else KINDS["ships"].content(SHIPS.get(self.app.session_state["id"]))


def test_a_ferry_is_asked_her_kind_and_then_what_that_needs():
    form = Form().fill(SIZE)
    assert "which kind" in form.saved()
    in_view = form.fill({"Which kind": "catamaran"}).in_view()
    assert "Wet deck" in in_view and "Permit" in in_view and "GM" not in in_view
    form.fill({"Beam of one hull": 2.8, "Permit": 2.5})
    in_view = form.fill({"Which kind": "ramp"}).in_view()
    assert "GM" in in_view and "Wet deck" not in in_view and "Permit" not in in_view
    content = form.fill({"Bilge keels": "none"}).saved()
    assert content["type"] == "ramp-ferry" and "permit" not in content
    assert content["hull"] == {"loa_m": 40, "beam_m": 10, "draught_m": 1.5, "bilge_keel_width_m": 0}


@pytest.mark.thorough
def test_a_catamaran_is_saved_with_her_hulls_and_permit():
    typed = {"Beam of one hull": 2.8, "Permit": 2.5, "The permit's speeds": "1.5 30\n2.5, 20"}
    content = Form().fill({"Which kind": "catamaran"}).fill(SIZE | typed).saved()
    assert (content["type"], content["hull"]["hulls"], content["hull"]["demihull_beam_m"]) == ("fast-ferry", 2, 2.8)
    assert [tuple(row.values()) for row in content["permit"]["speeds"]] == [(1.5, 30), (2.5, 20)]


def test_a_wave_height_is_not_taken_until_its_kind_is_said():
    form = Form().fill({"Which kind": "conventional"}).fill(SIZE | {"Stop condition: waves": 3.1})
    assert "significant or the maximum" in form.saved()
    assert "1.6 m" in form.fill({"Which wave height": MAXIMUM}).app.info[0].value
    content = form.fill({"Stop conditions: named": ["21229"]}).saved()
    assert content["stop_conditions"] == {"max_wave_height_m": 3.1, "stations": ["21229"]}


_MORE = [pytest.param(key, marks=pytest.mark.thorough) for key in ("ferry-a", "ramp-ferry", "kvlcc2")]


@pytest.mark.parametrize("key", ["fast-catamaran", "both heights", *_MORE])
def test_editing_loses_no_key(key):
    if key == "both heights":
        stops = {"wave_height_m": 2, "max_wave_height_m": 3.4, "gust_ms": 20, "stations": ["My buoy", "22101"]}
        key = KINDS["ships"].save(make_ship(hull={"bilge_keel_width_m": 0.2}, stop_conditions=stops))
    assert Form(key).saved() == KINDS["ships"].content(SHIPS.get(key))


def test_a_figure_that_is_changed_is_no_longer_assumed_and_the_rest_are():
    content = Form("ramp-ferry").fill({"Which wave height": MAXIMUM}).saved()
    assert content["stop_conditions"] == {"wind_ms": 13, "max_wave_height_m": 2}
    assert content["assumed"] == ["stop_conditions.wind_ms"]


@pytest.mark.thorough
def test_a_catamaran_made_a_monohull_keeps_her_permit_only():
    content = Form("fast-catamaran").fill({"Which kind": "monohull"}).fill({"Beam (": 7.0, "Displ": None}).saved()
    assert "permit" in content and not {"demihull_beam_m", "wet_deck_m"} & set(content["hull"])
    assert content["hull"]["hulls"] == 1


def test_a_ferry_is_given_her_sea_areas():
    form = Form().fill({"Which kind": "ramp"}).fill(SIZE | {"The sea areas": ["8", "jeju-strait"]})
    assert form.saved()["areas"] == ["8", "jeju-strait"]
