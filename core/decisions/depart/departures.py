"""Many departures on one route, judged at once: for an outlook, and for the board."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from ...files.times import moment
from ...geo import Position
from ...places.routes import Route
from ...units import Floats, Ints
from ...verdict import CheckSeries, Decision, Note, Verdict, stated
from ...weather.alerts import alerts_not_checked
from ...weather.conditions import QUANTITIES, Hours
from ...weather.ongoing import Weather
from ...weather.series import STALE_AFTER
from ..guesses import CODE, Guesswork, Values
from .checks import Sailing, plain_checks
from .guesses import guesses_of, varied
from .rules import as_she_leaves, rule_checks, stop_checks
from .sailing import limit_checks
from .sheltered import CODE as SHELTER
from .stops import stop_warnings
from .voyage import Voyage, on_route, worst_of_legs


def worst_in(check: CheckSeries, groups: Ints) -> CheckSeries:
    """The check at its worst in each group of samples. `groups` numbers them from 0, in order."""
    if groups[-1] == len(groups) - 1 or check.verdicts.size == check.used.size == 1:
        return check
    ranks = np.broadcast_to(check.rank, len(groups))
    if not groups[-1]:
        return check.in_hours(np.array([ranks.argmax()]))
    worst = np.flatnonzero(ranks == worst_of_legs(ranks, groups)[groups])
    return check.in_hours(worst[np.diff(groups[worst], append=-1) != 0])


def moved_checks(sailing: Sailing, hours: Hours, weather: Weather) -> list[CheckSeries]:
    """Those that a guess can fail. In changing weather her speed moves the law's and her own rules' too."""
    checks = limit_checks(sailing, hours)
    if weather.is_steady:
        return checks
    return [
        *checks,
        *rule_checks(sailing.ship, hours, sailing.alert, sailing.waters),
        *stop_checks(sailing.ship, hours),
    ]


def held_on(weather: Weather, place: Position, end: float) -> list[Note]:
    """Where the last record is taken to hold until she is back, at these Unix seconds. Any longer is `no-data`."""
    series = weather.station_near(place)
    held = series is not None and 0 < end - series.seconds[-1] <= STALE_AFTER
    return [Note("weather_held", last=series.times[-1].to_pydatetime())] if series and held else []


class Departures:
    """A sailing at each of these `times` (Unix seconds). Each check is at its worst over the whole voyage."""

    def __init__(self, sailing: Sailing, route: Route, weather: Weather, times: Floats) -> None:
        self._voyage, self._sailing, self._times = Voyage(route), on_route(sailing, route), times
        self._weather, self._met_at = sailing.weather_in(weather).in_zones(route.zones), cache(self._meets)
        self._guesswork = Guesswork(guesses_of(self._sailing), self._judge)

    def checks(self) -> list[CheckSeries]:
        """With a `caution` where a `go` rests on a guess."""
        return self._guesswork.guarded(self._plain, len(self._times))

    def decisions(self) -> list[Decision]:
        """Each has the verdict and the reason that `decide_route` gives, and what bears on trusting them."""
        sailing, alerts = self._sailing, self._weather.alerts
        listed = alerts.over(self._times, self._voyage.duration(sailing.way)) if alerts else 0 * self._times
        hours, which = self._met_at(sailing.way)
        unseen = np.isnan(hours.visibility[which].sum(axis=1))
        found = [
            Decision(
                checks=as_she_leaves([each.at(row) for each in self._plain], sailing.ship, sailing.alert, int(bits)),
                warnings=warnings,
                not_checked=["visibility"] * int(unseen[row]) + alerts_not_checked(sailing.alert, int(bits)),
            )
            for row, (bits, warnings) in enumerate(zip(listed, self._warnings(), strict=True))
        ]
        doubted = [
            row
            for row, each in enumerate(found)
            if each.verdict <= Verdict.CAUTION and all(check.code != SHELTER for check in each.checks)
        ]
        for row, failed in self._guesswork.failures(np.array(doubted, dtype=np.int64)).items():
            checks = [*found[row].checks, stated(CODE, Verdict.CAUTION).at()]
            found[row] = replace(found[row], checks=checks, at_worst=failed)
        return found

    def _warnings(self) -> Iterator[list[Note]]:
        """For each time: on her stop conditions, on the end of the weather, and on typed values over it as she leaves."""
        weather, port, times = self._weather, self._voyage.starts[0], self._times.tolist()
        stops = list(stop_warnings(self._sailing.ship, weather.at(moment(times[0]), port)))
        at_port, duration = weather.near(port), self._voyage.duration(self._sailing.way)
        typed = {name for name, each in QUANTITIES.items() if each.worse and getattr(weather.typed, name) is not None}
        is_mixed = typed and (weather.observed or (weather.series and typed & weather.series.present))
        for time in times:
            notes = weather.at(moment(time), port).notes if is_mixed else ()
            yield [*notes, *stops, *held_on(at_port, port, time + duration)]

    @cached_property
    def _plain(self) -> list[CheckSeries]:
        hours, which = self._met_at(self._sailing.way)
        return _over_voyages(plain_checks(self._sailing, hours), which)

    def _meets(self, speed: float) -> tuple[Hours, Ints]:
        """Each different weather on her course, and which she meets as [departure, sample]. Most are met many times."""
        samples = self._voyage.samples_in(self._weather, speed)
        hours, which = self._voyage.weather(self._weather, self._times, *samples).distinct()
        return hours, which.reshape(len(self._times), -1)

    def _judge(self, values: Values, rows: Ints) -> list[CheckSeries]:
        other = varied(self._sailing, values)
        hours, which = self._met_at(other.way)
        met, places = np.unique(which[rows], return_inverse=True)
        return _over_voyages(moved_checks(other, hours.take(met), self._weather), places.reshape(len(rows), -1))


def _over_voyages(checks: list[CheckSeries], which: Ints) -> list[CheckSeries]:
    """For each row of `which`, each check in the worst of the hours with those indices."""

    def worst(check: CheckSeries) -> CheckSeries:
        ranks = check.rank
        return check if ranks.size == 1 else check.in_hours(which[np.arange(len(which)), ranks[which].argmax(axis=1)])

    return list(map(worst, checks))
