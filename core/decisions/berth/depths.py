"""The water under her: alongside, in the basin, on the run in and in the entrance."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...kept import kept
from ...units import Floats, Numbers
from ...verdict import CheckSeries, Verdict
from ...weather.conditions import Hours, too_steep
from ..keel import KeelBudget, keel_budget
from .plan import BerthPlan
from .way import breakwater_speed

HARBOUR_SEA = 4.5  # T1/√Hs of the longest wind sea (assumed)
#: What comes before the codes of the checks of each place.
ALONGSIDE, BASIN, RUN_IN, ENTRANCE = "", "basin_", "run_in_", "entrance_"


def keel_places(plan: BerthPlan) -> list[str]:
    """Those that count. A basin with no depth of its own has the berth's, so at rest it needs no check."""
    at_speed = [] if plan.inside else [RUN_IN, *([ENTRANCE] if plan.gate else [])]
    return [ALONGSIDE, *([BASIN] if plan.has_own_basin else []), *at_speed]


def entrance_depth(plan: BerthPlan) -> float:
    """The charted depth there, m. NaN where no entrance is known."""
    return plan.entrance_depth or (plan.gate.depth_m if plan.gate else np.nan)


def budget(
    plan: BerthPlan, hours: Hours, place: str = ALONGSIDE, speeds: Numbers | None = None, wind_sea: bool = False
) -> KeelBudget:
    """Under her keel at a `place`. In the entrance and on the run in, she makes her `speeds` (m/s) at the breakwater.

    Inside it, the waves are the basin's, from any side; a period from a file is the open sea's. Waves of no known
    period are the worst swell, or else a `wind_sea`.
    """
    speed = breakwater_speed(plan, speeds) if place in (RUN_IN, ENTRANCE) else None
    gate = plan.gate if place == ENTRANCE else None
    if not gate:
        hours = _in_the_basin(hours, plan.basin_waves)
    if wind_sea or (gate and plan.sea == "wind"):
        longest = HARBOUR_SEA * hours.wave_height**0.5
        hours = replace(hours, wave_period=np.where(np.isnan(hours.wave_period), longest, hours.wave_period))
    if gate:
        course = np.radians(gate.course_deg + 180 * plan.leaving)
        return keel_budget(plan.ship, gate, entrance_depth(plan), hours, plan.density, speed, course)
    depth = plan.charted_depth if place == ALONGSIDE else plan.depth_in_basin
    return keel_budget(plan.ship, plan.berth, depth, hours, plan.density, speed)


@kept
def _in_the_basin(hours: Hours, waves: float) -> Hours:
    unknown, height = np.full(len(hours), np.nan), np.full(len(hours), waves or np.nan)
    period = np.where(hours.period_from_file | too_steep(height, hours.wave_period), np.nan, hours.wave_period)
    return replace(hours, wave_height=height, wave_period=period, wind_sea_height=unknown, swell_height=unknown)


def keel_checks(plan: BerthPlan, hours: Hours, speeds: Numbers | None = None) -> list[CheckSeries]:
    """At each place. Where only a swell would fail her, and none is stated, it is a `caution`."""
    checks = []
    for place in keel_places(plan):
        clearance, *margin = budget(plan, hours, place, speeds).checks
        in_doubt = plan.sea == "doubt" and np.isnan(hours.wave_period).any() if place == ENTRANCE else plan.basin_waves
        if in_doubt and clearance.verdicts.max(initial=0) == Verdict.NO_GO:
            short = budget(plan, hours, place, speeds, wind_sea=True).checks[0]
            verdicts = np.minimum(clearance.verdicts, np.maximum(short.verdicts, Verdict.CAUTION))
            clearance = replace(clearance, verdicts=verdicts)
        checks += [check.named(place + check.code) for check in (clearance, *margin)]
    return checks


def fastest_afloat(budgets: Iterable[KeelBudget], verdict: Verdict, slowest: float) -> Floats:
    """By hour, the most speed (m/s, to 0.02) whose squat leaves each of the `budgets` this `verdict`.

    It is infinite where not even the `slowest` does, because it is then not her speed that is wrong.
    """
    fastest = np.array(np.inf)
    for each in budgets:
        speed = np.full(np.shape(each.clearance), slowest)
        if (afloat := replace(each, speed=speed).spare(verdict) >= 0).any():
            for step in 2.0 ** np.arange(3, -7, -1):
                speed = speed + step * (replace(each, speed=speed + step).spare(verdict) >= 0)
        fastest = np.minimum(fastest, np.where(afloat, speed, np.inf))
    return fastest
