"""Which sea areas are dangerous, for which ships?"""

from dataclasses import replace
from functools import partial

import streamlit as st

from core.decisions.areas import AreasReport, ZoneReport
from core.files.export import csv_bytes
from core.i18n import N_, _
from core.wording.areas import area_figures, matrix_rows, ship_rows, zone_name, zone_reason, zone_remedies, zone_weather
from core.wording.summary import check_rows, input_rows
from pages.parts import handover, layout, markup, shell, sidebar
from pages.parts.charts import areas as charts
from pages.parts.charts.base import show
from pages.parts.fields import Choice
from pages.parts.inputs import areas as inputs
from pages.parts.inputs import departure
from pages.parts.maps import areas as area_map

ZONE = Choice("area", N_("The reasons for"))


def _reason(report: AreasReport) -> str:
    worst = _("The worst area: {area}").format(area=zone_name(report.worst.zone))
    return f"{worst}. {zone_reason(report, report.worst)}"


def _matrix_key() -> str:
    return _(
        "Worst first. Each cell gives the ship's limiting wave height and the margin left, at her service speed and on her worst heading."
    )


def card(report: AreasReport) -> None:
    worst = report.worst
    markup.draw("card", worst.verdict, inputs.caption(), _reason(report), zone_remedies(report, worst))


def render() -> None:
    sidebar.draw(departure.EXAMPLE_SHIP, inputs.places)
    st.subheader(_("Which sea areas are dangerous?"), anchor=False)
    top = st.container()
    inputs.draw()
    with shell.problems_shown(top):
        with top:
            report = inputs.report()
            card(report)
            markup.draw("figures", area_figures(report))
            layout.warnings(inputs.notes())
            handover.draw(partial(_brief, report, inputs.caption(), inputs.notes()))
        zones = {zone.zone.key: zone for zone in report.zones}
        choice = replace(ZONE, default=report.worst.zone.key)
        chosen = zones.get(choice.text, report.worst)
        left, right = layout.pair("areas")
        with left:
            area_map.show(report, chosen, ZONE.set)
        with right:
            choice.draw({key: zone_name(zone.zone) for key, zone in zones.items()})
            markup.draw("lines", zone_weather(chosen))
            markup.table(ship_rows(report, chosen))
        views: layout.Views = {
            _("Ships against areas"): partial(_matrix, report),
            _("Waves against the limit"): lambda: show(charts.waves_against_limits(report)),
            _("This area's climate"): partial(_climate, report, chosen),
        }
        layout.tabs("areas", views)


def _matrix(report: AreasReport) -> None:
    st.caption(_matrix_key())
    markup.table(matrix_rows(report))
    layout.download(_("This table (CSV)"), "sea-areas.csv", csv_bytes(report.records()))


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


def _brief(report: AreasReport, when: str, notes: list[str]) -> handover.Brief:
    worst = report.worst
    return handover.Brief(
        question=_("Which sea areas are dangerous?"),
        verdict=worst.verdict,
        subject=when,
        when="",
        reason=_reason(report),
        remedies=zone_remedies(report, worst),
        figures=area_figures(report),
        warnings=notes,
        chart_title=_("Waves against the limit"),
        chart=None if worst.weather.conditions.wave_height is None else charts.waves_against_limits(report),
        tables={
            _("Checks"): check_rows(worst.ships[worst.worst_ship].checks),
            _("Inputs"): input_rows(
                worst.weather.conditions.inputs("wave_height", "wave_period", "wind", "gust", "visibility")
            ),
        },
        wide_tables={_("Ships against areas"): matrix_rows(report)},
        lists={_("The working"): [*zone_weather(worst), _matrix_key()]},
    )


if __name__ == "__main__":
    from app import main

    main()
