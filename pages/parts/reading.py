"""How each weather file was understood, and the choices that change it."""

import streamlit as st

from core.files.export import csv_bytes
from core.i18n import _
from core.weather.columns import offered_units
from core.weather.conditions import QUANTITIES
from core.weather.series import MEAN_PER_PERIOD, Reading, WeatherSeries
from core.wording import label
from core.wording.weather import column_rows, dropped_rows, reading_sentence

from . import layout, markup
from .inputs.weather_files import WeatherFile, draw_choice

_DROPPED_LISTED = 25
_ZONES = [f"{hours:+03d}:00" for hours in (9, 0, *range(-12, 0), *range(1, 9), *range(10, 15))]


def draw_file(reading: Reading, file: WeatherFile | None) -> None:
    st.markdown(f"##### {markup.plain(reading.file)}")
    st.caption(markup.plain(reading_sentence(reading)))
    markup.table(column_rows(reading))
    if file:
        with st.expander(_("Read it differently")):
            _draw_choices(reading, file)


def _draw_choices(reading: Reading, file: WeatherFile) -> None:
    headings = {"": _("Not in the file"), **{heading: heading for heading in reading.header if heading}}
    for role in QUANTITIES:
        found = reading.columns.get(role)
        left, right = st.columns(2)
        with left:
            draw_choice(file, f"column.{role}", label(role), headings, found.heading if found else "")
        if found and len(units := offered_units(role)) > 1:
            with right:
                draw_choice(file, f"unit.{role}", _("Unit"), {unit: unit for unit in (found.unit, *units)}, found.unit)
        elif found and role == "wave_period":
            with right:
                draw_choice(
                    file,
                    "period",
                    _("Kind of period"),
                    {kind: label(kind) for kind in MEAN_PER_PERIOD},
                    found.period_kind,
                )
    zones = {zone: f"UTC{zone}" for zone in _ZONES}
    draw_choice(file, "zone", _("Time zone, where a time names none"), zones, file.choices.get("zone"))


def draw_dropped(series: WeatherSeries) -> None:
    st.markdown("##### " + _("Values dropped: {count:,}").format(count=len(series.dropped)))
    if len(series.dropped):
        rarest_first = series.dropped.groupby("reason")["reason"].transform("size").sort_values(kind="stable").index
        markup.table(dropped_rows(series.dropped.loc[rarest_first[:_DROPPED_LISTED]]))
        layout.download_later(
            _("Every dropped value (CSV)"), "dropped.csv", lambda: csv_bytes(dropped_rows(series.dropped))
        )
