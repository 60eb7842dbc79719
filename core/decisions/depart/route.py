"""A departure along a route: each leg, out and back, in the weather of the hour that she gets there."""

import datetime as dt
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from ...geo import Position
from ...places.routes import Route
from ...seakeeping.parts import turned
from ...units import Floats, Ints, known
from ...verdict import CheckSeries, Note, Verdict, worst_by_hour
from ...weather.conditions import Hours
from ...weather.ongoing import Weather
from ..guesses import Guesswork, Values
from .checks import Sailing, plain_checks
from .decide import DepartureDecision, limiting_wave_heights, plain_departure
from .departures import Departures, held_on, moved_checks, worst_in
from .dog_legs import Diversion, DogLeg, divert
from .guesses import Judge, explained, guesses_of, kept, varied
from .leg_speeds import speeds_to_make, speeds_tried
from .remedies import missing_weather, other_remedies, with_remedies
from .rules import as_she_leaves
from .sheltered import shelter_notes
from .voyage import SAMPLE_EVERY as SAMPLE_EVERY
from .voyage import Voyage as Voyage
from .voyage import on_route as on_route
from .voyage import repeats, worst_of_legs

_COURSE_STEP = 0.1  # radians: of the many courses of a long route, one is tried in each such step
_FEW_COURSES = 24


@dataclass(frozen=True)
class Leg:
    """One leg, out or back: its true course (rad), distance and wave height (m), and speed to make (m/s).
    It `begins` that many seconds after the departure, at the planned speed.
    """

    outward: bool
    start: int  # index of its first waypoint
    end: int
    course: float
    distance: float
    begins: float
    wave_height: float | None  # the highest that she meets on it
    danger: float | None
    verdict: Verdict
    speed_to_make: float | None  # the highest that gives the leg its best verdict; None where every speed is a no-go
    verdict_at_that_speed: Verdict | None = None
    dog_leg: DogLeg | None = None  # where two other courses give it a better verdict than any speed
    sheltered_height: float | None = None  # the guarded estimate of `wave_height`, where there is one
    speed_for_caution: float | None = None  # a higher one that is enough, where the voyage cannot be a `go` anyway


@dataclass(frozen=True, kw_only=True)
class RouteDecision(DepartureDecision):
    """The verdict on a whole voyage, whose `duration` is in s.
    The figures and charts that it inherits are for the worst moment of the worst leg.
    """

    route: Route
    legs: list[Leg]
    worst_leg: Leg
    duration: float


def _leg_checks(sailing: Sailing, voyage: Voyage, weather: Weather, start: Floats) -> Judge:
    """What gives each leg's checks with other values for her guesses. At another speed she meets other weather."""

    @cache
    def met_at(speed: float) -> tuple[Ints, Hours]:
        samples = voyage.samples_in(weather, speed)
        return samples[0], voyage.weather(weather, start, *samples)

    def judge(values: Values) -> list[CheckSeries]:
        other = varied(sailing, values)
        legs, hours = met_at(other.way)
        return [worst_in(check, legs) for check in moved_checks(other, hours, weather)]

    return kept(judge)


def decide_route(sailing: Sailing, route: Route, weather: Weather, departure: dt.datetime) -> RouteDecision:
    """May she sail this route, out and back, at `departure` (a time with its zone)? Each leg is judged on its own
    course, in the weather of the time that she gets there, at the planned speed. All is in SI and radians.
    """
    voyage, sailing, start = Voyage(route), on_route(sailing, route), np.array([departure.timestamp()])
    weather = sailing.weather_in(weather).in_zones(route.zones)
    legs, times, positions = voyage.samples_in(weather, sailing.way)
    hours = voyage.weather(weather, start, legs, times, positions)
    by_speed = {speed: replace(sailing, speed=speed).risk(hours) for speed in speeds_tried(sailing)}
    risk = by_speed[sailing.way]
    checks, guesses = plain_checks(sailing, hours, risk), guesses_of(sailing)
    judge = _leg_checks(sailing, voyage, weather, start)
    by_leg = Guesswork(guesses, lambda values, rows: [check.in_hours(rows) for check in judge(values)])
    count = len(voyage.ends)
    verdicts = worst_by_hour(by_leg.guarded([worst_in(check, legs) for check in checks], count), count)
    by_danger = np.nan_to_num([risk.worst.max(axis=0), risk.max_danger])  # a permit gives every leg the same
    worst = int(np.lexsort((*by_danger, verdicts[legs], worst_by_hour(checks, len(hours))))[-1])
    place = Position(*positions[worst])
    records = weather.moments(met := departure + dt.timedelta(seconds=times[worst]), place)
    moment = weather.at(records[-1 if repeats(legs, times)[worst] else 0], place, met)
    moment = weather.alerted(moment, departure, voyage.duration(sailing.way))
    there = plain_departure(replace(sailing, course=float(voyage.courses[legs[worst]])), moment)

    speeds, slowed = speeds_to_make(sailing, voyage, weather, start, by_speed)
    brisk = speeds
    if verdicts.max() == Verdict.NO_GO and slowed.max() == Verdict.CAUTION and (slowed == Verdict.GO).any():
        faster, then = speeds_to_make(sailing, voyage, weather, start, by_speed, Verdict.CAUTION)
        brisk = faster if then.max() == Verdict.CAUTION and (faster >= speeds).all() else speeds
    diversion = divert(sailing, voyage, weather, start, speeds, slowed)
    (begins, durations), heights, dangers = (
        voyage.schedule(sailing.way),
        worst_of_legs(hours.wave_height, legs),
        worst_of_legs(risk.max_danger, legs),
    )
    sheltered = worst_of_legs(hours.sheltered_height, legs)
    rows = [
        Leg(
            2 * leg < len(speeds),
            *ends,
            voyage.courses[leg],
            voyage.distances[leg],
            begins[leg],
            known(heights[leg]),
            known(dangers[leg]),
            Verdict(verdict),
            float(speeds[leg]) if slowed[leg] < Verdict.NO_DATA else None,
            Verdict(slowed[leg]),
            diversion.dog_legs.get(leg) if diversion else None,
            known(sheltered[leg]),
            float(brisk[leg]) if brisk[leg] > speeds[leg] else None,
        )
        for leg, (ends, verdict) in enumerate(zip(voyage.ends, verdicts, strict=True))
    ]
    on_courses = turned(moment.hours(), _courses(voyage, legs[worst]))
    limit = known(np.fmin.reduce(limiting_wave_heights(sailing, on_courses)))
    if there.limit_wave_height and limit and limit <= on_courses.wave_height[0] and (risk.max_danger < 1).all():
        limit = there.limit_wave_height  # the lower one is of a course that she does not steer in that weather
    safe = [speed for speed, trial in by_speed.items() if (trial.max_danger < 1).all()]
    whole: dict[str, Any] = {
        "checks": as_she_leaves(
            [worst_in(check, np.zeros_like(legs)).at() for check in checks], sailing.ship, sailing.alert, moment.listed
        ),
        "limit_wave_height": limit,
        "safe_speed": max(safe, default=None),
    }
    whole["warnings"] = [
        *(shelter_notes(hours, whole["checks"]) if sailing.shelter else []),
        *(note for note in there.warnings if note.code != "shelter_needs_route"),
        *held_on(weather, Position(*positions[-1]), start[0] + begins[-1] + durations[-1]),
    ]
    plain = RouteDecision(
        **(vars(there) | whole),
        route=route,
        legs=rows,
        worst_leg=rows[legs[worst]],
        duration=begins[-1] + durations[-1],
    )
    all_legs = np.zeros(count, dtype=np.int64)
    decision = explained(plain, guesses, kept(lambda values: [worst_in(each, all_legs) for each in judge(values)]))
    remedies = missing_weather(on_courses)
    if not remedies and decision.verdict is not Verdict.GO:
        remedies = other_remedies(sailing, on_courses, decision)
    return with_remedies(decision, [*_handling(decision.verdict, voyage, brisk, slowed, diversion), *remedies])


def _handling(
    verdict: Verdict, voyage: Voyage, speeds: Floats, slowed: Ints, diversion: Diversion | None
) -> list[Note]:
    """What the legs' `speeds` (m/s), with their `slowed` verdicts, and then their dog-legs make of the `verdict`."""
    notes = []
    if slowed.max() < min(verdict, Verdict.NO_DATA):
        verdict, (begins, durations) = Verdict(slowed.max()), voyage.schedule(speeds)
        notes.append(Note("make_leg_speeds", verdict=verdict, duration=begins[-1] + durations[-1]))
    if diversion and diversion.verdict < min(verdict, Verdict.NO_DATA):
        notes.append(Note("steer_dog_legs", verdict=diversion.verdict, duration=diversion.duration))
    return notes


def _courses(voyage: Voyage, worst_leg: int) -> Floats:
    """The courses (rad) on which her limits are found."""
    courses = np.unique(voyage.courses)
    if len(courses) <= _FEW_COURSES:
        return courses
    return np.union1d(np.round(courses / _COURSE_STEP) * _COURSE_STEP, voyage.courses[[worst_leg]])


def route_checks(sailing: Sailing, route: Route, weather: Weather, departures: Floats) -> list[CheckSeries]:
    """For each of `departures` (Unix seconds), the worst verdict of each check over the whole voyage."""
    return Departures(sailing, route, weather, departures).checks()
