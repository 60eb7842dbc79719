"""What would change the verdict on a berthing. Each remedy holds at the bad ends of the guesses too."""

import math
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ...units import KNOT
from ...verdict import RESERVE, Decision, Note, Verdict, worst_by_hour
from ...weather.conditions import Conditions, Hours
from ..bridges import bridge_remedies
from ..guesses import Guesswork
from ..keel import keel_remedies
from ..limits import port_remedies, port_wind
from .checks import (
    GO_QUAY,
    SLOWEST_ENTRY,
    at_bad_ends,
    at_the_breakwater,
    berth_checks,
    fastest_entries,
    limiting_wind,
    pull_checks,
    quay_lengths,
    ship_checks,
    tug_verdict,
)
from .depths import ENTRANCE, budget, fastest_afloat
from .holding import STEERING
from .least_tugs import least_tugs, tugs_asked
from .plan import GO_ROOM, MAX_TUGS, RANGES, TOUCH_SPEED, BerthPlan
from .way import breakwater_speed

D = TypeVar("D", bound=Decision)
#: How the codes begin of checks that no tug can mend.
_BEYOND_TUGS = (ENTRANCE, "port_", "stopping", "under_keel", "basin_", "run_in_under", "quay_length", "swing_room")
TRIED_KNOTS = np.arange(4.0, 13.0)  # for her steering


def tugs_needed(plan: BerthPlan, conditions: Conditions) -> int | None:
    """The fewest that keep a reserve of pull and meet the port's rule. None if no number does, or the port is closed."""
    return tugs_for_all(plan, conditions.hours(), least_tugs(plan, conditions.wind).count)


def tugs_for_all(plan: BerthPlan, hours: Hours, least: int) -> int | None:
    """The fewest, from `least`, that do as `tugs_needed` asks in every one of `hours`."""
    limits = plan.berth.port_limits
    closed = (hours.wind >= limits.band("wind_ms").no_go) | (hours.design_gust >= limits.band("gust_ms").no_go)
    if np.isnan(hours.design_gust).any() or closed.any():
        return None
    counts = range(least, MAX_TUGS + 1)
    return next((count for count in counts if tug_verdict(plan.with_tugs(count), hours) is Verdict.GO), None)


def remedies(
    plan: BerthPlan, conditions: Conditions, decision: Decision, needed: int | None, way_in: Guesswork | None
) -> list[Note]:
    """For a `decision` whose guesses are already explained. `needed` is its number of tugs."""
    hours, checks = conditions.hours(), {check.code: check for check in decision.checks}
    worst = at_bad_ends(plan)
    at_worst = [
        check.at() for each in worst[:1] for check in ship_checks(each, hours)
    ]  # the worst for all but the pull
    failing = {code for code, check in checks.items() if check.verdict is not Verdict.GO}
    failing |= {check.code for check in at_worst if check.verdict is Verdict.NO_GO}
    at_sea = [check for check in decision.checks if check.code != "port_waves" or "tug_waves" not in failing]
    notes = port_remedies(plan.berth.port_limits, at_sea)
    if "tug_waves" in failing:
        notes.append(Note("calmer_basin", height=plan.berth.limits.band("tug_waves_m").caution))
    if conditions.wind is None:
        notes.append(Note("give_wind"))
    elif tug_verdict(plan, hours) is not Verdict.GO:
        notes += _more_tugs(plan, conditions.wind, needed, failing) + _thrusters(plan, hours, decision.verdict, way_in)
    notes += _wind(plan, conditions, decision.verdict) or _less_current(plan, conditions, needed)
    if STEERING in failing and not way_in:
        notes += _other_speed(plan, hours, decision.verdict)
    if any(map(at_the_breakwater, failing)) and not way_in:
        notes += _slower(plan, hours, worst[:1], failing)
    if "quay_length" in failing:
        fits = quay_lengths(plan)[1] >= GO_QUAY * plan.ship.overall_length
        notes.append(Note("lie_mid_quay" if fits else "longer_quay", length=GO_QUAY * plan.ship.overall_length))
    if "basin_width" in failing and (most := (plan.room_to_swing or 0.0) - plan.ship.beam) >= plan.ship.beam:
        notes.append(Note("stop_nearer", distance=math.floor(most)))
    if "swing_room" in failing:
        notes.append(Note("more_swing_room", room=GO_ROOM * plan.ship.overall_length))
    if "fender" in failing:
        used = [(checks["fender"].used or 1) / RESERVE, *(each.used or 0 for each in at_worst if each.code == "fender")]
        notes.append(Note("touch_slower", speed=TOUCH_SPEED / math.sqrt(max(used))))
    notes += bridge_remedies(decision.checks, plan.ship)
    return notes + keel_remedies(decision) + [Note("give_swing_room")] * (plan.swings and not plan.room_to_swing)


def beyond_tugs(decision: D) -> D:
    """Says so, where she is told to take more tugs and something that no tug can mend holds her back too."""
    codes = [note.code for note in decision.remedies]
    if "take_tugs" not in codes or all(
        check.verdict is Verdict.GO or not check.code.startswith(_BEYOND_TUGS) for check in decision.checks
    ):
        return decision
    after = codes.index("take_tugs") + 1
    return replace(
        decision, remedies=[*decision.remedies[:after], Note("not_by_tugs_alone"), *decision.remedies[after:]]
    )


def _less_current(plan: BerthPlan, conditions: Conditions, needed: int | None) -> list[Note]:
    """Where no number of tugs will do, and one would in still water."""
    if needed is not None or not plan.current_speed or tugs_needed(replace(plan, current=0.0), conditions) is None:
        return []
    return [Note("less_current", current=plan.current_speed)]


def _slower(plan: BerthPlan, hours: Hours, worst: list[BerthPlan], failing: set[str]) -> list[Note]:
    """The most speed at the breakwater for her stop and her squat, if she can still be held at it."""
    fastest = np.min(fastest_entries(plan, hours))
    for each, verdict in [(plan, Verdict.GO), *((each, Verdict.CAUTION) for each in worst)] if plan.gate else []:
        fastest = min(fastest, fastest_afloat([budget(each, hours, place=ENTRANCE)], verdict, SLOWEST_ENTRY).min())
    speed = math.floor(10 * fastest / KNOT) / 10 * KNOT
    if not RANGES["entry_speed"].low <= speed < breakwater_speed(plan):
        return []
    spoilt = any(
        check.verdicts.any() and check.code not in failing for check in ship_checks(plan, hours, np.array([speed]))
    )
    return [] if spoilt and "stopping" not in failing else [Note("enter_slower", speed=speed)]


def _other_speed(plan: BerthPlan, hours: Hours, verdict: Verdict) -> list[Note]:
    """The nearest whole knot at the breakwater that gives the best verdict, if that is a better one."""
    speeds = breakwater_speed(plan, TRIED_KNOTS * KNOT)
    verdicts = worst_by_hour(berth_checks(plan, hours.take(np.zeros(len(speeds), dtype=int)), speeds), len(speeds))
    best = np.lexsort((abs(speeds - plan.entry_speed), verdicts))[0]
    then = Verdict(verdicts[best])
    return [Note("slow_down", speed=float(speeds[best]), verdict=then)] if then < verdict else []


def _more_tugs(plan: BerthPlan, wind: float, needed: int | None, failing: set[str]) -> list[Note]:
    notes = [Note("take_tugs", count=needed)] if needed is not None and needed > len(plan.tugs) else []
    if failing & {"tug_rule", "least_tugs"}:
        notes.append(tugs_asked(least_tugs(plan, wind)))
    return notes


def _thrusters(plan: BerthPlan, hours: Hours, verdict: Verdict, way_in: Guesswork | None) -> list[Note]:
    helped = replace(plan, use_thruster=True)
    if plan.use_thruster or not any(helped.thrusters):
        return []
    then = Verdict(worst_by_hour(berth_checks(helped, hours, way_in=way_in), 1)[0])
    if then < verdict:
        return [Note("use_thruster", power=sum(helped.thrusters), verdict=then)]
    before, after = (max(check.at().used or np.inf for check in pull_checks(each, hours)) for each in (plan, helped))
    return [Note("thruster_helps", power=sum(helped.thrusters))] if after < 0.99 * before else []


def _wind(plan: BerthPlan, conditions: Conditions, verdict: Verdict) -> list[Note]:
    """The mean wind up to which these tugs and the port give `go`."""
    if conditions.wind is None:
        return []
    wind_from = conditions.hours().wind_from
    limits = [limiting_wind(each, conditions, wind_from) for each in at_bad_ends(plan)]
    calm_enough = float(np.min([limiting_wind(plan, conditions, wind_from, RESERVE), *limits]))
    by_port = calm_enough >= port_wind(plan.berth.port_limits, conditions.gust_factor).caution
    within = conditions.wind < calm_enough if by_port else conditions.wind <= calm_enough
    if calm_enough <= 0 or (within and verdict is not Verdict.GO):
        return []
    code = "wind_in_hand" if within else "wait_for_port_wind" if by_port else "wait_for_wind"
    wind = math.floor(10 * calm_enough - 1e-6 * within) / 10
    return [Note(code, wind=wind, gust=calm_enough * conditions.gust_factor)]
