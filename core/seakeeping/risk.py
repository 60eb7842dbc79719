"""Danger by heading for many hours of weather. What is not known about the sea takes its worst value."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..ships import Ship
from ..units import GRAVITY, Bools, Floats, Ints, wrap
from ..weather.conditions import STEEPEST_SEA, WIND_SEA, Hours
from . import criteria, mixed_seas
from .loading import MOTIONS, UPRIGHT, Alike, alike, natural_roll
from .parts import Parts, at_steepest, parts_of, possible_wind_sea
from .responses import (
    DAMPING_RATIOS,
    HEADINGS,
    VERTICAL,
    SeaModel,
    deviations,
    deviations_of,
    table_for,
    unit_variances,
)
from .spectra import PEAK_PER_MEAN
from .strip import as_she_rolls

STEEPEST, FLATTEST = 3.0, 4.5  # T1/√Hs of the seas tried when no period is known
PAPER_PERIOD = 3.86  # T1/√Hs of a fully developed sea
_WIND_SEA_RATIOS = np.array([STEEPEST, PAPER_PERIOD, FLATTEST])
VEER = np.radians(30)
SIGMAS = ("heave", "pitch", "roll", "bow_relative", "bow_acceleration", "lateral_acceleration")
_FIGURES = len(criteria.CRITERIA) + len(SIGMAS) + 2
_ROLL = criteria.CRITERIA.index("roll")
_SLAMMING = criteria.CRITERIA.index("slamming")
_OF_THE_BOW = [criteria.CRITERIA.index(name) for name in criteria.OF_THE_BOW]
_BOW = [VERTICAL.index(name) for name in ("bow_relative", "bow_velocity")]
_LATERAL = len(VERTICAL) + len(DAMPING_RATIOS) + np.searchsorted(DAMPING_RATIOS, [0.025, 0.07, 0.14, 0.3])
_RISING = np.geomspace(0.16, 0.74, 6)  # the lower wind seas that are tried, as shares of the whole height
_FEW = 64  # seas whose figures are kept, at 2 kB each
_CHUNK = 300  # seas at a time, so that they stay in the processor's cache
_PARTS_CHUNK = 64  # seas of two parts at a time


@dataclass(frozen=True)
class Exposure:
    """Each figure at its worst over the seas tried, as [figure, hour, heading]; NaN with no wave height.

    A danger is 1 at its limit, a σ is in m, rad or m/s², and the other two are shares.
    """

    danger: Floats  # in the order of CRITERIA
    sigma: Floats  # in the order of SIGMAS
    seasick: Floats  # [hour, heading]
    damping_ratio: Floats  # [hour, heading]: viscous, in the sea that rolls her most


@dataclass(frozen=True)
class Risk:
    """The dangers on every heading and on those that count, and each hour's `heel` in the gust, in radians."""

    exposure: Exposure
    worst: Floats  # [criterion, hour], over the headings that count
    heel: Floats
    governing: tuple[str, ...] = criteria.CRITERIA  # those that can stop her; the others give `caution` at most
    permit_used: Floats | None = None  # [hour]: the share of what her permit allows at this speed

    @property
    def max_danger(self) -> Floats:
        """How near her limit she is in each hour, over all that can stop her; 1 is the limit."""
        return self._nearest(self.worst[..., None])[:, 0]

    @property
    def danger_by_heading(self) -> Floats:
        """[hour, heading]: the same on each heading, and with the criteria that only advise. So it follows the verdict."""
        danger = self.exposure.danger
        return np.maximum(self._nearest(danger), criteria.as_advice(danger.max(axis=0)))

    def _nearest(self, dangers: Floats) -> Floats:
        if len(self.governing) < len(dangers):
            dangers = dangers[[criteria.CRITERIA.index(name) for name in self.governing]]
        largest = dangers.max(axis=0, initial=0.0)
        return largest if self.permit_used is None else np.maximum(largest, self.permit_used[:, None])


def assess(ship: Ship, speed: float, hours: Hours, course: float | None, sea: SeaModel) -> Risk:
    """The dangers of Kim and others for each hour, with the heel in the gust taken off the roll limit, and with
    the margin on the bow.

    `speed` is in m/s and `course` in radians true. With no course, every heading counts. A sea whose wind sea and
    swell are known is judged as their sum.
    """
    most_heel, ship = criteria.wind_heel(ship, hours.design_gust), as_she_rolls(ship)
    heel = criteria.wind_heel(ship, hours.design_gust)
    limit = criteria.roll_limit(ship)
    heeled = np.ones((len(criteria.CRITERIA), len(hours), 1))
    heeled[_ROLL, :, 0] = limit / np.maximum(limit - np.nan_to_num(heel), 0.01 * limit)
    heeled[_OF_THE_BOW] = criteria.bow_margin(ship, speed)

    count, parts = len(criteria.CRITERIA), parts_of(hours)
    if parts.known.any():
        figures, worst = np.empty((_FIGURES, len(hours), len(HEADINGS))), np.empty((count, len(hours)))
        figures[:, parts.known] = _parts_by_heading(ship, speed, sea, parts, hours.wave_from)
        worst[:, parts.known] = _parts_on_course(ship, speed, sea, parts, course)
        if (whole := ~parts.known).any():
            figures[:, whole], worst[:, whole] = _as_a_whole(ship, speed, sea, hours.take(whole), course)
    else:
        figures, worst = _as_a_whole(ship, speed, sea, hours, course)
    exposure = Exposure(figures[:count] * heeled, figures[count:-2], figures[-2], figures[-1])
    permit_used = ship.permit.used(speed, hours.wave_height) if ship.permit else None
    return Risk(exposure, worst * heeled[..., 0], np.maximum(heel, most_heel), criteria.governing(ship), permit_used)


def _as_a_whole(ship: Ship, speed: float, sea: SeaModel, hours: Hours, course: float | None) -> tuple[Floats, Floats]:
    """The figures by heading and the worst dangers, of a sea whose parts can only be guessed."""
    figures = _figures(ship, speed, sea, hours.wave_height, hours.wave_period, np.zeros(len(hours)))
    if (steep := at_steepest(hours)).any():
        height = hours.wave_height[steep]
        for ratio in np.linspace(STEEPEST_SEA, STEEPEST, 4, endpoint=False):
            shorter = _figures(ship, speed, sea, height, ratio * np.sqrt(height), np.zeros(len(height)))
            figures[:, steep] = np.maximum(figures[:, steep], shorter)
    if (mixable := np.isnan(hours.wave_period) & (hours.wave_height > 0)).any():
        height = hours.wave_height[mixable]
        mixed = _mixed_slamming(ship, speed, sea, height, np.fmin(height, WIND_SEA * hours.wind[mixable] ** 2))
        figures[_SLAMMING, mixable] = np.maximum(figures[_SLAMMING, mixable], mixed)
    waves = heading_to_waves(course, hours.wave_from)
    count = len(criteria.CRITERIA)
    worst = worst_near(figures[:count], waves)
    wind_sea, wind_from = possible_wind_sea(hours)
    if (split := wind_sea > 0).any():
        mixed = _figures(ship, speed, sea, hours.wave_height[split], hours.wave_period[split], wind_sea[split])
        figures[:, split] = mixed = np.maximum(figures[:, split], mixed)  # the wind may have raised less
        for heading in (waves[split], heading_to_waves(course, wind_from[split])):
            worst[:, split] = np.maximum(worst[:, split], worst_near(mixed[:count], heading))
    if (blind := np.isnan(hours.wave_period)).any():  # all of it may be the wind's sea
        about_wind = worst_near(figures[:count, blind], heading_to_waves(course, wind_from[blind]))
        worst[:, blind] = np.maximum(worst[:, blind], about_wind)
    return figures, worst


def _mixed_slamming(ship: Ship, speed: float, sea: SeaModel, height: Floats, wind_sea: Floats) -> Floats:
    """[hour, heading], with the wind seas that a known period is tried with."""
    (height, wind_sea), inverse = _distinct(height, wind_sea)
    tried = np.minimum(np.outer(height, [*_RISING, 1.0]), wind_sea[:, None])
    return mixed_seas.slamming(ship, table_for(ship, speed, sea), height, tried, _WIND_SEA_RATIOS)[inverse]


def _parts_on_course(ship: Ship, speed: float, sea: SeaModel, parts: Parts, course: float | None) -> Floats:
    """[criterion, known hour]. Each part veers on its own, to where it adds most to each criterion."""
    table = table_for(ship, speed, sea)
    headings = heading_to_waves(course, parts.direction)
    seas, inverse = _distinct(*np.vstack([parts.height, parts.period, headings, parts.rest])[:, parts.known])
    dangers = []
    for rows in _chunks(seas.shape[1]):
        heights, periods, angles, (rest,) = np.split(seas[:, rows], [2, 4, 6])
        units = [_veered(unit_variances(table, each), angle) for each, angle in zip(periods, angles, strict=True)]
        variances = _summed([_worst_veers(each) for each in units], heights[..., None], rest[:, None])
        worst = criteria.dangers(ship, speed, deviations_of(table, variances, sea)).max(axis=-1)
        # Slamming needs two responses, which peak on different headings: every pair of headings is tried.
        pairs = [units[0][_BOW][..., None], units[1][_BOW][..., None, :]]
        relative, velocity = np.sqrt(_summed(pairs, heights[..., None, None], rest[:, None, None]))
        worst[_SLAMMING] = criteria.slamming_danger(ship, relative, velocity).max(axis=(1, 2))
        dangers.append(worst)
    return np.concatenate(dangers, axis=1)[:, inverse]


def _veered(variances: Floats, heading: Floats) -> Floats:
    """[channel, sea, trial]: on each of HEADINGS within VEER of the sea's `heading`, and on the two edges."""
    tried = np.fmin(np.fmax(HEADINGS, heading[:, None] - VEER), heading[:, None] + VEER)
    return _at_headings(np.sqrt(variances), tried) ** 2


def _worst_veers(variances: Floats) -> Floats:
    """[channel, sea, trial]: each channel's largest; then all, where the lateral acceleration peaks at a few dampings.

    More roll brings more damping, so the first alone may understate that acceleration.
    """
    peaks = variances[_LATERAL].argmax(axis=-1).T
    return np.dstack([variances.max(axis=-1), variances[:, np.arange(len(peaks))[:, None], peaks]])


def _at_headings(values: Floats, headings: Floats) -> Floats:
    """[channel, sea, HEADINGS] interpolated to `headings` of [sea, trial], in radians from 0 to π."""
    place = np.interp(headings, HEADINGS, np.arange(len(HEADINGS)))
    lower = np.minimum(place.astype(int), len(HEADINGS) - 2)
    flat, index = values.reshape(len(values), -1), lower + len(HEADINGS) * np.arange(len(headings))[:, None]
    return flat.take(index, axis=1) * (1 + lower - place) + flat.take(index + 1, axis=1) * (place - lower)


def _parts_by_heading(ship: Ship, speed: float, sea: SeaModel, parts: Parts, waves_from: Floats) -> Floats:
    """[figure, known hour, heading to the whole sea], with the sea on the worse of her two sides.

    The parts keep their angles to it. One of unknown direction is at its worst on every heading.
    """
    table = table_for(ship, speed, sea)
    higher = np.where(parts.height[0] >= parts.height[1], *parts.direction)
    angles = np.round(wrap(parts.direction - np.where(np.isnan(waves_from), higher, waves_from)), 9)
    seas, inverse = _distinct(*np.vstack([parts.height, parts.period, angles, parts.rest])[:, parts.known])
    figures = []
    for rows in _chunks(seas.shape[1]):
        heights, periods, offsets, (rest,) = np.split(seas[:, rows], [2, 4, 6])
        units = [_offset(unit_variances(table, each), offset) for each, offset in zip(periods, offsets, strict=True)]
        sigma = deviations_of(table, _summed(units, heights[..., None], rest[:, None]), sea)
        figures.append(_figures_of(ship, speed, sigma).reshape(_FIGURES, len(rest), 2, -1).max(axis=2))
    return np.concatenate(figures, axis=1)[:, inverse]


def _offset(variances: Floats, angles: Floats) -> Floats:
    """[channel, sea, heading] for waves `angles` radians off each heading: first to one side, then to the other."""
    result = _at_headings(variances, np.abs(wrap(np.r_[HEADINGS, -HEADINGS] + np.nan_to_num(angles)[:, None])))
    result[:, np.isnan(angles)] = variances[:, np.isnan(angles)].max(axis=-1, keepdims=True)
    return result


def _summed(units: list[Floats], heights: Floats, rest: Floats) -> Floats:
    """The variances of two parts, from those for 1 m. The `rest` of the sea counts as the worse of the two."""
    return units[0] * heights[0] ** 2 + units[1] * heights[1] ** 2 + np.maximum(*units) * rest**2


def _distinct(*rows: Floats) -> tuple[Floats, Ints]:
    """The distinct columns, and each column's place among them. NaN equals NaN."""
    table = np.array(rows)
    if table.shape[1] == 1:
        return table, np.zeros(1, dtype=np.int64)
    bits = table.view(np.int64)
    order = np.lexsort(bits)
    new = np.r_[True, np.diff(bits[:, order]).any(axis=0)][: len(order)]
    inverse = np.empty_like(order)
    inverse[order] = np.cumsum(new) - 1
    return table[:, order[new]], inverse


def _chunks(count: int) -> list[slice]:
    return [slice(start, start + _PARTS_CHUNK) for start in range(0, count, _PARTS_CHUNK)]


def heading_to_waves(course: float | None, waves_from: Floats) -> Floats:
    """Her heading to the waves, from 0 in following seas to π in head seas; NaN where either direction is unknown.

    `course` and `waves_from` are in radians true.
    """
    return np.pi - np.abs(wrap(waves_from - (np.nan if course is None else course)))


def counts(heading: Floats, among: Floats) -> Bools:
    """[hour, heading]: which of `among` lie within VEER of each hour's `heading`, all in radians.

    All do where the heading is unknown.
    """
    return ~(np.abs(among - heading[:, None]) > VEER + 1e-9)


def worst_near(values: Floats, heading: Floats) -> Floats:
    """[figure, hour]: the largest of [figure, hour, heading] within VEER of each hour's `heading` in radians.

    The two edges are interpolated and included.
    """
    if np.isnan(heading).all():
        return values.max(axis=-1)
    worst = values.max(axis=-1, where=counts(heading, HEADINGS), initial=0.0)
    hour = np.arange(len(heading))
    for edge in (heading - VEER, heading + VEER):
        place = np.interp(np.nan_to_num(edge), HEADINGS, np.arange(len(HEADINGS)))
        lower = np.minimum(place.astype(int), len(HEADINGS) - 2)
        between = values[:, hour, lower] * (1 + lower - place) + values[:, hour, lower + 1] * (place - lower)
        worst = np.maximum(worst, between)
    return worst


def periods_tried(ship: Ship, speed: float, heights: Floats) -> Floats:
    """[hour, trial]: the mean periods T1 in seconds to try for `heights` in metres, at `speed` in m/s.

    They run from steep seas to flat, and on to the longest that can peak on a natural period.
    """
    roll = natural_roll(ship).frequency
    meets_roll = 2 * roll / (1 + np.sqrt(1 + 4 * roll * speed / GRAVITY))  # in head seas
    meets_pitch = np.sqrt(np.pi * GRAVITY / ship.length)  # waves of twice her length
    longest = 2 * np.pi / min(meets_roll, meets_pitch) / PEAK_PER_MEAN["issc"]
    root = np.sqrt(np.maximum(heights, 0.01))
    longer = np.geomspace(FLATTEST * root, np.maximum(longest, FLATTEST * root), 15, axis=1)[:, 1:]
    return np.hstack([np.outer(root, np.linspace(STEEPEST, FLATTEST, 11)), longer])


def _figures(ship: Ship, speed: float, sea: SeaModel, height: Floats, period: Floats, wind_sea: Floats) -> Floats:
    """[figure, hour, heading]: dangers, deviations, seasickness and damping. Hours with the same sea are solved once."""
    seas, inverse = _distinct(*np.nan_to_num([height, period, wind_sea]))
    if seas.shape[1] <= _FEW:
        solved = _few_seas(alike(ship, UPRIGHT), speed, sea, seas.tobytes())
    else:
        solved = _of_seas(ship, speed, sea, seas)
    figures = solved[:, inverse]
    figures[:, np.isnan(height)] = np.nan
    return figures


@lru_cache(maxsize=256)
def _few_seas(key: Alike, speed: float, sea: SeaModel, seas: bytes) -> Floats:
    """A change of wind or windage asks for the same seas again."""
    return _of_seas(key.ship, speed, sea, np.frombuffer(seas).reshape(3, -1))


def _of_seas(ship: Ship, speed: float, sea: SeaModel, seas: Floats) -> Floats:
    """The wind may not yet have raised its whole sea, and a lower one is shorter. So those are tried too."""
    lower = np.outer(_RISING, seas[0])
    rung, column = np.nonzero(lower < seas[2])
    if not len(column):
        return _each_sea(ship, speed, sea, seas)
    tried, inverse = _distinct(*np.hstack([seas, [*seas[:2, column], lower[rung, column]]]))
    solved, count = _each_sea(ship, speed, sea, tried), seas.shape[1]
    figures = solved[:, inverse[:count]]
    for rows in (rung == each for each in range(len(_RISING))):
        figures[:, column[rows]] = np.maximum(figures[:, column[rows]], solved[:, inverse[count:][rows]])
    return figures


def _each_sea(ship: Ship, speed: float, sea: SeaModel, seas: Floats) -> Floats:
    figures = np.empty((_FIGURES, seas.shape[1], len(HEADINGS)))
    for group in (np.flatnonzero(seas[1] == 0), np.flatnonzero(seas[1] > 0)):
        if not len(group):
            continue
        heights, periods = _trials(ship, speed, *seas[:, group])
        step = _CHUNK // heights.shape[1]
        for start in range(0, len(group), step):
            rows = slice(start, start + step)
            figures[:, group[rows]] = _worst_of_trials(ship, speed, sea, heights[rows], periods[rows])
    return figures


def _trials(ship: Ship, speed: float, height: Floats, period: Floats, wind_sea: Floats) -> tuple[Floats, Floats]:
    """Heights and periods as [sea, trial, part]."""
    if not period.any():
        periods = periods_tried(ship, speed, height)[..., None]
        return np.broadcast_to(height[:, None, None], periods.shape), periods
    if not wind_sea.any():
        return height[:, None, None], period[:, None, None]
    short = np.outer(np.sqrt(wind_sea), _WIND_SEA_RATIOS)
    periods = np.stack(np.broadcast_arrays(short, period[:, None]), axis=-1)
    heights = np.stack([wind_sea, np.sqrt(height**2 - wind_sea**2)], axis=-1)
    return np.broadcast_to(heights[:, None], periods.shape), periods


def _worst_of_trials(ship: Ship, speed: float, sea: SeaModel, heights: Floats, periods: Floats) -> Floats:
    parts, heights, periods = heights.shape[-1], heights.swapaxes(0, 1), periods.swapaxes(0, 1)
    if heights.size <= _FEW:
        sigma = _few_deviations(alike(ship, MOTIONS), speed, sea, np.array([heights, periods]).tobytes(), parts)
    else:
        sigma = deviations(ship, speed, heights.reshape(-1, parts), periods.reshape(-1, parts), sea)
    # Damping grows with roll, so its largest is that of the sea that rolls her most.
    return _figures_of(ship, speed, sigma).reshape(_FIGURES, *heights.shape[:2], len(HEADINGS)).max(axis=1)


@lru_cache(maxsize=128)
def _few_deviations(key: Alike, speed: float, sea: SeaModel, seas: bytes, parts: int) -> dict[str, Floats]:
    """Another bow draught asks for the same motions again."""
    heights, periods = np.frombuffer(seas).reshape(2, -1, parts)
    return deviations(key.ship, speed, heights, periods, sea)


def _figures_of(ship: Ship, speed: float, sigma: dict[str, Floats]) -> Floats:
    rate = sigma["midship_jerk"] / np.maximum(sigma["midship_acceleration"], 1e-12)
    return np.array(
        [
            *criteria.dangers(ship, speed, sigma),
            *(sigma[name] for name in SIGMAS),
            criteria.seasick_share(sigma["midship_acceleration"], rate),
            sigma["damping_ratio"],
        ]
    )
