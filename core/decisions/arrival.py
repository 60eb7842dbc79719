"""A berthing or a leaving that takes its speed at the breakwater from the entrance, and must get through it."""

from dataclasses import replace
from functools import partial

import numpy as np

from ..manoeuvring.kernel.dynamics import LEAST_DEPTH_RATIO
from ..units import KNOT, Floats, Ints
from ..verdict import CheckSeries, Note, Origin, Verdict, worst_by_hour
from ..weather.conditions import Conditions, Hours
from .approach import ApproachPlan
from .approach.checks import Ceilings, balances, best_speed, checks_at, guesswork
from .berth import BerthDecision, BerthPlan, berth_checks, decide_berth
from .berth.checks import Method, fastest_entries
from .berth.decide import berth_checked
from .berth.depths import ENTRANCE, RUN_IN
from .berth.holding import STEERING, holding
from .berth.plan import ENTRY_SPEED
from .berth.remedies import TRIED_KNOTS
from .berth.way import breakwater_speed
from .entrance_winds import STEP, EntranceWinds
from .guesses import Guesswork, Values
from .keel import CODES as KEEL_CODES
from .limits import port_checks, port_remedies
from .streams import at_slack

#: The codes of the entrance's own guesses, beside the berth's.
_CODES = {"charted_depth": "entrance_depth", "current": "entrance_current"}
_ON_THE_LEGS = ("pull_legs", STEERING, RUN_IN)  # how the codes begin of the checks that go by her pace
_AT_THE_BERTH = ("pull_quay", "pull_swing", "under_keel")  # checks that no speed moves
#: The remedies that give the most wind for a `go`.
WIND_NOTES = ("wait_for_wind", "wait_for_port_wind", "wind_in_hand", "entrance_in_hand")
_OPEN_SEA = 50_000.0  # m in which to stop


def as_passed(plan: BerthPlan, entrance: ApproachPlan) -> ApproachPlan:
    """The inward `entrance` as she passes it. When she leaves, it has the reverse course and the open sea ahead."""
    if not plan.leaving or not entrance.inbound:
        return entrance
    outward = {"course_deg": (entrance.entrance.course_deg + 180) % 360, "stopping_m": _OPEN_SEA}
    return replace(entrance, entrance=entrance.entrance.model_copy(update=outward), inbound=False)


def entry_speeds(plan: BerthPlan, entrance: ApproachPlan, hours: Hours) -> Floats:
    """For each hour, m/s at the breakwater: the approach's speed if it has one; else the best for both the entrance and
    her way inside it; and with no wind known, the plan's own.
    """
    if entrance.speed is not None:
        return breakwater_speed(plan, np.full(len(hours), entrance.speed))
    at_all, with_reserve, unguessed = fastest_entries(plan, hours)
    preferred = np.minimum(unguessed, ENTRY_SPEED) if plan.leaving else unguessed  # no stop holds her speed down
    best = best_speed(as_passed(plan, entrance), hours, Ceilings(at_all, with_reserve, preferred))
    speeds = breakwater_speed(plan, np.where(np.isnan(hours.wind), plan.entry_speed, best))
    return _for_the_legs(plan, entrance, hours, speeds)


def _for_the_legs(plan: BerthPlan, entrance: ApproachPlan, hours: Hours, speeds: Floats) -> Floats:
    """These `speeds` (m/s). Where the legs hold her back, the nearest whole knot that is best for the whole job."""
    checks = [*holding(plan, hours, speeds).checks, *port_checks(plan.berth.port_limits, hours, plan.alert, False)]
    on_legs, elsewhere = (
        worst_by_hour((check for check in checks if check.code.startswith(_ON_THE_LEGS) is wanted), len(hours))
        for wanted in (True, False)
    )
    if not len(rows := np.flatnonzero((on_legs > elsewhere) & ~np.isnan(hours.wind))):
        return speeds
    tried = np.column_stack([speeds[rows], np.tile(breakwater_speed(plan, TRIED_KNOTS * KNOT), (len(rows), 1))])
    plan, then = _through(plan, entrance), hours.take(np.repeat(rows, tried.shape[1]))
    checks = berth_checks(plan, then, tried.ravel(), way_in=_way_in(plan, entrance, then, tried.ravel()))
    scores = 100 * worst_by_hour(checks, tried.size).reshape(tried.shape) + np.abs(tried - tried[:, :1])
    speeds[rows] = tried[np.arange(len(rows)), scores.argmin(axis=1)]
    return speeds


def _through(plan: BerthPlan, entrance: ApproachPlan) -> BerthPlan:
    """Her keel in the entrance is the berthing's own check, so it takes the approach's depth and waves."""
    return replace(plan, entrance=entrance.entrance, entrance_depth=entrance.depth or plan.entrance_depth, sea="worst")


def _way_in(plan: BerthPlan, entrance: ApproachPlan, hours: Hours, speeds: Floats) -> Guesswork | None:
    return None if plan.inside else _entrance_checks(plan, entrance, hours, speeds)


def _entrance_checks(plan: BerthPlan, entrance: ApproachPlan, hours: Hours, speeds: Floats) -> Guesswork:
    """Every check of the approach but her keel's, less those of the weather that the berth makes as strictly."""
    entrance = as_passed(plan, entrance)
    if entrance.depth != plan.entrance_depth:
        entrance = replace(entrance, depth=plan.entrance_depth)
    approach, left_out = (
        guesswork(entrance, hours, speeds, with_keel=False),
        (*KEEL_CODES, *["stopping"] * plan.leaving),
    )

    def as_stated(rows: Ints) -> list[CheckSeries]:
        then = hours.take(rows)
        made = {check.code: check.verdicts for check in port_checks(plan.berth.port_limits, then, plan.alert, False)}
        checks = checks_at(entrance, then, balances(entrance, then, speeds[rows, None]))
        return [check for check in checks if check.code not in made or (check.verdicts > made[check.code]).any()]

    def judge(values: Values, rows: Ints) -> list[CheckSeries]:
        own = {code: value for code, value in values.items() if code not in _CODES}
        own |= {code: values[ours] for code, ours in _CODES.items() if ours in values}
        checks = approach.judge(own, rows) if values else as_stated(rows)
        checks = [check for check in checks if check.code not in left_out and (check.unit or check.verdicts.any())]
        return [check.named(ENTRANCE + check.code) for check in checks]

    guesses = [replace(guess, code=_CODES.get(guess.code, guess.code)) for guess in approach.guesses]
    return replace(approach, guesses=guesses, judge=judge)


def arrival_checks(plan: BerthPlan, entrance: ApproachPlan, hours: Hours, method: Method = "full") -> list[CheckSeries]:
    """The checks of `decide_arrival`, for each of `hours`."""
    plan, speeds = _through(plan, entrance), entry_speeds(plan, entrance, hours)
    return berth_checks(plan, hours, speeds, method, _way_in(plan, entrance, hours, speeds))


def decide_arrival(
    plan: BerthPlan, entrance: ApproachPlan, conditions: Conditions, method: Method = "full"
) -> BerthDecision:
    """`decide_berth` at the speed that `entry_speeds` gives, with the checks of the approach at that speed.

    The `entrance` is the inward one, even when she leaves.
    """
    plan, entrance, speed, way_in = _arriving(plan, entrance, conditions)
    chosen = entrance.speed is None and conditions.wind is not None
    decision = decide_berth(replace(plan, entry_speed=entrance.speed or speed), conditions, method, way_in)
    if way_in is None:
        return decision
    if entrance.by_the_hour:
        decision = entrance.by_the_hour.at_the_entrance(decision)
    origin = Origin.ESTIMATED if chosen else Origin.ENTERED if entrance.speed else Origin.ASSUMED
    winds = EntranceWinds(decision, partial(entry_speeds, plan, entrance), partial(_entrance_checks, plan, entrance))
    limit = winds.closing() if method == "full" else decision.limit_wind
    return replace(
        decision,
        limit_wind=limit,
        limit_gust=decision.limit_gust if limit == decision.limit_wind else limit * decision.gust_factor,
        remedies=_remedies(plan, entrance, decision, winds),
        assumptions=[*decision.assumptions, *([Note("entry_from_window", speed=speed)] if chosen else [])],
        inputs=[replace(entry, origin=origin) if entry.code == "entry_speed" else entry for entry in decision.inputs],
    )


def arrival_checked(
    plan: BerthPlan, entrance: ApproachPlan, conditions: Conditions, method: Method = "full"
) -> BerthDecision:
    """The `berth_checked` of `decide_arrival`."""
    plan, entrance, speed, way_in = _arriving(plan, entrance, conditions)
    decision = berth_checked(replace(plan, entry_speed=entrance.speed or speed), conditions, method, way_in)
    return entrance.by_the_hour.at_the_entrance(decision) if way_in and entrance.by_the_hour else decision


def _arriving(
    plan: BerthPlan, entrance: ApproachPlan, conditions: Conditions
) -> tuple[BerthPlan, ApproachPlan, float, Guesswork | None]:
    """Both plans at the job's time, her speed at the breakwater (m/s), and the entrance's checks at that speed."""
    plan, entrance = _through(plan, entrance).at(conditions.job_time), entrance.at(conditions.job_time)
    speeds = entry_speeds(plan, entrance, hours := conditions.hours())
    return plan, entrance, float(speeds[0]), _way_in(plan, entrance, hours, speeds)


def _at_the_entrance(decision: BerthDecision) -> Verdict:
    return max(check.verdict for check in decision.checks if check.code.startswith(ENTRANCE))


def _held_inside(plan: BerthPlan, decision: BerthDecision) -> bool:
    """Whether nothing at the entrance could better the verdict: the berth itself gives it, or too few tugs do."""
    inside = (check for check in decision.checks if check.code in _AT_THE_BERTH)
    short = decision.verdict is Verdict.CAUTION and (decision.tugs_needed or 0) > len(plan.tugs)
    return short or any(check.verdict is decision.verdict for check in inside)


def _remedies(plan: BerthPlan, entrance: ApproachPlan, decision: BerthDecision, winds: EntranceWinds) -> list[Note]:
    """The berth's own, and another speed or slack water where that is better for the whole job."""
    remedies = [each for note in decision.remedies for each in _with_the_entrance(winds, note)]
    if decision.verdict is Verdict.GO or decision.conditions.wind is None:
        return remedies
    hours, said = decision.conditions.hours(), {note.code for note in remedies}
    there = [replace(check, code=check.code.removeprefix(ENTRANCE)) for check in decision.checks]
    waits = port_remedies(entrance.entrance.limits, [each for each in there if each not in decision.checks])
    remedies += [note for note in waits if note.code not in said]
    if any(check.code == ENTRANCE + "very_shallow" for check in decision.checks):
        remedies.append(Note("tide_for_model", depth=LEAST_DEPTH_RATIO * plan.ship.draught))

    def verdict_with(changed: ApproachPlan) -> Verdict:
        if _held_inside(plan, decision):
            return decision.verdict
        return Verdict(worst_by_hour(arrival_checks(plan, changed, hours, decision.method), 1)[0])

    if entrance.speed is not None and (best := verdict_with(free := replace(entrance, speed=None))) < decision.verdict:
        return [Note("slow_down", speed=float(entry_speeds(plan, free, hours)[0]), verdict=best), *remedies]
    if _at_the_entrance(decision) is Verdict.GO and not decision.hinges_on:
        return remedies
    if (slack := verdict_with(replace(entrance, tide="slack", current=None))) < decision.verdict:
        return [*remedies, *at_slack(entrance.by_the_hour, slack)]
    return remedies + [Note("see_approach")] * (_at_the_entrance(decision) is not Verdict.GO and not plan.leaving)


def _with_the_entrance(winds: EntranceWinds, note: Note) -> list[Note]:
    """A wind that she is told to wait for, or has in hand, must suit the entrance too."""
    if note.code not in WIND_NOTES:
        return [note]
    decision, wind = winds.decision, winds.doubtful(note.values["wind"])
    if wind == note.values["wind"]:
        return [note]
    wind = float(np.floor(10 * (wind - STEP)) / 10)
    if note.code == "wind_in_hand":
        wind = max(wind, decision.conditions.wind or 0.0)
        return [Note("entrance_in_hand", wind=wind, gust=wind * decision.gust_factor)]
    return [Note("wait_for_port_wind", wind=wind, gust=wind * decision.gust_factor)] if wind > 0 else []
