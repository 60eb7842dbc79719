"""A channel's checks for many hours at once, as far as they need no runs."""

from dataclasses import dataclass, replace

import numpy as np

from ...loads.squat import FROUDE_LIMIT, depth_froude
from ...manoeuvring.lane import Lane
from ...manoeuvring.study import Study
from ...units import DEGREE, Floats, Ints
from ...verdict import CheckSeries, Verdict, stated
from ...weather.conditions import Conditions, Hours
from ..common import recorded_current
from ..keel import KeelBudget, keel_budget
from ..limits import port_checks
from ..model_range import model_doubts
from .cases import open_cases
from .plan import TransitPlan
from .survey import Survey, Water

_FAR = 1e9  # m
_COURSE = 5 * DEGREE  # stations whose courses differ by less are judged as one


@dataclass(frozen=True, eq=False)
class Bottom:
    """For each course in a channel, the worst that she meets on it: the least charted depth (m), her highest speed
    (m/s) and her sharpest turn (m/s²).
    """

    plan: TransitPlan
    canal_width: float | None
    course: Floats
    charted: Floats
    way: Floats
    turning: Floats

    @classmethod
    def under(cls, waters: list[Water]) -> "Bottom":
        """In all these cases, which are of one plan."""
        course, charted, way, turning = np.hstack(
            [
                np.array([water.case.lane.path.course, water.charted, water.way, np.abs(water.turning)])[
                    :, water.case.lane.inside
                ]
                for water in waters
            ]
        )
        steps, which = np.unique(np.round(course / _COURSE), return_inverse=True)
        worst = np.full((3, len(steps)), -np.inf)
        for row, values in zip(worst, (-charted, way, turning), strict=True):
            np.maximum.at(row, which, values)
        plan, lane = waters[0].case.plan, waters[0].case.lane
        return cls(plan, lane.narrowest if plan.channel.canal else None, steps * _COURSE, -worst[0], *worst[1:])

    def budget(self, hours: Hours) -> KeelBudget:
        """As [hour, course]."""
        plan, way = self.plan, np.broadcast_to(self.way, (len(hours), len(self.way)))
        return keel_budget(
            plan.ship, plan.channel, self.charted, hours, plan.density, way, self.course, self.turning, self.canal_width
        )

    def checks(self, hours: Hours) -> list[CheckSeries]:
        """Her keel on its worst course, and whether the water is too shallow for the models."""
        plan, rows = self.plan, np.arange(len(hours))
        checks = []
        for check in self.budget(hours).checks:
            column = np.where(check.verdicts == check.verdicts.max(axis=1, keepdims=True), check.value, np.inf).argmin(
                1
            )
            picked = {name: getattr(check, name)[rows, column] for name in ("value", "limit", "verdicts", "used")}
            checks.append(replace(check, **picked))
        depth = self.charted.min() + hours.tide_or_datum
        fast = stated("fast_for_depth", np.where(depth_froude(plan.way, depth) >= FROUDE_LIMIT, Verdict.CAUTION, 0))
        return [*checks, *model_doubts(plan.ship, plan.model, depth), fast]


def on_her_track(lane: Lane) -> Study:
    """In place of runs: one that never leaves the path, with no helm."""
    level, once = np.zeros(len(lane.inside)), np.zeros(1)
    first: Ints = np.zeros(1, dtype=np.int64)
    return Study(level, level, level, level, level, level, first, once + _FAR, first, once == 0, once, once)


def as_planned(plan: TransitPlan) -> Survey:
    """In place of runs, she holds her planned track and speed in each tidal stream."""
    calm = Conditions(wind=0.0)
    return Survey(plan, calm, {case: on_her_track(case.lane) for case in open_cases(plan.at(None), calm)})


def unsteered_checks(plan: TransitPlan, hours: Hours) -> list[CheckSeries]:
    """For a ship that holds her planned track and speed. Runs can only make them worse."""
    survey = as_planned(plan)
    strongest = max(case.strongest_current for case in survey.studies)
    return [
        *Bottom.under(survey.waters).checks(hours),
        *port_checks(plan.channel.limits, hours, plan.alert),
        *(recorded_current(hours.current, strongest) if plan.current is None else []),
    ]
