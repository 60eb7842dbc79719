"""Fixtures that spare the tests slow work which proves nothing."""

import hashlib

import numpy as np
import pytest

from core.decisions.transit import cases, limits
from core.manoeuvring import passage, study
from core.requests import job
from core.requests.call import CallRequest
from core.requests.caller import Caller
from core.requests.transit import TransitRequest

_KEPT = 2000  # results of each function, of some 60 kB each


def _once(kernel, read, filled):
    """A compiled function's result depends on the arguments that it `read`s alone. It writes to those `filled`."""
    kept = {}

    def run(*arguments):
        digest = hashlib.sha1()
        for each in map(np.asarray, arguments[read]):
            digest.update(str(each.shape).encode())
            digest.update(each.tobytes())
        if (results := kept.get(key := digest.digest())) is None:
            kernel(*arguments)
            if len(kept) >= _KEPT:
                kept.clear()
            kept[key] = [arguments[place].copy() for place in filled]
        else:
            for place, result in zip(filled, results, strict=True):
                arguments[place][...] = result

    return run


_run_many = _once(study.run_many, read=slice(-1), filled=(-2, -1))
_set_trims = _once(passage.set_trims, read=slice(None), filled=(2,))


@pytest.fixture(autouse=True)
def steer_once(request, monkeypatch):
    """Runs with the very same numbers are not steered twice."""
    if request.node.get_closest_marker("steers_anew"):
        monkeypatch.setattr(cases, "steered_lately", lambda *_passage: [])
    else:
        monkeypatch.setattr(study, "run_many", _run_many)
        monkeypatch.setattr(passage, "set_trims", _set_trims)


@pytest.fixture
def no_least_width(monkeypatch):
    """It takes most of a transit's runs, and bears on no verdict."""
    monkeypatch.setattr(limits, "least_width", lambda *_asked: None)


@pytest.fixture
def verdicts_only(monkeypatch):
    """A decision has its verdict, checks and warnings, but no windows; a transit or a call, no limits or slow remedies.

    The page of a call cannot do without its windows.
    """
    monkeypatch.setattr(job, "with_next_window", lambda decision, *_asked: decision)
    for request in (TransitRequest, CallRequest):
        monkeypatch.setattr(request, "answer", lambda self, **_how: self.first_answer())


@pytest.fixture
def remembering(monkeypatch):
    """The command and Python keep slow results through one test, as a page does. A page still works out its own."""
    kept = []

    def remembered(_caller, kind, inputs, compute):
        for known, result in kept:
            if known == (kind, inputs):
                return result
        kept.append(((kind, inputs), result := compute()))
        return result

    monkeypatch.setattr(Caller, "remembered", remembered)
