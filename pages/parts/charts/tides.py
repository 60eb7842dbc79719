"""The tide against time."""

import numpy as np

from core.answers.tide import DAY, TideAnswer
from core.i18n import _
from core.tides.predict import EARLIEST, LATEST
from core.units import HOUR, Floats
from core.wording import fill
from core.wording.tides import KINDS, level, moment

from .base import INK, MUTED, SERIES, Figure, figure, line, mark

_LEAD = 4 * HOUR  # drawn before the chosen time
_MOST_LABELLED = 14
TICKS = [
    {"dtickrange": [None, 43_200_000], "value": "%H:%M<br>%m-%d"},
    {"dtickrange": [43_200_001, None], "value": "%m-%d"},
]


def clock(seconds: Floats | list[float]) -> np.ndarray:
    """Korean time with no zone, which Plotly shows as it stands."""
    return (np.asarray(seconds) + 9 * HOUR).astype("datetime64[s]")


def curve(answer: TideAnswer) -> Figure:
    """With its high and low waters, and a mark at the chosen time."""
    first, last = max(answer.start - _LEAD, EARLIEST), min(answer.end + HOUR, LATEST)
    step = HOUR / 6 if last - first < 32 * DAY else HOUR
    times = np.r_[np.arange(first, last, step), last]
    levels, turns = answer.curve(times), answer.turns_since(first)
    low, high = min(levels.min(), 0), max(levels.max(), 0.1)
    chart = figure(_("Korean time"), _("Above chart datum (m)"), 380, showlegend=False)
    chart.update_layout(
        xaxis={"hoverformat": "%Y-%m-%d %H:%M", "tickformatstops": TICKS, "range": list(clock([first, last]))},
        yaxis={"range": [low - 0.17 * (high - low), high + 0.26 * (high - low)], "zerolinecolor": MUTED},
    )
    line(chart, clock(times), levels.round(3), _("Predicted tide"))
    for kind, symbol, side in (("high", "triangle-up", "top"), ("low", "triangle-down", "bottom")):
        own = [each for each in turns if each.kind == kind]
        labelled = len(turns) <= _MOST_LABELLED
        chart.add(
            "scatter",
            x=clock([each.time for each in own]),
            y=[round(each.height, 3) for each in own],
            name=_(KINDS[kind]),
            mode="markers+text" if labelled else "markers",
            text=[fill("{time:clock}<br>", time=moment(each.time)) + level(each.height) for each in own if labelled],
            textposition=f"{side} center",
            marker={"symbol": symbol, "size": 10 if labelled else 5, "color": SERIES[0]},
            cliponaxis=False,
            hovertemplate="%{x}: %{y:.2f} m",
        )
    now = clock([answer.start])
    mark(chart, now[0], fill("{time:clock}, ", time=answer.time) + level(answer.height), height=0.55)
    marker = {"size": 12, "color": SERIES[1], "line": {"color": INK, "width": 1}}
    chart.add("scatter", x=now, y=[answer.height], mode="markers", marker=marker, hoverinfo="skip")
    return chart
