"""What a release stored opens in every later one. The files under fixtures/ are never rewritten: a new format gets a new folder."""

import io
import json
import shutil
import tomllib
import zipfile
from pathlib import Path

import pytest

from core.errors import InputError
from core.files.source import Source
from core.kinds import KINDS, zipped
from core.scenario import read_scenario
from core.weather.reader import read_part

STORED = Path(__file__).parent / "fixtures" / "format-1"


@pytest.fixture(autouse=True)
def stored(home):
    shutil.copytree(STORED / "home", home)


@pytest.mark.parametrize("name", KINDS)
def test_every_kind_opens_whole_and_survives_an_export(name):
    kind = KINDS[name]
    records, problems = kind.shelf.everything()
    assert kind.shelf.own() and not problems
    for key, path in kind.shelf.own().items():
        written = tomllib.loads(path.read_text(encoding="utf-8"))
        assert kind.content(records[key]) == written
        assert kind.content(kind.read([kind.export(records[key])])) == written


@pytest.mark.thorough
@pytest.mark.parametrize(
    "command",
    [
        "berth --ship my-albatross --berth my-south-quay --fleet my-south-tugs --approach",
        "approach --ship my-albatross --entrance my-south-gate",
        "transit --ship my-albatross --channel my-south-channel --runs 50",
        "depart --ship my-갈매기 --route my-south-run",
        "areas --ship my-갈매기",
    ],
)
@pytest.mark.usefixtures("verdicts_only")
def test_own_records_far_from_korea_answer_every_decision(answer, command):
    def verdict(wind, waves):
        result = answer(f"{command} --wind {wind} --wind-from 270 --wave-height {waves}")
        return result.get("verdict") or next(area for area in result["areas"] if "south-bay" in str(area))["verdict"]

    assert verdict(2, 0.2) in ("go", "caution")
    assert verdict(30, 7) == "no-go"


def test_a_scenario_opens_whole():
    scenario = read_scenario(Source.from_path(STORED / "scenario.zip", 10**6))
    assert (scenario.page, scenario.settings["at"]) == ("departure", "2030-01-01 00:00")
    assert len(read_part(*scenario.weather[0])[0].times) == 3
    for each in (scenario, read_scenario(Source("again.zip", scenario.to_bytes()))):
        assert len(each.records) == 2
        for (name, key), record in each.records.items():
            assert KINDS[name].content(record) == KINDS[name].content(KINDS[name].shelf.get(key))


@pytest.mark.parametrize("name", KINDS)
def test_a_newer_record_is_refused_and_left_alone(name):
    shelf = KINDS[name].shelf
    key, path = next(iter(shelf.own().items()))
    path.write_bytes(newer := b"from_the_future = 1\n" + path.read_bytes().replace(b"format = 1", b"format = 2"))
    with pytest.raises(InputError, match="newer"):
        shelf.get(key)
    assert path.read_bytes() == newer


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 2, "more": 1}, "newer"),
        ({"records": [{"kind": "ships", "id": "x", "members": ["gone"]}]}, "damaged"),
    ],
)
def test_a_newer_or_broken_scenario_is_refused(change, cause):
    with zipfile.ZipFile(io.BytesIO((STORED / "scenario.zip").read_bytes())) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members["scenario.json"] = json.dumps(json.loads(members["scenario.json"]) | change).encode()
    with pytest.raises(InputError, match=cause):
        read_scenario(Source("saved.zip", zipped(members)))
