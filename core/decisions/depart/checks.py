"""The checks of a departure, over any number of hours."""

import math
from dataclasses import replace

import numpy as np

from ...places.limits import USUAL
from ...seakeeping import imo, risk
from ...seakeeping.parts import at_steepest, parts_of, possible_wind_sea
from ...seakeeping.roll_period import is_too_short
from ...seakeeping.spectra import PEAK_PER_MEAN
from ...seakeeping.strip import as_she_rolls
from ...ships.ranges import is_guess
from ...units import GRAVITY, Bools, Floats, Ints
from ...verdict import CheckSeries, Verdict, stated, worst_by_hour
from ...weather.conditions import STEEPEST_SEA, Hours
from ..limits import banded
from ..readings import reading_doubts, station_doubts
from .fast_craft import craft_doubts, motion_checks
from .guesses import GM, guesswork
from .rules import rule_checks, stop_checks
from .sailing import RANGES as RANGES
from .sailing import Sailing as Sailing
from .sailing import limit_checks
from .sheltered import lifted
from .todays_load import load_doubts

MAX_FROUDE, LEAST_SLENDERNESS = 0.4, 3.0  # the range of strip theory
ZONE_HEADINGS = np.radians(np.arange(0, 181, 5))
ZONE_PART_SHARE = 0.5  # of the height from which the zones count: a lower part of the sea sets none (assumed)


def part_of(code: str) -> str:
    """Which of "rule", "stop" and "sea" a check belongs to."""
    return next((part for part in ("rule", "stop") if code.startswith(f"{part}_")), "sea")


def departure_checks(sailing: Sailing, hours: Hours, assessed: risk.Risk | None = None) -> list[CheckSeries]:
    """Every check for each of `hours`: the sea, the law, her own stop conditions and her guesses. All is SI."""
    return guesswork(sailing, hours).guarded(plain_checks(sailing, hours, assessed), len(hours))


def with_guesses(sailing: Sailing, hours: Hours, plain: Ints, wanted: Bools) -> Ints:
    """The verdicts of `departure_checks`, from those of `plain_checks`. The guesses are slow, so they are tried only in
    the hours that are `wanted`: a `go` in any other must not be used.
    """
    verdicts, rows = plain.copy(), np.flatnonzero(wanted & (plain == Verdict.GO))
    if len(rows):
        verdicts[rows[guesswork(sailing, hours).fails(rows)]] = Verdict.CAUTION
    return verdicts


def plain_checks(sailing: Sailing, hours: Hours, assessed: risk.Risk | None = None) -> list[CheckSeries]:
    """As `departure_checks`, with every guess taken as true."""
    return [
        *lifted(sailing, hours, sea_checks(sailing, hours, assessed or sailing.risk(hours))),
        *rule_checks(sailing.ship, hours, sailing.alert, sailing.waters),
        *stop_checks(sailing.ship, hours),
        *gust_checks(hours),
        *reading_doubts(hours, "wind", "gust", "wave_height", "visibility"),
        *station_doubts(hours, enclosed=Verdict.NO_DATA),
    ]


def gust_checks(hours: Hours) -> list[CheckSeries]:
    """A known gust against KMA's advisory and warning levels, in the hours when it reaches either."""
    check = banded("gust", hours.gust, USUAL["gust_ms"], "m/s").except_in(np.isnan(hours.gust))
    return [check] if check.verdicts.any() else []


def sea_checks(sailing: Sailing, hours: Hours, assessed: risk.Risk) -> list[CheckSeries]:
    """The five dangers of Kim et al. (1 is the limit), her GM in m, her heel in radians, and the IMO dangerous zones."""
    ship = sailing.ship
    outside = (
        sailing.way > MAX_FROUDE * math.sqrt(GRAVITY * ship.length) or ship.length < LEAST_SLENDERNESS * ship.hull_beam
    )
    unknown_gm = is_guess(ship, GM) or is_too_short(ship, as_she_rolls(ship))
    doubts = {
        **dict(zip(imo.ZONES, _in_zones(sailing, hours), strict=True)),
        "kg_estimated": np.array(unknown_gm and ship.hulls == 1),  # two hulls give most of their own GM
        **load_doubts(ship, hours),
        "wind_from_unknown": _stopped_by_another_wind(sailing, hours),
        "outside_strip_theory": np.array(outside and not ship.is_fast_craft),
    }
    return [*limit_checks(sailing, hours, assessed), *craft_doubts(ship)] + [
        stated(code, np.where(rows, Verdict.CAUTION, Verdict.GO)) for code, rows in doubts.items() if rows.any()
    ]


def _stopped_by_another_wind(sailing: Sailing, hours: Hours) -> Bools:
    """Typed waves lend the wind their direction. These are the hours in which a wind sea from another would stop her."""
    height, direction = possible_wind_sea(hours)
    lent = np.isnan(hours.wind_from) & ~np.isnan(direction) & (sailing.course is not None)
    if (rows := np.flatnonzero(lent & (height > 0))).size:
        from_anywhere = replace(hours.take(rows), period_from_file=np.ones(len(rows), dtype=bool))
        verdicts = worst_by_hour(motion_checks(sailing.ship, sailing.risk(from_anywhere)), len(rows))
        rows = rows[verdicts == Verdict.NO_GO]
    return np.isin(np.arange(len(hours)), rows)


def peak_periods(sailing: Sailing, hours: Hours) -> tuple[Floats, Floats]:
    """The shortest and longest peak period that the sea may have, s.

    With no period, the shortest is that of the height from which the zones count, so higher waves leave no zone.
    """
    height, scale = np.maximum(hours.wave_height, 0.01), PEAK_PER_MEAN[sailing.sea.spectrum]
    lowest = np.minimum(height, imo.WAVE_HEIGHT_SHARE * sailing.ship.length)
    ends = np.where(at_steepest(hours), STEEPEST_SEA, risk.STEEPEST) * np.sqrt(lowest), risk.FLATTEST * np.sqrt(height)
    shortest, longest = (scale * np.where(np.isnan(hours.wave_period), end, hours.wave_period) for end in ends)
    return shortest, longest


def _in_zones(sailing: Sailing, hours: Hours) -> Bools:
    """[zone, hour], on any heading that the verdict considers: in the whole sea, in the wind sea that it may hide, or
    in either of its known parts.
    """
    least, parts = imo.WAVE_HEIGHT_SHARE * sailing.ship.length, parts_of(hours)
    whole, (wind_sea, wind_from) = (hours.wave_height >= least) & ~parts.known, possible_wind_sea(hours)
    zones = _zones_where(sailing, hours, whole)
    zones |= _zones_where(sailing, replace(hours, wave_from=wind_from), whole & np.isnan(hours.wave_period))
    if (rows := whole & (wind_sea >= ZONE_PART_SHARE * least)).any():
        periods = risk.STEEPEST * math.sqrt(ZONE_PART_SHARE * least), risk.FLATTEST * np.sqrt(wind_sea)
        for direction in (hours.wave_from, wind_from):
            zones |= _zones_where(sailing, replace(hours, wave_from=direction), rows, periods)
    high = parts.known & (np.maximum(hours.wave_height, np.hypot(*parts.height)) >= least)
    for height, period, direction in zip(parts.height, parts.period, parts.direction, strict=True):
        if (rows := high & (np.hypot(height, parts.rest) >= ZONE_PART_SHARE * least)).any():
            zones |= _zones_where(sailing, replace(hours, wave_period=period, wave_from=direction), rows)
    return zones


def _zones_where(sailing: Sailing, hours: Hours, high: Bools, band: tuple[float, Floats] | None = None) -> Bools:
    """`band` has the shortest and each hour's longest mean period (s), in place of the hours' own."""
    zones = np.zeros((len(imo.ZONES), len(hours)), dtype=bool)
    if high.any():
        rough = hours.take(high)
        shortest, longest = peak_periods(sailing, rough)
        if band:
            shortest, longest = PEAK_PER_MEAN[sailing.sea.spectrum] * np.array(np.broadcast_arrays(*band))[:, high]
        inside = imo.dangerous_zones(sailing.ship, sailing.way, ZONE_HEADINGS, shortest[:, None], longest[:, None])
        zones[:, high] = (
            inside & risk.counts(risk.heading_to_waves(sailing.course, rough.wave_from), ZONE_HEADINGS)
        ).any(axis=-1)
    return zones
