"""The transit to be studied."""

from dataclasses import replace

import streamlit as st

from core.decisions.transit import TransitDecision, TransitPlan, decide_transit, with_limits
from core.decisions.transit.plan import FIRST_RUNS, MAX_RUNS, TRAFFIC
from core.files.source import Source
from core.geo import Position
from core.i18n import N_, _
from core.places.channel_files import read_channel, with_field
from core.places.channels import CHANNELS, Channel
from core.places.coordinates import DATUMS
from core.places.whereabouts import positions_of
from core.weather.conditions import Conditions
from core.wording import label
from core.wording.trial import MODEL_NAMES

from .. import memory, records
from ..fields import Choice, Direction, Number
from ..uploads import uploader
from . import ship, typed_weather, weather

CHANNEL = Choice("channel", N_("Channel"), "incheon/central")
PRESET = Choice("preset", N_("Conditions"), "today")
DIRECTION = Choice("direction", N_("Direction"), "in")
PATTERN = Choice("traffic", N_("Traffic"), "two-way")
RUNS = Choice("runs", N_("Runs"), str(FIRST_RUNS))
MODEL = Choice("model", N_("Ship model"), "mmg")
TIDE = Choice("channel_stream", N_("Tidal stream"), "worst")
SPEED = Number("channel_speed", N_("Speed"), unit="kn")
WIDTH = Number(
    "channel_width",
    N_("Width"),
    help=N_("Redraws the whole channel at this width, about its centreline."),
    unit="m",
    step=10,
)
DEPTH = Number("channel_depth", N_("Charted depth"), unit="m", step=0.5)
CURRENT = Number("channel_current", N_("Current"), unit="kn", step=0.1)
CURRENT_TO = Direction("channel_current_to", N_("Current towards"))
SEED = Number("seed", N_("Seed"), "0", N_("The same seed repeats the same gusts and errors."))
OWN_WIDTH = Number("own_width", N_("Width, for waypoints"), unit="m", step=10)
OWN_DEPTH = Number("own_depth", N_("Its charted depth"), unit="m", step=0.5)
DATUM = Choice("datum", N_("Datum of the positions"), "wgs84")
_RUNS = {str(runs): f"{runs:,}" for runs in (FIRST_RUNS, 100, 300, 1000, 5000, MAX_RUNS)}


def _channel() -> Channel | None:
    return records.available(CHANNELS).get(CHANNEL.text)


def example_ship() -> str:
    return (_channel() or CHANNELS.get(CHANNEL.default)).example_ship


def _presets(channel: Channel | None) -> dict[str, str]:
    papers = (
        {key: _("Paper: {name}").format(name=preset.label) for key, preset in channel.presets.items()}
        if channel
        else {}
    )
    return {"today": _("The weather at the side"), **papers}


def _tides(channel: Channel | None) -> dict[str, str]:
    return {
        "worst": _("The worse tide"),
        **{name: label(name) for name in [*(channel.tide_names if channel else []), "slack"]},
    }


def _labels(*codes: str) -> dict[str, str]:
    return {code: label(code) for code in codes}


def places() -> list[Position]:
    return positions_of(channel) if (channel := _channel()) else []


def caption() -> str:
    """A preset stands in for the weather."""
    return weather.caption(places()) if PRESET.text == "today" else _presets(_channel()).get(PRESET.text, "")


def plan_and_conditions() -> tuple[TransitPlan, Conditions]:
    channels = records.available(CHANNELS)
    channel = channels[CHANNEL.among(channels)]
    plan = TransitPlan(
        ship=ship.chosen(example_ship()),
        channel=channel,
        inbound=DIRECTION.among(_labels("in", "out")) == "in",
        traffic=PATTERN.among(TRAFFIC),
        speed=SPEED.value,
        model=MODEL.among(MODEL_NAMES),
        runs=int(RUNS.among(_RUNS)),
        seed=SEED.whole(0, 2**32),
        tide=None if TIDE.among(_tides(channel)) == "worst" else TIDE.text,
        current=CURRENT.value,
        current_to=CURRENT_TO.value,
        width=WIDTH.value,
        depth=DEPTH.value,
    )
    if PRESET.among(_presets(channel)) == "today":
        return plan, weather.conditions(places())
    return plan.in_preset(PRESET.text, typed_weather.TIDE.value)


def _inputs(plan: TransitPlan, conditions: Conditions) -> tuple[object, ...]:
    return plan, conditions, dict(conditions.origins), [note.code for note in conditions.notes]


def study(plan: TransitPlan, conditions: Conditions) -> TransitDecision:
    """With its limits, if they are known already."""

    def compute() -> TransitDecision:
        notice, text = st.empty(), _("Steering {runs:,} transits…").format(runs=plan.runs)
        decision = decide_transit(
            plan, conditions, (lambda share: notice.progress(share, text)) if plan.runs > FIRST_RUNS else None
        )
        notice.empty()
        return decision

    return memory.recalled("limits", _inputs(plan, conditions)) or memory.remembered(
        "transit", _inputs(plan, conditions), compute
    )


def limits(decision: TransitDecision) -> TransitDecision:
    return memory.remembered("limits", _inputs(decision.plan, decision.conditions), lambda: with_limits(decision))


def first_decision() -> TransitDecision:
    plan, conditions = plan_and_conditions()
    return study(replace(plan, runs=FIRST_RUNS), conditions)


def forget_the_channel() -> None:
    for field in (PRESET, TIDE, SPEED, WIDTH, DEPTH, CURRENT, CURRENT_TO):
        field.clear()


def _adopt(channel: Channel) -> None:
    records.uploaded(CHANNELS)["uploaded"] = channel
    CHANNEL.set("uploaded")
    forget_the_channel()


def _receive_line(sources: list[Source]) -> None:
    _adopt(read_channel(sources[0], OWN_DEPTH.value, OWN_WIDTH.value, DATUM.among(DATUMS)))


def _receive_field(sources: list[Source]) -> None:
    channels = records.available(CHANNELS)
    _adopt(with_field(channels[CHANNEL.among(channels)], sources[0], DATUM.among(DATUMS)))


def draw() -> None:
    channel = _channel()
    first, second = st.columns(2)
    with first:
        CHANNEL.draw(records.names(CHANNELS), then=forget_the_channel)
    with second:
        PRESET.draw(_presets(channel))
    columns = st.columns(4)
    for column, field, options in zip(
        columns, (DIRECTION, PATTERN, RUNS), (_labels("in", "out"), _labels(*TRAFFIC), _RUNS), strict=False
    ):
        with column:
            field.draw(options)
    with columns[3]:
        WIDTH.draw(_("as drawn"))
    with st.expander(_("Speed, tide, depth and model")):
        first, second, third = st.columns(3)
        with first:
            SPEED.draw(_("the usual"))
            DEPTH.draw(channel.depth_m if channel else None)
        with second:
            if PRESET.text == "today":
                TIDE.draw(_tides(channel), then=CURRENT.clear)
                CURRENT.draw(_("the tidal stream's"))
                CURRENT_TO.draw(_("the worst direction"))
        with third:
            MODEL.draw(MODEL_NAMES)
            SEED.draw()
    with st.expander(_("Your own channel")):
        _draw_own()


def _draw_own() -> None:
    first, second, third = st.columns(3)
    with first:
        OWN_DEPTH.draw()
    with second:
        OWN_WIDTH.draw()
    with third:
        DATUM.draw(DATUMS)
    uploader(
        "channel",
        _("Then its GeoJSON outline, or its waypoints from the sea inwards (RTZ, GPX, GeoJSON, CSV)"),
        _receive_line,
    )
    uploader(
        "field",
        _("Current and depth for the chosen channel: lat, lon, current_kn, current_to_deg, depth_m"),
        _receive_field,
    )
