"""Under-keel clearance as a budget, for any number of hours. See `docs/methods/under-keel.md`."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ..i18n import N_
from ..kept import kept
from ..loads.sinkage import bilge_sinkage, density_sinkage, turning_heel, waterplane_coefficient, wind_heel
from ..loads.squat import squat
from ..places.berths import Berth
from ..places.channels import Channel
from ..places.entrances import Entrance
from ..places.schema import DENSITIES, UNDER_WAY, KeelBands
from ..seakeeping.keel import BOUND, keel_motion
from ..seakeeping.parts import PARTS
from ..ships import Ship
from ..ships.ranges import ship_ranges, with_values
from ..units import WATER_DENSITY, Floats, Numbers, Range, known
from ..verdict import CheckSeries, Input, Note, Origin, Verdict, at_least
from ..weather.conditions import QUANTITIES, Hours

DENSITY = Range(N_("Density of the water"), "kg/m³", *DENSITIES)
CODES = ("under_keel", "manoeuvring_margin")  # of the budget's checks
MARGIN_SHARE, LEAST_MARGIN = 0.05, 0.6  # of her draught, and m: the manoeuvring margin needs the greater
AMPLE = 15.0  # m to spare after the bound on her motion in waves. No tide takes that away, so her hull is not solved.
WIND_SEA_PERIODS = np.array([3.0, 3.86, 4.5])  # T1/√Hs of a wind sea that a file's period may hide
_TELLING_HEEL = 0.3  # m of her clearance. For less, her GM is not worth asking for.
_LOWEST_TIDE = round(10 * QUANTITIES["tide"].low)  # in tenths of a metre
_GM, _MASS, _LENGTH, _WINDAGE = "loading.gm_m", "hull.displacement_t", "hull.loa_m", "windage.lateral_m2"


@dataclass(frozen=True, kw_only=True, eq=False)
class KeelBudget:
    """The terms of her under-keel clearance in m, as numbers or as arrays that broadcast together.

    `tide` is net of its own allowance. `waves` is NaN where no wave height is known, and is then not counted.
    `speed` (m/s) is None alongside. `canal_width` is in m.
    """

    charted_depth: Numbers
    tide: Numbers
    density: float
    heel: Numbers
    waves: Numbers
    speed: Numbers | None
    canal_width: float | None
    ship: Ship = field(repr=False)
    bands: KeelBands

    @property
    def survey(self) -> float:
        """The allowance for the error of the survey."""
        return self.bands.survey_m or 0.0

    @property
    def silt(self) -> float:
        """The allowance for silting since the survey."""
        return self.bands.silt_m or 0.0

    @property
    def draught(self) -> float:
        """Her deepest, in sea water."""
        return self.ship.deepest_draught

    @cached_property
    def water(self) -> Numbers:
        """The depth with the tide, less the allowances."""
        return self.charted_depth + self.tide - self.survey - self.silt

    @cached_property
    def squat(self) -> Numbers:
        """At her speed, in that water."""
        return 0.0 if self.speed is None else squat(self.ship, self.speed, self.water, self.canal_width)

    @cached_property
    def margin(self) -> Numbers:
        """The manoeuvring margin: what is left before her motion in waves."""
        return self.water - self.draught - self.density - self.squat - self.heel

    @cached_property
    def clearance(self) -> Numbers:
        """What is left after her motion in waves."""
        return self.margin - np.fmax(self.waves, 0.0)

    @property
    def least_margin(self) -> float | None:
        """The least manoeuvring margin. Alongside she needs none."""
        return None if self.speed is None else max(MARGIN_SHARE * self.draught, LEAST_MARGIN)

    @property
    def go_from(self) -> Numbers:
        """The clearance that a `go` needs. The place's share of her draught is a reserve for waves too."""
        return np.maximum(self.bands.go_share * self.draught - np.fmax(self.waves, 0.0), self.bands.least_m)

    @cached_property
    def checks(self) -> list[CheckSeries]:
        """Her clearance; and under way, her manoeuvring margin.

        A place that allows less than the usual least clearance has accepted a short margin, which is then a `caution`.
        """
        checks = [at_least("under_keel", self.clearance, self.bands.least_m, "m", self.go_from)]
        if least := self.least_margin:
            margin = at_least("manoeuvring_margin", self.margin, least, "m", least)
            margin = replace(
                margin, used=np.minimum(margin.used, checks[0].used)
            )  # her clearance is the plainer reason
            if self.bands.least_m < UNDER_WAY.least_m:
                margin = replace(margin, verdicts=np.minimum(margin.verdicts, Verdict.CAUTION))
            checks.append(margin)
        return checks

    def spare(self, verdict: Verdict = Verdict.GO) -> Floats:
        """The m that she has beyond what this `verdict`, `go` or `caution`, needs. Negative where she is short."""
        go = verdict is Verdict.GO
        spare = np.asarray(self.clearance - (self.go_from if go else self.bands.least_m))
        if self.least_margin and (go or self.bands.least_m >= UNDER_WAY.least_m):
            return np.minimum(spare, self.margin - self.least_margin)
        return spare

    def at(self, index: int = 0) -> "KeelBudget":
        """The budget of one hour or station, by its flat index, in plain numbers."""
        shape = np.shape(self.clearance)
        arrays = {
            each.name: value for each in fields(self) if isinstance(value := getattr(self, each.name), np.ndarray)
        }
        picked: dict[str, Any] = {
            name: float(np.broadcast_to(each, shape).flat[index]) for name, each in arrays.items()
        }
        return replace(self, **picked)

    def tide_for(self, verdict: Verdict = Verdict.GO) -> float:
        """The least height of tide (m, to 0.1) that gives this `verdict` or better throughout, and at least −5 m.

        Only her squat changes with the tide, and it falls as the tide rises, so we bisect within its reach.
        """

        def spare(tenths: int) -> float:
            return float(np.nanmin(replace(self, tide=tenths / 10).spare(verdict)))

        short = -spare(_LOWEST_TIDE)
        if not short > 0:
            return _LOWEST_TIDE / 10
        trials = range(_LOWEST_TIDE, _LOWEST_TIDE + math.ceil(10 * short) + 2)
        return trials[bisect_left(trials, True, key=lambda tenths: spare(tenths) >= 0)] / 10


def keel_budget(
    ship: Ship,
    place: Berth | Entrance | Channel,
    charted_depth: Numbers,
    hours: Hours,
    density: float | None = None,
    speed: Numbers | None = None,
    course: Numbers = math.nan,
    turning: Numbers = 0.0,
    canal_width: float | None = None,
) -> KeelBudget:
    """Her budget over `charted_depth` (m) in each of `hours`, with the gust on her beam. All is in SI and radians.

    With no `speed` she is alongside. A `speed` of two dimensions has the hours along its first. `turning` is U²/R in a
    bend, and `density` replaces the place's.
    """
    shape = (-1, 1) if isinstance(speed, np.ndarray) and speed.ndim == 2 else (-1,)
    density = density or place.density_kg_m3 or WATER_DENSITY
    gust, tender = np.fmax(hours.design_gust, 0.0).reshape(shape), _most_tender(ship, id(ship))
    still = KeelBudget(
        charted_depth=charted_depth,
        tide=hours.tide_or_datum.reshape(shape),
        density=0.0
        if density == WATER_DENSITY
        else density_sinkage(ship.draught, density, ship.block, waterplane_coefficient(ship)),
        heel=bilge_sinkage(ship, wind_heel(tender, gust) + turning_heel(tender, turning)),
        waves=BOUND * hours.wave_height.reshape(shape),
        speed=speed,
        canal_width=canal_width,
        ship=ship,
        bands=place.keel,
    )
    if not (hours.wave_height > 0).any() or not (near := still.spare() < AMPLE).any():
        return still
    if len(hours) == len(shape) == np.size(course) == np.size(0.0 if speed is None else speed) == 1:
        way = None if speed is None else float(np.ravel(speed)[0])
        dips = _one_dip(hours, ship.unvaried or ship, way, known(np.ravel(course)[0]))
    else:
        dips = _dips(ship.unvaried or ship, hours, shape, speed, course)
    return replace(still, waves=np.where(near, np.minimum(dips, still.waves), still.waves))


@kept
def _one_dip(hours: Hours, ship: Ship, speed: float | None, course: float | None) -> Floats:
    """No guess moves it, so all the trials of a single decision share it."""
    return _dips(ship, hours, (-1,), speed, math.nan if course is None else course)


def _dips(ship: Ship, hours: Hours, shape: tuple[int, ...], speed: Numbers | None, course: Numbers) -> Floats:
    """Her wave response (m): the worst of the whole sea, of its two parts, and of a wind sea that it may hide."""
    way = 0.0 if speed is None else speed
    motion = keel_motion(ship, float(np.fmax.reduce(way, axis=None, initial=0.0)), in_basin=speed is None)

    def dip(height: Floats, period: Floats, waves_from: Floats) -> Floats:
        if not (height > 0).any():
            return np.zeros(1)
        heading = waves_from.reshape(shape) + math.pi - course
        return np.fmax(height, 0.0).reshape(shape) * motion.per_metre(way, period.reshape(shape), heading)

    whole, *parts = (
        dip(*(getattr(hours, f"{part}_{name}") for name in ("height", "period", "from"))) for part in ("wave", *PARTS)
    )
    worst, hidden = np.maximum(whole, np.hypot(*parts)), hours.hidden_wind_sea
    for ratio in WIND_SEA_PERIODS if hidden.any() else ():
        worst = np.maximum(worst, dip(hidden, ratio * np.sqrt(hidden), np.full(len(hours), np.nan)))
    return worst


@lru_cache(maxsize=512)
def _most_tender(ship: Ship, _identity: int) -> Ship:
    """She as she heels most: at the low end of an estimated GM.

    A ship that is tried with another displacement or length heels as at the worse end of its range. So her budget is at
    its worst at the first bad end of every guess.
    """
    own = ship.unvaried or ship
    ranges = ship_ranges(own)
    values = {_WINDAGE: ship.lateral_area}
    values |= {_GM: ranges[_GM][0]} if _GM in ranges else {}
    values |= {_LENGTH: ranges[_LENGTH][0]} if _LENGTH in ranges and ship.overall_length != own.overall_length else {}
    masses = ranges.get(_MASS, (ship.mass,)) if ship.mass != own.mass else (ship.mass,)
    return min((with_values(own, values | {_MASS: mass}) for mass in masses), key=lambda each: each.mass * each.gm)


def tide_needed(budget: KeelBudget, at_worst: Iterable[KeelBudget] = ()) -> float:
    """The least height of tide (m) that gives her `budget` a `go`, and no `no-go` at the bad ends of the guesses."""
    return max([budget.tide_for(), *(each.tide_for(Verdict.CAUTION) for each in at_worst)])


def keel_remedies(decision: Any) -> list[Note]:
    """For a berthing, an approach or a transit whose keel is short of a `go`: the tide that she needs, and the waves'
    period or her GM if the worst one was taken and is the cause.
    """
    needed, conditions = decision.tide_needed, decision.conditions
    if needed is None or decision.verdict is Verdict.GO:
        return []
    checks = [*decision.checks, *filter(None, [decision.at_worst])]
    short = [check for check in checks if check.code.endswith(CODES) and check.verdict is not Verdict.GO]
    if not short and (conditions.tide or 0.0) > needed - 0.1 + 1e-9:
        return []
    found = (getattr(decision, f"{place}keel_budget", None) for place in ("", "run_in_", "entrance_"))
    budgets = list(filter(None, found))
    waves = np.fmax.reduce([each.waves for each in budgets if conditions.wave_period is None], initial=0.0)
    by_waves = any(check.code.endswith(CODES[0]) and -waves <= check.value - check.limit < 0 for check in short)
    heel = max((float(each.heel) for each in budgets if _GM in ship_ranges(each.ship)), default=0.0)
    by_heel = bool(short) and heel > max(_TELLING_HEEL, (needed - (conditions.tide or 0.0)) / 2)
    return [
        *[Note("give_gm", heel=heel)] * by_heel,
        Note("need_tide", tide=needed),
        *[Note("give_wave_period")] * by_waves,
    ]


def keel_assumptions(wave_height: float | None) -> list[Note]:
    """That her motion is an estimate, where there are waves."""
    return [Note("keel_motion")] if wave_height else []


def keel_inputs(ship: Ship, place: Berth | Entrance | Channel, density: float | None) -> list[Input]:
    """Her GM, and the density of the water where one is given."""
    given = density or place.density_kg_m3
    water = [Input("density", given, DENSITY.unit, Origin.ENTERED if density else Origin.FILE)] if given else []
    return [*water, *ship.particulars(_GM)]
