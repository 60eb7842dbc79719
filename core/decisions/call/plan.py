"""A call: its stages, in the order in which she passes them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from ...geo import Position
from ...i18n import _
from ...places.berths import Berth
from ...places.channels import Channel
from ...places.entrances import Entrance
from ...ships import Ship
from ...units import Floats, Numbers
from ...weather.ongoing import Weather
from ..approach import ApproachPlan
from ..berth import BerthPlan
from ..berth.plan import ENTRY_SPEED
from ..job import Job
from ..lasting import Trials
from ..transit.plan import TransitPlan

Kind = Literal["channel", "entrance", "berth"]
MINUTE = 60.0


@dataclass(frozen=True, eq=False)
class Stage:
    """One stage, which begins `offset` seconds after she starts. `key` is the id of its place."""

    kind: Kind
    key: str
    job: Job
    offset: float = 0.0

    @property
    def place(self) -> Berth | Entrance | Channel:
        assert isinstance(self.job.place, Berth | Entrance | Channel)
        return self.job.place

    @property
    def label(self) -> str:
        """Its kind and its place, in the user's language."""
        kinds = {"channel": _("Channel: {place}"), "entrance": _("Entrance: {place}"), "berth": _("Berth: {place}")}
        return kinds[self.kind].format(place=self.place.label)

    @property
    def position(self) -> Position:
        """Where its weather is taken."""
        return self.job.places()[0]

    @cached_property
    def duration(self) -> float:
        """In s, to the whole minute. She is in the entrance until her whole length has passed it."""
        taken = self.job.plan.ship.overall_length / ENTRY_SPEED if self.kind == "entrance" else self.job.lasts
        return MINUTE * math.ceil(taken / MINUTE)

    def trials(self, weather: Weather, starts: Floats, late: Numbers = 0.0) -> Trials:
        """For calls that start at these epoch seconds. A transit follows the streams by the hour itself.

        `late` (s) is how much longer than planned she takes to leave. The entrance is judged from its planned time.
        """
        plan = self.job.plan
        streams = isinstance(plan, ApproachPlan | BerthPlan) and plan.by_the_hour is not None
        begins, lasts = (late, 0.0) if self.kind == "channel" else (0.0, late)
        times = starts + self.offset + begins
        return Trials.of(
            self.job.weather_in(weather), self.position, self.job.tide, times, self.duration + lasts, streams
        )


@dataclass(frozen=True, eq=False)
class Call:
    """From the pilot's boarding to the berth, or from the berth to where he leaves her."""

    stages: tuple[Stage, ...]

    @classmethod
    def of(cls, berth: Stage, entrance: Stage | None, channels: list[Stage]) -> "Call":
        """`channels` are in the order in which she passes them. Each stage begins when the last one ends."""
        assert isinstance(berth.job.plan, BerthPlan)
        gate = [entrance] if entrance else []
        stages, offset = [], 0.0
        for stage in [berth, *gate, *channels] if berth.job.plan.leaving else [*channels, *gate, berth]:
            stages.append(replace(stage, offset=offset))
            offset += stages[-1].duration
        return cls(tuple(stages))

    def stage(self, kind: Kind) -> Stage | None:
        """The first of that kind."""
        return next((stage for stage in self.stages if stage.kind == kind), None)

    @property
    def berthing(self) -> BerthPlan:
        return next(stage.job.plan for stage in self.stages if isinstance(stage.job.plan, BerthPlan))

    @property
    def entering(self) -> ApproachPlan | None:
        return next((stage.job.plan for stage in self.stages if isinstance(stage.job.plan, ApproachPlan)), None)

    @property
    def transits(self) -> list[TransitPlan]:
        return [stage.job.plan for stage in self.stages if isinstance(stage.job.plan, TransitPlan)]

    @property
    def checks_only(self) -> bool:
        """As a `Job`'s. Its decision then has no draughts either."""
        return self.stages[0].job.checks_only

    def for_checks_only(self) -> "Call":
        """The same call, for its verdict and its windows alone."""
        return Call(tuple(replace(stage, job=replace(stage.job, checks_only=True)) for stage in self.stages))

    @property
    def ship(self) -> Ship:
        return self.berthing.ship

    @property
    def leaving(self) -> bool:
        return self.berthing.leaving

    @property
    def duration(self) -> float:
        """In s."""
        return self.stages[-1].offset + self.stages[-1].duration
