"""Every ship in every zone, at her service speed and on her worst heading."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Any

import numpy as np

from ...ships import Ship
from ...units import known, shown
from ...verdict import Check, CheckSeries, Decision, Note, Verdict, governing, stated
from ...weather.conditions import Hours
from ...weather.ongoing import Weather
from ..depart import Sailing
from ..depart.checks import plain_checks
from ..depart.decide import limiting_wave_heights
from ..depart.guesses import explained, guesses_of, in_hours
from ..depart.rules import ALERTS, Alert, Waters, implied_alert, rule_value, telling
from ..depart.stops import stopping_wave_heights
from .alerts import worst_of
from .zones import Zone, ZoneWeather

_WIND_CHECKS = ("wind_heel", "stop_wind", "stop_gust")
#: For sorting, worst first. A danger that is known comes before a lack of data.
_CONCERN = {Verdict.NO_GO: 0, Verdict.CAUTION: 1, Verdict.NO_DATA: 2, Verdict.GO: 3}


@dataclass(frozen=True)
class ShipInZone:
    """One ship's checks in one zone. `margin` is her limiting wave height less the zone's wave height, both in m.

    `hinges_on` and `at_worst` are as in a `Decision`, and `asks` says what to ask for.
    """

    checks: list[Check]
    limit_wave_height: float  # the least of her motions', her stop condition and the advisory's
    margin: float | None
    hinges_on: list[str] = field(default_factory=list)
    at_worst: Check | None = None
    asks: list[Note] = field(default_factory=list)

    @cached_property
    def verdict(self) -> Verdict:
        """The verdict of her worst check."""
        return governing(self.checks).verdict

    @cached_property
    def concern(self) -> tuple[int, float]:
        """A sort key that puts the worst first: by verdict, then by the least margin."""
        return _CONCERN[self.verdict], math.inf if self.margin is None else self.margin


@dataclass(frozen=True)
class ZoneReport:
    """One zone, its weather, and the result for each ship that sails there. There may be none."""

    zone: Zone
    weather: ZoneWeather
    ships: dict[str, ShipInZone]  # by id, worst first

    @cached_property
    def verdict(self) -> Verdict:
        """The worst verdict of any ship in the zone; `no-data` if it has no ship."""
        return max((ship.verdict for ship in self.ships.values()), default=Verdict.NO_DATA)

    @cached_property
    def reached(self) -> Alert:
        """The alert whose level the zone's wind or waves reach."""
        return ALERTS[int(implied_alert(self.weather.conditions.hours())[0])]

    @property
    def has_fog(self) -> bool:
        """Its visibility is one at which the law stops a ferry."""
        visibility = self.weather.conditions.visibility
        return visibility is not None and visibility <= 1000 * rule_value("visibility_km")

    @cached_property
    def needs_attention(self) -> bool:
        """A ship is held back there; an alert is in force or may come; or its weather would stop a ferry."""
        held = self.verdict in (Verdict.NO_GO, Verdict.CAUTION)
        return held or self.weather.alert.weight > 0 or self.reached != "none" or self.has_fog

    @cached_property
    def concern(self) -> tuple[bool, float, float, float]:
        """A sort key that puts the worst first: by verdict, then by the alert, then by the least margin."""
        rank, margin = self.ships[self.worst_ship].concern if self.ships else (len(_CONCERN), math.inf)
        return not self.needs_attention, rank, -self.weather.alert.weight, margin

    @cached_property
    def worst_ship(self) -> str:
        """The id of the ship that sets the zone's verdict; among equals, the one with the least margin."""
        return next(key for key, ship in self.ships.items() if ship.verdict is self.verdict)


@dataclass(frozen=True)
class AreasReport:
    """The ships by id, and a report for each zone."""

    ships: Mapping[str, Ship]
    zones: list[ZoneReport]  # in the order given
    examples: bool = False  # the ships are the shipped ones, as the user has no ferry of his own

    @property
    def worst_first(self) -> list[ZoneReport]:
        """Those that need attention, and then the rest; each in the order `no-go`, `caution`, `no-data`, `go`, no ship."""
        return sorted(self.zones, key=lambda report: report.concern)

    @property
    def worst(self) -> ZoneReport:
        """The worst zone that has data, or the first with a ship if none has any."""
        sailed = [report for report in self.worst_first if report.ships]
        return next((report for report in sailed if report.verdict is not Verdict.NO_DATA), sailed[0])

    @property
    def without_data(self) -> list[ZoneReport]:
        """The zones in which a ship sails that have no verdict."""
        return [report for report in self.zones if report.ships and report.verdict is Verdict.NO_DATA]

    @property
    def verdict(self) -> Verdict:
        """That of the `worst` zone, as a known danger comes first. It is `go` only if no zone lacks data."""
        worst = self.worst.verdict
        return Verdict.NO_DATA if worst is Verdict.GO and self.without_data else worst

    def records(self) -> list[dict[str, Any]]:
        """A flat row for each ship in each zone, worst first, with heights in m."""
        pairs = sorted(
            ((report, key) for report in self.zones for key in report.ships),
            key=lambda pair: pair[0].ships[pair[1]].concern,
        )
        return [
            {
                "area": report.zone.area.label,
                "side": report.zone.side,
                "ship": self.ships[key].label,
                "verdict": result.verdict.code,
                "wave_height_m": report.weather.conditions.wave_height,
                "limit_wave_height_m": round(result.limit_wave_height, 2),
                "margin_m": None if result.margin is None else round(result.margin, 2),
                "governed_by": governing(result.checks).code,
                "hinges_on": " ".join(result.hinges_on),
                "alert": report.weather.alert.level or "not-known",
                "wind_ms": report.weather.conditions.wind,
                "visibility_km": shown(report.weather.conditions.visibility, "km"),
            }
            for report, key in pairs
            for result in [report.ships[key]]
        ]


def fleet(ships: Mapping[str, Ship]) -> dict[str, Ship]:
    """The ferries and passenger ships among `ships`, by id."""
    return {key: ship for key, ship in ships.items() if ship.is_passenger_ship}


def decide_areas(
    ships: Mapping[str, Ship],
    zones: Sequence[Zone],
    weathers: Sequence[ZoneWeather],
    alert: Alert | None = None,
    weather: Weather | None = None,
    time: dt.datetime | None = None,
    own_areas: Mapping[str, Collection[str]] | None = None,
) -> AreasReport:
    """Judge each ship in each zone as for a departure, with one of `weathers` for each zone.

    Where the wind is unknown the waves alone decide, and weather from stations then gives `caution` at best. With no
    `alert` stated, the one whose level the weather reaches is assumed. Stop conditions that name buoys hold in each
    zone's own weather, and at those buoys in `weather` at `time`. A zone's own alert may make `alert` worse.
    A ship is judged only in the areas whose ids `own_areas` gives for her, if it gives any.
    """
    weathers = [each.with_alert(replace(each.alert, stated=worst_of(alert, each.alert.stated))) for each in weathers]
    every = Hours.joined([each.conditions.hours() for each in weathers])
    results: list[dict[str, ShipInZone]] = [{} for _zone in zones]
    for key, ship in ships.items():
        own, groups = (own_areas or {}).get(key), defaultdict(list)
        for index, (zone, each) in enumerate(zip(zones, weathers, strict=True)):
            if not own or zone.area_id in own:
                groups[each.alert.stated].append(index)
        for stated_alert, rows in groups.items():
            hours = _at_buoys(ship, every.take(np.array(rows)), weather, time)
            found = _in_zones(ship, [zones[row] for row in rows], [weathers[row] for row in rows], hours, stated_alert)
            for row, result in zip(rows, found, strict=True):
                results[row][key] = result
    return AreasReport(
        ships,
        [
            ZoneReport(zone, each, dict(sorted(found.items(), key=lambda item: item[1].concern)))
            for zone, each, found in zip(zones, weathers, results, strict=True)
        ],
    )


def _is_over(check: CheckSeries, index: int) -> bool:
    """A gust or a named buoy's wind may hold her back where the zone's own mean wind is unknown."""
    return check.code.startswith("stop_") and check.at(index).verdict is not Verdict.GO


def _at_buoys(ship: Ship, hours: Hours, weather: Weather | None, time: dt.datetime | None) -> Hours:
    if weather and time and (buoys := weather.read_at(ship.stop_stations).buoys):
        return buoys.read(hours, np.full(len(hours), time.timestamp()), weather.typed, here_too=True)
    return hours


def _in_zones(
    ship: Ship, zones: Sequence[Zone], weathers: Sequence[ZoneWeather], hours: Hours, alert: Alert | None
) -> list[ShipInZone]:
    hours, which = hours.distinct()  # zones often share their weather
    sailing, windless = Sailing(ship=ship, alert=alert), np.isnan(hours.wind)
    risk = sailing.risk(hours)
    limits = np.fmin(
        limiting_wave_heights(sailing, hours),
        np.minimum(stopping_wave_heights(ship, hours), rule_value("advisory_wave_height_m")),
    )
    calm = replace(hours, wind=np.nan_to_num(hours.wind))
    waters = [zone.area.waters_of(zone.side) for zone in zones]
    by_waters = {name: plain_checks(replace(sailing, waters=name), calm, risk) for name in set(waters)}
    guesses, judge = guesses_of(sailing), in_hours(sailing, hours)
    alike: dict[str, Decision] = {}

    @cache
    def judged(index: int, name: Waters, observed: bool) -> ShipInZone:
        checks = telling(
            [
                check.at(index)
                for check in by_waters[name]
                if not (windless[index] and check.code in _WIND_CHECKS and not _is_over(check, index))
            ]
        )
        if windless[index] and observed:
            checks.append(stated("wind_not_observed", Verdict.CAUTION).at())
        key = repr((checks, index))
        held = alike[key] = alike.get(key) or explained(Decision(checks=checks), guesses, judge, index)
        limit, margin = float(limits[index]), known(limits[index] - hours.wave_height[index])
        return ShipInZone(held.checks, limit, margin, held.hinges_on, held.at_worst, held.remedies)

    return list(map(judged, which.tolist(), waters, (weather.observed for weather in weathers)))
