import gc
import json
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Before numpy is imported. The workers fill the cores, and idle threads of linear algebra would spin on them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from core.cli import main
from core.files import disk_cache
from core.i18n import language

pytest_plugins = ["tests.shortcuts"]
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
gc.set_threshold(20_000)  # the default spends a twentieth of the time on collections


@pytest.fixture(autouse=True)
def _little_to_collect():
    """What earlier tests imported and cached lives on, and every full collection would search it again."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test sees the user's own files, or another test's language."""
    monkeypatch.setenv("SEAROOM_HOME", str(tmp_path / "home"))
    for setting in ("SEAROOM_FORECAST_URL", "SEAROOM_MARINE_URL", "SEAROOM_KMA_URL", "SEAROOM_KHOA_URL"):
        monkeypatch.setenv(setting, "not-an-address")  # no test may reach the real service
    for setting in ("SEAROOM_KMA_KEY", "SEAROOM_KHOA_KEY"):
        monkeypatch.delenv(setting, raising=False)
    monkeypatch.setenv("SEAROOM_TILE_URL", "off")
    language.set("en")
    return tmp_path / "home"


@pytest.fixture(scope="session")
def solved(tmp_path_factory):
    """The cache of solved hulls, which the workers and servers of one run share."""
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "solved"
    folder.mkdir(exist_ok=True)
    return folder


@pytest.fixture(autouse=True)
def solve_once(solved, monkeypatch):
    monkeypatch.setattr(disk_cache, "cache_folder", lambda: solved)
    monkeypatch.setattr(disk_cache, "_evict", lambda _folder: None)  # a run solves more hulls than a user's cache holds


@pytest.fixture(scope="session")
def samples():
    """Real files that may not be redistributed."""
    folder = Path(__file__).parents[2] / "shared" / "samples"
    if not folder.is_dir():
        pytest.skip("the real sample files are not beside this checkout")
    return folder


@pytest.fixture(scope="session")
def buoy_2020(samples):
    return next((samples / "kma_buoy").glob("*2020*"))


def _words(command, extra):
    return [*command.split(), *map(str, extra)]


@pytest.fixture
def answer(capsys):
    """A command's JSON."""

    def run(command, *extra):
        status = main([*_words(command, extra), "--json"])
        output = capsys.readouterr()
        assert status == 0, output.err
        return json.loads(output.out, parse_constant=pytest.fail)

    return run


@pytest.fixture
def refusal(capsys):
    """A command's one message for bad input."""

    def run(command, *extra):
        assert main(_words(command, extra)) == 2
        output = capsys.readouterr()
        assert not output.out and output.err.count("\n") == 1
        return output.err

    return run


@pytest.fixture
def write(tmp_path):
    def run(name, content, encoding="utf-8"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return tmp_path / name

    return run
