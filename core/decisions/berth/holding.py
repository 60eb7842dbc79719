"""What holds her in each stage, her tugs or her rudder, and the gust up to which they do."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...kept import kept
from ...units import KNOT, Bools, Floats, Numbers
from ...verdict import CheckSeries, Verdict, at_most, stated, worst_by_hour
from ...weather.conditions import Hours
from ..model_range import model_doubts
from . import pull
from .depths import RUN_IN
from .leg_rules import leg_speed_checks, leg_zones
from .plan import BUOY_SPEED, BerthPlan
from .steering import steering_gusts
from .way import Pace, breakwater_speed, paces, steered_for

STEERING = "leg_steering"  # the code of its check


class Holding(NamedTuple):
    """The checks, and by hour whether she keeps to the fast pace."""

    checks: list[CheckSeries]
    fast: Bools


def holding(plan: BerthPlan, hours: Hours, speeds: Numbers | None = None, by_tugs: bool = False) -> Holding:
    """At the quay, in a swing and on each leg, for her `speeds` (m/s) at the breakwater. She takes her other pace in
    the hours where that gives a better verdict. `by_tugs` leaves out the steering that no tug could spare her.
    """
    speeds = plan.entry_speed if speeds is None else speeds
    if len(hours) == 1 and isinstance(speeds, float):
        return _in_one_hour(plan, hours, speeds, by_tugs)
    return _holding(plan, hours, speeds, by_tugs)


@kept
def _in_one_hour(plan: BerthPlan, hours: Hours, speed: float, by_tugs: bool) -> Holding:
    return _holding(plan, hours, speed, by_tugs)


def _holding(plan: BerthPlan, hours: Hours, speeds: Numbers, by_tugs: bool) -> Holding:
    usual, other = paces(plan)
    if not plan.tugs and not all(plan.thrusters) and not plan.is_on_her_bow_thruster:
        return Holding([stated("no_tugs", Verdict.NO_GO)], np.full(len(hours), usual == "fast"))
    job = _Job(plan, hours, np.broadcast_to(breakwater_speed(plan, speeds), len(hours)), by_tugs)
    always = [job.pull("pull_quay", "quay"), job.pull("pull_leg", "leg")]
    if ways := [job.pull("pull_swing", stage) for stage in pull.swing_stages(plan)]:
        costs = pull.swing_costs(plan, np.nan_to_num([way.used for way in ways]))
        always.append(_either(costs[-1] < costs[0], ways[-1], ways[0]))
    earlier = [job.pull("pull_legs", stage) for stage in pull.earlier_legs(plan)]
    legs, changed = job.on_the_legs(usual, earlier), np.zeros(len(hours), dtype=bool)
    verdicts = worst_by_hour(legs, len(hours))
    if (governs := verdicts > worst_by_hour(always, len(hours))).any():
        others = job.on_the_legs(other, earlier)
        changed = governs & (worst_by_hour(others, len(hours)) < verdicts)
        legs = [_either(changed, *pair) for pair in zip(others, legs, strict=True)]
    made = [check for check in legs if check.verdicts.any() or not np.isnan(check.value).all()]
    if by_tugs or plan.inside:
        made = [check for check in made if check.verdicts.any() or not check.code.startswith(RUN_IN)]
    return Holding(always + made, changed != (usual == "fast"))


def limiting_gust(plan: BerthPlan, wind_from: Floats, tide: float, share: float = 1.0) -> Floats:
    """The gust (m/s) from each direction (radians true) that takes `share` of the pull, in the best way to do the job.

    Where her rudder holds her, it is her limit if `share` is 1, and else the most for a `go`.
    """
    speed, always = breakwater_speed(plan), pull.limiting_gust(plan, wind_from, tide, share)
    earlier = [pull.bearable_gust(plan, stage, wind_from, tide, share) for stage in pull.earlier_legs(plan)]

    def at_pace(pace: Pace) -> Floats:
        steered, towed = _legs(plan, pace, speed)
        gusts = [always, *(gust for gust, counts in zip(earlier, towed, strict=True) if counts)]
        for leg in np.flatnonzero(steered).tolist():
            gusts.append(steering_gusts(plan, leg, speed, wind_from, np.array([tide]))[int(share >= 1)])
        return np.min(gusts, axis=0)

    slow = at_pace("slow")
    return np.maximum(slow, at_pace("fast")) if (slow < always).any() else slow


def _legs(plan: BerthPlan, pace: Pace, speeds: Floats) -> tuple[list[Bools], list[Bools]]:
    """Whether her rudder holds her on some of each leg; and whether her tugs do, on each but the last."""
    steered, ends = steered_for(plan, pace, speeds), np.cumsum([leg.distance_m for leg in plan.berth.legs])
    return [start < steered for start in (0.0, *ends[:-1])], [end > steered for end in ends[:-1]]


@dataclass(frozen=True, eq=False)
class _Job:
    plan: BerthPlan
    hours: Hours
    speeds: Floats
    by_tugs: bool

    @cached_property
    def ways(self) -> list[tuple[float, Bools]]:
        """Each speed (m/s) at which the tugs work on the legs, and its hours."""
        ways = np.minimum(self.speeds, BUOY_SPEED)
        return [(way, ways == way) for way in np.unique(ways).tolist()]

    def pull(self, code: str, stage: str) -> CheckSeries:
        """The pull (N) that she needs, against what her tugs and thrusters give there."""
        plan, hours = self.plan, self.hours
        gust = np.fmax(hours.design_gust, 0.0)  # with no wind known, the current alone may already be too much
        loads = pull.stage_loads(plan, stage, hours.wind_from, hours.tide_or_datum, hours.job_time)
        needed, available = np.zeros((2, len(hours)))
        for way, rows in self.ways:
            available[rows] = pull.tug_placements(plan, stage, way).capacities[0, 0]
            needed[rows] = (pull.shares_used(plan, stage, loads, gust, way).min(axis=0) * available)[rows]
        needed = np.where(np.isnan(hours.design_gust) & (needed < available), np.nan, needed)
        return at_most(code, needed, available, "t")

    def on_the_legs(self, pace: Pace, earlier: list[CheckSeries]) -> list[CheckSeries]:
        """The worst of the `earlier` legs that her tugs hold her on, and the worst of those that her rudder does.

        Her speed in the port's zones goes with them, so that it counts in her choice of pace.
        """
        plan, hours = self.plan, self.hours
        steered, towed = _legs(plan, pace, self.speeds)
        windy = (hours.design_gust > 0) & (not (self.by_tugs and pace == "slow"))
        helms, rows_steered = [], [rows & windy for rows in steered if (rows & windy).any()]
        for leg in range(len(rows_steered)):  # they are the first legs
            go, limit = steering_gusts(plan, leg, self.speeds, hours.wind_from, hours.tide_or_datum)
            helms.append(at_most(STEERING, hours.design_gust, limit, "m/s", go))
        doubted = rows_steered[0] if helms and model_doubts(plan.ship, "mmg", np.inf) else False
        return [
            _worst("pull_legs", "t", earlier, towed),
            _worst(STEERING, "m/s", helms, rows_steered),
            stated("leg_model", np.where(doubted, Verdict.CAUTION, Verdict.GO)),
            *self._in_the_zones(pace),
        ]

    def _in_the_zones(self, pace: Pace) -> list[CheckSeries]:
        """More tugs mend her speed in a zone only where the slow pace is better for it."""
        fastest = self.speeds.max(initial=0.0)
        if (self.by_tugs or self.plan.inside) and all(
            fastest <= met.zone.max_kn * KNOT for met in leg_zones(self.plan)
        ):
            return []  # they pass, and a pass is then left out
        checks = leg_speed_checks(self.plan, self.speeds, pace)
        if not self.by_tugs:
            return checks
        slow = checks if pace == "slow" or not checks else leg_speed_checks(self.plan, self.speeds, "slow")
        return [own.except_in(own.verdicts <= least.verdicts) for own, least in zip(checks, slow, strict=True)]


def _worst(code: str, unit: str, checks: list[CheckSeries], counts: list[Bools]) -> CheckSeries:
    """By hour, the worst of those that count in it. Where none does, it passes with no figure."""
    worst = replace(stated(code, Verdict.GO), unit=unit)
    for check, rows in zip(checks, counts, strict=True):
        nearer = (check.verdicts == worst.verdicts) & ~(check.used <= worst.used)
        worst = _either(rows & ((check.verdicts > worst.verdicts) | nearer), check, worst)
    return worst


def _either(where: Bools, this: CheckSeries, other: CheckSeries) -> CheckSeries:
    """`this` check in the hours `where`, and the `other` in the rest."""
    names = ("value", "limit", "verdicts", "used")
    value, limit, verdicts, used = (np.where(where, getattr(this, name), getattr(other, name)) for name in names)
    return CheckSeries(this.code, value, limit, this.unit, verdicts, used, (this if np.all(where) else other).subject)
