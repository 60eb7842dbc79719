"""The pull that wind, current and waves ask of the tugs, in each stage.

A stage is "quay"; "leg", which is the last one; one of the `earlier_legs`; or one of the `swing_stages`.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ...kept import kept
from ...loads import tugs, water, wind
from ...ships import Ship
from ...units import AIR_DENSITY, DEGREE, Complexes, Floats, wrap
from ...verdict import RESERVE
from ...weather.conditions import Hours
from ..limits import VEER
from .plan import BUOY_SPEED, TOUCH_SPEED, BerthPlan
from .swing import LEAST_RATE, damping, turns

STAGES = ("quay", "leg")
VEER_DEGREES = round(VEER / DEGREE)
LEAST_BEAM_COEFFICIENT = 1.0
_ANY_DIRECTION = 360
_FEW_HOURS = 500  # for more, the currents and the demands are taken one by one, which bounds the memory
_HEADING_STEP = 15 * DEGREE  # between those at which a swing's current is taken


def swing_stages(plan: BerthPlan) -> list[str]:
    """One for each way round that she may swing."""
    return [f"swing:{way}" for way in range(len(turns(plan)))]


def earlier_legs(plan: BerthPlan) -> list[str]:
    """One for each leg but the last, with its corner towards the berth."""
    return [f"legs:{leg}" for leg in range(len(plan.berth.legs) - 1)]


def stage_heading(plan: BerthPlan, stage: str) -> float:
    """Her heading in a stage, radians true. Where she turns, it is the one halfway."""
    return _headings(plan, stage)[0]


def stage_turn(plan: BerthPlan, stage: str) -> float:
    """By how much her heading changes in a stage, radians to starboard."""
    return _headings(plan, stage)[1]


@kept
def _headings(plan: BerthPlan, stage: str) -> tuple[float, float]:
    (kind, _colon, number), courses = stage.partition(":"), plan.courses
    if kind == "swing":
        start, turn = plan.berth.heading if plan.leaving else courses[-1], turns(plan)[int(number)]
    elif kind == "legs":
        start, turn = courses[int(number)], float(wrap(courses[int(number) + 1] - courses[int(number)]))
    else:
        start, turn = plan.berth.heading if kind == "quay" else courses[-1], 0.0
    return start + turn / 2, turn


@lru_cache(maxsize=1024)
def _wind_tables(ship: Ship, heading: float, turn: float = 0.0) -> tuple[Floats, Floats]:
    """Per pascal, by wind direction: the demands as [side, demand, direction], and the push from astern.

    They are the worst of the headings in a `turn` whose middle is at `heading`.
    """
    surge, force, moment = wind.blendermann(ship, np.arange(360) * DEGREE - heading, LEAST_BEAM_COEFFICIENT)
    demands, veer = tugs.demands(ship, force, moment), VEER_DEGREES + math.ceil(abs(turn) / 2 / DEGREE - 1e-3)
    return wind.worst_nearby(np.array([demands, -demands]), veer), wind.worst_nearby(surge, VEER_DEGREES)


def wind_column(wind_from: Floats) -> np.ndarray:
    """Of a table by whole degrees, whose last column is for a direction that is not known."""
    return np.fmin(np.rint(wind_from / DEGREE) % 360, _ANY_DIRECTION).astype(int)


def following_wind(plan: BerthPlan, speed: Floats, wind_from: Floats) -> Floats:
    """The most that the wind pushes her ahead on any leg, N. `speed` is in m/s, and `wind_from` in radians."""
    pushes = [_wind_tables(plan.ship, course, 0.0)[1] for course in plan.courses]
    return np.max(pushes, axis=0)[wind_column(wind_from)] * wind.pressure(speed)


def _water_demands(plan: BerthPlan, stage: str, tide: Floats, times: Floats | None) -> Floats:
    """[side, demand, hour]. At the quay she must both hold her distance, and change it at the touching speed.

    On an earlier leg a current only sets her, and she heads up into it.
    """
    if stage.startswith("legs"):
        return np.zeros((2, 4, 1))
    ship, turn = plan.ship, _headings(plan, stage)
    moving = (stage == "quay") * (1j if (plan.berth.side_to == "starboard") != plan.leaving else -1j)
    if plan.by_the_hour:  # its doubt depends on her heading
        currents = np.concatenate([plan.currents(heading, times) for heading in _through(*turn).tolist()])
        most = _most_demands(ship, currents, moving)
    else:
        most = _usual_demands(ship, tuple(plan.currents(0.0).ravel().tolist()), turn, moving)
    depth = (plan.charted_depth if stage == "quay" else plan.depth_in_basin) + tide
    return most * water.current_coefficient(ship, depth) / water.AGROUND_SIDE_DRAG


def _through(middle: float, turn: float) -> Floats:
    """The headings that are tried in a turn, in radians."""
    return middle + np.linspace(-turn / 2, turn / 2, math.ceil(abs(turn) / _HEADING_STEP - 1e-6) + 1)


@lru_cache(maxsize=1024)
def _usual_demands(ship: Ship, currents: tuple[complex, ...], turn: tuple[float, float], moving: complex) -> Floats:
    return _most_demands(ship, np.outer(currents, np.exp(-1j * _through(*turn))).reshape(-1, 1), moving)


def _most_demands(ship: Ship, currents: Complexes, moving: complex) -> Floats:
    """Of `currents` as [case, hour], with her keel on the bed: at rest, and `moving` that way at the touching speed."""
    if moving:
        currents = np.concatenate([currents, currents - moving * TOUCH_SPEED])
    most = np.full((2, 1, 1), -np.inf)
    for some in currents[:, None] if currents.shape[1] > _FEW_HOURS else [currents]:
        demands = tugs.demands(ship, *water.current_load(ship, ship.draught, some.real, some.imag))
        most = np.maximum(most, [demands.max(axis=1), -demands.min(axis=1)])
    return most


def _turning_demands(plan: BerthPlan, stage: str) -> Floats:
    """[side, demand, 1]: what a moment of 1 N·m against a swing asks of the tugs. A lone tug goes to her end."""
    demands = np.zeros((2, 4, 1))
    alone = np.isinf(tug_placements(plan, stage).capacities[0, 1])
    demands[np.s_[:, 0] if alone else np.s_[int(stage_turn(plan, stage) > 0), 1:]] = 1.0
    return demands / (tugs.END_LEVER * plan.ship.length)


@dataclass(frozen=True, eq=False)
class StageLoads:
    """Demands as [side, demand, hour]. A gust may fail, so the wind never counts as help."""

    wind_per_pascal: Floats
    current: Floats
    waves: Floats

    def total(self, gust: Floats) -> Floats:
        return self.wind_per_pascal * wind.pressure(gust) + self.current + self.waves


def stage_loads(
    plan: BerthPlan, stage: str, wind_from: Floats, tide: Floats, times: Floats | None = None
) -> StageLoads:
    """In N: wind (Blendermann 1994), current (UFC) and waves, by hour. `wind_from` is in radians, and `tide` in m.

    `times` are the job's, in epoch seconds. A swing has each load at its own worst heading, and with the current's
    comes that of the least rate of turn.
    """
    waves = np.abs(tugs.demands(plan.ship, water.basin_wave_force(plan.ship, plan.basin_waves), 0.0))
    current = _water_demands(plan, stage, tide, times)
    if stage.startswith("swing"):
        current = (
            current + _turning_demands(plan, stage) * damping(plan.ship, plan.depth_in_basin + tide) * LEAST_RATE**2
        )
    winds = _wind_tables(plan.ship, *_headings(plan, stage))[0]
    return StageLoads(winds[..., wind_column(wind_from)], current, waves[None, :, None])


@kept
def tug_placements(plan: BerthPlan, stage: str, speed: float | None = None) -> tugs.Placements:
    """The ways to place her tugs, with her thrusters if they count. Capacities are in N, at her speed in that stage.

    `speed` (m/s) replaces the plan's at the breakwater.
    """
    way = min(speed or plan.entry_speed, BUOY_SPEED) if stage.startswith("leg") else 0.0
    thrusters = (
        tugs.thruster_pull(power, False) * min(tugs.thruster_shares(way)) if power else 0.0 for power in plan.thrusters
    )
    if plan.is_on_her_bow_thruster:  # as with a lone tug, only the force counts
        return replace(tugs.placements((next(thrusters),)), stations=[()])
    return tugs.placements(tuple(tugs.pull_at_speed(each, way) for each in plan.tugs), *thrusters)


def shares_used(plan: BerthPlan, stage: str, loads: StageLoads, gust: Floats, speed: float | None = None) -> Floats:
    """[placement, hour]: the share of its pull that the hardest-worked tug gives."""
    capacities = np.maximum(tug_placements(plan, stage, speed).capacities, 1e-9)
    demands = loads.total(gust).max(axis=0)
    if demands.shape[-1] <= _FEW_HOURS:
        return (demands / capacities[..., None]).max(axis=1, initial=0.0)
    shares = np.zeros((len(capacities), demands.shape[-1]))
    for capacity, demand in zip(capacities.T, demands, strict=True):
        shares = np.maximum(shares, demand / capacity[:, None])
    return shares


def share_used(plan: BerthPlan, stage: str, hours: Hours) -> float:
    """In the first hour's gust, with the tugs at their best places."""
    loads = stage_loads(plan, stage, hours.wind_from, hours.tide_or_datum)
    return float(shares_used(plan, stage, loads, np.nan_to_num(hours.design_gust))[:, 0].min())


def swing_costs(plan: BerthPlan, shares: Floats) -> Floats:
    """[way round, hour], from the `shares` of the pull that they use. The better way has the better verdict; and of
    equals, the less pull times angle.
    """
    return (shares > RESERVE) + 1.0 * (shares >= 1) + np.tanh(shares * np.abs(turns(plan))[:, None] / 100)


def better_swing(plan: BerthPlan, hours: Hours) -> str:
    """The stage of the better way round, in the first hour."""
    stages = swing_stages(plan)
    return stages[int(swing_costs(plan, np.array([[share_used(plan, each, hours)] for each in stages])).argmin())]


def spare_moment(plan: BerthPlan, stage: str, hours: Hours) -> float:
    """The moment (N·m) that is left to swing her at the worst heading, in the first hour's mean wind."""
    loads = stage_loads(plan, stage, hours.wind_from, hours.tide_or_datum)
    holding = replace(loads, current=_water_demands(plan, stage, hours.tide_or_datum, None))
    spare = tug_placements(plan, stage).capacities[:, None, :] - holding.total(np.nan_to_num(hours.wind))[..., 0]
    turning = _turning_demands(plan, stage)[..., 0]
    moments = (spare[:, turning > 0] / turning.max()).min(axis=1)
    return float(moments[(spare >= 0).all(axis=(1, 2))].max(initial=0.0))


def bearable_gust(plan: BerthPlan, stage: str, wind_from: Floats, tide: float, share: float = 1.0) -> Floats:
    """The gust (m/s) from each direction (radians true) that takes `share` of the pull in one stage."""
    loads = stage_loads(plan, stage, wind_from, np.array([tide]))
    spare = share * tug_placements(plan, stage).capacities[:, None, :, None] - loads.current - loads.waves
    bearable = np.maximum(spare, 0.0) / np.maximum(loads.wind_per_pascal, 1e-9)
    return np.sqrt(2 * bearable.min(axis=(1, 2)).max(axis=0) / AIR_DENSITY)


def limiting_gust(plan: BerthPlan, wind_from: Floats, tide: float, share: float = 1.0) -> Floats:
    """The least `bearable_gust` of the stages that always need tugs: the quay, the last leg, and the better swing."""
    gusts = [bearable_gust(plan, stage, wind_from, tide, share) for stage in STAGES]
    if ways := [bearable_gust(plan, stage, wind_from, tide, share) for stage in swing_stages(plan)]:
        gusts.append(np.max(ways, axis=0))
    return np.min(gusts, axis=0)
