"""The verdict on a whole call: that of its worst stage."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...verdict import Decision, Guess, Input, Note, Origin, Swing, Verdict, stated
from ...weather.ongoing import Weather
from ..guesses import asking_for
from ..keel import CODES
from ..tide import RUNS_OUT
from ..transit import TransitDecision
from ..transit.limits import with_remedies
from .decision import CallDecision, StageDecision
from .keels import deepest
from .plan import Call, Stage
from .stages import decide_stage, gate_speeds

#: Remedies that tell the time of one stage, or a margin in one stage, which would mislead for the whole call.
_FOR_ONE_STAGE = (
    *("has_the_water", "water_until", "water_from", "never_the_water", "start_sooner", "slack_at"),
    *("wind_in_hand", "window", "go_up_to", "see_approach", "ask_master", "ask_port"),
)
_OF_TUGS = ("take_tugs", "take_set", "take_count", "take_total")
_OF_THE_KEEL = ("give_gm", "need_tide", "give_wave_period")
_OF_THE_PLACE = ("charted_depth", "current")  # codes of guesses that each stage has its own of
_OF_ONE_MOMENT = ("between_records", "typed_tide_falls")  # warnings


def decide_call(call: Call, weather: Weather, start: dt.datetime) -> CallDecision:
    """Can she make the whole passage, if she begins it at `start`? All in SI. `with_prospects` adds the days ahead."""
    speed = float(gate_speeds(call, weather, np.array([start.timestamp()]))[0])
    stages: list[StageDecision] = []
    for stage in call.stages:
        decided = decide_stage(stage, weather, start, speed, stages)
        stages.append(decided if weather.typed.tide is None else _on_the_ebb(decided, start))
    whole = CallDecision(
        plan=call,
        start=start,
        stages=stages,
        draughts=None,
        checks=[replace(check, where=each.stage.label) for each in stages for check in each.decision.checks],
        warnings=[*_under_a_typed_tide(call, weather, start), *_warnings(call, stages)],
        assumptions=[Note("call_method"), *_once(note for each in stages for note in each.decision.assumptions)],
        not_checked=_not_checked(call, stages),
        inputs=_inputs(call, stages),
        guesses=list({guess.code: guess for each in stages for guess in _guesses(each)}.values()),
    )
    worst = whole.governing_stage
    doubted = [each for each in (worst, *stages) if each.decision.hinges_on and whole.verdict is Verdict.CAUTION]
    shown = next(iter(doubted), worst)
    whole = replace(
        whole,
        hinges_on=list(dict.fromkeys(_code(each.stage, code) for each in doubted for code in each.decision.hinges_on)),
        at_worst=shown.decision.at_worst,
        swings=lambda: _swings(shown),
        draughts=None
        if whole.verdict is Verdict.NO_DATA or call.checks_only
        else deepest(whole, weather, np.array([start.timestamp()]))[0],
    )
    return replace(whole, remedies=_remedies(whole, worst.decision))


def with_channel_remedies(decision: CallDecision) -> CallDecision:
    """With the remedies that take many more runs, where a channel holds her back."""
    worst = decision.governing_stage.decision
    if decision.verdict is Verdict.GO or not isinstance(worst, TransitDecision):
        return decision
    return replace(decision, remedies=_remedies(decision, with_remedies(worst)))


def _remedies(whole: CallDecision, worst: Decision) -> list[Note]:
    """Those of the stage that governs, the tugs that she needs, and the figures to ask for.

    None promises a better verdict than the other stages have.
    """
    notes = [note for note in worst.remedies if note.code not in _FOR_ONE_STAGE and whole.verdict is not Verdict.GO]
    others = max((each.verdict for each in whole.stages if each is not whole.governing_stage), default=Verdict.GO)
    notes = [
        Note(note.code, **note.values | {"verdict": others}) if note.values.get("verdict", others) < others else note
        for note in notes
        if "verdict" not in note.values or others < whole.verdict
    ]
    notes = _once([*_with_the_tide(whole, notes), *(note for note in whole.berthing.remedies if note.code in _OF_TUGS)])
    asks = asking_for(whole.hinges_on)
    return [*([*asks, *notes] if worst.governing.code == "guesses" else [*notes, *asks]), *_other_stages(whole)]


def _with_the_tide(whole: CallDecision, notes: list[Note]) -> list[Note]:
    """The tide that she is told to wait for must do for every stage that is short. It comes before the tugs if her keel governs."""
    short = [each.decision.tide_needed for each in whole.stages if each.verdict is not Verdict.GO]
    most = max((tide for tide in short if tide is not None and np.isfinite(tide)), default=-np.inf)
    notes = [
        Note(note.code, tide=max(note.values["tide"], most)) if note.code == "need_tide" else note for note in notes
    ]
    by_keel = whole.governing_stage.decision.governing.code.endswith(CODES)
    return sorted(notes, key=lambda note: note.code not in _OF_THE_KEEL) if by_keel else notes


def _other_stages(whole: CallDecision) -> list[Note]:
    """Those that are as bad as the one that governs, for another reason."""
    worst = whole.governing_stage
    firsts = {each.decision.governing.code: each for each in whole.stages[::-1] if each.verdict is worst.verdict}
    return [
        Note("other_stage", stage=each.stage.label, verdict=each.verdict, check=code)
        for code, each in firsts.items()
        if code != worst.decision.governing.code and each.verdict in (Verdict.CAUTION, Verdict.NO_GO)
    ]


def _once(notes: Iterable[Note]) -> list[Note]:
    return list({(note.code, repr(note.values)): note for note in notes}.values())


def _warnings(call: Call, stages: list[StageDecision]) -> list[Note]:
    """Of several on how far off one station is, that of the stage that lies furthest from it."""
    notes = [note for each in stages for note in each.decision.warnings if note.code not in _OF_ONE_MOMENT]
    furthest = {
        _but_for_distance(note): note for note in sorted(notes, key=lambda note: note.values.get("distance", 0))
    }
    return [*[Note("no_way_in")] * (not call.transits), *_once(furthest[_but_for_distance(note)] for note in notes)]


def _on_the_ebb(each: StageDecision, start: dt.datetime) -> StageDecision:
    """A typed height of tide may be that of her `start`. It is a `caution` if the predicted fall would then ground her."""
    tide, decision = each.stage.job.tide, each.decision
    keels = [check for check in decision.checks if check.code.endswith(CODES) and check.value and check.limit]
    spare = min(((check.value or 0.0) - (check.limit or 0.0) for check in keels), default=np.inf)
    if not (
        tide and tide.runs_out(np.array([start.timestamp()]), (each.ends - start).total_seconds(), np.array([spare]))[0]
    ):
        return each
    return replace(each, decision=replace(decision, checks=[*decision.checks, stated(RUNS_OUT, Verdict.CAUTION).at()]))


def _under_a_typed_tide(call: Call, weather: Weather, start: dt.datetime) -> list[Note]:
    tide = call.stages[0 if call.leaving else -1].job.tide
    return tide.typed_warnings(weather.typed.tide, start.timestamp(), call.duration) if tide else []


def _but_for_distance(note: Note) -> str:
    return repr((note.code, {name: value for name, value in note.values.items() if name != "distance"}))


def _not_checked(call: Call, stages: list[StageDecision]) -> list[str]:
    codes = dict.fromkeys(code for each in stages for code in each.decision.not_checked)
    lacking = {"channel": not call.transits, "entrance": call.entering is None}
    judged = {*lacking, "entrance_depth", "entrance_steering"}  # the entrance is a stage of its own, or is lacking
    return [*(code for code, lacks in lacking.items() if lacks), *(code for code in codes if code not in judged)]


def _code(stage: Stage, code: str) -> str:
    """The berth's guesses keep their codes. The others' are "channel_depth", "entrance_current" and so on."""
    return f"{stage.kind}_{code.removeprefix('charted_')}" if code in _OF_THE_PLACE and stage.kind != "berth" else code


def _guesses(each: StageDecision) -> list[Guess]:
    return [replace(guess, code=_code(each.stage, guess.code)) for guess in each.decision.guesses]


def _swings(each: StageDecision) -> list[Swing]:
    return [replace(swing, code=_code(each.stage, swing.code)) for swing in each.decision.swings()]


def _inputs(call: Call, stages: list[StageDecision]) -> list[Input]:
    """One that is the same wherever it is used stands once. The others say where they hold."""
    chosen = call.entering is not None and call.entering.speed is None
    by_code: dict[str, list[Input]] = {}
    for each in stages:
        for entry in each.decision.inputs:
            at_the_gate = entry.code == "entry_speed" or (entry.code, each.stage.kind) == ("speed", "entrance")
            origin = Origin.ESTIMATED if chosen and at_the_gate else entry.origin
            by_code.setdefault(entry.code, []).append(replace(entry, origin=origin, where=each.stage.label))
    inputs = []
    for entries in by_code.values():
        places = {entry.where for entry in entries}
        alike = len({(entry.value, entry.origin) for entry in entries}) == 1 and len(places) > 1
        inputs += [replace(entries[0], where="")] if alike else entries
    return sorted(inputs, key=lambda entry: bool(entry.where))
