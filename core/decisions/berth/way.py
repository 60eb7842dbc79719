"""Her speed between the breakwater and the berth, and how much of that way she makes too fast for tugs.

She has two paces. At the "slow" one, she is at the tugs' speed on all of the way that she can. At the "fast" one, she is
at her speed at the breakwater on all of the way that she can.
"""

from typing import Literal

import numpy as np

from ...geo import towards
from ...kept import kept
from ...loads.tugs import FASTEST_WORK
from ...manoeuvring.inertia import (
    FULL_ASTERN,
    SLOW_ASTERN,
    Inertia,
    full_astern_thrust,
    full_speed_resistance,
    propeller_immersion,
    reversal_distance,
)
from ...units import Floats, Numbers
from ...verdict import RESERVE
from .plan import STAND_OFF_BEAMS, BerthPlan

Pace = Literal["slow", "fast"]
HALF_AHEAD, FULL_AHEAD = 0.5, 1.0  # thrust, as a share of the resistance at full speed (assumed)
SHORT_STRETCH = 3.0  # lengths overall, in which she may change between her rudder and her tugs (assumed)
_ATTAINED = 0.98  # of the speed that she would just reach


@kept
def corners_of(plan: BerthPlan) -> Floats:
    """Her path, in m east and north of the fender. Another stand-off moves only the end of the last leg."""
    off, beam, legs = towards(plan.berth.off_quay), plan.ship.beam, plan.berth.legs
    steps = towards(np.radians([leg.course_deg for leg in legs])) * np.array([[leg.distance_m] for leg in legs])
    starts = off * (0.5 + STAND_OFF_BEAMS) * beam - np.cumsum(steps[::-1], axis=0)[::-1]
    return np.vstack([starts, off * (beam / 2 + plan.distance_off), off * beam / 2])


def paces(plan: BerthPlan) -> tuple[Pace, Pace]:
    """The usual one, and then the other: she slows early, and gathers way early."""
    return ("fast", "slow") if plan.leaving else ("slow", "fast")


def astern_thrust(plan: BerthPlan, share: float, push: Floats | float) -> Floats | float:
    """N astern, at `share` of her ahead thrust, less a following wind's `push` in N."""
    return share / FULL_ASTERN * full_astern_thrust(plan.ship) - push


def fastest_exit(plan: BerthPlan, share: float = FULL_AHEAD) -> float:
    """The speed (m/s) that she gathers from rest by the breakwater, on this `share` of her thrust."""
    inertia = Inertia.ahead(plan.ship)
    reached = np.sqrt(-np.expm1(-2 * plan.berth.run_in / inertia.length))
    return float(_ATTAINED * reached * inertia.terminal_speed(_thrust(plan, share)))


def breakwater_speed(plan: BerthPlan, speeds: Numbers | None = None) -> Floats:
    """These `speeds` (m/s), or else the plan's. When she leaves, no more than she can gather."""
    return np.minimum(plan.entry_speed if speeds is None else speeds, fastest_exit(plan) if plan.leaving else np.inf)


def ahead_thrust(plan: BerthPlan, speeds: Numbers) -> Floats:
    """In N, to gather these `speeds` (m/s): half ahead if there is room, else full."""
    return np.where(speeds <= fastest_exit(plan, HALF_AHEAD), _thrust(plan, HALF_AHEAD), _thrust(plan, FULL_AHEAD))


def standing_on(plan: BerthPlan, speeds: Numbers) -> Floats:
    """How far (m) she may keep her entry `speeds` (m/s), and still stop on slow astern with her reserve."""
    stop = Inertia.ahead(plan.ship).stopping_distance(astern_thrust(plan, SLOW_ASTERN, 0.0), speeds)
    return np.maximum(plan.berth.run_in - stop / RESERVE, 0.0)


def steered_for(plan: BerthPlan, pace: Pace, speeds: Floats) -> Floats:
    """The m inside the breakwater in which only her rudder holds her, for her `speeds` (m/s) at the breakwater."""
    inertia, room, slow = Inertia.ahead(plan.ship), plan.berth.run_in, np.minimum(speeds, FASTEST_WORK)

    def gathering(thrust: Numbers, speed: Floats) -> Floats:
        return -inertia.length / 2 * np.log1p(-inertia.drag * speed**2 / thrust)

    def slowing(thrust: Numbers) -> Floats:
        braking = inertia.length / 2 * np.log((thrust + inertia.drag * speeds**2) / (thrust + inertia.drag * slow**2))
        return np.where(speeds > slow + 1e-9, reversal_distance(speeds) + braking, 0.0)

    if plan.leaving:
        usual, most = ahead_thrust(plan, speeds), _thrust(plan, FULL_AHEAD)
        if pace == "fast":
            return room - gathering(usual, slow)
        stretch, shortest = (gathering(thrust, speeds) - gathering(thrust, slow) for thrust in (usual, most))
    else:
        gentle, full = (astern_thrust(plan, share, 0.0) for share in (SLOW_ASTERN, FULL_ASTERN))
        stretch, shortest = (
            slowing(np.where(inertia.stopping_distance(gentle, speeds) < room, gentle, full)),
            slowing(full),
        )
        if pace == "fast":
            return standing_on(plan, speeds) + stretch
    return np.where(shortest > SHORT_STRETCH * plan.ship.overall_length, stretch, 0.0)


def _thrust(plan: BerthPlan, share: float) -> float:
    return share * full_speed_resistance(plan.ship) * propeller_immersion(plan.ship)
