"""The weather for every page: typed in, or an hour of a file, the example or the live forecast."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from core.files.times import KST, parse_time
from core.geo import Position
from core.i18n import N_, _
from core.verdict import Note
from core.weather.conditions import Conditions
from core.weather.ongoing import Weather
from core.weather.series import STALE_AFTER, WeatherSeries
from core.wording import fill

from .. import markup
from ..charts import weather as charts
from ..charts.base import show
from ..fields import Choice, Text
from . import live, typed_weather, weather_files

SOURCE = Choice("weather", N_("Weather"), "typed")
TIME = Text("at", N_("Time (Korean)"))
STATION = Choice("station", N_("Station"))


def _sources() -> dict[str, str]:
    fetched = {"live": _("Live")} if live.forecast() or SOURCE.text == "live" else {}
    return {"typed": _("Typed in"), "file": _("File"), "example": _("Example"), **fetched}


def is_typed() -> bool:
    return SOURCE.among(_sources()) == "typed"


def is_real() -> bool:
    """A series that is not the made-up example."""
    return SOURCE.text in ("file", "live")


def everywhere(places: Sequence[Position] = ()) -> Weather:
    """Every station, with the typed visibility and tide on top. The example stands in where the weather is typed."""
    if SOURCE.text == "live":
        forecast = live.forecast()
        return (
            forecast.weather(typed_weather.extras(), places)
            if forecast
            else Weather(None, typed_weather.extras(), (Note("live_elsewhere"),))
        )
    return Weather(weather_files.merged() if SOURCE.text == "file" else weather_files.example(), typed_weather.extras())


def ongoing(places: Sequence[Position] = ()) -> Weather:
    """At the chosen station. Otherwise a route keeps them all, and one place takes its nearest."""
    whole = everywhere(places)
    if whole.series is None or len(whole.series.stations) == 1:
        return whole
    stations = whole.series.stations
    if not STATION.text and places and any(station.position for station in stations.values()):
        return whole if len(places) > 1 else whole.near(places[0])
    return replace(
        whole, series=whole.series.at_station(STATION.among(stations) if STATION.text else next(iter(stations)))
    )


def time_in(series: WeatherSeries) -> dt.datetime:
    """As chosen; otherwise the record nearest to now."""
    if TIME.text:
        return parse_time(TIME.text, _(TIME.label))
    return _default_time(series)


def _default_time(series: WeatherSeries) -> dt.datetime:
    return series.times[series.nearest(dt.datetime.now(KST)) if is_real() else 0].to_pydatetime()


def now(places: Sequence[Position] = ()) -> tuple[Weather, dt.datetime]:
    """The weather and the time that a decision starts from."""
    weather = Weather(None, typed_weather.conditions()) if is_typed() else ongoing(places)
    if weather.series is None:
        return weather, dt.datetime.now(KST)
    time = time_in(weather.series)
    age = (dt.datetime.now(KST) - time).total_seconds()
    not_now = is_real() and (age if TIME.text else abs(age)) > STALE_AFTER  # a chosen hour ahead is meant
    return replace(weather, notes=(*weather.notes, *([Note("past_weather", time=time)] if not_now else []))), time


def conditions(places: Sequence[Position] = ()) -> Conditions:
    weather, time = now(places)
    return weather.at(time, places[0] if places else None)


def source_name(series: WeatherSeries) -> str:
    if SOURCE.text != "file":
        return _("live forecast") if SOURCE.text == "live" else _("made-up example")
    return next(iter(series.stations.values())).label if len(series.stations) == 1 else ""


def caption(places: Sequence[Position] = (), with_waves: bool = True) -> str:
    """Which weather an answer is for."""
    if SOURCE.text == "typed":
        return typed_weather.caption(with_waves)
    series = ongoing(places).series
    return (
        fill("{name} {time:time}", name=source_name(series), time=time_in(series)).strip()
        if series
        else _("no weather yet")
    )


def use(source: str) -> None:
    SOURCE.set(source)
    _forget_place_and_time()


def _forget_place_and_time() -> None:
    TIME.clear()
    STATION.clear()


def draw(places: live.Places, needs_series: bool = False) -> None:
    sources = {key: name for key, name in _sources().items() if not (needs_series and key == "typed")}
    if needs_series and SOURCE.text == "typed":
        SOURCE.clear()
    replace(SOURCE, default="example" if needs_series else "typed").draw_buttons(sources, then=_forget_place_and_time)
    if SOURCE.text == "typed" and not needs_series:
        typed_weather.draw()
    else:
        _draw_series()
    typed_weather.draw_extras(over_a_file=SOURCE.text != "typed")
    live.draw_button(places, then=lambda: use("live"))


def _draw_series() -> None:
    if SOURCE.text == "file":
        weather_files.draw("side", then=_forget_place_and_time)
    elif SOURCE.text == "live":
        live.draw_status()
    else:
        st.caption(_("Four made-up days with a passing gale, to try Searoom with. Not a forecast."))
    whole = everywhere().series
    if whole is None:
        return
    if len(whole.stations) > 1:
        STATION.draw({"": _("The nearest"), **{key: station.label for key, station in whole.stations.items() if key}})
    TIME.draw(f"{_default_time(whole):%Y-%m-%d %H:%M}")
    st.caption(
        markup.plain(fill(_("Records from {first:time} to {last:time}."), first=whole.times[0], last=whole.times[-1]))
    )


def draw_hour_picker(places: Sequence[Position] = ()) -> None:
    """A chart of the series, on which a click picks the hour."""
    series = None if is_typed() else ongoing(places[:1]).series
    if series is not None:
        with st.expander(_("Click the chart to pick the hour"), expanded=True):
            draw_charts(series)


def draw_charts(series: WeatherSeries) -> None:
    if charts.is_long(series):
        _picker("days", charts.daily_worst(series, time_in(series)))
    _picker("hours", charts.hours_around(series, time_in(series)))


def _picker(key: str, figure: charts.Figure) -> None:
    def picked() -> None:
        if points := st.session_state[f"picker.{key}"]["selection"]["points"]:
            TIME.set(str(points[0]["x"])[:16].replace("T", " "))

    show(figure, key=f"picker.{key}", on_select=picked, selection_mode="points")
