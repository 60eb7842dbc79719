"""When she can start in the days ahead, what closes each window, and the deepest draught on each tide."""

import datetime as dt
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from ...files.times import moment
from ...tides.predict import EARLIEST, LATEST, extremes
from ...units import HOUR, Floats, Ints
from ...verdict import Note, Verdict
from ...weather.ongoing import Weather
from ..approach import ApproachPlan
from ..approach.checks import balances, checks_at, guesswork
from ..berth import BerthPlan, berth_checks
from ..transit import TransitDecision
from ..until_fast import at_the_gate, time_needed, time_taken, times_taken, verdicts_inside
from .channel import channel_verdicts
from .decision import CallDecision, CallWindow, Prospects, Span, StageDecision, TideDraught
from .keels import deepest
from .plan import MINUTE
from .stages import gate_speeds
from .steering import Steering

STEP = 600.0  # s between the starts that are tried
DAYS = 2.0
_SHORT = dt.timedelta(hours=1)  # a `caution` that lasts less before a `go` is not worth offering
_HALF_TIDE = 6 * HOUR  # a start belongs to the high water that lies within this of the middle of her passage


def with_prospects(decision: CallDecision, weather: Weather, days: float = DAYS) -> CallDecision:
    """The decision, with every start from its own until so many `days` later. The verdict is unchanged."""
    first = decision.start.timestamp()
    starts = np.r_[first, STEP * np.arange(first // STEP + 1, (first + days * 24 * HOUR) // STEP + 1)]
    verdicts, stages, codes = _judged(decision if weather.typed.tide is None else _capped(decision), weather, starts)
    verdicts[0], codes[0] = decision.verdict, decision.governing.code
    stages[0] = decision.stages.index(decision.governing_stage)
    edges = np.r_[0, np.flatnonzero(np.diff(verdicts)) + 1, len(starts)]
    spans = []
    for begin, after in pairwise(edges):
        verdict = Verdict(verdicts[begin])
        stage, code = Counter(zip(stages[begin:after], codes[begin:after], strict=True)).most_common(1)[0][0]
        # Between two starts that were tried, the worse verdict stands.
        start = starts[begin - (begin > 0 and verdicts[begin - 1] < verdict)]
        end = starts[after - 1 + (after < len(starts) and verdicts[after] < verdict)]
        spans.append(Span(moment(start), moment(end), verdict, decision.plan.stages[stage], code))
    windows = [
        CallWindow(span.start, span.end, span.verdict, following)
        for span, following in zip(spans, [*spans[1:], None], strict=True)
        if span.verdict <= Verdict.CAUTION
    ]
    prospects = Prospects(spans, windows, partial(_tides, decision, weather, starts))
    remedies, when = list(decision.remedies), _when(decision, windows, _known_until(decision, weather, days))
    place = len(remedies) if any(note.code == "no_better_start" for note in when) else 1
    remedies[place:place] = when
    return replace(decision, prospects=prospects, remedies=remedies)


def _capped(decision: CallDecision) -> CallDecision:
    """A typed height of tide is for her own start. A later one takes the prediction, where that is lower."""
    stages = tuple(
        replace(stage, job=replace(stage.job, tide=stage.job.tide and replace(stage.job.tide, caps=True)))
        for stage in decision.plan.stages
    )
    judged = [replace(each, stage=stage) for each, stage in zip(decision.stages, stages, strict=True)]
    return replace(decision, plan=replace(decision.plan, stages=stages), stages=judged)


def _judged(decision: CallDecision, weather: Weather, starts: Floats) -> tuple[Ints, Ints, np.ndarray]:
    """For each start: the verdict, the index of its stage, and its check. The channels come last, as they are slow."""
    verdicts, stages = np.zeros((2, len(starts)), dtype=np.int64)
    codes, speeds = np.full(len(starts), "", dtype=object), gate_speeds(decision.plan, weather, starts)
    plan, berthing = decision.plan.berthing, decision.berthing
    delay, late = time_needed(berthing) - time_taken(berthing.plan), np.zeros(len(starts))
    if plan.leaving:
        late = np.maximum(
            MINUTE * np.ceil((times_taken(plan, speeds) + delay) / MINUTE) - decision.plan.stages[0].duration, 0
        )
    for index, each in sorted(enumerate(decision.stages), key=lambda pair: pair[1].stage.kind == "channel"):
        for found, why in _of_stage(each, weather, starts, speeds, verdicts, delay, late):
            worse = (found > verdicts) | (codes == "")
            verdicts[worse], stages[worse], codes[worse] = found[worse], index, why[worse]
    return verdicts, stages, codes


def _of_stage(
    each: StageDecision, weather: Weather, starts: Floats, speeds: Floats, already: Ints, delay: float, late: Floats
) -> list[tuple[Ints, np.ndarray]]:
    """`delay` (s) is what the weather adds to the berthing; `late` (s) is by how much each leaving overruns its plan."""
    stage, plan = each.stage, each.stage.job.plan
    if isinstance(plan, BerthPlan):
        gate = at_the_gate(stage.job, weather, starts + stage.offset, late)
        passing = gate.by_start(berth_checks(plan, gate.hours, speeds[gate.rows]))
        return [passing, verdicts_inside(stage.job, weather, starts + stage.offset, speeds, delay)]
    trials = stage.trials(weather, starts, late)
    if isinstance(plan, ApproachPlan):
        hours, way = trials.hours, speeds[trials.rows]
        checks = checks_at(plan, hours, balances(plan, hours, way[:, None]))
        return [trials.by_start(guesswork(plan, hours, way).guarded(checks, len(hours)))]
    assert isinstance(each.decision, TransitDecision)
    steering = Steering(replace(each.decision.plan, predicted=getattr(plan, "predicted", None)))
    steering.keep(each.decision)
    hours = replace(trials.hours, job_time=trials.starts[trials.rows])
    return [trials.worst_of(*channel_verdicts(steering, hours, already[trials.rows]))]


def _tides(decision: CallDecision, weather: Weather, starts: Floats) -> list[TideDraught]:
    """None where the tide is not predicted, or is typed."""
    stage = decision.plan.stage("berth")
    tide = stage and stage.job.tide
    middles = starts + decision.plan.duration / 2
    predicted = middles[0] >= EARLIEST and middles[-1] <= LATEST and weather.typed.tide is None
    if not (tide and tide.station and predicted):
        return []
    draughts = deepest(decision, weather, starts)
    most, found = np.array([each.go for each in draughts]), []
    highs = [each for each in extremes(tide.station, middles[0], middles[-1]) if each.kind == "high"]
    nearest = np.abs(middles - np.array([[each.time] for each in highs])).argmin(axis=0) if highs else []
    for index, high in enumerate(highs):
        if len(rows := np.flatnonzero((nearest == index) & (np.abs(middles - high.time) < _HALF_TIDE))):
            best = rows[most[rows] == most[rows].max()]
            found.append(TideDraught(moment(high.time), high.height, draughts[best[len(best) // 2]]))
    return found


def _known_until(decision: CallDecision, weather: Weather, days: float) -> dt.datetime:
    """The end of the search, or the last record of the weather if that comes sooner."""
    end, series = decision.start + dt.timedelta(days=days), weather.station_near(decision.plan.stages[0].position)
    return end if series is None else min(end, moment(float(series.seconds[-1])))


def _when(decision: CallDecision, windows: list[CallWindow], end: dt.datetime) -> list[Note]:
    """Until when this start's verdict holds; or else the next starts that are better."""
    if decision.verdict is Verdict.GO:
        lasts = "start_any_time" if windows[0].closed_by is None else "start_until"
        return [Note(lasts, end=windows[0].end)]
    better = [window for window in windows if window.verdict < decision.verdict]
    go = next((window for window in better if window.verdict is Verdict.GO), None)
    if not better:
        return (
            [] if decision.verdict is Verdict.NO_DATA or end <= decision.start else [Note("no_better_start", end=end)]
        )
    soon = go is not None and go.start - better[0].start < _SHORT
    return [
        Note("start_between", span=(window.start, window.end), verdict=window.verdict)
        for window in ([go] if soon else [better[0], go])
        if window
    ]
