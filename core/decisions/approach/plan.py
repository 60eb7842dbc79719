"""What the pilot intends."""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ...errors import InputError
from ...geo import nearby, towards
from ...i18n import N_, _
from ...kept import kept
from ...places.diamonds import Diamond
from ...places.entrances import SLACK, Entrance, Stream
from ...ships import Ship
from ...ships.twin import require_one_hull
from ...tides.streams import stream_of, vector_of
from ...units import KNOT, Floats, Range, require_ranges
from ...verdict import Guess, Origin
from ...weather.alerts import Alert
from ..guesses import STEERING, Values, place_guess, ship_guesses, ship_with
from ..keel import DENSITY
from ..port_rules import SpeedRules
from ..streams import Predicted

AT_THE_GATE = 50.0  # m to each side of it, so that a zone which ends at the breakwater counts
RANGES = {
    "speed": Range(N_("Speed"), "kn", 0.5, 40),
    "depth": Range(N_("Charted depth"), "m", 0.5, 1e6),
    "current": Range(N_("Current"), "kn", 0, 12),
    "density": DENSITY,
    "side_coefficient": Range(N_("The paper's wind coefficient, CY"), "", 0.1, 3),
}


@dataclass(frozen=True, kw_only=True)
class ApproachPlan:
    """A passage through a harbour entrance, in SI and radians."""

    ship: Ship
    entrance: Entrance
    tide: str | None = None  # the worst of the ordinary ones if None
    speed: float | None = None  # the best in the window if None
    depth: float | None = None
    current: float | None = None  # in place of the tide's
    current_to: float | None = None
    wind_model: str = "blendermann"
    side_coefficient: float | None = None  # CY for the published calculation, in place of Isherwood's
    alert: Alert | None = None
    predicted: Predicted | None = None  # the streams by the hour, for a job that has a time
    density: float | None = None  # of the water
    inbound: bool = True  # for the speed zones that hold one way only

    def __post_init__(self) -> None:
        require_one_hull(self.ship)
        require_ranges(self, RANGES)
        if self.tide not in (None, *self.tides):
            raise InputError(
                _("The tide must be one of {known}, not “{given}”.").format(
                    known=", ".join(self.tides), given=self.tide
                )
            )

    @property
    def tides(self) -> dict[str, Stream]:
        return {**self.entrance.known_tides, "slack": SLACK}

    @property
    def course(self) -> float:
        return math.radians(self.entrance.course_deg)

    @property
    def charted_depth(self) -> float:
        return self.entrance.depth_m if self.depth is None else self.depth

    @cached_property
    def speed_rules(self) -> SpeedRules:
        """Those that bind her at the gate."""
        through = np.outer([-AT_THE_GATE, 0, AT_THE_GATE], towards(self.course))
        return SpeedRules.along(self.entrance, self.ship, nearby(self.entrance.gate, through), self.inbound)

    @property
    def by_the_hour(self) -> Predicted | None:
        """Its `predicted` streams, unless a current is typed or a tide is chosen."""
        return self.predicted if self.current is None and self.tide is None else None

    def at(self, time: float | None) -> "ApproachPlan":
        """For a single decision at these epoch seconds. Its properties are then those of that moment's stream."""
        return replace(self, predicted=self.predicted.at(time)) if self.predicted else self

    @property
    def following_current(self) -> float:
        """Where the stream dies away behind the breakwater, she carries this on as speed through the water."""
        return float(self.following(None)[0])

    def following(self, times: Floats | None) -> Floats:
        """The `following_current` for a job at each of these epoch seconds; one for all, if it does not change."""
        if self.current is not None and self.current_to is None:
            return np.array([self.current])
        along = (each.speed_kn * KNOT * math.cos(math.radians(each.to_deg) - self.course) for each in self.usual)
        if not self.by_the_hour:
            return np.array([max(0.0, *along)])
        met = self.by_the_hour.met(times)
        return np.where(met.covered, met.following(self.course), max(0.0, *along))

    def currents(self, times: Floats) -> Floats:
        """Every current that she may meet at these epoch seconds: m/s as [time, stream, east or north], or NaN."""
        usual = self.usual
        found = np.full((len(times), max(len(usual), 2)), np.nan, dtype=complex)
        found[:, : len(usual)] = list(map(vector_of, usual))
        if self.by_the_hour:
            met = self.by_the_hour.met(times)
            widest, rows = met.widest(self.course).T, met.covered
            found[rows] = np.nan
            found[rows, : widest.shape[1]] = widest[rows]
        return np.dstack([np.where(np.isnan(found), np.nan, found.imag), found.real])

    @property
    def current_origin(self) -> Origin:
        """Of its `usual` streams."""
        from_diamond = self.entrance.diamond and not self.entrance.has_tides and self.tide not in self.entrance.tides
        return self.entrance.origin("diamond" if from_diamond else "tides", self.current)

    @property
    def strongest_current(self) -> float:
        return max(stream.speed_kn for stream in self.streams) * KNOT

    @property
    def streams(self) -> list[Stream]:
        """Every current that she may meet: the one that is predicted for its time, or else the `usual`."""
        now = self.by_the_hour.now if self.by_the_hour else None
        return self.usual if now is None else [stream_of(now)]

    @cached_property
    def usual(self) -> list[Stream]:
        """The currents where none is predicted. One with no direction may set to either side."""
        if self.current is not None:
            sets = (
                [self.course + math.pi / 2, self.course - math.pi / 2] if self.current_to is None else [self.current_to]
            )
            return [Stream(speed_kn=min(self.current / KNOT, 12.0), to_deg=math.degrees(to) % 360) for to in sets]
        if self.tide is not None:
            return [self.tides[self.tide]]
        streams = [stream for stream in self.entrance.known_tides.values() if not stream.exceptional]
        if self.entrance.diamond and not self.entrance.has_tides:
            streams += [each for each in _hardest(self.entrance.diamond, self.course) if each not in streams]
        return streams or [SLACK]


@lru_cache(maxsize=64)
def _hardest(diamond: Diamond, course: float) -> list[Stream]:
    """At springs, the streams that set furthest to each side of `course` and along it. They may not be the strongest."""
    turned = np.array(list(map(vector_of, springs := diamond.springs))) * np.exp(-1j * course)
    rows = {int(part.argmax()) for part in (turned.imag, -turned.imag, turned.real) if part.max() > 1e-6}
    return [springs[row] for row in sorted(rows)]


@kept
def _usual_guess(plan: ApproachPlan) -> list[Guess]:
    current = max(stream.speed_kn for stream in plan.usual) * KNOT
    return place_guess("current", current, plan.current_origin) if current else []


@kept
def guesses(plan: ApproachPlan) -> list[Guess]:
    """The estimated and assumed inputs that bear on an approach."""
    entrance, current = plan.entrance, _usual_guess(plan)
    return [
        *ship_guesses(plan.ship, STEERING),
        *place_guess("charted_depth", plan.charted_depth, entrance.origin("depth_m", plan.depth)),
        *(plan.by_the_hour.guess(current) if plan.by_the_hour else current),
    ]


def varied(plan: ApproachPlan, values: Values) -> ApproachPlan:
    """The same approach, with other `values` for its guesses. Every stream changes as the strongest does."""
    return _varied(plan, frozenset(values.items())) if values else plan


@kept
def _varied(plan: ApproachPlan, changes: frozenset[tuple[str, float]]) -> ApproachPlan:
    entrance, values = plan.entrance, dict(changes)
    if "current" in values and plan.by_the_hour:
        plan = replace(plan, predicted=replace(plan.by_the_hour, doubt=1))
    if "current" in values and (usual := _usual_guess(plan)):
        scale = values["current"] / usual[0].value
        tides = {name: each.model_copy(update={"speed_kn": scale * each.speed_kn}) for name, each in plan.tides.items()}
        entrance = entrance.model_copy(update={"tides": {name: tides[name] for name in entrance.known_tides}})
    return replace(
        plan, ship=ship_with(plan.ship, values), entrance=entrance, depth=values.get("charted_depth", plan.depth)
    )
