"""The port's speed zones and bridges, on the legs between the breakwater and the berth."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...geo import Position, along, nearby, within
from ...kept import kept
from ...manoeuvring.inertia import FULL_ASTERN, SLOW_ASTERN, Inertia, reversal_distance
from ...places.ports import Bridge, SpeedZone
from ...units import KNOT, Floats, Numbers
from ...verdict import CheckSeries, Verdict
from ..bridges import bridges_over
from ..port_rules import ports_of, zone_check, zones_for
from .depths import RUN_IN
from .plan import BUOY_SPEED, RANGES, BerthPlan
from .way import Pace, ahead_thrust, astern_thrust, breakwater_speed, corners_of, paces, standing_on

_SPACING = 20.0  # m, between the points of the legs that are tried
_TENTHS = np.arange(10, 10 * RANGES["entry_speed"].high + 1) / 10 * KNOT


class Met(NamedTuple):
    """A zone, and the least distance (m) inside the breakwater at which she is in it. She is fastest there."""

    zone: SpeedZone
    distance: float


@kept
def leg_bridges(plan: BerthPlan) -> tuple[Bridge, ...]:
    """Those that her legs pass under."""
    if not any(port.bridges for port in ports_of(plan.berth)):
        return ()
    return bridges_over(plan.berth, [nearby(plan.berth.fender, corners_of(plan)[:-1])])


@kept
def leg_zones(plan: BerthPlan) -> list[Met]:
    """Those that bind her on any leg."""
    zones = zones_for(plan.berth, plan.ship, not plan.leaving)
    shares = _entered_at(zones, plan.berth.fender, corners_of(plan)[:-1].tobytes()) if zones else []
    return [Met(zone, plan.berth.run_in * share) for zone, share in shares]


@lru_cache(maxsize=64)
def _entered_at(zones: tuple[SpeedZone, ...], fender: Position, corners: bytes) -> list[tuple[SpeedZone, float]]:
    """Each zone that the legs enter, and after what share of their length. It is kept, as no guess moves the legs."""
    positions = along(nearby(fender, np.frombuffer(corners).reshape(-1, 2)), _SPACING)
    inside = [(zone, within(zone.outline, positions)) for zone in zones]
    return [(zone, int(rows.argmax()) / len(positions)) for zone, rows in inside if rows.any()]


def speed_at(plan: BerthPlan, distance: float, speeds: Floats, fast: bool) -> Floats:
    """Her speed (m/s) at this `distance` (m) inside the breakwater, for her `speeds` there, as her timeline has it in
    a calm. `fast` is her pace. She is taken as no slower than 4 kn once she has made that.
    """
    inertia, room, eased = Inertia.ahead(plan.ship), plan.berth.run_in, np.minimum(speeds, BUOY_SPEED)

    def after(run: Numbers, thrust: Numbers, start: Numbers) -> Floats:
        terminal = thrust / inertia.drag  # of the square of her speed
        return np.sqrt(np.maximum(terminal + (start**2 - terminal) * np.exp(-2 * run / inertia.length), 0.0))

    if plan.leaving:
        thrust = ahead_thrust(plan, speeds)
        gathered = np.minimum(after(room - distance, thrust, 0.0), speeds)
        worked_up = after(-min(distance, 20 * inertia.length), thrust, speeds)  # reckoned back from the breakwater
        return gathered if fast else np.minimum(gathered, np.maximum(worked_up, eased))
    gentle, full = (astern_thrust(plan, share, 0.0) for share in (SLOW_ASTERN, FULL_ASTERN))
    thrust = np.where(inertia.stopping_distance(gentle, speeds + plan.following_current) < room, gentle, full)
    braking = distance - (standing_on(plan, speeds) if fast else 0.0) - reversal_distance(speeds)
    return np.maximum(after(np.maximum(braking, 0.0), -thrust, speeds), eased)


def leg_speed_checks(
    plan: BerthPlan, entry_speeds: Numbers | None = None, pace: Pace | None = None
) -> list[CheckSeries]:
    """Her speed in each kind of zone on the legs, for her speeds (m/s) at the breakwater, at this `pace` or her usual
    one. Of several zones of a kind, the one counts whose speed she comes nearest.
    """
    speeds, fast = np.atleast_1d(breakwater_speed(plan, entry_speeds)), (pace or paces(plan)[0]) == "fast"
    by_kind: dict[str, list[CheckSeries]] = {}
    for zone, distance in leg_zones(plan):
        by_kind.setdefault(zone.kind, []).append(zone_check(zone, speed_at(plan, distance, speeds, fast)))
    return [_nearest(checks) for checks in by_kind.values()]


def _nearest(checks: list[CheckSeries]) -> CheckSeries:
    if len(checks) == 1:
        return checks[0].named(RUN_IN + checks[0].code)
    shares = np.array([check.value / check.limit for check in checks])
    which = shares.argmax(axis=0), np.arange(shares.shape[1])
    names = ("value", "limit", "verdicts", "used")
    picked = {name: np.array([getattr(check, name) for check in checks])[which] for name in names}
    named = checks[int(shares.max(axis=1).argmax())]
    return replace(named, code=RUN_IN + named.code, **picked)


@kept
def fastest_by_rule(plan: BerthPlan, verdict: Verdict) -> float:
    """The most speed at the breakwater (m/s, to a tenth of a knot) at which the zones on the legs give no worse than
    this `verdict`. Infinite where any speed does.
    """
    over = np.any([check.verdicts > verdict for check in leg_speed_checks(plan, _TENTHS)], axis=0)
    return float(_TENTHS[max(int(over.argmax()) - 1, 0)]) + 1e-9 if over.any() else np.inf
