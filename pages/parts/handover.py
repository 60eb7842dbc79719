"""Hand a decision over: as a brief to print, or as a scenario to open again."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from core import __version__
from core.answers.decision import DecisionAnswer
from core.files.times import KST
from core.i18n import _, language
from core.kinds import KINDS
from core.places.berths import Berth
from core.places.channels import Channel
from core.places.entrances import Entrance
from core.requests.stored_inputs import feed_files, forecast_files
from core.requests.weather_inputs import WeatherRequest
from core.scenario import Scenario
from core.wording import fill, sentence
from core.wording.html import render, style
from core.wording.summary import Headline, check_rows, disclaimer, input_rows

from . import layout, log_forms, records, scenario
from .board import adding
from .charts import base, still
from .inputs import live, stream_files, weather_files
from .inputs.weather_source import SOURCE

Rows = Sequence[Mapping[str, Any]]


@dataclass(frozen=True, kw_only=True)
class Brief:
    question: str
    headline: Headline
    chart_title: str
    chart: base.Figure | None
    tables: Mapping[str, Rows]  # set in two columns
    wide_tables: Mapping[str, Rows] = field(default_factory=dict)
    lists: Mapping[str, Sequence[str]]
    is_dense: bool = False  # its wide tables are set small


def of_decision(
    question: str, answer: DecisionAnswer, chart_title: str, chart: base.Figure | None, tables: Mapping[str, Rows]
) -> Brief:
    decision = answer.decision
    return Brief(
        question=question,
        headline=answer.headline,
        chart_title=chart_title,
        chart=chart,
        tables={_("Checks"): check_rows(decision.checks), _("Inputs"): input_rows(decision.inputs)},
        wide_tables=tables,
        lists={
            _("Calculation steps"): answer.summary.working,
            _("Assumptions"): [sentence(note) for note in decision.assumptions],
        },
    )


def as_html(brief: Brief, address: str, command: str, files: Sequence[str]) -> bytes:
    """One page with no script, and nothing to fetch."""
    made = fill(
        _("Made by Searoom {version} at {time:time}, Korean time."), version=__version__, time=dt.datetime.now(KST)
    )
    return render(
        "brief.html",
        brief=brief,
        chart=brief.chart and still.drawn(brief.chart),
        language=language.get(),
        style=style("shared") + style("brief"),
        footer=[made, *([_("Weather files: {names}.").format(names=", ".join(files))] if files else []), disclaimer()],
        address=address,
        command=command,
    ).encode()


def _tide_station(request: WeatherRequest) -> str:
    """The id of the station whose tide the job takes, if any."""
    place = request.value(request.place) if request.place else None
    station = request.tide_at(place).station if isinstance(place, Berth | Entrance | Channel) else None
    return station.id if station else ""


def _named_by_places(settings: Mapping[str, str]) -> set[tuple[str, str | None]]:
    """By kind and id: the entrance and the channels of each berth in the settings, and the port of any of them."""
    named: set[tuple[str, str | None]] = set()
    for name in ("berths", "entrances", "channels"):
        shelf = KINDS[name].shelf
        for key, place in records.available(shelf).items() if shelf.own() or records.uploads(shelf) else ():
            if key in settings.values() or (name, key) in named:
                named.add(("ports", place.port))
                if isinstance(place, Berth):
                    named.add(("entrances", place.entrance))
                    named |= {("channels", each) for each in (*place.channels, *place.channels_out)}
    return named


def snapshot(request: WeatherRequest, page: str = "", settings: dict[str, str] | None = None) -> Scenario:
    """With the hour pinned, and a live or stored forecast as the files that it came in. By default, of the open page."""
    page, settings, sources = page or scenario.page(), dict(settings or scenario.settings()), []
    if SOURCE.text == "file" and not request.stored:
        sources = [(file.source, dict(file.choices)) for file in weather_files.files().values()]
    elif SOURCE.text == "live" and (forecast := live.forecast()):
        sources, settings["weather"] = [(reply, {}) for reply in forecast.replies], "file"
    elif SOURCE.text == "stored" or request.stored:
        sources, settings["weather"] = forecast_files(request), "file"
    if sources and request.series and (page != "outlook" or "at" in request.given):
        settings["at"] = f"{request.time:%Y-%m-%d %H:%M}"
    named = _named_by_places(settings)
    own = {
        (name, key): record
        for name, kind in KINDS.items()
        if kind.shelf.own() or records.uploads(kind.shelf)
        for key, record in records.available(kind.shelf).items()
        if key not in kind.shelf.shipped()
        and (
            key in settings.values()
            or (name, key) in named
            or (name == "tides" and key == _tide_station(request))
            or (page == "areas" and name in ("ships", "areas"))
        )
    }
    streams = {
        place: files for place in stream_files.places(request).values() if (files := stream_files.kept().get(place))
    }
    return Scenario(page, settings, sources, own, streams, feed_files(request))


def draw(request: WeatherRequest, make: Callable[[], Brief]) -> None:
    """`make` runs only on a click, away from the session, so it must hold all that it needs."""
    make = cache(make)
    draw_page(request, _("Brief to print"), lambda *sources: as_html(make(), *sources), lambda: make().headline)


def draw_page(
    request: WeatherRequest,
    title: str,
    make: Callable[[str, str, Sequence[str]], bytes],
    headline: Callable[[], Headline],
) -> None:
    """For a brief of another shape. `make` gets the address, the command and the names of the weather files."""
    saved, command = snapshot(request), request.command_line()
    address = f"{st.context.url or ''}?{urlencode(saved.settings)}".rstrip("?")
    names, stamp = (
        [source.name for source, _choices in saved.weather],
        f"{saved.page}-{dt.datetime.now(KST):%Y%m%d-%H%M}",
    )
    with st.container(horizontal=True, key="handover"):
        log_forms.draw_buttons(
            request, lambda: log_forms.Said(headline(), request, make(address, command, names), saved)
        )
        adding.draw_button(request)
        layout.download_later(title, f"searoom-{stamp}.html", lambda: make(address, command, names))
        layout.download_later(
            _("Save the scenario"),
            f"searoom-{stamp}.zip",
            saved.to_bytes,
            _(
                "The page's address repeats what is typed. This file also holds your weather files and your own ships and places."
            ),
        )
