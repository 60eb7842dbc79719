"""The checks of an approach, for any number of hours and speeds."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...distinct import distinct_rows
from ...geo import towards
from ...loads import wind
from ...loads.water import wave_drift_abeam
from ...manoeuvring.calibration import manoeuvring_model
from ...manoeuvring.inertia import Inertia, full_astern_thrust
from ...manoeuvring.kernel.layout import HARD_OVER
from ...manoeuvring.kernel.worst_balance import worst_balances
from ...threads import in_parallel
from ...units import DEGREE, KNOT, Bools, Floats, Ints, Numbers, or_zero
from ...verdict import RESERVE, CheckSeries, Verdict, at_most, stated
from ...weather.conditions import Hours
from ..common import recorded_current, side_clearance
from ..guesses import Guesswork, Values, bad_ends, held
from ..keel import CODES, KeelBudget, keel_budget, tide_needed
from ..limits import VEER, port_checks
from ..model_range import model_doubts
from .plan import ApproachPlan, guesses, varied

STEERAGE = 3 * KNOT  # no window reaches lower
GO_HELM, GO_YAW, MOST_YAW = 20 * DEGREE, 10 * DEGREE, 15 * DEGREE
SEA_MARGIN = 1.15  # revolutions that the engine can give, over those of her service speed in calm water
_LULL_DRIFT = 0.5 * DEGREE  # more than she drifts in still air
_ANY_WIND, _KNOWN_WIND = 48, 7  # directions in which each balance is solved
_STEPS_A_METRE = 20  # of the tide in which a balance is solved
_WORTH_A_THREAD, _MOST_PARTS = 4000, 16  # balances; and parts that they are split into


@dataclass(frozen=True, eq=False)
class Balances:
    """[hour, speed]; NaN where she cannot be held. Signed values are for the weather as given, in its worst current."""

    speeds: Floats
    drift: Floats
    helm: Floats
    crab: Floats
    most_helm: Floats
    most_yaw: Floats
    throttle: Floats
    stream: Floats  # index of that case's current


def balances(plan: ApproachPlan, hours: Hours, speeds: Floats, veer: float = VEER) -> Balances:
    """Her steady drift, helm and crab in the gust, in radians, at `speeds` in m/s.

    The extremes allow for a lull, and for a wind that shifts by `veer`; at 0 they are for the weather exactly as given.
    An hour with no wind known is solved in calm, which can only show a no-go. The tide is rounded down to 5 cm, so
    that many hours share one balance. Her keel is judged at the true height.
    """
    speeds = np.array(np.broadcast_to(speeds, (len(hours), speeds.shape[-1])))
    depth = plan.charted_depth + np.floor(hours.tide_or_datum * _STEPS_A_METRE + 1e-6) / _STEPS_A_METRE
    weathers = np.column_stack(
        [depth, or_zero(hours.design_gust), hours.wind_from, wave_drift_abeam(plan.ship, hours), hours.wave_from]
    )
    currents = plan.currents(hours.job_time)
    rows, which = distinct_rows(np.column_stack([speeds, weathers, currents[..., 0], currents[..., 1]]))
    return Balances(
        speeds, *np.moveaxis(_solved(plan, speeds[rows], weathers[rows], currents[rows], veer)[which], -1, 0)
    )


def _solved(plan: ApproachPlan, speeds: Floats, weathers: Floats, currents: Floats, veer: float) -> Floats:
    """The results of `worst_balances`."""
    model, results = manoeuvring_model(plan.ship, wind=plan.wind_model), np.full((*speeds.shape, 7), np.nan)

    def solve(rows: slice) -> None:
        worst_balances(model, plan.course, speeds[rows], weathers[rows], currents[rows], veer, results[rows])

    cases = int((speeds > 0).sum()) * (_ANY_WIND if np.isnan(weathers[:, 2]).any() else _KNOWN_WIND)
    if (parts := min(cases // _WORTH_A_THREAD, len(speeds), _MOST_PARTS)) < 2:
        solve(slice(None))
    else:
        solve(slice(0))  # on this thread, which shows the progress of a first compilation
        size = math.ceil(len(speeds) / parts)
        list(in_parallel(solve, [slice(start, start + size) for start in range(0, len(speeds), size)]))
    return results


def net_astern_thrust(plan: ApproachPlan, hours: Hours) -> Floats:
    """Full astern, less the most push of a wind within 30° of the given one (Blendermann 1994), N."""
    push = wind.push_from_astern(plan.ship, hours.wind_from - plan.course, VEER)
    return full_astern_thrust(plan.ship) - push * wind.pressure(or_zero(hours.wind))


def budget(plan: ApproachPlan, hours: Hours, speeds: Numbers) -> KeelBudget:
    """Under her keel in the entrance, at `speeds` (m/s): one for all hours, one an hour, or [hour, speed]."""
    return keel_budget(plan.ship, plan.entrance, plan.charted_depth, hours, plan.density, speeds, plan.course)


def tide_at_speed(plan: ApproachPlan, hours: Hours, speed: float) -> float:
    """The height of tide (m) that she needs at `speed` (m/s), in the first hour."""
    worst = [budget(varied(plan, values), hours, speed) for values in bad_ends(guesses(plan))[:1]]
    return tide_needed(budget(plan, hours, speed), worst)


def highest_speed(plan: ApproachPlan, hours: Hours) -> Floats:
    """In m/s, to a tenth of a knot: she stops within 80% of the room, keeps the port's limit and stays afloat."""
    entrance, most = plan.entrance, min(plan.ship.speed, plan.speed_rules.limit, 40 * KNOT)
    trials = np.arange(5, math.floor(10 * most / KNOT + 1e-6) + 1) / 10 * KNOT
    inertia, thrust = Inertia.ahead(plan.ship), net_astern_thrust(plan, hours)
    afloat = budget(plan, hours, STEERAGE).spare(Verdict.CAUTION) >= 0
    following = plan.following(hours.job_time)
    low, high = np.zeros(len(hours), dtype=int), np.full(len(hours), len(trials))
    while (high - low > 1).any():
        middle = (low + high) // 2
        passes = inertia.stopping_distance(thrust, trials[middle] + following) <= RESERVE * entrance.stopping_m
        passes &= ~afloat | (budget(plan, hours, trials[middle]).spare(Verdict.CAUTION) >= 0)
        low, high = np.where(passes, middle, low), np.where(passes, high, middle)
    return trials[low]


def swept_breadth(plan: ApproachPlan, yaw: Floats) -> Floats:
    """The width of water that she takes up, m, when heading `yaw` radians off her track."""
    return plan.ship.overall_length * np.sin(yaw) + plan.ship.beam * np.cos(yaw)


def _holding_checks(plan: ApproachPlan, hours: Hours, found: Balances) -> list[CheckSeries]:
    ship, lost = plan.ship, np.isnan(found.helm)
    go_helm = plan.entrance.limits.helm_deg * DEGREE
    windless = np.isnan(hours.design_gust)[:, None]
    clear = (plan.entrance.width_m - swept_breadth(plan, found.most_yaw)) / 2
    checks = [
        at_most("check_helm", found.most_helm, HARD_OVER, "deg", go_helm).at_best(Verdict.NO_GO, lost),
        at_most("yaw", found.most_yaw, MOST_YAW, "deg", GO_YAW).except_in(lost),
        side_clearance("fairway_clearance", ship, clear).except_in(lost),
    ]
    checks = [
        replace(check, value=np.where(windless & (check.verdicts < Verdict.NO_GO), np.nan, check.value))
        for check in checks
    ]
    checks[0] = checks[0].at_best(Verdict.NO_DATA, np.isnan(hours.wind)[:, None])
    return checks


def _engine_check(found: Balances) -> CheckSeries:
    return stated("cannot_make_speed", np.where(found.throttle > SEA_MARGIN, Verdict.NO_GO, Verdict.GO))


def steering_checks(plan: ApproachPlan, hours: Hours, found: Balances) -> list[CheckSeries]:
    """[hour, speed]: what sets the lower end of the window, and the water under her."""
    return [*_holding_checks(plan, hours, found), *budget(plan, hours, found.speeds).checks]


def ship_checks(plan: ApproachPlan, hours: Hours, found: Balances, with_keel: bool = True) -> list[CheckSeries]:
    """[hour, speed]: the checks that her own particulars, the depth and the current can move."""
    thrust = net_astern_thrust(plan, hours)[:, None]
    distance = Inertia.ahead(plan.ship).stopping_distance(
        thrust, found.speeds + plan.following(hours.job_time)[:, None]
    )
    return [
        *(steering_checks if with_keel else _holding_checks)(plan, hours, found),
        at_most("stopping", distance, plan.entrance.stopping_m, "m"),
        _engine_check(found),
    ]


def speed_checks(plan: ApproachPlan, hours: Hours, found: Balances) -> list[CheckSeries]:
    """[hour, speed]: every check that her speed can move."""
    return [*ship_checks(plan, hours, found), *plan.speed_rules.checks(found.speeds)]


def _strongest(plan: ApproachPlan, hours: Hours) -> Floats:
    return np.fmax.reduce(np.linalg.norm(plan.currents(hours.job_time), axis=-1), axis=1)


def all_checks(plan: ApproachPlan, hours: Hours, found: Balances) -> list[CheckSeries]:
    """[hour, speed]: every check, in SI, with each guess taken as true."""
    by_hour = [
        *port_checks(plan.entrance.limits, hours, plan.alert),
        *(recorded_current(hours.current, _strongest(plan, hours)) if plan.current is None else []),
        *model_doubts(plan.ship, "mmg", plan.charted_depth + hours.tide_for_models),
    ]
    return speed_checks(plan, hours, found) + [check.reshaped(-1, 1) for check in by_hour]


def guesswork(plan: ApproachPlan, hours: Hours, speeds: Floats, with_keel: bool = True) -> Guesswork:
    """Her guesses, and how to judge her with other values for them, at one of the `speeds` (m/s) in each hour."""

    def judge(values: Values, rows: Ints) -> list[CheckSeries]:
        trial, then = varied(plan, values), hours.take(rows)
        checks = ship_checks(trial, then, balances(trial, then, speeds[rows, None]), with_keel)
        return [check.reshaped(-1) for check in (*checks, *plan.speed_rules.checks(speeds[rows]))]

    return Guesswork(guesses(plan), judge, is_smooth=True)


def fails_at_bad_ends(plan: ApproachPlan, hours: Hours, speeds: Floats, cells: Bools) -> Bools:
    """[hour, speed]: whether the bad ends of her guesses give `no-go`, for those `cells` of `speeds` (m/s) only."""
    failed, (rows, _columns) = np.zeros(cells.shape, dtype=bool), np.nonzero(cells)
    if not len(rows):
        return failed
    whole, steering = (guesswork(plan, hours.take(rows), speeds[cells], with_keel) for with_keel in (True, False))
    likeliest = {guess.code: guess.at(guess.bad_ends[0]) for guess in whole.guesses}  # the worst for her keel
    work = replace(whole, judge=lambda values, tried: (whole if values == likeliest else steering).judge(values, tried))
    failed[cells] = work.fails(np.arange(len(rows)))
    return failed


def verdicts_by_speed(plan: ApproachPlan, hours: Hours, found: Balances) -> Ints:
    """[hour, speed]: the verdict, in which a `go` that rests on a guess is a `caution`."""
    verdicts = verdict_grid(all_checks(plan, hours, found))
    return verdicts + fails_at_bad_ends(plan, hours, found.speeds, verdicts == Verdict.GO)


def verdict_grid(checks: list[CheckSeries]) -> Ints:
    """[hour, speed]: the worst verdict."""
    return np.maximum.reduce(np.broadcast_arrays(*(check.verdicts for check in checks)))


def lowest_speed(plan: ApproachPlan, hours: Hours, table: Balances) -> Floats:
    """For each hour, the least speed at which she can be held, m/s to a tenth of a knot; NaN where none in `table` is."""

    def first_held(hours: Hours, found: Balances) -> Floats:
        held = verdict_grid(steering_checks(plan, hours, found)) < Verdict.NO_GO
        return np.where(held.any(axis=1), found.speeds[np.arange(len(hours)), held.argmax(axis=1)], np.nan)

    speeds = first_held(hours, table)
    if (rows := speeds > STEERAGE).any():
        tenths = (np.round(speeds[rows, None] / KNOT) - np.arange(9, -1, -1) / 10) * KNOT
        speeds[rows] = first_held(hours.take(rows), balances(plan, hours.take(rows), tenths))
    return speeds


def has_window(plan: ApproachPlan, hours: Hours) -> Bools:
    """For each hour, whether some speed is both fast enough to hold her and slow enough to stop."""
    top = highest_speed(plan, hours)
    table = balances(plan, hours, np.arange(3, max(top.max() / KNOT, 3) + 2) * KNOT)
    return (lowest_speed(plan, hours, table) <= top + 1e-9) & ~np.isnan(hours.wind)


class Ceilings(NamedTuple):
    """By hour, the speeds (m/s) over which what follows the entrance is `no-go`, loses its reserve, or rests on a guess."""

    no_go: Floats
    caution: Floats
    guessed: Floats


def best_speed(plan: ApproachPlan, hours: Hours, ceilings: Ceilings | None = None) -> Floats:
    """We try each whole knot and take the median of the best, in m/s. If all are no-go, the highest that she may use.

    It goes over the port's advice or the pilots' rule only where every speed within that is no-go. Among equals, it
    prefers those that do not rest on a guess.
    """
    return _best(plan, hours, ceilings)[0].speeds[:, 0]


def _best(plan: ApproachPlan, hours: Hours, ceilings: Ceilings | None = None) -> tuple[Balances, Bools]:
    """Her balance at the `best_speed` of each hour, and whether it rests on a guess."""
    top, rows = highest_speed(plan, hours)[:, None], np.arange(len(hours))
    stop, reserve, unguessed = (
        np.floor(10 * each[:, None] / KNOT) / 10 * KNOT for each in ceilings or [rows + np.inf] * 3
    )
    knots, kept = np.arange(3, max(top.max() / KNOT, 3) + 1) * KNOT, plan.speed_rules.kept
    knots = np.r_[knots, kept] if kept < knots[-1] and np.abs(knots - kept).min() > 1e-6 else knots
    tried = [np.tile(knots, (len(hours), 1)), reserve, unguessed]
    below_top = [np.where((each >= STEERAGE) & (each < top - 1e-6), each, np.nan) for each in tried]
    speeds = np.sort(np.hstack([*below_top, top]))
    beyond = np.select([speeds > stop + 1e-6, speeds > reserve + 1e-6], [Verdict.NO_GO, Verdict.CAUTION], Verdict.GO)
    penalty = 1.5 * beyond + 0.25 * (speeds > unguessed + 1e-6) + 50 * (speeds > kept + 1e-6)

    def scored(checks: list[CheckSeries]) -> tuple[Ints, Floats]:
        verdicts = np.where(np.isnan(speeds), 9, np.maximum(verdict_grid(checks), beyond))
        return verdicts, 100 * verdicts + sum(check.verdicts for check in checks) + penalty

    found, checks = _contenders(plan, hours, speeds, lambda checks: scored(checks)[1])
    verdicts, score = scored(checks)
    best = score == score.min(axis=1, keepdims=True)
    passing = best & (verdicts <= Verdict.CAUTION)
    first_choice = passing & (np.arange(speeds.shape[1]) == _median(best)[:, None])
    guessed = fails_at_bad_ends(plan, hours, speeds, first_choice).any(axis=1, keepdims=True)
    sure = best & ~(first_choice & guessed) & ~fails_at_bad_ends(plan, hours, speeds, passing & guessed & ~first_choice)
    chosen = _median(np.where(sure.any(axis=1, keepdims=True), sure, best))
    # Where only the water is lacking, the slowest speed that suits all else needs the least tide.
    but_keel = np.maximum(verdict_grid([check for check in checks if check.code not in CODES]), beyond)
    but_keel = np.where(np.isnan(speeds), 9, but_keel)
    aground = np.where(but_keel.min(axis=1) < Verdict.NO_GO, but_keel.argmin(axis=1), np.nanargmax(speeds, axis=1))
    column = np.where(verdicts.min(axis=1) == Verdict.NO_GO, aground, chosen)
    return Balances(*(each[rows, column, None] for each in vars(found).values())), ~sure.any(axis=1)


def _contenders(
    plan: ApproachPlan, hours: Hours, speeds: Floats, score: Callable[[list[CheckSeries]], Floats]
) -> tuple[Balances, list[CheckSeries]]:
    """Her balances and `speed_checks` at those `speeds` that may have an hour's least `score`. At the rest she counts
    as not held. No speed scores less than it would with no helm, and no yaw but her crab.
    """
    across = np.abs(plan.currents(hours.job_time) @ towards(plan.course + math.pi / 2))
    crab = np.arcsin(np.minimum(np.fmax.reduce(across, axis=1)[:, None] / speeds, 1.0))
    none = np.zeros(speeds.shape)
    easiest = Balances(speeds, none, none, none, none, np.clip(crab - _LULL_DRIFT, 0, 2 * MOST_YAW), none, none)
    checks = speed_checks(plan, hours, easiest)
    least, solved = score(checks), np.full((7, *speeds.shape), np.nan)
    left, to_beat = ~np.isnan(speeds), least.min(axis=1, keepdims=True)
    for _pass in range(2):
        if (cells := left & (least <= to_beat)).any():
            _speeds, *more = vars(balances(plan, hours, np.where(cells, speeds, np.nan))).values()
            solved, left = np.where(cells, more, solved), left & ~cells
            found = Balances(speeds, *solved)
            known = {check.code: check for check in (*_holding_checks(plan, hours, found), _engine_check(found))}
            checks = [known.get(check.code, check) for check in checks]
            to_beat = score(checks).min(axis=1, keepdims=True)
            to_beat[to_beat >= 100 * Verdict.NO_GO] = np.inf
    return found, checks


def _median(cells: Bools) -> Ints:
    return np.argmax(cells & (2 * cells.cumsum(axis=1) > cells.sum(axis=1, keepdims=True)), axis=1)


def checks_at(plan: ApproachPlan, hours: Hours, found: Balances) -> list[CheckSeries]:
    """By hour, for one speed in each. A check with no number is left out where it always passes."""
    return [check.reshaped(-1) for check in all_checks(plan, hours, found) if check.unit or check.verdicts.any()]


def approach_checks(plan: ApproachPlan, hours: Hours) -> list[CheckSeries]:
    """Every check for each of `hours`, in SI, at the plan's speed or else at that hour's best."""
    if plan.speed is None:
        found, guessed = _best(plan, hours)
        return held(checks_at(plan, hours, found), guessed)
    speeds = np.full(len(hours), plan.speed)
    checks = checks_at(plan, hours, balances(plan, hours, speeds[:, None]))
    return guesswork(plan, hours, speeds).guarded(checks, len(hours))
