"""Which sea areas are dangerous, for which ships?"""

from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.answers.areas import AreasAnswer
from core.decisions.areas import AreasReport, ZoneReport
from core.errors import InputError
from core.files.export import csv_bytes
from core.i18n import _
from core.requests.areas import AreasRequest
from core.verdict import Input, Origin
from core.wording.areas import matrix_rows, ship_rows, zone_name, zone_weather
from core.wording.summary import check_rows, input_rows
from core.wording.watch import watch_table
from pages.parts import handover, layout, markup, recording, shell, sidebar, watch
from pages.parts.asking import Question
from pages.parts.charts import areas as charts
from pages.parts.charts.base import show
from pages.parts.inputs import areas as inputs
from pages.parts.inputs import stored
from pages.parts.inputs.weather_source import SOURCE
from pages.parts.maps import areas as area_map

SHIPS_ACROSS_A_SHEET = 6
AREAS_IN_A_BRIEFS_CHART = 6  # its tables have them all
MOST_ROWS_WITH_A_CHART = 24  # with more, a chart would take a brief past two sheets


def _matrix_key() -> str:
    return _(
        "Worst first. Each cell gives the ship's limiting wave height and the margin left, at her service speed and on her worst heading."
    )


def side() -> None:
    inputs.follow_the_store()
    sidebar.draw(inputs.for_the_sidebar(inputs.question()))


def render() -> None:
    question = inputs.question()
    st.subheader(_("Which sea areas are dangerous?"), anchor=False)
    with st.container():
        if SOURCE.text == "stored" and question.request.stored:
            stored.draw_status()
    with st.expander(_("Load today's weather and warnings")):
        stored.draw_controls(lambda: question.request.forecast_places)
    top, picture = st.container(key="watch_top"), st.container()
    inputs.draw(question)
    with shell.problems_shown(top):
        _draw_answer(question, top, picture)
    watch.draw_zone_file()


def _draw_answer(question: Question[AreasRequest], top: DeltaGenerator, picture: DeltaGenerator) -> None:
    with picture:
        recording.draw_last_handover()
    try:
        with top, st.spinner(_("Solving her motions…")):
            answer = question.request.answer()
    except InputError:
        inputs.draw_stray_reports(question.request.zones)
        raise
    report = answer.report
    with top:
        layout.headline(answer)
        handover.draw(question.request, partial(_brief, answer))
    with picture:
        watch.draw_picture(report, muted=bool(answer.headline.tag))
    zones = {zone.zone.key: zone for zone in report.zones}
    choice = replace(inputs.ZONE, default=report.worst.zone.key)
    chosen = zones.get(choice.text, report.worst)
    left, right = layout.pair("areas")
    with left:
        area_map.show(report, chosen, inputs.ZONE.set)
    with right:
        choice.select({key: zone_name(zone.zone) for key, zone in zones.items()})
        inputs.draw_report(chosen.zone)
        markup.draw("lines", zone_weather(chosen))
        markup.table(ship_rows(report, chosen))
    views: layout.Views = {
        _("Ships against areas"): partial(_matrix, report),
        _("Waves against the limit"): lambda: show(charts.waves_against_limits(report)),
        _("This area's climate"): partial(_climate, report, chosen),
    }
    layout.tabs("areas", views)
    layout.command(answer)


def _matrix(report: AreasReport) -> None:
    st.caption(_matrix_key())
    markup.table(matrix_rows(report))
    layout.download_later(_("This table (CSV)"), "sea-areas.csv", lambda: csv_bytes(report.records()))


def _climate(report: AreasReport, chosen: ZoneReport) -> None:
    zones = [zone.zone for zone in report.zones if zone.zone.area is chosen.zone.area]
    st.caption(
        markup.plain(
            _("{area}: the highest of the paper's means over its stations (wind 1995–1999, waves 1979–1998).").format(
                area=chosen.zone.area.label
            )
        )
    )
    titles = {"mean_wave_height_m": _("Waves (m)"), "mean_wind_ms": _("Wind (m/s)")}
    for column, (quantity, title) in zip(layout.pair("climate"), titles.items(), strict=True):
        with column:
            if chart := charts.by_season(zones, quantity, title):
                show(chart)
            else:
                st.info(_("{quantity}: the paper gives no figure for this area.").format(quantity=title))


def _alike_together(rows: handover.Rows) -> handover.Rows:
    """Areas that differ only in their names share a row."""
    names: dict[tuple[tuple[str, object], ...], list[str]] = {}
    for (_heading, name), *cells in (row.items() for row in rows):
        names.setdefault(tuple(cells), []).append(name)
    return [{_("Area"): " · ".join(areas), **dict(cells)} for cells, areas in names.items()]


def _matrices(report: AreasReport) -> dict[str, handover.Rows]:
    """As many tables as it takes for every ship's column to fit on a sheet."""
    keys, rows, tables = list(report.ships), matrix_rows(report, brief=True), {}
    for start in range(0, len(keys), SHIPS_ACROSS_A_SHEET):
        end = min(start + SHIPS_ACROSS_A_SHEET, len(keys))
        part = "" if len(keys) <= SHIPS_ACROSS_A_SHEET else f" ({start + 1}–{end} / {len(keys)})"
        tables[_("Ships against areas") + part] = _alike_together(
            [dict([cells[0], *cells[2 + start : 2 + end]]) for cells in (list(row.items()) for row in rows)]
        )
    return dict(tables)


def _brief(answer: AreasAnswer) -> handover.Brief:
    report, worst = answer.report, answer.report.worst
    given = worst.weather.conditions.inputs("wave_height", "wave_period", "wind", "gust", "visibility")
    alert = worst.weather.alert
    origin = Origin.FILE if alert.source == "kma" else Origin.ENTERED
    known = [zone for zone in report.worst_first if zone.ships and zone.weather.conditions.wave_height is not None]
    charted = replace(report, zones=known[:AREAS_IN_A_BRIEFS_CHART])
    rows = _alike_together(watch_table(report))
    has_chart = worst.weather.conditions.wave_height is not None and len(rows) <= MOST_ROWS_WITH_A_CHART
    return handover.Brief(
        question=_("Which sea areas are dangerous?"),
        headline=answer.headline,
        chart_title=_("Waves against the limit, in the worst areas"),
        chart=charts.waves_against_limits(charted) if has_chart else None,
        tables={
            _("Checks"): check_rows(worst.ships[worst.worst_ship].checks),
            _("Inputs"): input_rows([*given, Input("alert", alert.level, "", origin)]),
        },
        wide_tables={_("Sea areas"): rows, **_matrices(report)},
        lists={_("Calculation steps"): [*zone_weather(worst), _matrix_key()]},
        is_dense=True,
    )


if __name__ == "__main__":
    from app import main

    main()
