"""`searoom call`: each of its stages is another command's own request."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..answers.call import CallAnswer
from ..decisions.arrival import as_passed
from ..decisions.berth import BerthPlan
from ..decisions.call import Call, CallDecision, Stage, decide_call, with_channel_remedies, with_prospects
from ..decisions.call.passage import wind_limits
from ..decisions.call.plan import Kind
from ..decisions.call.prospects import DAYS
from ..decisions.job import Job
from ..errors import InputError
from ..geo import Position
from ..i18n import N_, _
from ..places.channels import CHANNELS
from ..places.entrances import ENTRANCES, Entrance
from ..units import KNOT, Range
from ..verdict import Origin
from ..wording import fill, label
from .approach import ApproachRequest
from .berth import BerthRequest
from .fields import Number, Where
from .job import JobRequest
from .request import Request, Texts
from .ship_inputs import PortInputs, ship_field
from .stream_inputs import StreamInputs
from .transit import TransitRequest
from .weather_inputs import WeatherRequest, time_text

_SHARED = (*PortInputs.fields, *WeatherRequest.fields, "ship", "alert", "density")
_AT_THE_ENTRANCE = ("tide", "depth", "current", "current_to", "streams")
_IN_THE_CHANNEL = ("tide", "traffic", "speed", "width", "depth", "current", "current_to", "streams")
_OF_THE_BERTH = (
    *("leaving", "tugs", "tug_hp", "thruster", "alert", "tug_pull", "fleet", "basin_waves", "current", "current_to"),
    *("swing_room", "stand_off", "density", "fender", "streams"),
)
#: For each stage, its request's inputs and the call's that give them. Of two, the later wins.
_PASSED: dict[str, list[tuple[str, str]]] = {
    "channel": [("depth", "channel_depth"), ("speed", "channel_speed"), ("runs", "runs")],
    "inner": [(name, f"inner_{name}") for name in _IN_THE_CHANNEL],
    "entrance": [
        ("speed", "speed"),
        ("depth", "channel_depth"),
        *((name, f"entrance_{name}") for name in _AT_THE_ENTRANCE),
    ],
    "berth": [
        ("basin_depth", "channel_depth"),
        *((name, name) for name in (*_OF_THE_BERTH, "speed", "depth", "basin_depth")),
    ],
    "gate": [("entrance_depth", "channel_depth"), *((f"entrance_{name}",) * 2 for name in _AT_THE_ENTRANCE)],
}


def _example_ship(request: "CallRequest") -> str:
    return request.entrance.example_ship if request.berth.entrance else str(BerthRequest.ship.default)


def _inner_tides(request: "CallRequest") -> dict[str, str]:
    names = request.caller.record(CHANNELS, request.inner, request.name("berth")).tide_names if request.inner else []
    return {name: label(name) for name in (*names, "slack")}


def _inner(field: Any, label: str, **changes: Any) -> Any:
    """One of a transit's inputs, for the channel next to the entrance. Its page shares it with this one."""
    plain = {"name": "", "plan": "", "unless": (), "clears": (), "of_place": False, "offered": False}
    where = Where.NOWHERE if field.where is Where.NOWHERE else Where.MORE
    return field.changed(label=label, where=where, **plain | changes)


class CallRequest(PortInputs, WeatherRequest, StreamInputs):
    command, place = "call", "berth"
    more = N_("Depths, speeds, thrusters, alert and more")

    ship = ship_field(_example_ship, N_("the place's example"))
    berth = BerthRequest.berth.changed()
    at = WeatherRequest.at.changed(
        help=N_(
            "When she starts: the pilot boards, or she lets go. A time of day alone, such as 05:30, is the next one."
        ),
        otherwise=N_("now"),
    )
    channel_depth = Number(
        BerthRequest.basin_depth.range,
        label=N_("Charted depth on the way"),
        help=N_("In every channel, the entrance and the basin."),
        otherwise=N_("as in the files"),
        codes=("channel_depth", "entrance_depth", "basin_depth"),
        key="way_depth",
        of_place=True,
        step=0.1,
    )
    channel_speed = TransitRequest.speed.changed(
        label=N_("Speed in the channels"), name="", plan="", key="way_speed", step=0.5
    )
    speed = BerthRequest.speed.changed(otherwise=N_("the best"), filed=None, plan="", codes=())
    depth = BerthRequest.depth.changed(label=N_("Charted depth at the berth"))
    own = tuple(BerthRequest.fields[name].changed() for name in _OF_THE_BERTH)
    basin_depth = BerthRequest.basin_depth.changed(offered=False)
    at_the_entrance = tuple(
        BerthRequest.fields[f"entrance_{name}"].changed(offered=name == "tide") for name in _AT_THE_ENTRANCE
    )
    inner_depth = _inner(TransitRequest.depth, N_("Charted depth in the inner channel"), filed=None)
    inner_speed = _inner(TransitRequest.speed, N_("Speed in the inner channel"))
    inner_width = _inner(TransitRequest.width, N_("Width of the inner channel"))
    inner_tide = _inner(
        TransitRequest.tide,
        N_("Tidal stream in the inner channel"),
        options=_inner_tides,
        offered=lambda request: request.inner,
    )
    inner_current = _inner(TransitRequest.current, N_("Current in the inner channel"), codes=("channel_current",))
    inner_current_to = _inner(TransitRequest.current_to, N_("Current in the inner channel, towards"))
    inner_traffic = _inner(TransitRequest.traffic, N_("Traffic in the inner channel"), default="", filed=None, codes=())
    inner_streams = _inner(TransitRequest.streams, N_("Predicted streams in the inner channel"))
    days = Number(Range(N_("Days ahead"), "", 0.1, 7), help=N_("In which starts are sought."), default=f"{DAYS:g}")
    runs = TransitRequest.runs.changed(label=N_("Runs in each channel"), where=Where.MORE, offered=False)

    @property
    def leaving(self) -> bool:
        return bool(self.value("leaving"))

    @property
    def inner(self) -> str:
        """The id of the channel next to the entrance. Empty if her berth names none."""
        return self.berth.inner_channel(self.leaving)

    @property
    def entrance(self) -> Entrance:
        if self.berth.entrance is None:
            raise InputError(_("{berth} has no entrance in its file.").format(berth=self.berth.label))
        return self.caller.record(ENTRANCES, self.berth.entrance, self.name("berth"))

    @property
    def is_timed(self) -> bool:
        return True

    @property
    def spreads(self) -> bool:
        return True

    @property
    def places(self) -> Sequence[Position]:
        way = (
            self._way if "at" in self.given else self._way_with(self.given)
        )  # a page's time needs these places' weather
        return [position for _kind, _key, request in way for position in request.places]

    def check(self) -> None:
        super().check()
        self.refuse_both("tug_hp", "tug_pull", "fleet")
        self.refuse_both("tug_pull", "fleet")
        for name in self.given:
            if (name.startswith("inner_") and not self.inner) or (
                name.startswith("entrance_") and not self.berth.entrance
            ):
                cause = _("{field} cannot be used: the file of {berth} names no such part of her way.")
                raise InputError(cause.format(field=self.name(name), berth=self.berth.label))

    def _stage_request(self, kind: Kind, key: str, more: dict[str, str], given: Texts | None = None) -> JobRequest:
        kinds = {"channel": TransitRequest, "entrance": ApproachRequest, "berth": BerthRequest}
        given = Request.repeated(self) if given is None else given
        passed = [*((name, name) for name in _SHARED), *_PASSED[kind]]
        passed += _PASSED["inner"] * (kind == "channel" and key == self.inner)
        passed += _PASSED["gate"] * (kind == "berth" and bool(self.berth.entrance))
        texts = {name: given[ours] for name, ours in passed if ours in given}
        texts |= {"ship": self.text("ship"), kind: key, **more}
        if kind == "channel":
            texts |= {"direction": "out" if self.leaving else "in", "runs": self.text("runs")}
        if kind == "berth":
            texts["approach"] = str(int(bool(self.berth.entrance)))
        if "read" in texts:  # a stage has only some of the files
            others = set(self.other_files) - {
                file for name in ("streams", "entrance_streams") for file in texts.get(name, ())
            }
            texts["read"] = [each for each in texts["read"] if each.rpartition(":")[0] not in others]
        request = kinds[kind](
            {name: text for name, text in texts.items() if name not in self.example}, self.caller, self.example
        )
        vars(request).update(loaded=self.loaded, official=self.official)
        return request

    @cached_property
    def _way(self) -> list[tuple[Kind, str, JobRequest]]:
        """The berth, and then its channels in the order in which she passes them."""
        return self._way_with(Request.repeated(self))

    def _way_with(self, given: Texts) -> list[tuple[Kind, str, JobRequest]]:
        keys: list[tuple[Kind, str]] = [("berth", self.text("berth"))]
        keys += [("channel", key) for key in self.berth.way(self.leaving)]
        found = [(kind, key, self._stage_request(kind, key, {}, given)) for kind, key in keys]
        for kind, _key, request in found[1:]:
            try:
                request.value(kind)
            except InputError as error:
                raise InputError(
                    _("{berth}, its way in: {cause}").format(berth=self.berth.label, cause=error)
                ) from error
        return found

    def call(self) -> Call:
        """Its entrance is a stage of its own, and so is left out of the berthing."""
        return self._call

    @cached_property
    def _call(self) -> Call:
        (_kind, key, request), *channels = self._way
        berthing = request.job()
        assert isinstance(berthing.plan, BerthPlan)
        plan = replace(berthing.plan, berth=self.berth.model_copy(update={"entrance": None}), entrance=None)
        berth = Stage("berth", key, Job(plan, tide=self.tide_at(self.berth)))
        entrance = None
        if (way_in := berthing.entrance) and self.berth.entrance:
            entrance = Stage(
                "entrance", self.berth.entrance, Job(as_passed(plan, way_in), tide=self.tide_at(self.entrance))
            )
        transits = [
            Stage(kind, key, replace(request.job(), tide=self.tide_at(request.value(kind))))
            for kind, key, request in channels
        ]
        return Call.of(berth, entrance, transits)

    def first_answer(self) -> CallAnswer:
        """The same verdict, without the days ahead, and without the remedies that take many more runs."""
        return self._answer(self._decision())

    def answer(self) -> CallAnswer:
        def compute() -> CallDecision:
            return with_prospects(with_channel_remedies(self._decision()), self.weather, self.days or DAYS)

        return self._answer(self.caller.remembered("prospects", (*self._compared, self.days), compute))

    def wind_limits(self) -> list[float | None]:
        """For each stage, the mean wind (m/s) above which it is `no-go`."""
        return self.caller.remembered("wind_limits", self._compared, lambda: wind_limits(self._decision()))

    def _decision(self) -> CallDecision:
        self.check()
        return self.caller.remembered("call", self._compared, lambda: decide_call(self._call, self.weather, self.time))

    @cached_property
    def _compared(self) -> tuple[object, ...]:
        """With the labels of its places, which a decision holds in the user's language."""
        jobs = [(stage.job, stage.label) for stage in self._call.stages]
        notes = repr((self.typed.notes, self.weather.notes, self.watch and self.watch.compared))
        return (
            jobs,
            self.loaded.inputs,
            self.series,
            self.typed,
            self.observations,
            dict(self.typed.origins),
            notes,
            self.time,
        )

    def _answer(self, decision: CallDecision) -> CallAnswer:
        commands = [self.stage_request(each.stage, each.begins, each.speed).command_line() for each in decision.stages]
        return CallAnswer(self.asked(), self.with_origins(decision), commands, self.weather)

    def stage_request(self, stage: Stage, time: dt.datetime, speed: float) -> JobRequest:
        """That stage, asked alone at this `time` and `speed` (m/s). A leaving ship's entrance is part of her berth's."""
        kind, key, more = stage.kind, stage.key, {}
        if kind != "channel" and self.leaving:
            kind, key, time = "berth", self.text("berth"), self.time
        elif kind != "channel":
            more = {"speed": f"{speed / KNOT:.10g}"}
        request = self._stage_request(kind, key, {"at": time_text(time), **more})
        vars(request)["time"] = time
        return request

    def repeated(self) -> dict[str, str | Sequence[str]]:
        """With the time, as "now" will be another tomorrow."""
        return super().repeated() | {"at": time_text(self.time)}

    def origins(self) -> dict[str, Origin]:
        return self._way[0][2].origins() | {"seed": Origin.ASSUMED}

    def _when(self) -> str:
        return super()._when() or fill("{time:time}", time=self.time)


REQUEST = CallRequest
