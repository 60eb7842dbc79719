"""The checks of a berthing or a leaving, for any number of hours."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Literal

import numpy as np

from ...geo import course_and_distance
from ...kept import kept
from ...loads.fender import berthing_energy
from ...manoeuvring.inertia import FULL_ASTERN, Inertia, reversal_distance
from ...places.berths import Berth
from ...units import KNOT, Bools, Floats, Ints, Numbers, or_zero
from ...verdict import RESERVE, CheckSeries, Guess, Origin, Verdict, at_least, at_most, stated, worst_by_hour
from ...weather.conditions import Conditions, Hours
from ..bridges import bridge_checks, bridge_guesses
from ..guesses import HANDLING, LOW, Guesswork, Values, bad_ends, place_guess, ship_guesses, ship_with
from ..keel import tide_needed
from ..limits import banded, port_checks, port_wind
from . import pull
from .depths import ENTRANCE, RUN_IN, entrance_depth, fastest_afloat, keel_checks, keel_places
from .depths import budget as budget
from .holding import holding, limiting_gust
from .least_tugs import enough_below, least_tugs, too_few
from .leg_rules import fastest_by_rule, leg_bridges
from .plan import GO_ROOM, LEAST_ROOM, TOUCH_SPEED, BerthPlan
from .plan import LONE_TUG_LENGTH as LONE_TUG_LENGTH
from .published import GUST_FACTOR as PAPER_GUST_FACTOR
from .published import side_load
from .way import astern_thrust, fastest_exit

Method = Literal["full", "published"]
GO_QUAY = 1.1  # lengths overall (assumed)
SLOWEST_ENTRY = 3 * KNOT  # no lower speed is chosen to lessen her squat
_PULL = "pull_"  # before the codes of the tugs' checks


def at_the_breakwater(code: str) -> bool:
    """Whether the check with this code holds only at the moment when she passes the entrance at speed."""
    return code == "stopping" or code.startswith((ENTRANCE, RUN_IN))


@kept
def guesses(plan: BerthPlan) -> list[Guess]:
    """The estimated and assumed inputs that bear on a berthing."""
    current, berth = place_guess("current", plan.usual_speed, plan.current_origin), plan.berth
    lows = []
    if plan.has_own_basin:
        basin = place_guess("charted_depth", plan.depth_in_basin, berth.origin("basin_depth_m", plan.basin_depth))
        lows += [replace(guess, code="basin_depth", bad_ends=LOW) for guess in basin]
    if plan.gate and not plan.inside:
        gate = place_guess("charted_depth", entrance_depth(plan), plan.gate.origin("depth_m", plan.entrance_depth))
        lows += [replace(guess, code="entrance_depth", bad_ends=LOW) for guess in gate]
    if plan.swings and plan.room_to_swing:
        lows += place_guess("swing_room", plan.room_to_swing, berth.origin("swing_room_m", plan.swing_room))
    return [
        *ship_guesses(plan.ship, HANDLING | {"rudder.area_m2": LOW}),
        *place_guess("charted_depth", plan.charted_depth, berth.origin("depth_m", plan.depth)),
        *(plan.by_the_hour.guess(current) if plan.by_the_hour else current),
        *lows,
        *bridge_guesses(leg_bridges(plan), plan.ship),
    ]


def varied(plan: BerthPlan, values: Values) -> BerthPlan:
    """The same berthing, with other `values` for its guesses."""
    return _varied(plan, frozenset(values.items()))


@kept
def _varied(plan: BerthPlan, changes: frozenset[tuple[str, float]]) -> BerthPlan:
    values = dict(changes)
    if "current" in values and plan.by_the_hour:
        plan = replace(plan, predicted=replace(plan.by_the_hour, doubt=1))
    assumed = "current" in values and plan.current_origin is Origin.ASSUMED
    return replace(
        plan,
        ship=ship_with(plan.ship, values),
        depth=values.get("charted_depth", plan.depth),
        basin_depth=values.get("basin_depth", plan.basin_depth),
        entrance=plan.gate,
        entrance_depth=values.get("entrance_depth", plan.entrance_depth),
        swing_room=values.get("swing_room", plan.swing_room),
        berth=plan.berth.with_current(values["current"]) if assumed else plan.berth,
    )


@kept
def at_bad_ends(plan: BerthPlan) -> list[BerthPlan]:
    """The berthing at each combination of the bad ends of its guesses."""
    return [varied(plan, values) for values in bad_ends(guesses(plan))]


def pull_checks(plan: BerthPlan, hours: Hours, entry_speeds: Numbers | None = None) -> list[CheckSeries]:
    """The checks of `holding` that more tugs could mend."""
    return holding(plan, hours, entry_speeds, by_tugs=True).checks


def quay_lengths(plan: BerthPlan) -> tuple[float, float]:
    """In m: the quay that she has, with her middle at the berth's place along it; and the whole quay."""
    whole = course_and_distance(*plan.berth.ends)[1]
    return 2 * min(plan.berth.along_quay, 1 - plan.berth.along_quay) * whole, whole


@kept
def room_checks(plan: BerthPlan) -> list[CheckSeries]:
    """The quay's length, if she berths; and, where the water's width is stated, her room to swing or to stop in."""
    length, checks = plan.ship.overall_length, []
    if not plan.leaving:
        checks.append(at_least("quay_length", quay_lengths(plan)[0], length, "m", GO_QUAY * length))
    if plan.swings and plan.room_to_swing:
        checks.append(at_least("swing_room", plan.room_to_swing, LEAST_ROOM * length, "m", GO_ROOM * length))
    if plan.swings and not plan.room_to_swing and _open_water(plan.berth) < GO_ROOM * length:
        checks.append(stated("swing_room_unknown", Verdict.CAUTION))
    if plan.room_to_swing and not plan.swings:
        beam = (
            plan.ship.beam
        )  # where no stand-off is given, she may stop nearer than four beams, but not nearer than one
        checks.append(
            at_least("basin_width", plan.room_to_swing, (plan.stand_off or beam) + beam, "m", plan.distance_off + beam)
        )
    # No weather uses these up, so a pass is never given as the reason for a `go`.
    return [replace(check, used=check.used * (check.verdicts > Verdict.GO)) for check in checks]


@lru_cache(maxsize=64)
def _open_water(berth: Berth) -> float:
    """The width (m) that the coast leaves off a berth, or 0 where none is shipped."""
    from ...places.surroundings import Surroundings  # few berthings need the coast

    return Surroundings(berth).swing_room() or 0.0


def count_checks(plan: BerthPlan, wind: Numbers = np.nan) -> list[CheckSeries]:
    """`caution` with fewer or weaker tugs than the port asks for in this mean `wind` (m/s), or with one tug for both
    ends of a long ship.
    """
    least = least_tugs(plan)
    doubts: dict[str, bool | Bools] = {
        "lone_tug": len(plan.tugs) == 1 and plan.ship.overall_length > LONE_TUG_LENGTH and not any(plan.thrusters),
        "bow_thruster_alone": plan.is_on_her_bow_thruster,
        "tug_rule" if least.by_rule else "least_tugs": too_few(plan, wind),
    }
    return [stated(code, np.where(holds, Verdict.CAUTION, 0)) for code, holds in doubts.items() if np.any(holds)]


def stopping_distance(plan: BerthPlan, hours: Hours, speed: Numbers) -> Floats:
    """In m, on full astern from `speed` (m/s), with the wind and the current that follow her."""
    push = pull.following_wind(plan, or_zero(hours.wind), hours.wind_from)
    return Inertia.ahead(plan.ship).stopping_distance(
        astern_thrust(plan, FULL_ASTERN, push), speed + plan.following(hours.job_time)
    )


def fastest_entries(plan: BerthPlan, hours: Hours) -> tuple[Floats, Floats, Floats]:
    """For each hour, the most speed (m/s) at the breakwater that her stop, her squat and the zones on the legs allow:
    at all; with her reserve; and at every bad end. When she leaves, the way that she can gather stands for her stop.
    """

    def stopping(trial: BerthPlan, room: float) -> Floats:
        if trial.leaving:
            return np.full(len(hours), fastest_exit(plan))
        push = pull.following_wind(trial, or_zero(hours.wind), hours.wind_from)
        thrust = astern_thrust(trial, FULL_ASTERN, push)
        return Inertia.ahead(trial.ship).speed_to_stop_in(thrust, room) - trial.following(hours.job_time)

    def fastest(trial: BerthPlan, verdict: Verdict) -> Floats:
        afloat = fastest_afloat([budget(trial, hours, place=RUN_IN)], verdict, SLOWEST_ENTRY)
        afloat = np.minimum(afloat, fastest_by_rule(trial, verdict))
        return np.minimum(stopping(trial, plan.berth.run_in * (RESERVE if verdict is Verdict.GO else 1)), afloat)

    at_all = fastest(plan, Verdict.CAUTION)
    at_worst = [fastest(each, Verdict.CAUTION) for each in at_bad_ends(plan)[:1]]  # the first is the worst for both
    return at_all, np.minimum(at_all, fastest(plan, Verdict.GO)), np.min([at_all, *at_worst], axis=0)


def tide_alongside(plan: BerthPlan, hours: Hours) -> float:
    """The height of tide (m) that she needs at the berth and on her way between it and the sea, in the first hour."""
    worst = at_bad_ends(plan)[:1]
    return max(
        tide_needed(budget(plan, hours, place=place), [budget(each, hours, place=place) for each in worst])
        for place in keel_places(plan)
    )


def ship_checks(plan: BerthPlan, hours: Hours, entry_speeds: Floats | None = None) -> list[CheckSeries]:
    """The checks that her own particulars, the depths, the room and the current can move."""
    speeds = plan.entry_speed if entry_speeds is None else entry_speeds
    return [*holding(plan, hours, speeds).checks, *_but_for_holding(plan, hours, speeds)]


def _but_for_holding(plan: BerthPlan, hours: Hours, speeds: Numbers) -> list[CheckSeries]:
    checks = bridge_checks(leg_bridges(plan), plan.ship)
    if not plan.leaving and not plan.inside:
        checks.append(at_most("stopping", stopping_distance(plan, hours, speeds), plan.berth.run_in, "m"))
    checks += [*keel_checks(plan, hours, speeds), *room_checks(plan)]
    if plan.fender_energy_limit and not plan.leaving:
        checks.append(at_most("fender", berthing_energy(plan.ship, TOUCH_SPEED), plan.fender_energy_limit, "kJ"))
    return checks


def guesswork(
    plan: BerthPlan, hours: Hours, entry_speeds: Floats | None = None, way_in: Guesswork | None = None
) -> Guesswork:
    """Her guesses, and how to judge her with other values for them."""

    def judge(checks_of: Callable[..., list[CheckSeries]], values: Values, rows: Ints) -> list[CheckSeries]:
        speeds = plan.entry_speed if entry_speeds is None else entry_speeds[rows]
        return checks_of(varied(plan, values), hours.take(rows), speeds)

    parts = [partial(judge, _but_for_holding), partial(judge, lambda *asked: holding(*asked).checks)]
    own = Guesswork(guesses(plan), partial(judge, ship_checks), is_smooth=True, parts=parts)
    return own.joined(way_in) if way_in else own


def stated_checks(
    plan: BerthPlan,
    hours: Hours,
    entry_speeds: Floats | None = None,
    method: Method = "full",
    way_in: Guesswork | None = None,
) -> list[CheckSeries]:
    """Every check, with each guess taken as true."""
    limits = plan.berth.port_limits
    checks = [
        *ship_checks(plan, hours, entry_speeds),
        *port_checks(limits, hours, plan.alert, at_sea=False),
        *count_checks(plan, hours.wind),
    ]
    if way_in:
        checks += way_in.judge({}, np.arange(len(hours)))
    if plan.basin_waves:
        checks.append(banded("tug_waves", plan.basin_waves, limits.band("tug_waves_m"), "m"))
    return checks if method == "full" else _published_checks(plan, hours, checks)


def berth_checks(
    plan: BerthPlan,
    hours: Hours,
    entry_speeds: Floats | None = None,
    method: Method = "full",
    way_in: Guesswork | None = None,
) -> list[CheckSeries]:
    """Every check for each of `hours`, in SI. `entry_speeds` (m/s, one an hour) replace the plan's.

    `way_in` has the checks and guesses of her way to the breakwater, which count with her own.
    """
    checks = stated_checks(plan, hours, entry_speeds, method, way_in)
    return guesswork(plan, hours, entry_speeds, way_in).guarded(checks, len(hours))


def _published_checks(plan: BerthPlan, hours: Hours, full: list[CheckSeries]) -> list[CheckSeries]:
    """The paper's pull in place of ours. Ours still counts in the hours where it gives a worse verdict than all else."""
    gusts = np.where(np.isnan(hours.gust), PAPER_GUST_FACTOR * hours.wind, hours.gust)
    pulls = [check for check in full if check.code.startswith(_PULL)]
    checks = [at_most("pull_published", side_load(plan, gusts, hours.job_time), sum(plan.tugs), "t")]
    checks += [check for check in full if not check.code.startswith(_PULL)]
    verdicts = worst_by_hour(checks, len(hours))
    for check in pulls:
        if (worse := check.verdicts > verdicts).any():
            checks.append(replace(check.except_in(~worse), used=np.where(worse, check.used, np.nan)))
    return checks


def tug_verdict(plan: BerthPlan, hours: Hours) -> Verdict:
    """In the worst hour, by the pull and the number of the tugs alone. It is `go` only if they hold at the bad ends."""
    verdict = Verdict(worst_by_hour([*pull_checks(plan, hours), *count_checks(plan, hours.wind)], len(hours)).max())
    if verdict is not Verdict.GO:
        return verdict
    holds = (check.verdicts.max() < Verdict.NO_GO for each in at_bad_ends(plan) for check in pull_checks(each, hours))
    return Verdict.GO if all(holds) else Verdict.CAUTION


def limiting_wind(plan: BerthPlan, conditions: Conditions, wind_from: Floats, share: float = 1.0) -> Floats:
    """The mean wind (m/s) from each direction (radians true) that takes `share` of the pull or of her room to stop, or
    reaches her rudder's or the port's limit: its `no-go` for the whole pull, and its `caution` for any less.
    """
    gust = limiting_gust(plan, wind_from, conditions.tide or 0.0, share)
    port = port_wind(plan.berth.port_limits, conditions.gust_factor)
    held = np.minimum(gust / conditions.gust_factor, port.no_go if share >= 1 else port.caution)
    if share < 1 and (below := enough_below(plan)):
        held = np.minimum(held, below - 0.01)
    return held if plan.leaving or plan.inside else np.minimum(held, _overrunning_wind(plan, wind_from, share))


def _overrunning_wind(plan: BerthPlan, wind_from: Floats, share: float) -> Numbers:
    """The mean wind (m/s) in which her stop takes `share` of the room. Infinite if it does so in a calm too."""
    inertia, speed = Inertia.ahead(plan.ship), plan.entry_speed + plan.following_current
    braking = max(share * plan.berth.run_in - float(reversal_distance(speed)), 1e-6)
    spare = astern_thrust(plan, FULL_ASTERN, inertia.drag * speed**2 / np.expm1(min(2 * braking / inertia.length, 50)))
    if spare <= 0:
        return np.inf
    return np.sqrt(spare / np.maximum(pull.following_wind(plan, np.ones(1), wind_from), 1e-9))
