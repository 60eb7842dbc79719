"""How far her keel dips in waves, by strip theory. That is for deep water, so in a harbour it is an estimate."""

import math
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..files.disk_cache import cached_arrays
from ..loads.sinkage import bilge_offset
from ..ships import Ship
from ..ships.ranges import ship_ranges, with_values
from ..units import DEGREE, Complexes, Floats, Ints, Numbers, or_zero, wrap
from .loading import MOTIONS, Alike, alike
from .roll_damping import ikeda
from .spectra import density, spreading_matrix
from .strip import IncidentWaves, StripModel, as_she_rolls, encounter_frequency

CHANCE = 1e-4  # that she dips further than her wave response
BASIN_CHANCE = 1e-2  # the same alongside, where she has no way on (assumed)
DURATION = 1800.0  # s over which that chance is taken (assumed)
BOUND = 2.0  # times the significant height: the most that the response is taken to be
BILGE_ENDS = 0.3  # of her length, forward and aft of midships (assumed)
ROLL_AMPLITUDE = 2 * DEGREE  # at which her viscous damping is taken, so that the response is linear in the height
LEAST_DAMPING = 0.01  # of critical: FREQUENCIES do not resolve a sharper peak
HEADINGS = np.radians(np.arange(0, 181, 10.0))
VEER_STEPS = 3  # of HEADINGS, to each side of a known one
FREQUENCIES = np.geomspace(0.14, 4.0, 220)
PERIODS = np.geomspace(1.5, 25.0, 48)  # T1
SPEED_STEP = 2.0  # m/s


def wave_response(sigma: Numbers, period: Numbers, duration: float = DURATION, chance: float = CHANCE) -> Floats:
    """The dip (m) that a Gaussian motion exceeds with this `chance` in `duration` (s): σ·√(2·ln(N/−ln(1 − P))).

    `sigma` is its standard deviation (m), and `period` its mean zero-crossing period (s). After ROM 3.1.
    """
    return sigma * np.sqrt(2 * np.log(np.maximum(duration / period, 1.0) / -math.log1p(-chance)))


def chance_of_touching(clearance: Numbers, sigma: Numbers, period: Numbers, duration: Numbers = DURATION) -> float:
    """1 − exp(−Σ (Δt/Tz)·exp(−c²/2σ²)), over stretches of `duration` (s) with this `clearance` (m) without waves."""
    dips = duration / period * np.exp(-0.5 * np.square(np.maximum(clearance, 0.0) / sigma))
    return -math.expm1(-float(np.sum(dips)))


def point_motions(model: StripModel, waves: IncidentWaves, speed: float) -> Complexes:
    """[point, heading, frequency]: the rise (m per m of wave amplitude) of her bow, her stern, and the fore and aft ends
    of each bilge, at `speed` (m/s). It is heave − x·pitch + y·roll, added with their phases.
    """
    ship, motions = model.ship, model.motions(waves, speed)
    ratio = ship.roll_damping_ratio
    if ratio is None:
        viscous = ikeda(ship, np.array([ROLL_AMPLITUDE]), model.roll_frequency, speed).total
        ratio = float(viscous[0]) / model.critical_roll_damping
    roll = motions.lateral(max(ratio, LEAST_DAMPING) * model.critical_roll_damping)[1]
    points = [(1.0, 0), (0.0, 0), *((0.5 + end * BILGE_ENDS, side) for end in (1, -1) for side in (1, -1))]
    return np.array(
        [
            motions.heave - (along * ship.length - model.centre) * motions.pitch + side * bilge_offset(ship) * roll
            for along, side in points
        ]
    )


@lru_cache(maxsize=3)  # 12 MB each
def _waves(key: Alike) -> IncidentWaves:
    return IncidentWaves(StripModel(key.ship), HEADINGS, FREQUENCIES)


def _solve(key: Alike, speed: float) -> list[Floats]:
    """[in the open or in a basin, period, heading]: the response of her worst point, for Hs = 1 m."""
    waves = _waves(key)
    gains = np.abs(point_motions(waves.model, waves, speed)) ** 2
    energy = density("issc", FREQUENCIES, PERIODS[:, None]) * np.gradient(FREQUENCIES)
    rate = encounter_frequency(FREQUENCIES, HEADINGS[:, None], speed)
    moments = np.array([gains, gains * rate**2]) @ energy.T + 1e-30  # [m0 or m2, point, heading, period]
    # Spreading mixes waves from both sides, where the two bilges change places.
    either_side = np.maximum(moments, moments[:, [0, 1, 3, 2, 5, 4]])
    seas = (moments, CHANCE), (spreading_matrix(HEADINGS) @ either_side, BASIN_CHANCE)
    dips = [wave_response(np.sqrt(m0), math.tau * np.sqrt(m0 / m2), chance=chance) for (m0, m2), chance in seas]
    return [np.max(dips, axis=1).swapaxes(1, 2)]


@lru_cache(maxsize=256)
def _at_speed(key: Alike, speed: float) -> Floats:
    layout = [((2, len(PERIODS), len(HEADINGS)), float)]
    return cached_arrays("keel", (key, speed), layout, lambda: _solve(key, speed))[0]


@dataclass(frozen=True, eq=False)
class KeelMotion:
    """Her wave response for Hs = 1 m, as [speed, period, heading]. The last period and heading are the worst of all."""

    table: Floats

    def per_metre(self, speed: Numbers, period: Numbers, heading: Numbers) -> Floats:
        """At `speed` (m/s), in a mean `period` (s), on a `heading` (rad, π in head seas). NaN takes the worst."""
        speeds = _bracket(or_zero(speed), SPEED_STEP * np.arange(len(self.table), dtype=np.float64))
        periods, headings = _bracket(period, PERIODS), _bracket(np.abs(wrap(heading)), HEADINGS)
        return reduce(
            np.add, (self.table[i, j, k] * (a * b * c) for i, a in speeds for j, b in periods for k, c in headings)
        )


def _bracket(values: Numbers, grid: Floats) -> list[tuple[Ints, Floats]]:
    """The indices on each side of the values, with their weights. NaN takes the one after the grid's last."""
    unknown = np.isnan(values)
    if unknown.all():
        return [(np.full(unknown.shape, len(grid)), np.ones(unknown.shape))]
    place = np.where(unknown, len(grid), np.interp(values, grid, np.arange(len(grid))))
    lower = place.astype(int)
    return [(lower, 1 + lower - place), (np.ceil(place).astype(int), place - lower)]


def keel_motion(ship: Ship, top_speed: float, in_basin: bool = False) -> KeelMotion:
    """Her response up to `top_speed` (m/s), which is kept on disk. Waves are long-crested, but `in_basin` they have
    been turned and reflected, and have cos² spreading.

    Each figure is the worst within 30° of the heading, at that speed or any lower one. Where her GM is estimated, it is
    also the worst of that GM and the two ends of its range.
    """
    return _keel_motion(ship, math.ceil(top_speed / SPEED_STEP) + 1, in_basin)


@lru_cache(maxsize=64)
def _keel_motion(ship: Ship, speeds: int, in_basin: bool) -> KeelMotion:
    gms = ship_ranges(ship).get("loading.gm_m", ())
    loadings = (ship, *(with_values(ship, {"loading.gm_m": gm}) for gm in gms))
    keys = [alike(as_she_rolls(each), MOTIONS) for each in loadings]
    solved = np.max([[_at_speed(key, SPEED_STEP * step) for step in range(speeds)] for key in keys], axis=0)
    table = np.maximum.accumulate(solved[:, int(in_basin)], axis=0)
    padded = np.pad(table, [(0, 0), (0, 0), (VEER_STEPS, VEER_STEPS)], mode="edge")
    table = sliding_window_view(padded, 2 * VEER_STEPS + 1, axis=2).max(axis=-1)
    for axis in (1, 2):
        table = np.concatenate([table, table.max(axis=axis, keepdims=True)], axis=axis)
    return KeelMotion(table)
