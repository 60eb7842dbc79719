"""A program written against a release keeps working. The files under fixtures/release-1/ are never rewritten."""

import json
import re
from pathlib import Path

import pytest

from core.cli import main
from tests import surface
from tests.headless import opened, problems, text_of, verdicts


def released(name):
    return json.loads((Path(__file__).parent / "fixtures" / "release-1" / f"{name}.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(("command", "flags"), released("flags").items(), ids=list(released("flags")))
def test_every_flag_is_kept_with_its_choices(capsys, monkeypatch, command, flags):
    monkeypatch.setenv("COLUMNS", "400")
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    listed = dict(re.findall(r"^  (--[a-z-]+)(?: (\S+))?", capsys.readouterr().out, re.MULTILINE))
    assert flags.keys() - listed.keys() == set()
    for flag, choices in flags.items():
        assert bool(listed[flag]) == (choices is not None), flag
        assert set(choices or ()) <= set(re.findall(r"[\w-]+", listed[flag])), flag


@pytest.mark.parametrize(("command", "keys"), released("json-keys").items(), ids=list(released("json-keys")))
def test_every_json_key_is_kept_with_its_kind(answer, command, keys):
    assert set(keys) - surface.key_paths(answer(command)) == set()


def test_every_public_name_is_kept_and_takes_the_same_arguments():
    for name, before in released("names").items():
        value = surface.resolve(name)
        if before is None:
            continue
        now = surface.arguments(value)
        in_order = [each.rstrip("=") for each in before if not each.startswith("*")]
        assert [each.rstrip("=") for each in now[: len(in_order)]] == in_order, name
        needed, known = {each.strip("*") for each in now if "=" not in each}, {each.strip("*=") for each in now}
        assert needed <= {each.strip("*") for each in before} and known >= {each.strip("*=") for each in before}, name


SEA = {"wind": "6", "wind_from": "NE", "wave_height": "0.8"}
CHANNEL = {"channel": "masan/no2", **SEA}
#: A route; its open tab; the keys that set the scene; and for each key that is tried, its value and what the page then says.
ADDRESSES = [
    ("home", None, SEA, {"ship": ("ferry-b", "여객선 B"), "lang": ("ko", "가능")}),
    (
        "berth",
        None,
        {},
        {
            "ship": ("container-241m", "241 m"),
            "container-241m.draught": ("10.5", "Draught 10.5 m"),
            "container-241m.windage": ("5100", "5,100 m²"),
            "wind": ("11", "Mean wind 11 m/s"),
            "gust": ("16", "Gust 16 m/s"),
            "wind_from": ("NW", "Wind from 315°"),
            "tide": ("1.3", "tide 1.3 m"),
            "berth": ("busan/gamman", "Gamman"),
            "tugs": ("3", "3 ordered"),
            "tug_hp": ("3200 55t", "32 t"),
            "thruster": ("1", "no thruster on file"),
            "approach_speed": ("6.5", "6.5 kn"),
            "basin_waves": ("0.4", "basin 0.4 m"),
            "berth_current": ("0.7", "Current 0.7 kn"),
            "berth_depth": ("17", "depth 17 m"),
            "fender": ("900", "900 kJ"),
        },
    ),
    (
        "berth",
        None,
        {"berth_current": "2"},
        {
            "container-6800teu.tiers": ("1", "4,623 m²"),
            "tug_fleet": ("example", "50 t"),
            "berth_current_to": ("0", "2 kn of following"),
            "wind_unit": ("bft", "Mean wind 13.9 m/s"),
            "beaufort": ("6", "Mean wind 13.9 m/s"),
        },
    ),
    ("berth", None, {}, {"weather": ("example", "made-up"), "at": ("2030-01-11 06:00", "2030-01-11 06:00")}),
    (
        "approach",
        "The paper's counter-rudder",
        SEA,
        {
            "entrance": ("busan/gamcheon", "Gamcheon"),
            "approach_speed": ("7.5", "7.5 kn"),
            "entrance_depth": ("19", "depth 19 m"),
            "entrance_current": ("1.1", "Current 1.1 kn"),
            "wave_period": ("6.5", "6.5 s"),
            "wave_from": ("120", "Waves from 120°"),
        },
    ),
    ("approach", None, SEA, {"stream": ("slack", "Current 0 kn")}),
    (
        "channel",
        None,
        SEA,
        {
            "channel": ("masan/no2", "Masan"),
            "direction": ("out", "Outbound"),
            "traffic": ("one-way", "One-way"),
            "runs": ("100", "of 100"),
            "seed": ("7", "Seed 7"),
            "channel_speed": ("7", "7 kn"),
            "channel_width": ("410", "410 m"),
            "channel_depth": ("21", "depth 21 m"),
            "channel_current": ("0.3", "Current 0.3 kn"),
        },
    ),
    ("channel", None, {"channel": "masan/no2"}, {"preset": ("paper", "Paper:")}),
    ("channel", None, CHANNEL, {"channel_stream": ("slack", "Current 0 kn")}),
    ("channel", "Two layouts", CHANNEL, {"masan/no2.other": ("masan/budo", "Budo"), "other_width": ("333", "333 m")}),
    ("channel", "Design rules and cost", SEA, {"channel": ("incheon/central", "Incheon"), "rate0": ("0", " 0.0 ")}),
    (
        "departure",
        None,
        SEA,
        {
            "sailing_speed": ("9", "Speed 9 kn"),
            "course": ("70", "Course 70°"),
            "alert": ("advisory", "advisory"),
            "waters": ("near", "Near sea"),
            "visibility": ("4", "Visibility 4 km"),
        },
    ),
    ("departure", None, SEA, {"route": ("wando-cheongsando", "Cheongsando")}),
    ("outlook", None, {}, {"job": ("approach", "Approach ·"), "duration": ("500", "No window")}),
    (
        "areas",
        None,
        {"ship": "ferry-b"},
        {
            "basis": ("each", "each area"),
            "9/outside.waves": ("1.7", "Waves: 1.7 m"),
            "9/outside.wind": ("9", "wind: 9 m/s"),
            "fleet": ("one", "^((?!Ferry A).)*$"),
            "alert": ("warning", "No-go” 35"),
        },
    ),
    ("areas", None, {}, {"basis": ("summer", "summer")}),
    ("ship", "Trials", {}, {"model": ("mccallum", "McCallum"), "trial_depth": ("20", "deep water")}),
    ("places", None, {}, {"kind": ("tugs", "Pull on a moving ship")}),
    ("weather", None, {}, {"weather": ("example", "made-up-buoy")}),
]
#: Keys whose effect has no words of its own: a route, its open tab, the scene, the key, and its value.
SILENT = [
    ("approach", None, {**SEA, "entrance_current": "1"}, "entrance_current_to", "300"),
    ("approach", None, SEA, "wind_model", "isherwood"),
    ("approach", None, SEA, "cy", "2"),
    ("channel", None, {**CHANNEL, "channel_current": "1"}, "channel_current_to", "300"),
    ("channel", None, CHANNEL, "model", "mccallum"),
    ("departure", None, SEA, "jonswap", "1"),
    ("departure", None, SEA, "spreading", "1"),
    ("outlook", None, {}, "accept_caution", "1"),
    ("areas", None, {}, "area", "7/inside"),
    ("ship", "Trials", {}, "trial_speed", "8"),
]
#: Keys that show only in their widget: a route, its open tab, the key, its value, and the widget's.
IN_WIDGETS = [
    ("approach", "The paper's counter-rudder", "paper_wind", "202.5", "202.5"),
    ("channel", None, "own_width", "321", 321),
    ("channel", None, "own_depth", "12.3", 12.3),
    ("departure", None, "datum", "korean1985", "korean1985"),
    ("places", None, "shown_berths", "busan/gamman", "busan/gamman"),
]


@pytest.mark.thorough
@pytest.mark.parametrize(("route", "tab", "scene", "keys"), ADDRESSES, ids=[each[0] for each in ADDRESSES])
@pytest.mark.usefixtures("verdicts_only")
def test_every_route_and_address_key_keeps_its_meaning(route, tab, scene, keys):
    app = opened(route, tab, **scene | {key: value for key, (value, _said) in keys.items()})
    assert not problems(app)
    assert app.session_state["page"] == route
    text = text_of(app)
    assert [key for key, (_value, said) in keys.items() if not re.search(said, text)] == [], text


@pytest.mark.thorough
@pytest.mark.parametrize(("route", "tab", "scene", "key", "value"), SILENT, ids=[each[3] for each in SILENT])
@pytest.mark.usefixtures("verdicts_only")
def test_an_address_key_still_moves_the_figures(route, tab, scene, key, value):
    before, after = opened(route, tab, **scene), opened(route, tab, **scene, **{key: value})
    assert not problems(after)
    assert text_of(before) != text_of(after)


@pytest.mark.parametrize(("route", "tab", "key", "value", "shown"), IN_WIDGETS, ids=[each[2] for each in IN_WIDGETS])
@pytest.mark.usefixtures("verdicts_only")
def test_an_address_key_still_sets_its_widget(route, tab, key, value, shown):
    app = opened(route, tab, **CHANNEL, **{key: value})
    widgets = (*app.number_input, *app.selectbox, *app.get("button_group"))
    assert [widget.value for widget in widgets if widget.key.endswith(f".{key}")] == [shown]


def test_the_station_key_picks_one_of_a_files_stations():
    table = b"station,time,wind (m/s)\nlee,2030-01-01 00:00,3\ncape,2030-01-01 00:00,30\n"
    for station, verdict in (("lee", "go"), ("cape", "no-go")):
        app = opened("berth", weather="file")
        app.sidebar.file_uploader[0].set_value([("two.csv", table, "text/csv")]).run()
        app.session_state["scenario"]["station"] = station
        assert verdicts(app.run()) == [verdict]
