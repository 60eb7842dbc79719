"""Each stage of a call as its own decision, for the worst moment while she is in it."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from ...files.times import moment
from ...units import Floats, known
from ...verdict import CheckSeries, Note, Verdict
from ...weather.conditions import Conditions
from ...weather.ongoing import Weather
from ..approach import ApproachDecision, ApproachPlan
from ..approach.checks import tide_at_speed
from ..arrival import entry_speeds
from ..berth import BerthDecision, BerthPlan
from ..berth.depths import keel_checks
from ..job import Job
from ..lasting import Trials, telling_rows
from ..transit import TransitDecision, TransitPlan
from ..transit.cases import steering_tide
from ..transit.unsteered import unsteered_checks
from ..until_fast import time_needed
from .decision import StageDecision, severity
from .plan import Call, Stage

_TIDE_STEP = 0.1  # m. Her speed is chosen for the tide rounded down to this, so that many starts share the choice.


def gate_speeds(call: Call, weather: Weather, starts: Floats) -> Floats:
    """For each start, the speed (m/s) at which she passes the entrance: as given, or the best for it and for her berth.

    It is chosen once, for the worse of the weather on both sides of that time, and the lowest tide.
    """
    stage = call.stage("entrance")
    if stage is None or call.entering is None:
        return np.full(len(starts), call.berthing.entry_speed)
    trials = stage.trials(weather, starts)
    lowest = trials.worst(-trials.hours.tide_or_datum)
    hours = trials.weather.hours(trials.starts[:, None], np.array([stage.position]))
    tide = np.floor(trials.hours.tide[lowest] / _TIDE_STEP + 1e-6) * _TIDE_STEP
    by_the_hour = call.berthing.by_the_hour or call.entering.by_the_hour
    distinct, which = replace(hours, tide=tide, job_time=trials.starts * bool(by_the_hour)).distinct()
    return entry_speeds(call.berthing, call.entering, distinct)[which]


def at_speed(stage: Stage, speed: float) -> Stage:
    """The stage of a call that passes the entrance at this `speed` (m/s). Its times stay as they are."""
    plan = stage.job.plan
    if isinstance(plan, ApproachPlan):
        return replace(stage, job=replace(stage.job, plan=replace(plan, speed=speed)))
    if isinstance(plan, BerthPlan):
        return replace(stage, job=replace(stage.job, plan=replace(plan, entry_speed=speed)))
    return stage


def decide_stage(
    stage: Stage, weather: Weather, start: dt.datetime, speed: float, earlier: Sequence[StageDecision] = ()
) -> StageDecision:
    """For a call that begins at `start` and passes the entrance at `speed` (m/s). `earlier` stages may make her late."""
    late = sum(each.overrun for each in earlier)
    trials, job = stage.trials(weather, np.array([start.timestamp()]), late), at_speed(stage, speed).job
    begins, duration, plan = moment(start.timestamp() + stage.offset + late), stage.duration, job.plan
    decision: BerthDecision | ApproachDecision | TransitDecision
    if isinstance(plan, BerthPlan):
        decision = cast(BerthDecision, job.decide(weather, begins))
        duration = max(time_needed(decision), duration * plan.leaving)
        trials = Trials.of(weather, stage.position, job.tide, trials.starts, duration)
        checks = keel_checks(replace(plan, inside=True), trials.hours)
    else:
        checks = unsteered_checks(plan, trials.hours) if isinstance(plan, TransitPlan) else job.checks(trials.hours)
        decision = _at_its_worst(replace(stage, job=job), trials, checks, earlier)
    ends = begins + dt.timedelta(minutes=np.ceil(duration / 60))
    return StageDecision(stage, begins, ends, decision, _least_under_keel(decision, checks))


def _at_its_worst(
    stage: Stage, trials: Trials, checks: list[CheckSeries], earlier: Sequence[StageDecision]
) -> ApproachDecision | TransitDecision:
    """In each trial, and as she enters it. More water worsens no check but her steering.

    Only the worst is explained, unless it is `go`. An entrance that an earlier stage outweighs gives only its tide.
    """
    job, plan, start = stage.job, stage.job.plan, trials.starts[0]
    entering = Trials.of(trials.weather, stage.position, job.tide, trials.starts, 0.0)
    tried = [(trials, row) for row in telling_rows(trials.hours, trials.as_far_as_known(checks))]
    moments: dict[tuple[float, float], tuple[Trials, int, Conditions]] = {}
    for some, row in [*tried, *((entering, row) for row in range(len(entering)))]:
        conditions, key = some.conditions(row), (some.records[row], some.times[row])
        if isinstance(plan, TransitPlan):
            conditions = replace(conditions, job_time=start)
            key = some.records[row], float(steering_tide(plan, conditions.tide or 0.0))
        moments.setdefault(key, (some, row, conditions))

    def decide(job: Job, some: Trials, row: int, conditions: Conditions) -> ApproachDecision | TransitDecision:
        return some.known_of(row, cast(ApproachDecision | TransitDecision, job.decide_in(conditions)))

    first = replace(job, checks_only=True) if len(moments) > 1 else job
    found = [(decide(first, *each), each) for each in moments.values()]
    decision, (some, row, conditions) = max(found, key=lambda each: severity(each[0]))
    stopped = any(each.verdict is Verdict.NO_GO and severity(each.decision) >= severity(decision) for each in earlier)
    if decision.verdict is not Verdict.GO and first.checks_only != job.checks_only:
        if stopped and isinstance(decision, ApproachDecision):
            decision = replace(decision, tide_needed=tide_at_speed(decision.plan, conditions.hours(), decision.speed))
        else:
            decision = decide(job, some, row, conditions)
    at_sea = isinstance(plan, ApproachPlan) and not plan.inbound  # where she need not stop
    checks_made = [check for check in decision.checks if not (at_sea and check.code == "stopping")]
    assumptions = [*decision.assumptions, Note("worst_moment", place=stage.place.label, time=moment(some.times[row]))]
    return trials.explained(replace(decision, checks=checks_made, assumptions=assumptions))


def _least_under_keel(
    decision: BerthDecision | ApproachDecision | TransitDecision, checks: list[CheckSeries]
) -> float | None:
    values = [check.value for check in decision.checks if check.code.endswith("under_keel") and check.value is not None]
    values += [float(np.min(check.value)) for check in checks if check.code.endswith("under_keel")]
    return known(np.fmin.reduce(values, initial=np.nan))
