"""The weather for every page: typed in, or an hour of a file."""

import datetime as dt
from dataclasses import replace

import streamlit as st

from core.files.times import KST, parse_time
from core.i18n import N_, _
from core.verdict import Note, Origin
from core.weather import beaufort
from core.weather.conditions import QUANTITIES, Conditions
from core.weather.ongoing import Weather
from core.weather.series import STALE_AFTER, WeatherSeries
from core.wording import fill

from .. import markup
from ..charts import weather as charts
from ..charts.base import show
from ..fields import Choice, Direction, Number, Text
from . import weather_files

SOURCE = Choice("weather", N_("Weather"), "typed")
UNIT = Choice("wind_unit", N_("Wind in"), "m/s")
FORCE = Choice(
    "beaufort",
    N_("Beaufort force"),
    "3",
    N_("Stands for the top of its wind range, and the probable waves of the open sea."),
)
TIME = Text("at", N_("Time (Korean)"))
STATION = Choice("station", N_("Station"))


def _number(name: str, default: str = "", step: float = 1.0, help_text: str = "") -> Number:
    return Number(name, QUANTITIES[name].label, default, help_text, QUANTITIES[name].unit, step)


WIND, GUST = _number("wind", "7"), _number("gust")
WIND_FROM = Direction("wind_from", N_("Wind from"), "045", N_("Degrees true, or a compass point such as NNE."))
WAVE_HEIGHT = Number(
    "wave_height", N_("Wave height"), "0.8", N_("Significant, at sea. It does not apply to a berth."), "m", 0.1
)
WAVE_PERIOD = _number("wave_period", step=0.5, help_text=N_("The mean period."))
WAVE_FROM = Direction("wave_from", N_("Waves from"))
VISIBILITY, TIDE = _number("visibility"), _number("tide", step=0.1)
_ALWAYS = (VISIBILITY, TIDE)  # which a buoy does not give
_TYPED = (WIND, GUST, WIND_FROM, WAVE_HEIGHT, WAVE_PERIOD, WAVE_FROM)
_FORCES = {str(force): str(force) for force in beaufort.FORCES}


def _sources() -> dict[str, str]:
    return {"typed": _("Typed in"), "file": _("File"), "example": _("Example")}


def from_file() -> bool:
    return SOURCE.among(_sources()) != "typed"


def whole_series() -> WeatherSeries | None:
    """Every station. The example stands in where the weather is typed."""
    return weather_files.merged() if SOURCE.text == "file" else weather_files.example()


def series() -> WeatherSeries | None:
    whole = whole_series()
    return whole and whole.at_station(_station().among(whole.stations) if len(whole.stations) > 1 else None)


def _station() -> Choice:
    whole = whole_series()
    return replace(STATION, default=next(iter(whole.stations))) if whole else STATION


def time_in(record: WeatherSeries) -> dt.datetime:
    """As chosen; otherwise the record nearest to now."""
    if TIME.text:
        return parse_time(TIME.text, _(TIME.label))
    return record.times[0 if SOURCE.text != "file" else record.nearest(dt.datetime.now(KST))].to_pydatetime()


def extras() -> Conditions:
    return Conditions.typed(None, **{field.key: field.value for field in _ALWAYS})


def ongoing(every_station: bool = False) -> Weather:
    """The file with the typed visibility and tide on top. With typed weather, the example stands in."""
    return Weather(whole_series() if every_station and not STATION.text else series(), extras())


def now(every_station: bool = False) -> tuple[Weather, dt.datetime]:
    """What a decision in time starts from."""
    record = series() if from_file() else None
    return (ongoing(every_station), time_in(record)) if record else (Weather(None, conditions()), dt.datetime.now(KST))


def conditions() -> Conditions:
    if from_file():
        record = series()
        recorded = record.at(time_in(record)) if record else Conditions()
        if (
            SOURCE.text == "file"
            and recorded.time
            and (dt.datetime.now(KST) - recorded.time).total_seconds() > STALE_AFTER
        ):
            recorded = replace(recorded, notes=(*recorded.notes, Note("past_weather", time=recorded.time)))
        return recorded.under(extras())
    return typed()


def typed() -> Conditions:
    by_force = UNIT.text == "bft"
    fields = [field for field in _TYPED if not (by_force and field in (WIND, GUST, WAVE_HEIGHT))]
    values = {field.key: field.value for field in fields}
    given = Conditions.typed(int(FORCE.among(_FORCES)) if by_force else None, **values).under(extras())
    examples = {field.key: Origin.ASSUMED for field in fields if field.default and not field.is_set}
    return replace(given, origins={**given.origins, **examples})


def caption() -> str:
    """Which weather an answer is for."""
    if SOURCE.text == "typed":
        untouched = UNIT.text != "bft" and not WIND.is_set and not WAVE_HEIGHT.is_set
        return _("example weather: enter your own") if untouched else ""
    record = series()
    if record is None:
        return _("no weather file yet")
    name = _("made-up example") if SOURCE.text == "example" else next(iter(record.stations.values())).label
    return fill("{name} {time:time}", name=name, time=time_in(record)).strip()


def draw() -> None:
    SOURCE.draw_buttons(_sources())
    if SOURCE.text == "typed":
        _draw_typed()
    else:
        _draw_file()
    with st.expander(_("Visibility and tide"), expanded=any(field.text for field in _ALWAYS)):
        VISIBILITY.draw(_("not checked") if SOURCE.text == "typed" else _("as in the file"))
        TIDE.draw(_("chart datum"))


def _draw_typed() -> None:
    UNIT.draw_buttons({"m/s": "m/s", "kn": _("knots"), "bft": _("Beaufort")}, labelled=False)
    if UNIT.text == "bft":
        FORCE.draw(_FORCES)
    else:
        unit = "kn" if UNIT.text == "kn" else "m/s"
        WIND.draw(_("not known"), unit)
        GUST.draw(_("1.3 × the mean"), unit)
    WIND_FROM.draw(_("the worst direction"))
    if UNIT.text != "bft":
        WAVE_HEIGHT.draw(_("not known"))
    with st.expander(_("Wave period and direction"), expanded=bool(WAVE_PERIOD.text or WAVE_FROM.text)):
        WAVE_PERIOD.draw(_("the worst likely"))
        WAVE_FROM.draw(_("the worst direction"))


def _draw_file() -> None:
    if SOURCE.text == "file":
        weather_files.draw(then=forget_place_and_time)
    else:
        st.caption(_("Four made-up days with a passing gale, to try Searoom with. Not a forecast."))
    whole = whole_series()
    if whole is None:
        return
    if len(whole.stations) > 1:
        _station().draw({key: station.label or key or _("unnamed") for key, station in whole.stations.items()})
    TIME.draw(f"{whole.times[0 if SOURCE.text != 'file' else whole.nearest(dt.datetime.now(KST))]:%Y-%m-%d %H:%M}")
    st.caption(
        markup.plain(fill(_("Records from {first:time} to {last:time}."), first=whole.times[0], last=whole.times[-1]))
    )


def forget_place_and_time() -> None:
    TIME.clear()
    STATION.clear()


def draw_hour_picker() -> None:
    """A chart of the file, on which a click picks the hour."""
    record = series() if from_file() else None
    if record is None:
        return
    time = time_in(record)
    with st.expander(_("Weather file: click the chart to pick the hour"), expanded=True):
        if charts.is_long(record):
            _picker("days", charts.daily_worst(record, time))
        _picker("hours", charts.hours_around(record, time))


def _picker(key: str, figure: charts.Figure) -> None:
    def picked() -> None:
        if points := st.session_state[f"picker.{key}"]["selection"]["points"]:
            TIME.set(str(points[0]["x"])[:16].replace("T", " "))

    show(figure, key=f"picker.{key}", on_select=picked, selection_mode="points")
