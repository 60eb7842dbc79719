"""The limiting wind and the least width, and the remedies that follow from them.

Each search starts from the present verdict, so it cannot contradict it. Glances at the worst few runs narrow the
search, and the whole survey confirms what they find.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ...threads import in_parallel
from ...units import KNOT
from ...verdict import Note, Verdict
from ...weather.conditions import Conditions
from ..common import LEAST_BEAMS_CLEAR
from ..limits import port_wind
from .decide import Limits, TransitDecision, transit_checked
from .guesses import Retrials
from .plan import FIRST_RUNS, RANGES, TransitPlan
from .survey import MOST_REPEATED, Survey, worst

WIND_STEP, WIDTH_STEP = 0.5, 10.0
SPEED_STEP = 2 * KNOT
Test = Callable[[Survey], bool]


def _first_passing(
    survey: Survey,
    values: Sequence[float],
    trial: Callable[[float], tuple[TransitPlan, Conditions]],
    passes: Test,
    stride: int = 1,
    confirmed: Test = lambda _survey: True,
    rehearsed: bool = False,
) -> float | None:
    """The first of `values`, which run from hard to easy, whose `trial` passes and is `confirmed`; None if none is.
    We step out by a growing `stride` until one passes, and then bisect. If the worst runs may be others in the
    trials, the first find is `rehearsed` by 30 runs of the known cases, which costs less than a survey that fails.
    """
    whole, failing = survey, -1
    while True:
        passing = len(values)
        while passing - failing > 1:
            index = min(failing + stride, passing - 1) if passing == len(values) else (failing + passing) // 2
            if passes(survey.glance(*trial(values[index]))):
                passing = index
            else:
                failing, stride = index, 3 * stride
        if passing == len(values):
            return None
        if survey is whole and rehearsed:
            survey = whole.glance(*trial(values[passing]), count=FIRST_RUNS)
            if not passes(survey):
                failing, stride = passing, 1
                continue
        survey = whole.again(*trial(values[passing]))
        if passes(survey) and confirmed(survey):
            return values[passing]
        # A glance that missed this failure learns from it. One that cannot see it would creep, so we skip ahead.
        failing, stride = passing + passes(survey) * ((len(values) - passing - 1) // 3), 1


def _in_wind(conditions: Conditions, wind: float) -> Conditions:
    """Another mean `wind` (m/s), as gusty as the present one."""
    return replace(conditions, wind=wind, gust=None if conditions.gust is None else conditions.gust_factor * wind)


def _winds_under(limit: float) -> list[float]:
    """The last tenth under the `limit` (m/s), and then each step down to a calm."""
    top = math.ceil(10 * limit - 1e-6) - 1
    return [tenths / 10 for tenths in range(top, -1, -1) if tenths == top or tenths % (10 * WIND_STEP) == 0]


def _verdict(decision: TransitDecision, *codes: str) -> Verdict:
    return max((check.verdict for check in decision.checks if check.code in codes), default=Verdict.GO)


def limiting_wind(decision: TransitDecision, clearance: float) -> float | None:
    """The strongest mean wind (m/s) that is within the port's limits of wind and gust, leaves `clearance` (m), and does
    not heel her or drive her so fast that she touches bottom. None if not even a calm does.
    """
    plan, conditions, water = decision.plan, decision.conditions, decision.survey.water
    calm = replace(water, way=np.full(len(water.way), plan.way), conditions=_in_wind(conditions, 0.0))
    aground = worst(calm.budget.checks) is Verdict.NO_GO

    def passes(survey: Survey) -> bool:
        return survey.study.margin >= clearance and (aground or worst(survey.keel_checks) is not Verdict.NO_GO)

    def search(winds: list[float]) -> float | None:
        """A glance can meet a failure that a survey in that wind does not, so the survey has the last word."""
        found = _first_passing(decision.survey, winds, lambda wind: (plan, _in_wind(conditions, wind)), passes)
        for wind in [] if found is None else winds[: winds.index(found)][::-1]:
            if not passes(decision.survey.again(plan, _in_wind(conditions, wind))):
                break
            found = wind
        return found

    winds, present = _winds_under(port_wind(plan.channel.limits, conditions.gust_factor).no_go), conditions.wind
    if present is None:
        return search(winds)
    if passes(decision.survey) and _verdict(decision, "port_wind", "port_gust") is not Verdict.NO_GO:
        return search([wind for wind in winds if wind > present]) or present
    return search([wind for wind in winds if wind < present])


def least_width(decision: TransitDecision, clearance: float) -> float | None:
    """The least even width (m, to 10) on the same centreline that leaves `clearance` (m); None if none is found.
    If she passes as the channel is drawn, and in no narrower even one, it is the present narrowest width.
    """
    plan, present = decision.plan, decision.plan.width or decision.case.lane.narrowest
    least = (1 if plan.traffic == "one-way" else 2) * (plan.ship.beam + 2 * clearance)
    most = min(max(20 * plan.ship.length, 4 * present), RANGES["width"].high)
    widths = (WIDTH_STEP * np.arange(max(least // WIDTH_STEP, 1), most // WIDTH_STEP + 1)).tolist()

    def search(widths: list[float], stride: int) -> float | None:
        def trial(width: float) -> tuple[TransitPlan, Conditions]:
            return replace(plan, width=width), decision.conditions

        return _first_passing(
            decision.survey, widths, trial, lambda survey: survey.study.margin >= clearance, stride, rehearsed=True
        )

    if decision.study.margin < clearance:
        return search([width for width in widths if width > present], 4)
    narrower = [width for width in widths if width < present]
    return search(narrower, max(min(len(narrower) // 2, 40), 1)) or present


def with_limits(decision: TransitDecision, seek_width: bool = True) -> TransitDecision:
    """The decision with its limiting wind (m/s), its least width (m) and the remedies that follow from them.
    The verdict is unchanged. This takes a few times as many runs as `decide_transit`, most of them for the width.
    """
    needed = LEAST_BEAMS_CLEAR * decision.plan.ship.beam
    if seek_width:
        limits = Limits(*in_parallel(lambda search: search(decision, needed), (limiting_wind, least_width)))
    else:
        limits = Limits(limiting_wind(decision, needed), None)
    remedies = [] if decision.conditions.wind is None else _remedies(decision, limits)
    return replace(decision, limits=limits, remedies=[*decision.remedies, *remedies])


def with_remedies(decision: TransitDecision) -> TransitDecision:
    """As `with_limits`, but the limiting wind is sought only where a remedy rests on it, and the width not at all."""
    if decision.conditions.wind is None or _is_windy(decision):
        return with_limits(decision, seek_width=False)
    return replace(decision, remedies=[*decision.remedies, *_remedies(decision, Limits(None, None))])


def _is_windy(decision: TransitDecision) -> bool:
    return not _steers_well(decision.survey) or _verdict(decision, "port_wind", "port_gust") is not Verdict.GO


def _remedies(decision: TransitDecision, limits: Limits) -> list[Note]:
    """Each is tried before it is offered."""
    plan, conditions, survey = decision.plan, decision.conditions, decision.survey
    notes, lane = [], worst(survey.lane_checks)
    if lane is not Verdict.GO and plan.traffic != "one-way":
        alone = survey.again(replace(plan, traffic="one-way"), conditions)
        notes += [Note("go_one_way")] if worst(alone.lane_checks) is Verdict.GO else []
    steers = _steers_well(survey)
    if _is_windy(decision):
        notes += _less_wind(decision, limits)
    fastest = min(plan.ship.speed, plan.speed_rules.limit)
    faster = math.floor(min(plan.way + SPEED_STEP, fastest) / KNOT + 1e-6) * KNOT
    if not steers and faster > plan.way + 0.1 * KNOT:
        notes += _if_better(decision, replace(plan, speed=faster), conditions, "at_more_speed", speed=faster)
    if lane is not Verdict.GO and plan.tide is None and plan.current is None and decision.case.tide:
        notes += _if_better(decision, replace(plan, tide="slack"), conditions, "lane_at_slack")
    notes += _less_squat(decision)
    if lane is Verdict.NO_GO and limits.wind is None and limits.width:
        notes.append(Note("widen", width=limits.width))
    return notes


def _less_squat(decision: TransitDecision) -> list[Note]:
    """Where her keel gives `no-go`: the fastest whole knot, down to two thirds of her speed, at which it would not."""
    plan, water = decision.plan, decision.survey.water
    if worst(decision.survey.keel_checks) is not Verdict.NO_GO:
        return []
    for knots in range(math.ceil(plan.way / KNOT - 1e-6) - 1, math.ceil(2 / 3 * plan.way / KNOT - 1e-6) - 1, -1):
        if worst(replace(water, way=water.way - plan.way + knots * KNOT).budget.checks) is not Verdict.NO_GO:
            slower = replace(plan, speed=knots * KNOT)
            return _if_better(decision, slower, decision.conditions, "slow_down", speed=knots * KNOT)
    return []


def _steers_well(survey: Survey) -> bool:
    return worst([*survey.lane_checks, *survey.helm_checks]) is Verdict.GO


def _less_wind(decision: TransitDecision, limits: Limits) -> list[Note]:
    """The wind in which nothing that it bears on is short of `go`; or else the limiting wind, if that is any better."""
    plan, conditions, present = decision.plan, decision.conditions, decision.conditions.wind or 0.0

    def holds_at_bad_ends(survey: Survey) -> bool:
        retrials = Retrials(survey)
        return all(
            worst(retrials.survey(ends).lane_checks) is not Verdict.NO_GO for ends in retrials.guesswork.bad_ends()
        )

    def trial(wind: float) -> tuple[TransitPlan, Conditions]:
        return plan, _in_wind(conditions, wind)

    if limits.wind is None:
        return []
    winds = _winds_under(port_wind(plan.channel.limits, conditions.gust_factor).caution)
    winds = [wind for wind in winds if 0 < wind < present and wind <= limits.wind]
    if wind := _first_passing(decision.survey, winds, trial, _steers_well, confirmed=holds_at_bad_ends):
        return [Note("lane_in_wind", wind=wind, gust=conditions.gust_factor * wind)]
    code, gust = "in_less_wind" if conditions.gust is None else "in_less_gust", conditions.gust_factor * limits.wind
    return _if_better(decision, *trial(limits.wind), code, wind=limits.wind, gust=gust) if limits.wind < present else []


def _if_better(
    now: TransitDecision, plan: TransitPlan, conditions: Conditions, code: str, **values: float
) -> list[Note]:
    """A note with the verdict on this plan and weather, if it is better. A study of very many runs is not repeated."""
    if plan.runs > 10 * MOST_REPEATED:
        return []
    verdict = transit_checked(plan, conditions).verdict
    return [Note(code, verdict=verdict, **values)] if verdict < now.verdict else []
