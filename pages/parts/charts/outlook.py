"""Verdicts against time, under the weather, the tide and her clearance."""

import datetime as dt
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from core.decisions.outlook import Outlook, Window
from core.decisions.tide import STEP
from core.i18n import _
from core.units import HOUR, Floats
from core.wording import fill

from .base import MUTED, RESERVE_COLOUR, SERIES, Figure, band, figure, level, line, mark, verdict_cells
from .weather import against_time, rows_around, wind_and_waves

_PANEL, _WEATHER, _STRIP, _GAP, _FRAME = 125, 190, 32, 16, 95  # px
_SMOOTH = 3 * STEP  # s between the points of the tide's curve


class Needed(NamedTuple):
    """The height of tide (m) that her keel needs, in the weather of this time."""

    tide: float
    time: dt.datetime


def _clock(seconds: Floats) -> np.ndarray:
    """Korean time with no zone, which Plotly shows as it stands."""
    return (seconds + 9 * HOUR).astype("datetime64[s]")


def _stacked(outlook: Outlook, needed: Needed | None, rows_of_strips: int = 0) -> Figure:
    """Panels on one time axis: the weather, unless it is typed; the tide and her clearance, for a pilot's job; and
    room for the strips, on "y3".
    """
    series, heights = outlook.series, {}
    if series.present or outlook.water is None:
        chart, heights["yaxis"] = wind_and_waves(series, np.arange(len(series))), _WEATHER
    else:
        chart = against_time("", 0)
    if outlook.water:
        axes = ("y4" if heights else "y", "y5")
        _draw_water(chart, outlook, needed, *axes)
        heights |= {axis.replace("y", "yaxis"): _PANEL for axis in axes}
    if rows_of_strips:
        heights["yaxis3"] = _STRIP * rows_of_strips
    top = whole = sum(heights.values()) + _GAP * (len(heights) - 1)
    for axis, height in heights.items():
        chart.update_layout(**{axis: {"domain": [(top - height) / whole, top / whole]}})
        top -= height + _GAP
    return chart.update_layout(height=whole + _FRAME, xaxis_anchor=list(heights)[-1].replace("axis", ""))


def _draw_water(chart: Figure, outlook: Outlook, needed: Needed | None, tide_axis: str, keel_axis: str) -> None:
    assert outlook.water
    seconds, tide, clearance = water_curves(outlook)
    times, least = _clock(seconds), float(np.fmax.reduce(outlook.water.least))
    panels = (
        (tide_axis, tide, _("Tide taken"), _("Tide (m)"), SERIES[2]),
        (keel_axis, clearance, _("Under-keel clearance"), _("Under keel (m)"), SERIES[3]),
    )
    for axis, values, name, title, colour in panels:
        style = {"color": colour, "width": 2, "dash": "solid"}
        line(chart, times, values.round(3), name, line=style, yaxis=axis, showlegend=False)
        scale = {**chart.layout["yaxis"], "title": {"text": title, "standoff": 8}, "zerolinecolor": MUTED}
        chart.update_layout(**{axis.replace("y", "yaxis"): scale})
    if needed is not None and needed.tide > np.nanmin(tide):
        changes = outlook.series.present  # in other waves she needs another height
        text = _("Her keel needs {tide:m} in the weather of {time:time}") if changes else _("Her keel needs {tide:m}")
        level(chart, needed.tide, fill(text, **needed._asdict()), RESERVE_COLOUR, axis=tide_axis)
    if np.isfinite(least):
        level(chart, least, fill(_("Least allowed: {least:m}"), least=least), axis=keel_axis)


def water_curves(outlook: Outlook) -> tuple[Floats, Floats, Floats]:
    """Epoch seconds, with the tide and her clearance (m). Between records, both follow the predicted tide.
    They are NaN in a gap.
    """
    water, tide, records = outlook.water, outlook.job.tide, outlook.series.seconds.astype(float)
    assert water
    seconds = np.union1d(records, np.arange(records[0] // _SMOOTH + 1, records[-1] // _SMOOTH + 1) * _SMOOTH)
    straight, clearance, predicted = (
        np.interp(seconds, records, each) for each in (water.tide, water.clearance, water.predicted)
    )
    curved = np.where(predicted == 1, tide.heights(seconds), straight) if tide else straight
    before = np.searchsorted(records, seconds, side="right") - 1
    curved[outlook.gap_after[before] & (seconds > records[before])] = np.nan
    return seconds, curved, clearance + curved - straight


def _across_panels(chart: Figure) -> Figure:
    for shape in chart.layout["shapes"]:
        if shape["yref"] == "y domain":
            shape["yref"] = "paper"
    return chart


def shown_part(outlook: Outlook, time: dt.datetime) -> Outlook:
    """The week or so that a chart has room for."""
    return outlook.part(*outlook.series.times[rows_around(outlook.series, time + dt.timedelta(days=3))[[0, -1]]])


def strip_cells(own: Outlook, outlooks: Sequence[Outlook]) -> tuple[Floats, Floats]:
    """The cells' edges in epoch seconds, and their verdicts as [outlook, cell], NaN in a gap.

    Most of the time between two records takes the worse of their verdicts, or of the tide's there, as a decision does.
    A record reaches half a usual step into a gap.
    """
    times = own.series.seconds.astype(float)
    steps, gaps = np.diff(times), own.gap_after[:-1]
    half = (steps.min() if len(steps) else HOUR) / 2
    records = np.array([each.verdicts for each in outlooks], dtype=float)
    between = np.array([each.between[0] if each.between else 0 * each.verdicts for each in outlooks])[:, :-1]
    between = np.maximum(between, np.maximum(records[:, :-1], records[:, 1:]))
    dips = (between > np.minimum(records[:, :-1], records[:, 1:])) & ~gaps
    parted = gaps | dips.any(axis=0)
    reach = np.where(gaps, half, steps / 8)
    inner = [(times[:-1] + steps / 2)[~gaps], (times[:-1] + reach)[parted], (times[1:] - reach)[parted]]
    edges = np.unique(np.concatenate([[times[0] - half, times[-1] + half], *inner]))
    middles = (edges[:-1] + edges[1:]) / 2
    cells = records[:, np.searchsorted(times[:-1] + steps / 2, middles)]
    for step in np.flatnonzero(parted):
        inside = (middles > times[step] + reach[step]) & (middles < times[step + 1] - reach[step])
        dipped = np.where(dips[:, [step]], between[:, [step]], cells[:, inside])
        cells[:, inside] = np.nan if gaps[step] else dipped
    return edges, cells


def strips(
    own: Outlook, outlooks: Mapping[str, Outlook], time: dt.datetime, window: Window | None, needed: Needed | None
) -> Figure:
    """The chosen job's `own` panels, with each decision's verdicts beneath. A gap in the data stays blank."""
    series, chart = own.series, _stacked(own, needed, len(outlooks))
    chart.update_layout(yaxis3={"automargin": True, "autorange": "reversed", "fixedrange": True, "showgrid": False})
    seconds, verdicts = strip_cells(own, list(outlooks.values()))
    edges = _clock(seconds)
    verdict_cells(chart, edges, list(outlooks), verdicts, gap=0, yaxis="y3")
    if window and window.start <= series.times[-1]:
        band(
            chart,
            window.start.replace(tzinfo=None),
            min(window.end, series.times[-1]).replace(tzinfo=None),
            "rgba(23,102,58,0.12)",
        )
    if series.times[0] <= time <= series.times[-1]:
        mark(chart, time.replace(tzinfo=None), "")
    return _across_panels(chart).update_layout(xaxis_range=[edges[0], edges[-1]])


def windows(outlook: Outlook, time: dt.datetime, needed: Needed | None) -> Figure:
    """The panels with the workable hours shaded, for a brief."""
    part = shown_part(outlook, time)
    chart, (first, last) = _stacked(part, needed), part.series.times[[0, -1]]
    for window in outlook.windows:
        if window.end >= first and window.start <= last:
            start, end = max(window.start, first), min(window.end, last)
            band(chart, start.replace(tzinfo=None), end.replace(tzinfo=None), "rgba(23,102,58,0.15)")
    return _across_panels(chart)


def by_month(outlooks: Mapping[str, Outlook]) -> Figure:
    chart = figure(_("Month"), _("Workable hours (%)"), yaxis_range=[0, 105], xaxis_dtick=1, showlegend=True)
    for index, (name, outlook) in enumerate(outlooks.items()):
        months = outlook.by_month()
        marker = {"color": SERIES[index], "pattern": {"shape": "/" if index else ""}}
        chart.add(
            "bar",
            x=months.index.to_numpy(),
            y=100 * months["share"].to_numpy(),
            name=name,
            marker=marker,
            yhoverformat=".0f",
        )
    return chart
