"""`searoom transit`"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..answers.answer import Asked
from ..answers.transit import TransitAnswer
from ..decisions.job import Job
from ..decisions.outlook import with_next_opening
from ..decisions.passing import until_through
from ..decisions.readings import worse_of
from ..decisions.streams import Predicted, with_usual_streams
from ..decisions.transit import TransitDecision, TransitPlan, decide_transit, with_limits
from ..decisions.transit.hourly import transit_time
from ..decisions.transit.plan import FIRST_RUNS, MAX_RUNS, RANGES, TRAFFIC
from ..errors import InputError
from ..geo import Position
from ..i18n import N_, _
from ..manoeuvring.pilot import HUMAN, PERFECT
from ..places.channel_files import read_channel, with_field
from ..places.channels import CHANNELS, Channel
from ..places.lines import LINE_LIMIT
from ..places.whereabouts import positions_of
from ..units import Range
from ..verdict import Note, Verdict
from ..weather.conditions import Conditions
from ..wording import label
from .approach import density_field
from .depart import DATUM
from .fields import Choice, File, Number, Output, Record, Where, Whole
from .job import JobRequest
from .ship_inputs import PortInputs, ship_field
from .stream_inputs import StreamInputs, streams_field
from .trial import MODEL
from .weather_inputs import PORT_ALERT, WeatherRequest, current_fields

#: What a preset sets itself.
PRESET_SETS = ("wind", "gust", "wind_from")
PRESET_REPLACES = (*PRESET_SETS, "beaufort", "weather", "at", "live", "stored", "position", "station", "read", "surge")


class ChannelRecord(Record[Channel]):
    def parse(self, text: str, name: str, request: Any) -> Channel:
        caller, datum = request.caller, request.datum
        if caller.is_file(CHANNELS, text):
            line = caller.file(text, LINE_LIMIT), request.own_depth or request.depth, request.own_width or request.width
            channel = caller.remembered("channel", (*line, datum), lambda: read_channel(*line, datum))
        else:
            channel = super().parse(text, name, request)
        if not request.field:
            return channel
        table = caller.file(request.field, LINE_LIMIT)
        return caller.remembered("field", (channel, table, datum), lambda: with_field(channel, table, datum))


def _presets(request: "TransitRequest") -> dict[str, str]:
    return {key: _("Paper: {name}").format(name=preset.label) for key, preset in request.channel.presets.items()}


def _usual_direction(request: "TransitRequest") -> str:
    return request.channel.direction or "in"


def _usual_traffic(request: "TransitRequest") -> str:
    return request.channel.traffic


class TransitRequest(PortInputs, JobRequest, StreamInputs):
    command, place, answer_type = "transit", "channel", TransitAnswer
    single_only = ("preset", "csv", "geojson")
    more = N_("Speed, tide, depth, alert and model")

    ship = ship_field(lambda request: request.channel.example_ship, N_("the place's example"))
    channel = ChannelRecord(
        N_("Channel"),
        shelf=CHANNELS,
        help=N_("A channel's file may also be an outline, or waypoints."),
        default="incheon/central",
        plan="channel",
        where=Where.TOP,
    )
    preset = Choice(
        N_("Conditions"),
        _presets,
        help=N_("One of the paper's conditions sets the wind and the tidal stream."),
        otherwise=N_("Your own weather"),
        unset="today",
        where=Where.TOP,
        of_place=True,
    )
    direction = Choice(
        N_("Direction"),
        ("in", "out"),
        default=_usual_direction,
        filed=_usual_direction,
        otherwise=N_("that of a one-way lane, or else inbound"),
        where=Where.TOP,
    )
    traffic = Choice(
        N_("Traffic"),
        tuple(TRAFFIC),
        default=_usual_traffic,
        filed=_usual_traffic,
        otherwise=N_("as the channel is used"),
        plan="traffic",
        codes=("traffic_pattern",),
        where=Where.TOP,
    )
    runs = Whole(
        RANGES["runs"],
        default="100",
        page_default=str(FIRST_RUNS),
        listed=(FIRST_RUNS, 100, 300, 1000, 5000, MAX_RUNS),
        plan="runs",
        where=Where.TOP,
    )
    width = Number(
        RANGES["width"],
        help=N_("Redraws the whole channel at this width, about its centreline."),
        otherwise=N_("as drawn"),
        plan="width",
        key="channel_width",
        where=Where.TOP,
        of_place=True,
        step=10,
    )
    speed = Number(RANGES["speed"], otherwise=N_("the usual"), plan="speed", key="channel_speed", of_place=True)
    depth = Number(
        RANGES["depth"],
        otherwise=N_("as in the file"),
        filed=lambda request: request.channel.depth_m,
        plan="depth",
        key="channel_depth",
        of_place=True,
        step=0.5,
    )
    density = density_field("channel")
    tide = Choice(
        N_("Tidal stream"),
        lambda request: {name: label(name) for name in (*request.channel.tide_names, "slack")},
        help=N_("“flood”, “ebb”, “slack”, or another that the place has."),
        otherwise=N_("Predicted, or the worse"),
        plan="tide",
        key="channel_stream",
        unset="worst",
        unless=("preset",),
        of_place=True,
        clears=("current",),
    )
    current, current_to = current_fields("channel", RANGES["current"], N_("the tidal stream's"), unless=("preset",))
    alert = PORT_ALERT.changed()
    model = MODEL.changed(plan="model")
    pilot = Choice(
        N_("Simulated pilot"),
        ("human", "perfect"),
        help=N_("A perfect one has no delay and makes no errors."),
        default="human",
        offered=False,
    )
    seed = Whole(
        RANGES["seed"],
        help=N_("The same seed repeats the same gusts and errors."),
        default="0",
        plan="seed",
        codes=("seed",),
    )
    own_depth = Number(
        RANGES["depth"],
        label=N_("Depth of your own channel"),
        help=N_("Without it, the charted depth is used."),
        where=Where.OWN,
        step=0.5,
    )
    own_width = Number(
        RANGES["width"],
        label=N_("Width, for waypoints"),
        help=N_("Without it, the width is used."),
        where=Where.OWN,
        step=10,
    )
    datum = DATUM.changed()
    field = File(N_("A table of current and depth"), where=Where.NOWHERE)
    streams = streams_field().changed(unless=("preset",))
    threads = Whole(
        Range(N_("Threads"), "", 1, 256),
        help=N_("The result is the same with any number."),
        otherwise=N_("one for each core, up to 8"),
        where=Where.NOWHERE,
    )
    weather_inputs = tuple(
        field.changed(unless=("preset",)) if name in PRESET_REPLACES else field
        for name, field in WeatherRequest.fields.items()
    )
    csv = Output(N_("Write the reaches as CSV"), where=Where.NOWHERE)
    geojson = Output(N_("Write the lane, the swept area and the worst run as GeoJSON"), where=Where.NOWHERE)

    @property
    def places(self) -> Sequence[Position]:
        return positions_of(self.channel)

    def check(self) -> None:
        super().check()
        self.refuse_both("preset", "wind", "beaufort", "current", "tide", "streams")

    def job(self) -> Job:
        return Job(self.with_streams(self._plan()), tide=self.tide_at(self.channel))

    def answer(self, every_figure: bool = True) -> TransitAnswer:
        """Without `every_figure`, the least width is sought only where the card shows it."""
        decision = self._decision()
        seek_width = every_figure or not decision.keeps_her_lane
        inputs = _compared(decision.plan, decision.conditions), repr(decision.warnings), seek_width
        whole = self.caller.remembered("limits", inputs, lambda: with_limits(decision, seek_width))
        if self.series and whole.verdict is not Verdict.GO:
            job, limited = self.job(), whole
            later = inputs, job, self.series, self.typed, self.time, self.watch and self.watch.compared
            whole = self.caller.remembered(
                "opening", later, lambda: with_next_opening(limited, job, self.weather, self.time)
            )
        return TransitAnswer(self.asked(), self.with_origins(whole))

    def first_answer(self) -> TransitAnswer:
        """The same verdict, without the limiting wind and the least width, which take many more runs."""
        return TransitAnswer(self.asked(), self.with_origins(self._decision()))

    def _decision(self) -> TransitDecision:
        self.check()
        weather = self.job().weather_in(self.weather) if self.watch else self.weather
        decision = worse_of(weather, self.time, self.places[0], self._decide_in)
        if self.series is None or self.preset:
            return decision
        return until_through(decision, self.job(), self.weather, self.time, self._decide_in)

    def _decide_in(self, conditions: Conditions) -> TransitDecision:
        """The papers' conditions are at chart datum, unless a height is typed."""
        if self.preset:
            return self.study(*self._planned(conditions))
        tide = self.tide_at(self.channel)
        decision = self.study(*self._planned(conditions := tide.at(conditions, self.time)))
        return tide.explained(decision, conditions, decision.tide_needed, transit_time(decision.plan))

    def _plan(self) -> TransitPlan:
        pilot = HUMAN if self.pilot == "human" else PERFECT
        return TransitPlan(ship=self.loaded, inbound=self.direction == "in", pilot=pilot, **self.plan_arguments())

    def _planned(self, conditions: Conditions) -> tuple[TransitPlan, Conditions]:
        plan = self._plan()
        if not self.preset:
            return self.with_streams(plan), conditions
        if conditions.wind is not None:
            raise InputError(
                _("{field} sets the wind, and so does the weather file.").format(field=self.name("preset"))
            )
        plan, preset = plan.in_preset(self.preset)
        unused = [Note("not_with_preset", quantity=name) for name in PRESET_SETS if name in self.given]
        return plan, replace(
            conditions,
            origins={**conditions.origins, **preset.origins},
            notes=(*conditions.notes, *unused),
            **{name: getattr(preset, name) for name in PRESET_SETS},
        )

    def with_streams(self, plan: TransitPlan) -> TransitPlan:
        """The plan, with the streams of its channel's diamonds and of the imported prediction."""
        table = self.streams_at(plan.channel)
        channel = with_usual_streams(plan.channel, table)
        return replace(plan, channel=channel, predicted=Predicted.of(channel, table))

    def study(self, plan: TransitPlan, conditions: Conditions) -> TransitDecision:
        def compute() -> TransitDecision:
            with self.caller.progress(_("Steering {runs:,} transits…").format(runs=plan.runs)) as progress:
                return decide_transit(
                    plan, conditions, progress if plan.runs > FIRST_RUNS else None, self.value("threads")
                )

        return self.caller.remembered("transit", _compared(plan, conditions), compute)

    def asked(self) -> Asked:
        asked = super().asked()
        return replace(asked, when=_presets(self)[self.preset]) if self.preset else asked


def _compared(plan: TransitPlan, conditions: Conditions) -> tuple[object, ...]:
    """With the origins and notes, which conditions leave out of their own comparison."""
    return plan, plan.ship.inputs, conditions, dict(conditions.origins), repr(conditions.notes)


REQUEST = TransitRequest
