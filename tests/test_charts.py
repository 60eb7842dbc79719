"""What a chart is made of. tests/test_pages.py checks those of the pages against Plotly's schema."""

import numpy as np

from pages.parts.charts import still
from pages.parts.charts.base import figure, level, line, mark
from pages.parts.charts.departure import _add_arcs


def _chart(values):
    chart = figure("x", "y", yaxis_range=[0, 5])
    line(chart, np.arange(3), np.array(values), "A line")
    level(chart, 4, "Limit")
    mark(chart, 1, "Now")
    return chart


def test_the_revision_changes_with_the_data_and_only_then():
    first, again, other = (
        _chart(values).for_plotly().to_dict()["layout"]["datarevision"] for values in ([1, 2, 3], [1, 2, 3], [1, 2, 4])
    )
    assert first == again != other


def test_a_chart_is_redrawn_for_print():
    drawn = still.drawn(_chart([1, np.nan, 3]))
    assert "Limit" in drawn.svg and "Now" in drawn.svg and drawn.legend[0][0] == "A line"


def test_arcs_cover_their_cells_and_no_others():
    chart, cells = figure(), np.array([[1, 1, 0, 1], [0, 0, 0, 0], [0, 1, 1, 1]], dtype=bool)
    _add_arcs(chart, cells, np.array([0.0, 1, 2, 4]), np.array([0.0, 30, 90, 150, 180]), "red", "")
    arcs = np.column_stack([chart.data[0][name] for name in ("theta", "width", "base", "r")]).tolist()
    assert arcs[:3] == [[135, 90, 0, 1], [15, 30, 0, 1], [75, 150, 2, 2]]
    assert arcs[3:] == [[-theta, *rest] for theta, *rest in arcs[:3]]
