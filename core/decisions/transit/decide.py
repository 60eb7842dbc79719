"""The transit verdict."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import cast

import numpy as np
from scipy.special import betaincinv

from ...loads.squat import FROUDE_LIMIT, depth_froude
from ...manoeuvring.passage import Passage
from ...manoeuvring.study import Progress, Study
from ...manoeuvring.trials import Run
from ...threads import in_parallel
from ...units import Floats
from ...verdict import CheckSeries, Decision, Input, Note, Origin, Verdict, stated
from ...weather.conditions import Conditions
from ..bridges import bridge_assumptions, bridge_checks, bridge_inputs, bridge_remedies, bridge_warnings
from ..common import recorded_current
from ..keel import CODES, KeelBudget, keel_assumptions, keel_inputs, keel_remedies
from ..limits import port_assumptions, port_checks, port_inputs, port_not_checked, port_remedies
from ..model_range import MODEL_INPUTS, model_doubts, model_notes
from ..port_rules import CODES as SPEED_CODES
from .cases import Case, open_cases
from .guesses import Retrials
from .plan import FIRST_RUNS, TransitPlan
from .streams import streams_along, with_streams
from .survey import Survey, Water, speed_checks, worst

TRACKS_KEPT = 10


@dataclass(frozen=True)
class Reach:
    """One reach's extremes over all runs, in m, and the helm in rad; NaN where no run came so far.
    Port and starboard are hers.
    """

    name: str
    swept_width: float
    port_clearance: float
    starboard_clearance: float
    helm: float
    under_keel: float


@dataclass(frozen=True)
class Limits:
    """The limiting mean wind (m/s), above which it is `no-go`, and the least width (m) that leaves 0.6 beams clear."""

    wind: float | None  # the strongest mean wind that passes; None if not even a calm does
    width: float | None  # the least that passes; None if none does


@dataclass(frozen=True, kw_only=True)
class TransitDecision(Decision):
    """A transit's verdict, with the runs of its worst case.
    `squat` (m) and `keel_budget` are for the point with the least water under her keel. `tide_needed` is in m.
    """

    plan: TransitPlan
    conditions: Conditions
    cases: list[Case]  # those that may be the worst in another wind or width
    case: Case  # the worst, which the figures are for
    study: Study
    reaches: list[Reach]
    squat: float
    tide_needed: float
    limits: Limits | None = None  # see `with_limits`
    surveyed: Survey | None = field(default=None, compare=False, repr=False)
    keel_budget: KeelBudget | None = None
    retrials: Retrials | None = field(default=None, compare=False, repr=False)

    @property
    def survey(self) -> Survey:
        """The runs of every case that was studied in full. The helm and the depth are judged by them all."""
        return self.surveyed or Survey(self.plan, self.conditions, {self.case: self.study})

    @property
    def keeps_her_lane(self) -> bool:
        """With a beam to spare, in every run."""
        return worst(self.survey.lane_checks) is Verdict.GO

    @property
    def helm(self) -> Floats:
        """The most helm (rad) at each station, in any case of the survey."""
        return np.fmax.reduce([study.helm for study in _beside(self.survey, self.case)])

    @property
    def held_helm(self) -> Floats:
        """The most helm held (rad) at each station of a straight reach, in any case of the survey."""
        return np.fmax.reduce([study.held for study in _beside(self.survey, self.case)])

    @property
    def swept_width(self) -> float:
        """The widest cross-section (m) of all that the hull covered, over all runs."""
        return _extreme(np.fmax, self.study.swept_width)

    @property
    def min_clearance(self) -> float:
        """The least distance (m) from the hull to an edge of her lane in any run; negative outside it."""
        return float(self.study.clearances.min())

    @property
    def breach_share(self) -> float:
        """The share of runs (0 to 1) that leave the lane or never arrive."""
        return float(self.study.breached.mean())

    @property
    def breach_interval(self) -> tuple[float, float]:
        """The exact (Clopper–Pearson) 95% interval of `breach_share`."""
        left = int(self.study.breached.sum())
        kept = self.plan.runs - left
        return (betaincinv(left, kept + 1, 0.025) if left else 0.0, betaincinv(left + 1, kept, 0.975) if kept else 1.0)

    @cached_property
    def worst_run(self) -> Run:
        """The track of a run that never arrived, or else of the one with the least clearance."""
        return self.track(int(self.study.worst_first[0]))

    @cached_property
    def worst_runs(self) -> list[Run]:
        """The tracks of the ten worst runs, worst first."""
        return [self.worst_run, *in_parallel(self.track, self.study.worst_first[1:TRACKS_KEPT].tolist())]

    def track(self, run: int) -> Run:
        """The time history of the run with this number, in the channel's frame."""
        return self._passage.track(self.plan.seed, run)

    @cached_property
    def _passage(self) -> Passage:
        return self.case.passage(self.conditions)


def _beside(survey: Survey, case: Case) -> list[Study]:
    return [study for each, study in survey.studies.items() if each.side == case.side]


def _extreme(pick: np.ufunc, values: Floats) -> float:
    return float(pick.reduce(values, initial=np.nan))


def decide_transit(
    plan: TransitPlan, conditions: Conditions, progress: Progress | None = None, threads: int | None = None
) -> TransitDecision:
    """Can she keep her lane? Steers `plan.runs` transits of the worst open case, after the Incheon (Kim, Chung, Hugh
    and Lee) and Masan (Kim) papers. All is in SI and radians; `with_limits` adds the limiting wind and least width.
    `progress` is told the share done. The result is the same on any number of `threads`.
    """
    decision = _as_stated(plan, conditions, progress, threads)
    retrials = cast(Retrials, decision.retrials)
    decision = replace(decision, tide_needed=_tide_needed(decision, retrials))
    return retrials.guesswork.explained(decision, _remedies)


def transit_checked(plan: TransitPlan, conditions: Conditions) -> TransitDecision:
    """The checks and the runs of `decide_transit`, without the tide that she needs and its remedies."""
    decision = _as_stated(plan, conditions, None, None)
    return cast(Retrials, decision.retrials).guesswork.doubted(decision)


def _as_stated(
    plan: TransitPlan, conditions: Conditions, progress: Progress | None, threads: int | None
) -> TransitDecision:
    plan = plan.at(conditions.job_time)
    survey, cases = Survey.of(plan, conditions, None, progress, threads), open_cases(plan, conditions)
    case, limits = next(iter(survey.studies)), plan.channel.limits
    warnings, assumptions = model_notes(plan.ship, plan.model, float(survey.water.depth.min()))
    warnings += _no_meeting(plan)
    decision = TransitDecision(
        plan=plan,
        conditions=conditions,
        cases=list(survey.studies),
        case=case,
        study=survey.study,
        surveyed=survey,
        reaches=_reaches(survey, case),
        squat=survey.water.squat,
        tide_needed=np.nan,
        retrials=Retrials(survey, threads),
        keel_budget=survey.water.budget.at(survey.water.shoalest),
        checks=[check.at() for check in survey_checks(survey, cases)],
        warnings=[
            *conditions.notes,
            *bridge_warnings(plan.bridges, plan.ship, plan.inbound),
            *warnings,
            *([Note("historic_channel")] if plan.channel.historic else []),
        ],
        assumptions=[
            Note("transit_method"),
            *_case_notes(plan, case, len(cases)),
            *keel_assumptions(conditions.wave_height),
            *port_assumptions(limits),
            *plan.speed_rules.assumptions(plan.ship),
            *bridge_assumptions(plan.bridges),
            *assumptions,
        ],
        not_checked=[
            *port_not_checked(conditions, plan.alert),
            "traffic",
            "bank_effect",
            *(["wave_height", "wave_motion"] if conditions.wave_height is None else []),
            *(
                ["current"]
                if plan.current is None and case.tide is None and np.isnan(streams_along(plan, case.lane)).any()
                else []
            ),
        ],
        inputs=_inputs(plan, conditions, case),
    )
    return with_streams(decision, plan, case.lane)


def _tide_needed(decision: TransitDecision, retrials: Retrials) -> float:
    """At the bad ends of the guesses too. The first is the worst for her budget, but at another she may run faster or
    wider. Those are tried wherever they are steered anyway, or her keel is short.
    """
    short = any(check.code in CODES and check.verdict is not Verdict.GO for check in decision.checks)
    tried = retrials.worst_for_her_keel
    if short or decision.verdict <= Verdict.CAUTION:
        tried = list(map(retrials.survey, retrials.guesswork.bad_ends()))
    return max([decision.survey.tide_for(Verdict.GO), *(survey.tide_for(Verdict.CAUTION) for survey in tried)])


def _reaches(survey: Survey, case: Case) -> list[Reach]:
    lane, study = case.lane, survey.study
    helm = np.fmax.reduce([each.helm for each in _beside(survey, case)])
    water = survey.water if survey.water.case.side == case.side else Water.under(case, study, survey.conditions)
    return [
        Reach(
            str(name),
            _extreme(np.fmax, study.swept_width[rows]),
            _extreme(np.fmin, study.port_clearance[rows]),
            _extreme(np.fmin, study.starboard_clearance[rows]),
            _extreme(np.fmax, helm[rows]),
            _extreme(np.fmin, water.keel.value[rows]),
        )
        for name in dict.fromkeys(lane.reach[lane.inside])
        for rows in [lane.inside & (lane.reach == name)]
    ]


def steered_checks(survey: Survey) -> list[CheckSeries]:
    """Those of `survey_checks` that change with neither the tide nor the port's limits on the weather."""
    plan, windless = survey.plan, survey.conditions.wind is None
    doubts = {
        "wrong_way": (plan.is_against_the_lane, Verdict.NO_GO),
        "few_runs": (plan.runs < FIRST_RUNS, Verdict.CAUTION),
    }
    return [
        *(stated(code, verdict) for code, (holds, verdict) in doubts.items() if holds),
        *(check.at_best(Verdict.NO_DATA, windless) for check in survey.lane_checks),
        *survey.helm_checks,
        *plan.speed_rules.checks(plan.way),
        *bridge_checks(plan.bridges, plan.ship),
        *speed_checks(plan),
    ]


def survey_checks(survey: Survey, cases: list[Case]) -> list[CheckSeries]:
    """All but that of the guesses. `cases` are those that the plan and the weather leave open."""
    plan, conditions, hours = survey.plan, survey.conditions, survey.conditions.hours()
    depth = float(survey.water.depth[survey.water.shoalest])
    checks = [
        *survey.keel_checks,
        *steered_checks(survey),
        *port_checks(plan.channel.limits, hours, plan.alert),
        *model_doubts(plan.ship, plan.model, depth + hours.tide_for_models - hours.tide_or_datum),
        *([stated("fast_for_depth", Verdict.CAUTION)] if depth_froude(plan.way, depth) >= FROUDE_LIMIT else []),
    ]
    if plan.current is None and conditions.current:
        strongest = max(case.strongest_current for case in {case.tide: case for case in cases}.values())
        checks += recorded_current(hours.current, strongest)
    return checks


def _remedies(decision: TransitDecision) -> list[Note]:
    """Those that need no search."""
    plan = decision.plan
    failing = {check.code for check in decision.checks if check.verdict is not Verdict.GO}
    notes = port_remedies(plan.channel.limits, decision.checks)
    if decision.conditions.wind is None:
        notes.append(Note("give_wind"))
    notes += keel_remedies(decision) + bridge_remedies(decision.checks, plan.ship)
    if failing.intersection(SPEED_CODES):
        notes.append(Note("keep_to_speed", speed=plan.speed_rules.kept))
    if plan.is_against_the_lane:
        notes.insert(0, Note("take_other_lane"))
    return notes


def _case_notes(plan: TransitPlan, case: Case, count: int) -> list[Note]:
    notes = [Note("worst_of_cases", count=count)] if count > 1 else []
    if case.tide and plan.tide is None:
        notes.append(Note("case_tide", tide=case.tide))
    if case.windless or case.waveless:
        notes.append(Note("case_lull" if case.windless else "case_smooth"))
    elif case.veer:
        notes.append(Note("case_veered" if case.veer > 0 else "case_backed", angle=abs(case.veer)))
    if case.wind_angle:
        notes.append(Note("case_wind", angle=abs(case.wind_angle), side="starboard" if case.wind_angle > 0 else "port"))
    if case.wind_direction is not None:
        notes.append(Note("case_true_wind", direction=case.wind_direction))
    if plan.traffic == "overtaking":
        notes.append(Note("case_lane", side=case.side))
    return notes


def _no_meeting(plan: TransitPlan) -> list[Note]:
    """Where the channel's file only assumes that it is used one way at a time."""
    assumed = plan.traffic == plan.channel.traffic == "one-way" and "traffic" in plan.channel.assumed
    return [Note("no_meeting", channel=plan.channel.label)] if assumed else []


def _inputs(plan: TransitPlan, conditions: Conditions, case: Case) -> list[Input]:
    channel = plan.channel
    return [
        *conditions.inputs("wind", "gust", "wind_from", "wave_height", "tide"),
        *port_inputs(conditions, plan.alert),
        Input("speed", plan.way, "kn", channel.origin("speed_kn", plan.speed)),
        Input("current", case.strongest_current, "kn", channel.origin("tides", plan.current)),
        Input("charted_depth", case.lane.channel.depth_m, "m", channel.origin("depth_m", plan.depth)),
        Input("least_width", case.lane.narrowest, "m", channel.origin("gates", plan.width)),
        Input("traffic_pattern", plan.traffic, "", Origin.ENTERED),
        Input("seed", str(plan.seed), "", Origin.ENTERED),
        *plan.ship.particulars(*MODEL_INPUTS),
        *bridge_inputs(plan.bridges, plan.ship),
        *keel_inputs(plan.ship, channel, plan.density),
    ]
