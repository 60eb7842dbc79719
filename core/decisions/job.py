"""A job: a plan that can be judged at one time, or hour by hour."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from ..geo import Position
from ..places.berths import Berth
from ..places.channels import Channel
from ..places.entrances import Entrance
from ..places.routes import Route
from ..places.whereabouts import positions_of
from ..units import HOUR, KNOT, Floats
from ..verdict import CheckSeries, Decision, Note
from ..weather.conditions import Conditions, Hours
from ..weather.ongoing import Weather
from .alongside import with_the_tide_ahead
from .approach import ApproachDecision, ApproachPlan, approach_checks, decide_approach
from .approach.decide import approach_checked
from .arrival import arrival_checked, arrival_checks, decide_arrival
from .berth import BerthDecision, BerthPlan, berth_checks, decide_berth
from .berth.decide import Method, berth_checked
from .berth.plan import MAX_TUGS
from .berth.remedies import beyond_tugs
from .depart import DepartureDecision, Sailing, decide_departure, departure_checks
from .depart.decide import STEERAGE
from .depart.departures import Departures
from .depart.route import decide_route
from .passing import until_through
from .readings import worse_of
from .tide import PlaceTide
from .until_fast import all_until_fast, decide_until_fast, time_taken

if TYPE_CHECKING:  # a channel's code is imported only for a channel
    from .transit import TransitDecision, TransitPlan

    JobDecision = BerthDecision | ApproachDecision | DepartureDecision | TransitDecision

#: How long each job takes, unless the user says (assumed). A route's own length is already in its verdict.
DURATIONS = {"berth": HOUR, "approach": HOUR / 2, "depart": 2 * HOUR}
SLOWER_BY = 3 * KNOT


@dataclass(frozen=True)
class Job:
    """`route` is a sailing's. `entrance`, from which she takes her entry speed, and `method` are a berthing's.

    With no `tide`, an unknown height of tide is chart datum. A pilot's job that is `checks_only` gives decisions with the
    same checks, but without the limits, the tugs needed and the remedies, which take most of the time.
    """

    plan: "BerthPlan | ApproachPlan | Sailing | TransitPlan"
    route: Route | None = None
    entrance: ApproachPlan | None = None
    method: Method = "full"
    tide: PlaceTide | None = None
    checks_only: bool = False

    @property
    def kind(self) -> str:
        if isinstance(self.plan, Sailing):
            return "depart"
        if isinstance(self.plan, BerthPlan):
            return "berth"
        return "approach" if isinstance(self.plan, ApproachPlan) else "transit"

    @property
    def duration(self) -> float:
        """Seconds for which the weather must hold. A berthing takes longer than the usual if she needs that in a calm."""
        if isinstance(self.plan, BerthPlan):
            return max(DURATIONS["berth"], self.lasts)
        if isinstance(self.plan, ApproachPlan | Sailing):
            return 0.0 if self.route else DURATIONS[self.kind]
        from .transit.hourly import transit_time

        return transit_time(self.plan)

    @cached_property
    def lasts(self) -> float:
        """Seconds that it takes in a calm. A berthing lasts until she is fast."""
        return time_taken(self.plan) if isinstance(self.plan, BerthPlan) else self.duration

    @property
    def place(self) -> Berth | Entrance | Channel | Route | None:
        if isinstance(self.plan, Sailing):
            return self.route
        if isinstance(self.plan, BerthPlan):
            return self.plan.berth
        return self.plan.entrance if isinstance(self.plan, ApproachPlan) else self.plan.channel

    @property
    def steers_each_time(self) -> bool:
        """It is a transit whose stream is predicted, so that each time needs runs of its own."""
        return not isinstance(self.plan, BerthPlan | ApproachPlan | Sailing) and self.plan.by_the_hour is not None

    def places(self) -> list[Position]:
        """The positions whose weather it needs."""
        return positions_of(self.place) if self.place else []

    @property
    def position(self) -> Position | None:
        """Where it starts."""
        return next(iter(self.places()), None)

    def eased(self) -> tuple[Note, "Job"] | None:
        """The same job with one more tug, at slack water, or at a lower speed. A transit has none."""
        plan = self.plan
        if isinstance(plan, BerthPlan):
            if len(plan.tugs) == MAX_TUGS:
                return None
            return Note("one_more_tug"), replace(self, plan=plan.with_tugs(len(plan.tugs) + 1))
        if isinstance(plan, ApproachPlan):
            return Note("at_slack_water"), replace(self, plan=replace(plan, tide="slack", current=None))
        if not isinstance(plan, Sailing):
            return None
        speed = max(plan.way - SLOWER_BY, STEERAGE)
        if speed >= plan.way:
            return None
        return Note("at_speed", speed=speed), replace(self, plan=replace(plan, speed=speed))

    def weather_in(self, weather: Weather) -> Weather:
        """The `weather` with whatever more this job needs of it."""
        if weather.alerts:
            places = (self.place, self.entrance and self.entrance.entrance)
            zones = [zone for place in places if place for zone in place.zones]
            lasting = 0.0 if isinstance(self.plan, BerthPlan) else self.duration  # a berthing has trials of its own
            weather = weather.in_zones(zones, self.kind != "depart", lasting)
        return self.plan.weather_in(weather) if isinstance(self.plan, Sailing) else weather

    def decide(self, weather: Weather, time: dt.datetime) -> "JobDecision":
        """The whole decision for a job that begins at `time`. It holds until she is fast, or through the channel."""
        if isinstance(self.plan, Sailing) and self.route:
            return decide_route(self.plan, self.route, weather, time)
        if isinstance(self.plan, BerthPlan):
            return with_the_tide_ahead(beyond_tugs(decide_until_fast(self, weather, time)), self, weather, time)
        decision = self.decide_at(weather, time)
        if self.kind == "transit":
            return until_through(decision, self, weather, time, partial(self._at_the_tide_of, time))
        return decision

    def verdicts_at(self, weather: Weather, times: Sequence[dt.datetime]) -> list[Decision]:
        """For each of `times`, a decision with the checks of `decide`. It may lack its figures and remedies."""
        if isinstance(self.plan, Sailing) and self.route:
            return Departures(
                self.plan, self.route, weather, np.array([time.timestamp() for time in times])
            ).decisions()
        job = replace(self, checks_only=True)
        if isinstance(self.plan, BerthPlan):
            decisions = zip(all_until_fast(job, weather, times), times, strict=True)
            return [with_the_tide_ahead(decision, job, weather, time) for decision, time in decisions]
        return [job.decide(weather, time) for time in times]

    def decide_at(self, weather: Weather, time: dt.datetime, worse: dt.datetime | None = None) -> "JobDecision":
        """For that one moment. Between two records, it is the worse of theirs. See `worse_of`."""
        return worse_of(self.weather_in(weather), time, self.position, partial(self._at_the_tide_of, time), worse)

    def _at_the_tide_of(self, time: dt.datetime, conditions: Conditions) -> "JobDecision":
        return self.decide_in(self.tide.at(conditions, time) if self.tide else conditions)

    def decide_in(self, conditions: Conditions) -> "JobDecision":
        """In `conditions` that have their tide."""
        decision = self._decide_in(conditions)
        if self.tide is None:
            return decision
        unjudged = 0.0 if isinstance(self.plan, BerthPlan) else self.duration
        needed = None if self.checks_only else getattr(decision, "tide_needed", None)
        return self.tide.explained(decision, conditions, needed, unjudged)

    def timed(self, hours: Hours, seconds: Floats) -> Hours:
        """The `hours`, for a job at each of these epoch seconds, with the tide of that moment."""
        return self.tide.over(hours, seconds) if self.tide else hours

    def checks_at(self, hours: Hours, seconds: Floats) -> list[CheckSeries]:
        """The `checks` for a job at each of these epoch seconds."""
        return self.checks(self.timed(hours, seconds))

    def _decide_in(self, conditions: Conditions) -> "JobDecision":
        if isinstance(self.plan, Sailing):
            return decide_departure(self.plan, conditions)
        if isinstance(self.plan, ApproachPlan):
            return (approach_checked if self.checks_only else decide_approach)(self.plan, conditions)
        if not isinstance(self.plan, BerthPlan):
            from .transit.decide import decide_transit, transit_checked

            return transit_checked(self.plan, conditions) if self.checks_only else decide_transit(self.plan, conditions)
        if self.entrance:
            arrive = arrival_checked if self.checks_only else decide_arrival
            return arrive(self.plan, self.entrance, conditions, self.method)
        return (berth_checked if self.checks_only else decide_berth)(self.plan, conditions, self.method)

    def checks(self, hours: Hours) -> list[CheckSeries]:
        """The checks of `decide`, for many hours at one place."""
        if isinstance(self.plan, Sailing):
            return departure_checks(self.plan, hours)
        if isinstance(self.plan, ApproachPlan):
            return approach_checks(self.plan, hours)
        if not isinstance(self.plan, BerthPlan):
            from .transit.hourly import Transits

            return Transits(self.plan).checks(hours)
        if self.entrance:
            return arrival_checks(self.plan, self.entrance, hours, self.method)
        return berth_checks(self.plan, hours, method=self.method)
