"""The verdict on a berthing or a leaving."""

from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError
from ...i18n import _
from ...loads import tugs, wind
from ...loads.fender import berthing_energy
from ...units import known, or_zero
from ...verdict import CheckSeries, Decision, Input, Note, Origin, Verdict
from ...weather.conditions import Conditions, Hours
from ..bridges import bridge_assumptions, bridge_inputs, bridge_warnings
from ..common import recorded_current
from ..guesses import Guesswork
from ..keel import KeelBudget, keel_assumptions, keel_inputs
from ..limits import port_assumptions, port_inputs, port_not_checked
from . import pull
from .checks import LONE_TUG_LENGTH as LONE_TUG_LENGTH
from .checks import Method as Method
from .checks import berth_checks as berth_checks
from .checks import guesswork, stated_checks, tide_alongside
from .checks import limiting_wind as limiting_wind
from .depths import ALONGSIDE, ENTRANCE, RUN_IN, budget, entrance_depth, keel_places
from .holding import holding
from .least_tugs import least_tugs, tonnage_warning
from .leg_rules import leg_bridges
from .plan import MAX_TUGS, RANGES, TOUCH_SPEED, BerthPlan
from .published import Published, published
from .remedies import remedies, tugs_needed
from .timeline import Timeline, full_timeline
from .way import breakwater_speed

_SHIP_INPUTS = (
    "hull.lpp_m",
    "hull.loa_m",
    "hull.beam_m",
    "hull.draught_m",
    "hull.displacement_t",
    "windage.lateral_m2",
    "engine.speed_kn",
    "engine.power_kw",
)


@dataclass(frozen=True)
class Forces:
    """At the stage that works the tugs hardest, N. `turning` is the pull that is lost to holding her straight, or
    in a swing to turning her. `stage` is "quay", "leg" (the last), "legs" (an earlier one) or "swing".
    """

    stage: str
    wind: float
    current: float
    waves: float
    turning: float
    pull: float
    stations: tuple[str, ...]  # where each tug works


@dataclass(frozen=True, kw_only=True)
class BerthDecision(Decision):
    """Winds are m/s, forces N and the energy J. `tide_needed` (m) holds from the entrance to the berth."""

    plan: BerthPlan
    conditions: Conditions
    method: Method
    tugs_needed: int | None  # None where no number will do, or the wind is unknown
    limit_wind: float
    limit_gust: float
    gust_factor: float
    timeline: Timeline
    forces: Forces | None
    following_wind: float  # N
    energy: float
    published: Published
    hensen_pull: float | None
    rule_tugs: list[list[int]] | None
    keel_budget: KeelBudget | None = None
    entrance_keel_budget: KeelBudget | None = None
    tide_needed: float | None = None
    run_in_keel_budget: KeelBudget | None = None


def decide_berth(
    plan: BerthPlan,
    conditions: Conditions,
    method: Method = "full",
    way_in: Guesswork | None = None,
    entrance_tide: float = -np.inf,
) -> BerthDecision:
    """Can she berth or leave, and with how many tugs? All in SI.

    "published" gives the figures of Yoon, Yun and Lee (2007), for a berthing.
    `way_in` has the checks and guesses of her way to the breakwater, which count with her own. `entrance_tide` is
    the height of tide (m) that she needs there.
    """
    decision = _as_stated(plan, conditions, method, way_in)
    plan, hours, gust = decision.plan, conditions.hours(), known(conditions.hours().design_gust[0])
    limit, needed = float(limiting_wind(plan, conditions, hours.wind_from)[0]), tugs_needed(plan, conditions)
    budgets = {place: budget(plan, hours, place=place).at() for place in keel_places(plan) if place != ALONGSIDE}
    too_few = [Note("fleet_too_small", count=plan.fleet_size)] * ((needed or 0) > (plan.fleet_size or MAX_TUGS))
    decision = replace(
        decision,
        tugs_needed=needed,
        limit_wind=limit,
        limit_gust=limit * decision.gust_factor,
        forces=None if gust is None else _forces(plan, hours, holding(plan, hours).checks),
        hensen_pull=None if gust is None else tugs.hensen_pull(gust, plan.ship.lateral_area),
        run_in_keel_budget=budgets.get(RUN_IN),
        entrance_keel_budget=budgets.get(ENTRANCE),
        tide_needed=max(tide_alongside(plan, hours), entrance_tide),
        warnings=[*conditions.notes, *too_few, *decision.warnings[len(conditions.notes) :]],
    )
    decision = guesswork(plan, hours, None, way_in).explained(
        decision, lambda judged: remedies(plan, conditions, judged, needed, way_in)
    )
    return decision if method == "full" else _as_published(decision)


def berth_checked(
    plan: BerthPlan, conditions: Conditions, method: Method = "full", way_in: Guesswork | None = None
) -> BerthDecision:
    """The checks and the timeline of `decide_berth`, without its limits, its number of tugs and its remedies."""
    decision = _as_stated(plan, conditions, method, way_in)
    decision = guesswork(decision.plan, conditions.hours(), None, way_in).doubted(decision)
    return decision if method == "full" else _as_published(decision)


def _as_stated(plan: BerthPlan, conditions: Conditions, method: Method, way_in: Guesswork | None) -> BerthDecision:
    if plan.leaving and method != "full":
        raise InputError(_("The paper's calculation is for berthing only."))
    asked, hours = plan.entry_speed, conditions.hours()
    plan = plan.at(conditions.job_time)
    if (speed := float(breakwater_speed(plan))) < asked:
        plan = replace(plan, entry_speed=max(speed, RANGES["entry_speed"].low))
    push = float(pull.following_wind(plan, or_zero(hours.wind), hours.wind_from)[0])
    tugs_hold = all(check.at().verdict <= Verdict.CAUTION for check in holding(plan, hours).checks)
    at_sea = ENTRANCE in keel_places(plan)
    decision = BerthDecision(
        plan=plan,
        conditions=conditions,
        method="full",
        checks=[check.at() for check in stated_checks(plan, hours, None, method, way_in)],
        tugs_needed=None,
        limit_wind=np.nan,
        limit_gust=np.nan,
        gust_factor=conditions.gust_factor,
        timeline=full_timeline(plan, conditions, push, tugs_hold),
        forces=None,
        following_wind=push,
        energy=berthing_energy(plan.ship, TOUCH_SPEED),
        published=published(plan, conditions),
        hensen_pull=None,
        rule_tugs=rule.sets if (rule := least_tugs(plan, conditions.wind).rule) else None,
        keel_budget=budget(plan, hours).at(),
        warnings=[*conditions.notes, *_warnings(plan, conditions), *[Note("most_way", speed=speed)] * (speed < asked)],
        assumptions=[
            Note("berth_method"),
            *([] if conditions.wind_from is not None else [Note("worst_wind_direction")]),
            *keel_assumptions(plan.basin_waves or (conditions.wave_height if at_sea else None)),
            *port_assumptions(plan.berth.port_limits),
            *bridge_assumptions(leg_bridges(plan)),
        ],
        not_checked=[*port_not_checked(conditions, plan.alert), *_not_checked(plan, way_in is not None)],
        inputs=_inputs(plan, conditions),
    )
    return plan.by_the_hour.explained(decision, plan.by_the_hour.now) if plan.by_the_hour else decision


def _as_published(full: BerthDecision) -> BerthDecision:
    """The paper's figures. Its verdict is never better than the full calculation's."""
    paper = full.published
    stops = all(check.verdict is not Verdict.NO_GO for check in full.checks if check.code == "stopping")
    return replace(
        full,
        method="published",
        tugs_needed=paper.tugs_needed,
        limit_wind=paper.limit_wind,
        limit_gust=paper.limit_gust,
        timeline=paper.timeline if stops else full.timeline,
        warnings=[*full.warnings, Note("published_figures", limit=full.limit_wind)],
    )


def _not_checked(plan: BerthPlan, with_entrance: bool) -> list[str]:
    unknown = {
        "traffic": True,
        "stay_alongside": not plan.leaving,
        "swing_room": plan.swings and not plan.room_to_swing,
        "entrance_depth": not plan.gate and not plan.inside,
        "entrance_steering": not with_entrance and not plan.inside,
        "current": not plan.current_speed and plan.current is None and not plan.by_the_hour,
        "basin_waves": not plan.basin_waves,
        "wave_motion": not plan.basin_waves,
        "fender": not plan.fender_energy_limit and not plan.leaving,
    }
    return [code for code, holds in unknown.items() if holds]


def _forces(plan: BerthPlan, hours: Hours, held: list[CheckSeries]) -> Forces:
    stages = [*pull.STAGES, *([pull.better_swing(plan, hours)] if plan.swings else [])]
    on_legs = max((check.at().used or 0.0 for check in held if check.code == "pull_legs"), default=0.0)
    stages += [stage for stage in pull.earlier_legs(plan) if pull.share_used(plan, stage, hours) <= on_legs + 1e-9]
    stage = max(stages, key=lambda name: pull.share_used(plan, name, hours))
    load, placed = pull.stage_loads(plan, stage, hours.wind_from, hours.tide_or_datum), pull.tug_placements(plan, stage)
    shares = pull.shares_used(plan, stage, load, hours.design_gust)[:, 0]
    totals = load.total(hours.design_gust)[:, 0, 0]
    side, available = int(totals.argmax()), float(placed.capacities[0, 0])
    return Forces(
        stage=stage.partition(":")[0],
        wind=float(load.wind_per_pascal[side, 0, 0] * wind.pressure(hours.design_gust[0])),
        current=float(load.current[side, 0, 0]),
        waves=float(load.waves[0, 0, 0]),
        turning=max(float(shares.min() * available - totals[side]), 0.0) if available else 0.0,
        pull=available,
        stations=placed.stations[int(shares.argmin())],
    )


def _warnings(plan: BerthPlan, conditions: Conditions) -> list[Note]:
    warnings = bridge_warnings(leg_bridges(plan), plan.ship, not plan.leaving) + tonnage_warning(plan, conditions.wind)
    if plan.ship.is_estimated("windage.lateral_m2"):
        warnings.append(Note("windage_estimated", area=plan.ship.lateral_area))
    if plan.stand_off and plan.stand_off < plan.distance_off:
        warnings.append(Note("further_off", distance=plan.distance_off))
    if plan.use_thruster and not any(plan.thrusters):
        warnings.append(Note("no_thruster"))
    if not plan.basin_waves and (conditions.wave_height or 0.0) >= plan.berth.limits.band("tug_waves_m").caution:
        warnings.append(Note("basin_sheltered", height=conditions.wave_height))
    if plan.current is None and recorded_current(conditions.hours().current, plan.current_speed):
        warnings.append(Note("current_not_used", current=conditions.current))
    return warnings


def _inputs(plan: BerthPlan, conditions: Conditions) -> list[Input]:
    powers = {"bow": plan.ship.bow_thruster_power, "stern": plan.ship.stern_thruster_power}
    thrusters = [f"engine.{end}_thruster_kw" for end, power in powers.items() if power]
    return [
        *conditions.inputs("wind", "gust", "wind_from", "wave_height", "tide"),
        *port_inputs(conditions, plan.alert),
        Input("tug_count", str(len(plan.tugs)), "", Origin.ENTERED),
        *(Input("tug", pull_, "t", Origin.ENTERED) for pull_ in plan.tugs),
        Input("entry_speed", plan.entry_speed, "kn", Origin.ENTERED),
        Input("charted_depth", plan.charted_depth, "m", plan.berth.origin("depth_m", plan.depth)),
        *_way_inputs(plan),
        Input("current", plan.current_speed, "kn", plan.current_origin),
        *([Input("basin_waves", plan.basin_waves, "m", Origin.ENTERED)] if plan.basin_waves else []),
        *plan.ship.particulars(*_SHIP_INPUTS, *thrusters),
        *bridge_inputs(leg_bridges(plan), plan.ship),
        *keel_inputs(plan.ship, plan.berth, plan.density),
    ]


def _way_inputs(plan: BerthPlan) -> list[Input]:
    berth, is_own = plan.berth, plan.distance_off == plan.stand_off
    inputs = [Input("stand_off", plan.distance_off, "m", Origin.ENTERED if is_own else Origin.ASSUMED)]
    if plan.has_own_basin:
        inputs.append(Input("basin_depth", plan.depth_in_basin, "m", berth.origin("basin_depth_m", plan.basin_depth)))
    if plan.gate and not plan.inside:
        inputs.append(
            Input("entrance_depth", entrance_depth(plan), "m", plan.gate.origin("depth_m", plan.entrance_depth))
        )
    if plan.swings:
        inputs.append(Input("swing_room", plan.room_to_swing, "m", berth.origin("swing_room_m", plan.swing_room)))
    return inputs
