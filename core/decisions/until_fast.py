"""A berthing, judged in the weather and the tide until she is fast; and a leaving, until she has passed the breakwater.

What holds only at the breakwater is judged at that moment. All else is judged for every minute of the job.
"""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple, cast

import numpy as np

from ..files.times import moment
from ..kept import kept
from ..units import Floats, Ints, Numbers
from ..verdict import Check, CheckSeries, Note, Verdict, ranked
from ..weather.conditions import Conditions, Hours
from ..weather.ongoing import Weather
from .arrival import entry_speeds
from .berth import BerthDecision, BerthPlan, berth_checks
from .berth.remedies import tugs_for_all
from .berth.timeline import full_timeline
from .guesses import CODE
from .lasting import Trials

if TYPE_CHECKING:
    from .job import Job

MAKING_FAST = 600.0  # s from the fender until her lines are fast (assumed)
_LATE = 60.0  # s. If she leaves more slowly by so much, the breakwater is judged until she does pass it.
_CHUNK = 20_000  # starts at a time, which bounds the memory
UNFINISHED = 3600.0  # s, for a job that she cannot finish even in a calm


@kept
def time_taken(plan: BerthPlan) -> float:
    """In s, in a calm: from the breakwater until she is fast, or from letting go to the breakwater."""
    return (full_timeline(plan, Conditions(), 0.0, True).total or UNFINISHED) + MAKING_FAST * (not plan.leaving)


def _plan(job: "Job") -> BerthPlan:
    return cast(BerthPlan, job.plan)


def _trials(job: "Job", weather: Weather, starts: Floats, duration: Numbers) -> Trials:
    return Trials.of(
        job.weather_in(weather), job.places()[0], job.tide, starts, duration, _plan(job).by_the_hour is not None
    )


def at_the_gate(job: "Job", weather: Weather, starts: Floats, late: Numbers = 0.0) -> Trials:
    """For the moment when she passes the breakwater, in jobs that begin at these epoch seconds. If she leaves, that may
    be up to `late` seconds after the job's own time.
    """
    leaving = _plan(job).leaving
    return _trials(job, weather, starts + job.lasts * leaving, np.maximum(late, 0.0) * leaving)


def times_taken(plan: BerthPlan, speeds: Floats) -> Floats:
    """The `time_taken` for each of these `speeds` (m/s) at the breakwater."""
    distinct, which = np.unique(speeds, return_inverse=True)
    return np.array([time_taken(replace(plan, entry_speed=speed)) for speed in distinct.tolist()])[which]


def verdicts_inside(
    job: "Job", weather: Weather, starts: Floats, speeds: Floats, delay: float = 0.0
) -> tuple[Ints, np.ndarray]:
    """For jobs that begin at these epoch seconds and pass the breakwater at these `speeds` (m/s): the worst verdict
    inside it, and the code of its check. `delay` (s) is how much longer they take than in a calm.
    """
    plan = replace(_plan(job), inside=True)
    trials = _trials(job, weather, starts, times_taken(plan, speeds) + delay)
    return trials.by_start(berth_checks(plan, trials.hours, speeds[trials.rows], job.method))


def starts_until_fast(
    job: "Job", weather: Weather, hours: Hours, starts: Floats, moments: tuple[Ints, np.ndarray]
) -> tuple[Ints, np.ndarray]:
    """The verdict and the check of `decide_until_fast` for each of `starts`, which are the times of records.

    `moments` are those of the job's checks in their `hours` alone.
    """
    plan, (verdicts, codes) = _plan(job), (each.copy() for each in moments)
    for first in range(0, len(starts), _CHUNK):
        rows = np.arange(first, min(first + _CHUNK, len(starts)))
        passing = hours.take(rows)
        if plan.leaving:
            gate = at_the_gate(job, weather, starts[rows])
            checks = job.checks(gate.hours)
            verdicts[rows], codes[rows] = gate.by_start(checks)
            passing = gate.hours.take(gate.worst(ranked(checks, len(gate)).max(axis=0)))
        still_open = verdicts[rows] < Verdict.NO_GO
        if len(rows := rows[still_open]):
            passing = passing.take(still_open)
            speeds = entry_speeds(plan, job.entrance, passing) if job.entrance else np.full(len(rows), plan.entry_speed)
            inside, why = verdicts_inside(job, weather, starts[rows], speeds)
            worse = inside > verdicts[rows]
            verdicts[rows[worse]], codes[rows[worse]] = inside[worse], why[worse]
            for speed in np.unique(speeds).tolist() if plan.leaving else ():
                if (late := (slower := _at_speed(job, speed)).lasts - job.lasts) > _LATE:
                    gate = at_the_gate(job, weather, starts[some := rows[speeds == speed]], late)
                    found, why = gate.by_start(slower.checks(gate.hours))
                    worse = found > verdicts[some]
                    verdicts[some[worse]], codes[some[worse]] = found[worse], why[worse]
    return verdicts, codes


def time_needed(decision: BerthDecision) -> float:
    """As `time_taken`, in the weather of this `decision`."""
    return max(time_taken(decision.plan), (decision.timeline.total or 0.0) + MAKING_FAST * (not decision.plan.leaving))


def decide_until_fast(job: "Job", weather: Weather, time: dt.datetime) -> BerthDecision:
    """The decision as she starts, with each check that is worse at a later moment in place of its own."""
    return all_until_fast(job, weather, [time])[0]


def all_until_fast(job: "Job", weather: Weather, times: Sequence[dt.datetime]) -> list[BerthDecision]:
    """`decide_until_fast` for each of `times`. The later moments of them all are checked at once."""
    if weather.is_steady and not (job.tide and job.tide.timed):
        return [cast(BerthDecision, job.decide_at(weather, time)) for time in times]
    passing = [time + dt.timedelta(seconds=job.lasts * _plan(job).leaving) for time in times]
    records = _worse_records(job, weather, passing) if len(times) > 1 else [None]
    begun = [_as_she_starts(job, weather, *each) for each in zip(times, passing, records, strict=True)]
    starts = np.array([time.timestamp() for time in times])
    trials = _trials(job, weather, starts, np.array([each.duration for each in begun]))
    speeds = np.array([_plan(each.inside).entry_speed for each in begun])[trials.rows]
    checks = berth_checks(replace(_plan(job), inside=True), trials.hours, speeds, job.method)
    decisions = []
    for index, (decision, inside, duration) in enumerate(begun):
        own = [check.in_hours(trials.rows == index) for check in checks]
        decision = _through(decision, inside, trials.only(index), own)
        remedies = _for_the_whole_job(job, weather, starts[[index]], decision)
        remedies = _in_time(remedies, decision, times[index], duration)
        decisions.append(replace(decision, remedies=remedies))
    return decisions


def _in_time(remedies: list[Note], decision: BerthDecision, start: dt.datetime, duration: float) -> list[Note]:
    """With how long before she loses the water she must start. The entrance may need the most tide, and she soon
    passes it; so a `go` that starts later than that is told neither.
    """
    for at, note in enumerate(remedies):
        if note.code in ("has_the_water", "water_until"):
            end = note.values["end"] if "end" in note.values else note.values["span"][1]
            belied = decision.verdict is Verdict.GO and (end - start).total_seconds() < duration
            return [
                *remedies[:at],
                *[note, Note("start_sooner", duration=duration)] * (not belied),
                *remedies[at + 1 :],
            ]
    return remedies


def _worse_records(job: "Job", weather: Weather, times: Sequence[dt.datetime]) -> Sequence[dt.datetime | None]:
    """For each of `times`, the time of the record that `worse_of` would choose."""
    weather, position = job.weather_in(weather), job.places()[0]
    found = [(row, record) for row, time in enumerate(times) for record in weather.moments(time, position)]
    starts, rows = np.array([time.timestamp() for time in times]), np.array([row for row, _record in found])
    records = np.array([record.timestamp() for _row, record in found])
    trials = Trials(weather, position, job.tide, starts, 0.0, rows, records, starts[rows])
    ranks = ranked(job.checks(trials.hours), len(trials)).max(axis=0)
    return [found[index][1] for index in trials.worst(ranks).tolist()]


class _Begun(NamedTuple):
    """The `decision` at her start and at the breakwater, the job `inside` that, and its `duration` (s)."""

    decision: BerthDecision
    inside: "Job"
    duration: float


def _as_she_starts(
    job: "Job", weather: Weather, time: dt.datetime, passing: dt.datetime, record: dt.datetime | None
) -> _Begun:
    plan, gate = _plan(job), cast(BerthDecision, job.decide_at(weather, passing, record))
    inside = replace(job, plan=replace(plan, entry_speed=gate.plan.entry_speed, inside=True), entrance=None)
    if not plan.leaving:
        return _Begun(gate, inside, time_needed(gate))
    first = cast(BerthDecision, inside.decide_at(weather, time))
    own = {(entry.code, entry.unit) for entry in first.inputs} - {("entry_speed", "kn")}
    decision = replace(
        _worsened(first, gate, passing),
        plan=replace(first.plan, inside=False),
        entrance_keel_budget=gate.entrance_keel_budget,
        run_in_keel_budget=gate.run_in_keel_budget,
        guesses=gate.guesses,
        not_checked=gate.not_checked,
        inputs=[entry for entry in first.inputs if entry.code != "entry_speed"]
        + [entry for entry in gate.inputs if (entry.code, entry.unit) not in own],
    )
    if (duration := time_needed(decision)) > job.lasts + _LATE:
        late = at_the_gate(job, weather, np.array([time.timestamp()]), duration - job.lasts)
        slower = _at_speed(job, gate.plan.entry_speed)
        decision = _at_its_worst(decision, slower, late, slower.checks(late.hours))
    return _Begun(decision, inside, duration)


def _at_its_worst(decision: BerthDecision, job: "Job", trials: Trials, checks: list[CheckSeries]) -> BerthDecision:
    checks, now = trials.as_far_as_known(checks), {check.code: check.verdict for check in decision.checks}
    worse = np.zeros(len(trials), dtype=bool)
    for check in checks:
        worse |= check.verdicts > int(now.get(check.code, 0))
    if worse.any():
        row = int(np.where(worse, ranked(checks, len(trials)).max(axis=0), -1).argmax())
        later = trials.known_of(row, cast(BerthDecision, job.decide_in(trials.conditions(row))))
        decision = _worsened(decision, later, moment(trials.times[row]))
    return decision


def _through(decision: BerthDecision, inside: "Job", trials: Trials, checks: list[CheckSeries]) -> BerthDecision:
    plan, decision = _plan(inside), _at_its_worst(decision, inside, trials, checks)
    if inside.method == "full" and decision.tugs_needed is not None:
        known = trials.hours.take(np.flatnonzero(~np.isnan(trials.hours.design_gust)))
        needed = tugs_for_all(plan, known, decision.tugs_needed) if len(known) else decision.tugs_needed
        decision = replace(decision, tugs_needed=needed)
    return trials.explained(decision)


def _for_the_whole_job(job: "Job", weather: Weather, starts: Floats, decision: BerthDecision) -> list[Note]:
    """Its remedies, each of which was found for one moment, with the tugs and the verdicts of the whole job."""
    notes, needed = [], decision.tugs_needed
    for note in decision.remedies:
        if note.code in ("use_thruster", "slow_down"):
            then = max(note.values["verdict"], _verdict_with(note, job, weather, starts, decision))
            notes += [Note(note.code, **note.values | {"verdict": then})] * (then < decision.verdict)
        elif note.code != "take_tugs" or job.method != "full":
            notes.append(note)
    if job.method == "full" and needed and needed > len(decision.plan.tugs):
        codes = [note.code for note in decision.remedies]
        notes.insert(codes.index("take_tugs") if "take_tugs" in codes else len(notes), Note("take_tugs", count=needed))
    return notes


def _verdict_with(remedy: Note, job: "Job", weather: Weather, starts: Floats, decision: BerthDecision) -> Verdict:
    """Of the whole job, with her thrusters counted or at another speed."""
    speed = remedy.values.get("speed", decision.plan.entry_speed)
    job = _at_speed(job, speed)
    if remedy.code == "use_thruster":
        job = replace(job, plan=replace(_plan(job), use_thruster=True))
    gate, delay = at_the_gate(job, weather, starts), time_needed(decision) - time_taken(decision.plan)
    inside = verdicts_inside(job, weather, starts, np.array([speed]), delay)
    return Verdict(max(gate.by_start(job.checks(gate.hours))[0][0], inside[0][0]))


def _at_speed(job: "Job", speed: float) -> "Job":
    entrance = job.entrance and replace(job.entrance, speed=speed)
    return replace(job, plan=replace(_plan(job), entry_speed=speed), entrance=entrance)


def _most(first: int | None, second: int | None) -> int | None:
    return None if first is None or second is None else max(first, second)


def _worsened(now: BerthDecision, later: BerthDecision, time: dt.datetime) -> BerthDecision:
    """`now`, with the checks that only `later` has, or that it fails worse."""
    checks: dict[str, Check] = {check.code: check for check in now.checks}
    taken = [each for each in later.checks if each.code not in checks or each.verdict > checks[each.code].verdict]
    codes = {check.code for check in taken}
    said = {note.code for note in now.warnings}
    merged = replace(
        now,
        warnings=[*now.warnings, *(note for note in later.warnings if note.code not in said)],
        checks=list((checks | {check.code: check for check in taken}).values()),
        tugs_needed=_most(now.tugs_needed, later.tugs_needed),
        tide_needed=max((each for each in (now.tide_needed, later.tide_needed) if each is not None), default=None),
        keel_budget=later.keel_budget if "under_keel" in codes else now.keel_budget,
        entrance_keel_budget=(later if "entrance_under_keel" in codes else now).entrance_keel_budget,
        run_in_keel_budget=(later if "run_in_under_keel" in codes else now).run_in_keel_budget,
    )
    if later.limit_wind < now.limit_wind:
        merged = replace(merged, limit_wind=later.limit_wind, limit_gust=later.limit_gust)
    if CODE in codes:
        merged = replace(merged, hinges_on=later.hinges_on, at_worst=later.at_worst, swings=later.swings)
    if later.verdict <= now.verdict:
        return merged
    then = later.conditions
    code = "worse_before_clear" if now.plan.leaving else "worse_before_fast"
    when = Note(code, time=time, wind=then.wind, tide=then.tide)
    alerted = then.listed != now.conditions.listed and later.governing.limit is None  # the alert's note has its hour
    return replace(
        merged,
        remedies=[*[when] * (not alerted), *later.remedies],
        hinges_on=merged.hinges_on if later.verdict is Verdict.CAUTION else [],
    )
