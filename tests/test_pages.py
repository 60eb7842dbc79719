"""Every page and tab, run with no browser."""

import json
import re
import shutil

import plotly.graph_objects as go
import pytest
from streamlit.testing.v1 import AppTest

from core.kinds import KINDS
from core.paths import ROOT
from tests.headless import started

PAGES = [
    "home",
    "call",
    "berth",
    "approach",
    "channel",
    "departure",
    "outlook",
    "areas",
    "weather",
    "tides",
    "ship",
    "places",
]
ABROAD = {
    "berth": "my-south-quay",
    "entrance": "my-south-gate",
    "channel": "my-south-channel",
    "route": "my-south-run",
    "tug_fleet": "my-south-tugs",
}


def opened(page, **settings):
    script = f"from pages import {page}\nfrom pages.parts import shell\nshell.run([({page}, 'Home')])"
    if page == "home":
        script = "import app\napp.main()"
    app = AppTest.from_string(script, default_timeout=120)
    app.query_params.update(settings)
    return started(app)


def problems(app):
    return [element.value for element in (*app.exception, *app.error)]


@pytest.mark.thorough
@pytest.mark.parametrize("page", PAGES)
def test_every_tab_is_drawn_in_korean_with_valid_charts(page):
    """Charts are sent unchecked, so they are checked against Plotly's schema here."""
    app = opened(page, lang="ko", weather="example", **{"days": "0.5", "runs": "30"} if page == "call" else {})
    assert not problems(app)
    specs = {chart.proto.spec for chart in app.get("plotly_chart")}
    for label in [tab.label for tab in app.tabs]:
        assert re.search("[가-힣]", label)
        app.session_state[f"tabs_{page}_ko"] = label
        assert not problems(app.run()), label
        specs |= {chart.proto.spec for chart in app.get("plotly_chart")}
    assert specs or page in ("home", "places")
    for spec in specs:
        assert go.Figure(json.loads(spec)).data


@pytest.mark.parametrize("page", ["call", "berth", "approach", "channel", "departure", "places"])
def test_a_map_far_from_korea_shows_its_geometry(page, home):
    shutil.copytree(ROOT / "tests/fixtures/format-1/home", home)
    app = opened(page, **ABROAD)
    assert not problems(app)
    deck = json.loads(app.get("deck_gl_json_chart")[0].proto.json)
    layers = {layer["id"]: layer["data"] for layer in deck["layers"]}
    assert deck["initialViewState"]["latitude"] == pytest.approx(-33, abs=0.2)
    assert not layers.get("land") and len(layers["lines"]) > 1


def test_a_name_reaches_the_map_as_text():
    name = "<b>=1+1</b> *x*"
    waypoints = [{"at": [34, 128], "name": name}, {"at": [34.1, 128]}]
    key = KINDS["routes"].save(KINDS["routes"].build({"name": name, "waypoints": waypoints}))
    chart = opened("departure", route=key).get("deck_gl_json_chart")[0].proto
    labels = next(layer for layer in json.loads(chart.json)["layers"] if layer["@@type"] == "TextLayer")
    assert name in [label["text"] for label in labels["data"]] and "html" not in chart.tooltip
