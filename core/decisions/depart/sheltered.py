"""Shelter on a route. It can lift a `no-go` of her motions to `caution`, and does nothing else."""

import math
from dataclasses import replace
from functools import lru_cache, reduce

import numpy as np

from ...coast import fetches
from ...geo import Position, course_and_distance, travel
from ...seakeeping import criteria
from ...seakeeping.parts import scaled
from ...units import NAUTICAL_MILE, Floats, Ints
from ...verdict import Check, CheckSeries, Note, Verdict, worst_by_hour
from ...weather import shelter
from ...weather.conditions import DOUBTED, ENCLOSED, QUANTITIES, UNSETTLED, Hours
from .sailing import Sailing, limit_checks

CODE = "shelter"  # of the check. Its value is the sheltered height, and its limit the height as given.
SPACING = NAUTICAL_MILE  # at most, between the points of a leg at which no ray may be open
#: Each such stretch is searched in so many steps for a gap in the land. More open rays than a chink's are one (assumed).
STEPS, CHINK = 8, 2
_UNTRUSTED = DOUBTED["wind"] | DOUBTED["wave_height"] | ENCLOSED | UNSETTLED
_SHAPE_OF_THE_SEA = [name for name in QUANTITIES if name.startswith(("wave_period", "wave_from", "wind_sea", "swell"))]


@lru_cache(maxsize=4096)
def leg_fetches(start: Position, end: Position) -> tuple[Floats, ...]:
    """The fetches (m) at each point along a leg. There are none if it is not enclosed, or is not on the water."""
    course, distance = course_and_distance(start, end)
    found = []
    for step, run in enumerate(np.linspace(0, distance, STEPS * math.ceil(distance / SPACING) + 1)):
        rays = fetches(travel(start, course, float(run)))
        if rays is None or np.isinf(rays).sum() > (CHINK if step % STEPS else 0):
            return ()
        found.append(rays)
    return tuple(found)


def with_shelter(hours: Hours, legs: Ints, ends: list[tuple[Position, Position]]) -> Hours:
    """With the guarded height at the worst point of each hour's leg. `legs` are indices of `ends`.

    There is none on a leg with an open ray, or where the wind or the waves are unknown or in doubt.
    """
    heights = np.full(len(hours), np.nan)
    trusted = (hours.doubted & _UNTRUSTED == 0) & ~np.isnan(hours.wind)
    for leg, pair in enumerate(ends):
        if (points := leg_fetches(*sorted(pair))) and len(rows := np.flatnonzero(trusted & (legs == leg))):
            heights[rows] = _guarded(points, hours.wind[rows], hours.wind_from[rows], hours.wave_height[rows])
    return replace(hours, sheltered_height=heights)


def _guarded(points: tuple[Floats, ...], wind: Floats, wind_from: Floats, offshore: Floats) -> Floats:
    """The worst that the wind raises at any of the points, with the most that comes in through a chink at any."""
    winds, which = np.unique(wind, return_inverse=True)
    raised = reduce(np.maximum, (shelter.by_direction(rays, winds, 0 * winds) for rays in points))
    let_in = reduce(np.maximum, (shelter.by_direction(rays, np.zeros(1), np.ones(1)) for rays in points))
    parts = shelter.worst_near(raised, which, wind_from), offshore * shelter.worst_near(let_in, 0 * which, wind_from)
    return shelter.guarded(np.hypot(*parts), offshore)


def lifted(sailing: Sailing, hours: Hours, checks: list[CheckSeries]) -> list[CheckSeries]:
    """The sea's `checks`. Where her motions fail in the waves as given and pass in the sheltered ones, they are those
    of the sheltered ones, and the shelter's own check holds her at `caution`.

    The sheltered sea is tried with the period and direction as given, and with the worst likely ones.
    """
    if not (lower := hours.sheltered_height < hours.wave_height).any():
        return checks
    motions = criteria.codes_of(sailing.ship)  # a permit's wave height is a rule, like a stop condition
    failed = worst_by_hour((check for check in checks if check.code in motions), len(hours)) == Verdict.NO_GO
    if not len(rows := np.flatnonzero(lower & failed)):
        return checks
    same = scaled(hours.take(rows), hours.sheltered_height[rows])
    local = replace(same, **dict.fromkeys(_SHAPE_OF_THE_SEA, np.full(len(rows), np.nan)))
    tried = [check for check in limit_checks(sailing, Hours.joined([same, local])) if check.code in motions]
    passes = worst_by_hour(tried, 2 * len(rows)).reshape(2, -1).max(axis=0) <= Verdict.CAUTION
    if not passes.any():
        return checks
    inside = {check.code: check for check in tried}
    held = np.isin(np.arange(len(hours)), rows[passes])
    heights = np.where(held, hours.sheltered_height, np.nan), np.where(held, hours.wave_height, np.nan)
    return [
        *(_patched(check, inside[check.code], rows, passes) if check.code in inside else check for check in checks),
        CheckSeries(CODE, *heights, "m", Verdict.CAUTION * held, np.where(held, 1 + heights[0] / 100, np.nan)),
    ]


def _patched(check: CheckSeries, both: CheckSeries, rows: Ints, passes: np.ndarray) -> CheckSeries:
    """In the `rows` that `passes` marks, the worse of the two trials that `both` has for each row."""
    worse = both.rank.reshape(2, -1).argmax(axis=0) * len(rows) + np.arange(len(rows))
    columns = {name: getattr(check, name).copy() for name in ("value", "limit", "verdicts", "used")}
    for name, column in columns.items():
        column[rows[passes]] = getattr(both, name)[worse[passes]]
    return replace(check, **columns)


def shelter_notes(hours: Hours, checks: list[Check]) -> list[Note]:
    """What shelter did for a voyage in these `hours`, whose worst `checks` these are."""
    if used := next((check for check in checks if check.code == CODE), None):
        return [Note("shelter_used", sheltered=used.value, given=used.limit)]
    if np.isnan(hours.sheltered_height).all():
        return [Note("shelter_not_allowed")]
    row = int(np.nanargmax(hours.sheltered_height))
    return [Note("shelter_idle", sheltered=hours.sheltered_height[row], given=hours.wave_height[row])]
