"""The cases that a transit leaves open (lane, tide, side of the wind), and their simulation."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...geo import towards
from ...loads.water import wave_drift_abeam
from ...manoeuvring.calibration import manoeuvring_model
from ...manoeuvring.lane import Lane, lay_lane
from ...manoeuvring.passage import Air, Passage
from ...manoeuvring.study import Progress, Study, run_study
from ...units import Floats, Ints
from ...weather.conditions import Conditions
from .plan import TRAFFIC, TransitPlan

SCREENING_RUNS = 6
WIND_ANGLES = np.radians([90, -90, 130, -130])  # off her course, tried where the wind's direction is unknown


@dataclass(frozen=True, eq=False)
class Case:
    plan: TransitPlan
    side: str
    lane: Lane
    tide: str | None
    set_angle: float | None  # off her course, for a current of no known direction
    wind_angle: float | None

    @cached_property
    def currents(self) -> Floats:
        currents = self.lane.currents(self.tide)
        if self.plan.current is not None:
            sets = (
                self.lane.path.course + self.set_angle
                if self.set_angle
                else np.full(len(currents), self.plan.current_to or 0.0)
            )
            currents[:] = self.plan.current * towards(sets)[:, None]
        return currents

    def wind_from(self, conditions: Conditions) -> Floats:
        directions = self.lane.path.course + (self.wind_angle or 0.0)
        if conditions.wind_from is not None:
            directions[:] = conditions.wind_from
        for reach, direction in self.plan.wind_by_reach:
            directions[self.lane.reach == reach] = direction
        return directions

    def passage(self, conditions: Conditions) -> Passage:
        """Waves of no known direction come abeam, from the windward side. An unknown wind is a calm, to show a no-go."""
        plan, lane, hours = self.plan, self.lane, conditions.hours()
        wind_from, gust = self.wind_from(conditions), float(np.nan_to_num(hours.design_gust[0]))
        windward = lane.path.course + np.copysign(math.pi / 2, np.sin(wind_from - lane.path.course))
        air = Air(
            wind=gust if conditions.wind is None else conditions.wind,
            gust=gust,
            wind_from=wind_from,
            drift_force=float(wave_drift_abeam(plan.ship, hours)[0]),
            waves_from=windward if conditions.wave_from is None else conditions.wave_from,
        )
        field = np.dstack([self.currents, lane.depths() + (conditions.tide or 0.0)])
        model = manoeuvring_model(plan.ship, plan.model)
        return Passage.prepare(
            plan.ship,
            model,
            plan.pilot,
            lane.path,
            speed=plan.way,
            air=air,
            field=field,
            span=lane.span,
            noise_place=lane.from_the_sea,
        )

    def study(
        self, conditions: Conditions, runs: Ints, progress: Progress | None = None, threads: int | None = None
    ) -> Study:
        return run_study(self.passage(conditions), self.lane, self.plan.seed, runs, progress, threads)


def open_cases(plan: TransitPlan, conditions: Conditions) -> list[Case]:
    channel = plan.channel if plan.depth is None else plan.channel.model_copy(update={"depth_m": plan.depth})
    lanes = {side: lay_lane(channel, plan.ship, plan.inbound, side, plan.width) for side in TRAFFIC[plan.traffic]}
    streams: list[tuple[str | None, float | None]] = [
        (tide, None) for tide in ([plan.tide] if plan.tide else channel.tide_names)
    ]
    if plan.current is not None or not streams:
        streams = (
            [(None, math.pi / 2), (None, -math.pi / 2)] if plan.current and plan.current_to is None else [(None, None)]
        )
    angles = WIND_ANGLES.tolist() if conditions.wind_from is None else [None]
    return [
        Case(plan, side, lanes[side], tide, to, angle)
        for side, (tide, to), angle in itertools.product(lanes, streams, angles)
    ]


def worst_case(cases: list[Case], conditions: Conditions) -> Case:
    """By a few runs of each, on the same seeds."""

    def score(case: Case) -> tuple[int, float]:
        study = case.study(conditions, np.arange(SCREENING_RUNS))
        return int(study.finished.sum()), float(np.minimum(study.clearances, 1e9).mean())

    return cases[0] if len(cases) == 1 else min(cases, key=score)
