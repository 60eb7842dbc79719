"""The cases that a transit leaves open (lane, tide, direction of the wind), and their simulation."""

import itertools
import math
from collections.abc import Hashable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ...geo import towards
from ...loads.water import wave_drift_abeam
from ...manoeuvring.calibration import manoeuvring_model
from ...manoeuvring.kernel.steering import KICK_HELM
from ...manoeuvring.lane import Lane, lay_lane
from ...manoeuvring.passage import Air, Passage
from ...manoeuvring.study import Progress, Study, run_study
from ...ships import Ship
from ...threads import in_parallel
from ...units import Floats, Ints, Numbers
from ...weather.conditions import Conditions
from ..limits import veers
from .plan import FIRST_RUNS, TRAFFIC, TransitPlan
from .streams import streams_along

SCREENING_RUNS = 4
SHORTLIST = 4  # of the tightest cases, which are run in full where she comes near an edge
WORST_RUNS = 2  # of the tightest case, which are then tried in every other
NEAR_EDGE = 0.3  # of her swept width, beyond the beam that a `go` needs
NEAR_HELM = 0.7  # of a limit of helm
# Tried where the wind's direction is unknown: off her course in every reach, and true.
WIND_ANGLES = np.radians([90, -90, 130, -130])
WIND_DIRECTIONS = np.radians(np.arange(0, 360, 15))
DEPTH_STEP = 0.05  # the share by which each depth that she is steered in exceeds the last
_IN_LANE_OR_AIR = ("channel", "wind_by_reach")  # a plan's fields that reach the kernel only through those
_WORTH_THREADS = 30_000  # runs times stations, which take some 7 ms
_KEPT_STUDIES, _KEPT_STATIONS = 6, 4000  # of one passage; and in the longest lane that is kept, for memory


def steering_tide(plan: TransitPlan, tide: Numbers) -> Floats:
    """The height of tide (m) that she is steered in: the nearest of a ladder from chart datum, so that the hours of an
    outlook can share their runs. The depth is then right to 2.5%. Her keel is judged at the true height.
    """
    charted, step = plan.channel.depth_m, math.log1p(DEPTH_STEP)
    ratio = 1 + np.asarray(tide) / charted
    return np.where(ratio > 0, charted * np.expm1(step * np.round(np.log(np.maximum(ratio, 1e-9)) / step)), tide)


@dataclass(frozen=True, eq=False)
class Case:
    """One choice of lane, tide and wind among those that a plan leaves open. An unknown wind comes from `wind_angle`
    off her course in every reach, or from the true `wind_direction`. A known one is turned by `veer`.
    Angles are in radians.
    """

    plan: TransitPlan
    side: str
    lane: Lane
    tide: str | None
    set_angle: float | None  # off her course, for a current of no known direction
    wind_angle: float | None
    wind_direction: float | None = None
    veer: float = 0.0
    windless: bool = False  # the wind or the waves may be helping her against the set, and may drop
    waveless: bool = False

    @property
    def weather(self) -> tuple[object, ...]:
        """What tells this case from the others in the same lane."""
        return self.tide, self.set_angle, self.wind_angle, self.wind_direction, self.veer, self.windless, self.waveless

    @cached_property
    def currents(self) -> Floats:
        """In m/s, as [station, offset, east or north]: the plan's own current if it has one, else the predicted one,
        else the tide's.
        """
        return _currents(_Held(id(self.plan), self.plan), self.lane, self.tide, self.set_angle)

    @property
    def strongest_current(self) -> float:
        """Anywhere on or beside the lane, in m/s."""
        return float(np.hypot(*self.currents.T).max())

    def wind_from(self, conditions: Conditions) -> Floats:
        """Where the wind comes from at each station (rad, true)."""
        directions = self.lane.path.course + (self.wind_angle or 0.0)
        if (true := self.wind_direction if conditions.wind_from is None else conditions.wind_from) is not None:
            directions[:] = true
        for reach, direction in self.plan.wind_by_reach:
            directions[self.lane.reach == reach] = direction
        return directions + self.veer

    def _air(self, conditions: Conditions) -> Air:
        """Waves of no known direction come abeam, from the windward side.
        An unknown wind is taken as the gust, or else a calm, so that a no-go can still be shown.
        """
        course, hours, wind_from = self.lane.path.course, conditions.hours(), self.wind_from(conditions)
        gust = 0.0 if self.windless else float(np.nan_to_num(hours.design_gust[0]))
        windward = course + np.copysign(math.pi / 2, np.sin(wind_from - course))
        return Air(
            wind=gust if conditions.wind is None or self.windless else conditions.wind,
            gust=gust,
            wind_from=wind_from,
            drift_force=0.0 if self.waveless else float(wave_drift_abeam(self.plan.ship, hours)[0]),
            waves_from=windward if conditions.wave_from is None else conditions.wave_from,
        )

    def passage(self, conditions: Conditions) -> Passage:
        """This case, ready for the kernel."""
        return self._passage(self._air(conditions), conditions.tide or 0.0)

    def _passage(self, air: Air, tide: float) -> Passage:
        plan, lane = self.plan, self.lane
        return Passage.prepare(
            plan.ship,
            manoeuvring_model(plan.ship, plan.model),
            plan.pilot,
            lane.path,
            speed=plan.way,
            air=air,
            field=_water(_Held(id(plan), plan), lane, self.tide, self.set_angle, tide),
            span=lane.span,
            noise_place=lane.from_the_sea,
        )

    def study(
        self, conditions: Conditions, runs: Ints, progress: Progress | None = None, threads: int | None = None
    ) -> Study:
        """Steer the runs with these numbers, unless they were steered lately. `progress` is told the share done.

        Callers share the result, and must not change it.
        """
        plan, air, tide = self.plan, self._air(conditions), conditions.tide or 0.0
        water = self.lane, self.tide, self.set_angle, float(steering_tide(plan, tide))
        planned = [getattr(plan, each.name) for each in fields(plan) if each.name not in _IN_LANE_OR_AIR]
        blowing = [np.asarray(each).tobytes() for each in vars(air).values()]
        kept = steered_lately(*water, *planned, plan.way, *blowing) if len(self.lane.leg) <= _KEPT_STATIONS else []
        begun = [each for each in kept if np.array_equal(each.runs, runs[: len(each.runs)])]
        study = max(begun, key=lambda each: len(each.runs), default=None)
        if study is None or len(study.runs) < len(runs):
            rest = runs if study is None else runs[len(study.runs) :]
            more = run_study(self._passage(air, tide), self.lane, plan.seed, rest, progress, threads)
            study = more if study is None else study.joined(more)
            kept[:] = [study, *kept][:_KEPT_STUDIES]
        elif progress:
            progress(1.0)
        return study


@lru_cache(maxsize=256)
def steered_lately(*_passage: Hashable) -> list[Study]:
    """The latest studies of one passage. The search for a limiting wind repeats them whenever the wind changes."""
    return []


@dataclass(frozen=True)
class _Held:
    """A channel or a plan as a cache's key. It has no hash, so it counts by identity, which holding it keeps unique."""

    identity: int
    value: Any = field(compare=False)


@lru_cache(maxsize=64)
def _lane(held: _Held, depth: float | None, ship: Ship, inbound: bool, side: str, width: float | None) -> Lane:
    channel = held.value if depth is None else held.value.model_copy(update={"depth_m": depth})
    return lay_lane(channel, ship, inbound, side, width)


@lru_cache(maxsize=32)
def _currents(held: _Held, lane: Lane, tide: str | None, set_angle: float | None) -> Floats:
    plan = held.value
    currents, streams = lane.currents(tide, plan.stream_share), streams_along(plan, lane)
    known = ~np.isnan(streams)
    currents[known] = np.column_stack([streams.imag, streams.real])[known, None]
    if plan.current is not None:
        sets = lane.path.course + set_angle if set_angle else np.full(len(currents), plan.current_to or 0.0)
        currents[:] = plan.current * towards(sets)[:, None]
    currents.flags.writeable = False
    return currents


@lru_cache(maxsize=32)
def _water(held: _Held, lane: Lane, tide: str | None, set_angle: float | None, height: float) -> Floats:
    """The kernel's field, which the cases of every wind share."""
    return np.dstack([_currents(held, lane, tide, set_angle), lane.depths() + steering_tide(held.value, height)])


def lanes_of(plan: TransitPlan) -> dict[str, Lane]:
    """By side, each lane that its traffic puts her in."""
    held = _Held(id(plan.channel), plan.channel)
    return {side: _lane(held, plan.depth, plan.ship, plan.inbound, side, plan.width) for side in TRAFFIC[plan.traffic]}


def relaid(cases: list[Case], plan: TransitPlan) -> list[Case]:
    """The same tides and winds, in the lanes of a `plan` with another ship, depth, width or kind of traffic."""
    weathers = {case.weather: case for case in cases}
    return [
        replace(case, plan=plan, side=side, lane=lane)
        for side, lane in lanes_of(plan).items()
        for case in weathers.values()
    ]


def open_cases(plan: TransitPlan, conditions: Conditions) -> list[Case]:
    """Every combination of the lanes, tides and wind directions that the plan and the weather leave open."""
    lanes = lanes_of(plan)
    streams: list[tuple[str | None, float | None]] = [
        (tide, None) for tide in ([plan.tide] if plan.tide else plan.channel.tide_names)
    ]
    predicted = not any(np.isnan(streams_along(plan, lane)).any() for lane in lanes.values())
    if plan.current is not None or not streams or predicted:
        streams = (
            [(None, math.pi / 2), (None, -math.pi / 2)] if plan.current and plan.current_to is None else [(None, None)]
        )
    winds = _winds(plan, conditions)
    return [
        Case(plan, side, lanes[side], *stream, **wind)
        for side, stream, wind in itertools.product(lanes, streams, winds)
    ]


def _winds(plan: TransitPlan, conditions: Conditions) -> list[dict[str, Any]]:
    """The fields of `Case` for each wind to try."""
    hours, given = conditions.hours(), {"wind_angle": None}
    blows, waves = bool(hours.design_gust[0] > 0), bool(conditions.wave_height)
    abeam = waves and conditions.wave_from is None
    if conditions.wind_from is None:
        angles = WIND_ANGLES if blows else WIND_ANGLES[: 2 * abeam]
        winds = [{"wind_angle": float(angle)} for angle in angles]
        return winds + [given | {"wind_direction": true} for true in WIND_DIRECTIONS.tolist() if blows] or [given]
    if plan.exact_wind:
        return [given]
    changes: list[dict[str, Any]] = [{"veer": veer} for veer in veers(2).tolist() if blows]
    if waves:
        changes += [{"windless": True, "veer": veer} for veer in ((0.0, math.pi) if abeam else (0.0,))]
        changes += [{"waveless": True, "veer": veer} for veer in veers(1).tolist() if blows and not abeam]
    return [given | change for change in (*changes, {"windless": blows, "waveless": waves})]


def worst_first(cases: list[Case], conditions: Conditions, threads: int | None = None) -> list[Case]:
    """The cases that may be the worst, in the order of their tightest of 30 runs. All have the same seeds."""
    return cases if len(cases) == 1 else list(shortlisted(cases, conditions, threads))


def shortlisted(
    cases: list[Case], conditions: Conditions, threads: int | None = None, runs: int = FIRST_RUNS
) -> dict[Case, Study]:
    """The cases of `worst_first`, each with the study of its first `runs`.

    Four runs of every case pick the tightest in each lane and tide. Where she comes near an edge, the next tightest
    join them, and so do any two that prove tighter in her worst runs. Those with the most helm join them where
    that comes near a limit; otherwise they keep their four runs.
    """
    plan, numbers = cases[0].plan, np.arange(runs)
    cases[0].study(conditions, numbers[:0])  # on this thread, which shows the progress of a first compilation
    if len(cases) <= 2:
        return studied(dict.fromkeys(cases, numbers), conditions, threads)
    screened = studied(dict.fromkeys(cases, numbers[:SCREENING_RUNS]), conditions, threads)
    by_mean = sorted(cases, key=lambda case: np.minimum(screened[case].clearances, 1e9).mean())
    tightest = {(case.side, case.tide, case.set_angle): case for case in by_mean[::-1]}
    studies = studied(dict.fromkeys(tightest.values(), numbers), conditions, threads)

    least, first = next(iter(studies.values())), next(iter(screened))
    more = [first] if screened[first].margin < least.margin else []
    if near_an_edge := least.margin < plan.ship.beam + NEAR_EDGE * np.fmax.reduce(least.swept_width, initial=0.0):
        more += [first, *by_mean[:SHORTLIST]]
    holding = max(cases, key=lambda case: screened[case].most_held.mean())
    pressed = max(cases, key=lambda case: screened[case].most_helm.mean() + screened[case].kicked.mean())
    more += [holding] * bool(screened[holding].most_held.max() > NEAR_HELM * math.radians(plan.channel.limits.helm_deg))
    more += [pressed] * bool(screened[pressed].most_helm.max() > NEAR_HELM * KICK_HELM)
    studies |= studied({case: numbers for case in more if case not in studies}, conditions, threads)
    if near_an_edge:
        least = next(iter(_tightest_first(studies).values()))
        others = dict.fromkeys(
            (case for case in cases if case not in studies), least.runs[least.worst_first[:WORST_RUNS]]
        )
        tighter = [case for case, study in studied(others, conditions, threads).items() if study.margin < least.margin]
        studies |= studied(dict.fromkeys(tighter[:2], numbers), conditions, threads)
    return _tightest_first(studies) | {case: screened[case] for case in (holding, pressed) if case not in studies}


def studied(runs: dict[Case, Ints], conditions: Conditions, threads: int | None = None) -> dict[Case, Study]:
    """Each case with the study of its `runs`: first those in which she never arrives, then by the least clearance."""
    if sum(len(numbers) * len(case.lane.leg) for case, numbers in runs.items()) < _WORTH_THREADS:
        threads = 1
    studies = in_parallel(lambda case: case.study(conditions, runs[case], threads=1), runs, threads)
    return _tightest_first(dict(zip(runs, studies, strict=True)))


def _tightest_first(studies: dict[Case, Study]) -> dict[Case, Study]:
    return dict(sorted(studies.items(), key=lambda pair: (pair[1].finished.all(), pair[1].clearances.min())))
