"""The page, the command, Python and the outlook give one answer to one question."""

import datetime as dt
import shlex
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

import searoom
from core.files.times import KST
from core.requests import JOBS, every_request, request_type
from core.requests.call import CallRequest
from core.requests.caller import Caller
from core.requests.fields import Either, Switch, Where
from core.verdict import Verdict
from core.wording import notes
from core.wording.html import piece
from core.wording.summary import check_rows, input_rows
from core.wording.tides import extreme_rows
from pages.parts import shell
from tests.cases import CASES, FILES, OUTLOOK, TIMES, UNUSED
from tests.headless import opened, problems, text_of, words
from tests.makers import may_govern
from tests.standin import open_meteo

ROUTES = {"transit": "channel", "depart": "departure", "trial": "ship", "tide": "tides"}
FILE_INPUTS = ("weather", "files", "channel", "route", "field", "streams", "entrance_streams", "inner_streams")
QUICK_CASES = [next(case for case in CASES if case.command == command) for command in ("berth", "depart", "tide")]
JOB_CASES = [
    case for case in CASES if case.command in JOBS and not case.inputs.keys() & request_type(case.command).single_only
]
#: A transit's runs are slow, and tests/test_outlook_tide.py has more of them.
JOB_CASES = [case for case in JOB_CASES if case.command != "transit" or case.inputs.keys() & {"direction", "field"}]


@pytest.fixture(scope="module")
def service():
    with open_meteo() as server:
        yield server


def once(read):
    """The command and Python read the same weather only once. A page reads its own."""
    kept = {}

    def again(caller, asked):
        if (key := repr(asked)) not in kept:
            kept[key] = read(caller, asked)
        return kept[key]

    return again


series_once = once(Caller.series)


@pytest.fixture(autouse=True)
def surroundings(tmp_path, monkeypatch, service, no_least_width):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(Caller, "series", series_once)
    monkeypatch.setattr(Caller, "forecast", once(Caller.forecast))
    monkeypatch.setitem(notes._NOTES, "live", "A live forecast.")  # its age would move between two askings
    for name, value in service.settings.items():
        monkeypatch.setenv(name, value)


def flags(command, inputs):
    fields = request_type(command).fields
    return [
        word
        for name, text in inputs.items()
        if not (isinstance(fields[name], Switch) and text == "0")
        for word in ([text] if name == "files" else [fields[name].flag, text][: 1 + bool(fields[name].shape)])
    ]


def in_python(command, inputs):
    name, *job = command.split()
    return getattr(searoom, name.replace("-", "_"))(*job, **inputs)


def on_the_page(command, inputs, address):
    """What a page fills in last is slow, so that waits until every input is set."""
    waiting = []
    with mock.patch.object(shell, "afterwards", waiting.append):
        app = with_inputs(command, inputs, address)
    if waiting:
        app.run()
    assert not problems(app)
    return app


def with_inputs(command, inputs, address):
    """By the address, and by uploads and clicks for what an address cannot carry."""
    fields, (name, *job) = request_type(command).fields, command.split()
    keys = {"job": job[0]} if job else {}
    for key, text in inputs.items():
        if not fields[key].repeats and key != "live" and text not in FILES:
            switched = str(int(text == fields[key].codes_known[1])) if isinstance(fields[key], Either) else text
            keys[fields[key].key.format(ship=inputs.get("ship"))] = switched
    keys |= {"ship": inputs["ship"]} if "ship" in inputs else {}
    keys |= {"weather": "file"} if inputs.keys() & {"weather", "files"} else {}
    app = opened(ROUTES.get(name, name), "Trials" if name == "trial" else None, **keys, **address)
    for key in FILE_INPUTS:
        if (file := inputs.get(key)) in FILES:
            if job and key in ("route", "channel", "field"):  # it is opened on its own page
                app.session_state["next_page"] = ROUTES[job[0]]
                app.run()
            own = [each for each in app.file_uploader if "streams" in key or "streams" not in each.key]
            uploader = next(each for each in own if f".{key.replace('files', 'weather')}" in each.key)
            uploader.set_value((file, FILES[file].encode(), "text/csv")).run()
    if "read" in inputs:
        next(each for each in app.selectbox if "which unit" in each.label).set_value("kn").run()
    if "live" in inputs:
        app.session_state["scenario"]["weather"] = "live"
        next(each for each in app.run().button if "live forecast" in each.label).click().run()
    if job:
        app.session_state["next_page"] = "outlook"
        app.run()
    return app


def shown_command(app):
    return shlex.split(app.main.code[0].value)[1:]


def visible(answer):
    """All that a page says of an answer."""
    parts = [piece("card", answer.headline), piece("under_the_card", answer.headline)]
    if decision := getattr(answer, "decision", None):
        parts += [piece("table", check_rows(decision.checks)), piece("table", input_rows(decision.inputs))]
        parts.append(piece("lines", answer.summary.working))
    return [words(part) for part in parts]


def test_the_table_sets_every_input_of_every_request():
    for command, request in every_request().items():
        if command == "board":  # it hands its inputs to the others, as tests/test_board.py shows
            continue
        if command == "store":  # it decides nothing, and tests/test_stored_weather.py has it
            continue
        if command == "log":  # it decides nothing, and tests/test_log.py sets each input
            continue
        own = OUTLOOK if command.startswith("outlook") else {}
        given = {name for case in CASES if case.command == command.split()[-1] for name in (*case.inputs, *own)}
        # These read or change the data folder, and have tests of their own.
        assert request.fields.keys() - given <= {"stored", "import_zones", "remove_zones"}, command
        on_pages = {name for case in CASES if case.on_a_page and case.command == command for name in case.inputs}
        drawn = {name for name, field in request.fields.items() if field.where is not Where.NOWHERE}
        assert not on_pages or drawn - {"stored"} <= on_pages, command


@pytest.mark.parametrize(
    "case", [pytest.param(case, marks=[pytest.mark.thorough] * (case not in QUICK_CASES)) for case in CASES], ids=str
)
@pytest.mark.usefixtures("remembering")
def test_the_command_python_and_the_page_agree(answer, case):
    pinned = case.inputs | ({"at": f"{dt.datetime.now(KST):%Y-%m-%dT%H:%M}"} if "live" in case.inputs else {})
    printed, own = answer(case.command, *flags(case.command, pinned)), in_python(case.command, pinned)
    assert own.to_dict() == printed  # the tide would move between two askings for "now"
    assert len(own.to_frame()) and str(own) and "<" in own._repr_html_()
    assert all(Path(case.inputs[name]).stat().st_size for name in ("csv", "geojson") if name in case.inputs)
    if not case.on_a_page:
        return
    app = on_the_page(case.command, case.inputs, case.address)
    repeated = shown_command(app)
    assert set(flags(case.command, case.inputs)) <= set(repeated)
    again = answer(*repeated)
    if "live" in case.inputs:  # the page pins the hour of its forecast
        own = in_python(case.command, {**case.inputs, "at": repeated[repeated.index("--at") + 1]})
    assert again == own.to_dict() and again.get("verdict") == printed.get("verdict")
    if case.command == "trial":
        assert words(piece("figures", own.headline.figures)) in text_of(app)
    elif case.command == "tide":
        parts = [piece("figures", own.figures()), piece("table", extreme_rows(own.extremes)), *own.warnings()]
        assert [part for part in parts if words(part) not in text_of(app)] == []
    elif case.command != "weather":
        assert [part for part in visible(own) if part not in text_of(app)] == []


def asked_of_its_stages(inputs):
    """All that a call is decided from. Each stage's own command is tested to use what it is given."""
    request = CallRequest({name: [text] if CallRequest.fields[name].repeats else text for name, text in inputs.items()})
    request.check()
    stages = request.call().stages
    with np.printoptions(override_repr=lambda array: str(array.tolist())):  # whole, and quicker
        jobs = [repr(stage.job.plan) for stage in stages]
    here = request.weather.at(request.time, request.places[0])
    tides = [stage.job.tide for stage in stages]
    return jobs, tides, here, repr(here.notes), request.time.date(), request.days


@pytest.mark.parametrize("command", sorted({case.command for case in CASES}))
@pytest.mark.thorough
def test_no_input_can_be_ignored_unseen(command, verdicts_only):
    """Leaving any one out changes what is said, so a request or a page that ignored it would fail the test above."""

    def said(inputs):
        try:
            if command == "call":
                return asked_of_its_stages(inputs)
            answer = in_python(command, inputs)
        except searoom.InputError as error:
            return str(error)
        return answer.to_dict(), visible(answer) if hasattr(answer, "headline") else ""

    unseen = request_type(command).fields.keys() - UNUSED.get(command, set()) - {"stored"}
    # Few inputs first: without one of many, she is often a ship that no other test has, and her hull must be solved.
    for case in sorted((case for case in CASES if case.command == command), key=lambda case: len(case.inputs)):
        names = unseen & case.inputs.keys()
        whole = names and said(case.inputs)
        for name in names:
            if said({key: text for key, text in case.inputs.items() if key != name}) != whole:
                unseen.remove(name)
    assert unseen == set()


def over_a_series(case):
    """The case with its wind and waves from a file, where they were typed."""
    if case.inputs.keys() & {"weather", "live"}:
        return case.inputs
    local = {
        key: text
        for key, text in case.inputs.items()
        if not key.startswith(("wind_f", "wave_", "max_", "gust", "beaufort"))
    }
    return {key: text for key, text in local.items() if key != "wind"} | {"weather": "hours.csv", "at": TIMES[1]}


@pytest.mark.thorough
@pytest.mark.parametrize("case", JOB_CASES, ids=str)
@pytest.mark.usefixtures("remembering")
def test_the_outlook_agrees_hour_for_hour(answer, case, verdicts_only):
    command = f"outlook {case.command}"
    series = over_a_series(case)
    # Under typed weather, or the stand-in's steady forecast, the hours differ in little but the tide.
    every, some = slice(len(TIMES)), slice(3, 5)  # the gale, and the record with no wind
    passes = [(series, some if "live" in series else every)]
    for inputs, hours in passes + [({**series, **case.inputs}, some)] * (series != case.inputs):
        printed = answer(command, *flags(command, inputs | OUTLOOK))
        assert in_python(command, inputs | OUTLOOK).to_dict() == printed
        for hour in printed["hours"][hours]:
            decision = in_python(case.command, {**inputs, "at": hour["time"]}).decision
            assert hour["verdict"] == decision.verdict.code, hour
            unsteered = case.command == "transit" and decision.verdict is Verdict.NO_GO
            assert decision.verdict is Verdict.NO_DATA or unsteered or hour["governed_by"] in may_govern(decision), hour


@pytest.mark.thorough
@pytest.mark.parametrize("case", [case for case in JOB_CASES if case.on_a_page], ids=str)
@pytest.mark.usefixtures("remembering")
def test_the_outlook_page_agrees(answer, case):
    command, inputs = f"outlook {case.command}", over_a_series(case) | OUTLOOK
    app = on_the_page(command, inputs, {})
    repeated = shown_command(app)
    assert set(flags(command, inputs)) <= set(repeated)
    own = in_python(command, {**inputs, "at": repeated[repeated.index("--at") + 1]})
    assert answer(*repeated) == own.to_dict()
    assert " ".join(visible(own)[:2]) in text_of(app) and words(piece("table", own.window_rows() or [{}])) in text_of(
        app
    )
