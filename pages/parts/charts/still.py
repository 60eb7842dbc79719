"""A Plotly figure redrawn as plain SVG, for a brief that must print and open with no script."""

import io
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup

from .base import GRID, INK, Figure

_DASHES = {
    "solid": "-",
    "dot": ":",
    "dash": "--",
    "dashdot": "-.",
    "longdash": (0, (8, 3)),
    "longdashdot": (0, (8, 3, 1, 3)),
}
_BORDERS = {"solid": "solid", "dot": "dotted"}


@dataclass(frozen=True)
class Still:
    svg: Markup
    #: Name, colour and CSS border style. It is set as HTML, which lays out any script's letters.
    legend: list[tuple[str, str, str]]


def drawn(chart: Figure) -> Still:
    """Lines, markers and bars on one pair of axes or a polar one, with their limits and notes."""
    import matplotlib  # slow to import, and needed only here
    from matplotlib.figure import Figure as Sheet

    matplotlib.rcParams.update(
        {"svg.fonttype": "none", "font.size": 9, "text.parse_math": False, "axes.edgecolor": "#99a4af"}
    )
    polar = any(trace.type == "scatterpolar" for trace in chart.data)
    bars = max((len(trace.y) for trace in chart.data if trace.type == "bar"), default=0)
    sheet = Sheet(figsize=(3.6, 3.2) if polar else (7.2, min(max(2.7, 0.22 * bars), 5)), layout="constrained")
    axes = sheet.add_subplot(polar=polar)
    legend = [entry for trace in chart.data for entry in _trace(axes, trace)]
    (_polar_axes if polar else _axes)(axes, chart.layout)
    buffer = io.StringIO()
    with warnings.catch_warnings(action="ignore"):  # of Korean letters that its font lacks: the browser sets them
        sheet.savefig(buffer, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return Still(Markup(buffer.getvalue()[buffer.getvalue().index("<svg") :]), legend)


def _colour(css: str) -> Any:
    if not css.startswith("rgba"):
        return css
    *channels, alpha = map(float, css[5:-1].split(","))
    return (*(channel / 255 for channel in channels), alpha)


def _text(text: str | None) -> str:
    return Markup((text or "").replace("<br>", "\n")).unescape()


def _trace(axes: Any, trace: Any) -> list[tuple[str, str, str]]:
    if trace.type == "bar":
        axes.barh(
            [_text(name) for name in trace.y],
            trace.x,
            color=trace.marker.color,
            edgecolor=INK,
            linewidth=0.4,
            alpha=0.6,
        )
        axes.invert_yaxis()
        return []
    if trace.type == "barpolar":
        axes.bar(np.radians(trace.theta), trace.r, np.radians(trace.width), color=_colour(trace.marker.color))
        return [(trace.name, trace.marker.color, "solid")]
    x, y = (np.radians(trace.theta), trace.r) if trace.type == "scatterpolar" else (trace.x, trace.y)
    if trace.mode == "markers":
        axes.plot(x, y, "D", color=INK)
        return [(f"◆ {trace.name}", INK, "none")]
    if getattr(trace, "yaxis", None) == "y2":
        axes = axes.twinx()
        axes.set_ylabel(trace.figure.layout.yaxis2.title.text)
    axes.plot(x, y, color=trace.line.color, linestyle=_DASHES[trace.line.dash], linewidth=0.7 * (trace.line.width or 2))
    return [(trace.name, trace.line.color, _BORDERS.get(trace.line.dash, "dashed"))]


def _polar_axes(axes: Any, layout: Any) -> None:
    axes.set_theta_zero_location("N")
    axes.set_theta_direction(-1)
    axes.set_thetagrids(layout.polar.angularaxis.tickvals, layout.polar.angularaxis.ticktext)
    axes.set_ylim(*layout.polar.radialaxis.range)
    axes.set_yticks(np.arange(0, layout.polar.radialaxis.range[1], layout.polar.radialaxis.dtick)[1:])
    axes.set_rlabel_position(160)
    axes.tick_params(axis="y", labelsize=7)
    axes.yaxis.set_major_formatter("{x:g}" + layout.polar.radialaxis.ticksuffix)


def _axes(axes: Any, layout: Any) -> None:
    axes.set(xlabel=layout.xaxis.title.text, ylabel=layout.yaxis.title.text, axisbelow=True)
    axes.grid(color=GRID)
    for shape in layout.shapes:
        if shape.type == "rect":
            axes.axvspan(shape.x0, shape.x1, color=_colour(shape.fillcolor), linewidth=0)
        elif shape.xref == "x domain":
            axes.axhline(shape.y0, color=shape.line.color, linestyle=_DASHES[shape.line.dash], linewidth=1)
        else:
            axes.axvline(shape.x0, color=shape.line.color, linestyle=":", linewidth=1.5)
    axes.set(xlim=layout.xaxis.range, ylim=layout.yaxis.range)
    if layout.xaxis.tickvals:
        axes.set_xticks(layout.xaxis.tickvals, map(_text, layout.xaxis.ticktext))
    if layout.xaxis.hoverformat:
        from matplotlib.dates import DateFormatter

        axes.xaxis.set_major_formatter(DateFormatter("%m-%d\n%H:%M"))
    for note in layout.annotations:
        place = tuple(
            "axes fraction" if reference and "domain" in reference else "data" for reference in (note.xref, note.yref)
        )
        anchors = {"ha": note.xanchor or "center", "va": note.yanchor or "center"}
        axes.annotate(
            _text(note.text),
            (note.x, note.y),
            xycoords=place,
            color=note.font.color or INK,
            fontsize=8,
            rotation=-(note.textangle or 0),
            **anchors,
        )
