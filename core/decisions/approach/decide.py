"""The approach verdict for one hour, with the safe speed window."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ...places.entrances import SLACK, Stream
from ...units import KNOT, Floats, Ints, known
from ...verdict import Decision, Input, Note, Origin, Verdict, worst_by_hour
from ...weather.conditions import Conditions, Hours
from ..keel import CODES, KeelBudget, keel_assumptions, keel_inputs, keel_remedies
from ..limits import is_closed, port_assumptions, port_inputs, port_not_checked, port_remedies
from ..model_range import MODEL_INPUTS, model_notes
from ..streams import at_slack
from .checks import (
    Balances,
    approach_checks,
    balances,
    best_speed,
    budget,
    checks_at,
    guesswork,
    highest_speed,
    lowest_speed,
    tide_at_speed,
    verdicts_by_speed,
)
from .plan import ApproachPlan
from .published import SideForces, side_forces


@dataclass(frozen=True, kw_only=True)
class ApproachDecision(Decision):
    """Speeds are m/s through the water."""

    plan: ApproachPlan
    conditions: Conditions
    speed: float  # that the verdict is for
    balance: Balances  # at that speed
    min_speed: float | None  # None where no speed holds her, or the wind is unknown
    max_speed: float  # within the port's advice and the pilots' rule, unless only more can hold her
    table: Balances  # at each whole knot
    table_verdicts: Ints
    forces: SideForces | None  # the paper's, on the worst stream
    keel_budget: KeelBudget | None = None  # at her speed
    tide_needed: float | None = None  # m, at her speed

    @property
    def window(self) -> tuple[float, float] | None:
        """From the least speed that holds her to the most that she may use. None while the port is closed."""
        if self.min_speed is None or self.min_speed > self.max_speed + 1e-9 or is_closed(self.checks):
            return None
        return self.min_speed, self.max_speed

    @property
    def stream(self) -> Stream:
        """The one that is hardest on her."""
        index = self.balance.stream[0, 0]
        return (
            max(self.plan.streams, key=lambda stream: stream.speed_kn)
            if np.isnan(index)
            else self.plan.streams[int(index)]
        )


def table_speeds(plan: ApproachPlan, hours: Hours) -> Floats:
    """Whole knots from 3 to at least 14, in m/s."""
    return np.arange(3, max(math.ceil(highest_speed(plan, hours)[0] / KNOT) + 1, 14) + 1) * KNOT


def decide_approach(plan: ApproachPlan, conditions: Conditions) -> ApproachDecision:
    """Can she pass the breakwater, and between which speeds? All in SI. The problem is that of Lee et al. (2005)."""
    decision = _as_stated(plan, conditions)
    plan, hours, speed = decision.plan, conditions.hours(), decision.speed
    table = balances(plan, hours, table_speeds(plan, hours))
    forces = [
        side_forces(plan, stream, conditions.wind, conditions.wind_from, conditions.wave_height)
        for stream in plan.streams
        if conditions.wind is not None
    ]
    least = None if conditions.wind is None else known(lowest_speed(plan, hours, table)[0])
    top, kept = float(highest_speed(plan, hours)[0]), plan.speed_rules.kept
    needs_more = conditions.wind is not None and (least is None or least > kept + 1e-6)
    decision = replace(
        decision,
        min_speed=least,
        max_speed=top if needs_more else min(top, kept),
        table=table,
        table_verdicts=verdicts_by_speed(plan, hours, table)[0],
        forces=max(forces, key=lambda each: abs(each.total), default=None),
        keel_budget=budget(plan, hours, speed).at(),
        tide_needed=tide_at_speed(plan, hours, speed),
    )
    return guesswork(plan, hours, np.array([speed])).explained(decision, _remedies)


def approach_checked(plan: ApproachPlan, conditions: Conditions) -> ApproachDecision:
    """The checks and the speed of `decide_approach`, without its window, its table and its remedies."""
    decision = _as_stated(plan, conditions)
    return guesswork(decision.plan, conditions.hours(), np.array([decision.speed])).doubted(decision)


def _as_stated(plan: ApproachPlan, conditions: Conditions) -> ApproachDecision:
    plan, hours = plan.at(conditions.job_time), conditions.hours()
    speed = float(best_speed(plan, hours)[0]) if plan.speed is None else plan.speed
    balance = balances(plan, hours, np.array([speed]))
    checks = checks_at(plan, hours, balance)
    warnings, assumptions = model_notes(plan.ship, "mmg", plan.charted_depth + (conditions.tide or 0.0))
    decision = ApproachDecision(
        plan=plan,
        conditions=conditions,
        checks=[check.at() for check in checks],
        speed=speed,
        balance=balance,
        min_speed=None,
        max_speed=speed,
        table=balance,
        table_verdicts=worst_by_hour(checks, 1),
        forces=None,
        warnings=[*conditions.notes, *warnings],
        assumptions=[*_assumptions(plan, conditions), *assumptions, *port_assumptions(plan.entrance.limits)],
        not_checked=[
            *port_not_checked(conditions, plan.alert),
            "traffic",
            *(["wave_height", "wave_motion"] if conditions.wave_height is None else []),
            *(["current"] if plan.tide is None and plan.streams[0] is SLACK else []),
        ],
        inputs=_inputs(plan, conditions, speed),
    )
    return plan.by_the_hour.explained(decision, plan.by_the_hour.now) if plan.by_the_hour else decision


def _verdicts(plan: ApproachPlan, hours: Hours) -> Ints:
    return worst_by_hour(approach_checks(plan, hours), len(hours))


def _remedies(decision: ApproachDecision) -> list[Note]:
    plan, conditions, verdict = decision.plan, decision.conditions, decision.verdict
    remedies = port_remedies(plan.entrance.limits, decision.checks)
    if conditions.wind is None:
        return [*remedies, Note("give_wind")]
    hours, free = conditions.hours(), replace(plan, speed=None)
    keel = max(check.verdict for check in decision.checks if check.code in CODES)
    if window := decision.window:
        remedies.append(Note("window", low=window[0], high=window[1]))
        if window[0] > plan.speed_rules.kept + 1e-6:
            remedies.append(Note("only_faster", speed=plan.speed_rules.kept))
    elif keel is not Verdict.NO_GO and not is_closed(decision.checks):  # else it is not speed that she lacks
        remedies.append(Note("no_window"))
    if verdict is Verdict.GO:
        return remedies + _speeds_with_reserve(decision)
    tide = keel_remedies(decision)
    if plan.speed is not None and (best := Verdict(_verdicts(free, hours)[0])) < verdict:
        return [*remedies, Note("slow_down", speed=float(best_speed(free, hours)[0]), verdict=best), *tide]
    remedies += tide
    if (slack := Verdict(_verdicts(replace(plan, tide="slack", current=None), hours)[0])) < verdict:
        return [*remedies, *at_slack(plan.by_the_hour, slack)]
    gusty = any(check.code == "port_gust" and check.verdict is verdict for check in decision.checks)
    if gusty and conditions.wind < plan.entrance.limits.band("wind_ms").caution:
        remedies.append(Note("wait_for_gusts", gust=plan.entrance.limits.band("gust_ms").caution))
    return remedies + _less_wind(plan, hours, verdict)


def _speeds_with_reserve(decision: ApproachDecision) -> list[Note]:
    """The fastest whole knot that gives `go`, where faster ones in the window do not."""
    speeds, go = decision.table.speeds[0], decision.table_verdicts == Verdict.GO
    if not go.any() or speeds[go][-1] + KNOT > decision.max_speed:
        return []
    return [Note("go_up_to", speed=max(float(speeds[go][-1]), decision.speed))]


def _less_wind(plan: ApproachPlan, hours: Hours, verdict: Verdict) -> list[Note]:
    """The strongest whole m/s that gives a better verdict. Every third is tried first, and then those between."""
    factor = hours.design_gust[0] / max(hours.wind[0], 1e-9)
    code = "in_less_wind" if np.isnan(hours.gust[0]) else "in_less_gust"

    def strongest(winds: Floats) -> list[Note]:
        if not len(winds):
            return []
        found = _verdicts(plan, hours.varied(wind=winds, gust=factor * winds))
        better = [(float(wind), Verdict(each)) for wind, each in zip(winds, found, strict=True) if each < verdict]
        return [Note(code, wind=wind, gust=factor * wind, verdict=then) for wind, then in better[-1:]]

    below = np.arange(1.0, min(hours.wind[0], plan.entrance.limits.band("wind_ms").no_go))
    notes = strongest(below[::3])
    return (notes and strongest(below[int(notes[0].values["wind"]) :][:2])) or notes


def _assumptions(plan: ApproachPlan, conditions: Conditions) -> list[Note]:
    return [
        Note("approach_method"),
        *plan.speed_rules.assumptions(plan.ship),
        *([Note("worst_tide")] if plan.tide is None and plan.current is None and plan.streams == plan.usual else []),
        *([Note("worst_wind_direction")] if conditions.wind_from is None else []),
        *([Note("worst_wave_direction")] if conditions.wave_height and conditions.wave_from is None else []),
        *keel_assumptions(conditions.wave_height),
    ]


def _inputs(plan: ApproachPlan, conditions: Conditions, speed: float) -> list[Input]:
    entrance = plan.entrance

    return [
        *conditions.inputs("wind", "gust", "wind_from", "wave_height", "wave_period", "wave_from", "tide"),
        *port_inputs(conditions, plan.alert),
        Input("speed", speed, "kn", Origin.ESTIMATED if plan.speed is None else Origin.ENTERED),
        Input("current", plan.strongest_current, "kn", plan.current_origin),
        Input("course", plan.course, "deg", Origin.FILE),
        Input("charted_depth", plan.charted_depth, "m", entrance.origin("depth_m", plan.depth)),
        Input("fairway_width", entrance.width_m, "m", entrance.origin("width_m")),
        Input("stopping_room", entrance.stopping_m, "m", entrance.origin("stopping_m")),
        *plan.ship.particulars(*MODEL_INPUTS),
        *keel_inputs(plan.ship, entrance, plan.density),
    ]
