"""Charts of the standard trials."""

import math

import numpy as np

from core.decisions.trial import TrialReport
from core.i18n import _
from core.manoeuvring.trials import imo_limits
from core.units import KNOT
from core.wording import label

from .base import LIMIT, RESERVE_COLOUR, Figure, figure, level, line, mark


def turning(report: TrialReport) -> Figure:
    length = report.ship.length
    chart = figure(_("Across (m)"), _("Ahead (m)"), 420, yaxis={"scaleanchor": "x", "rangemode": "normal"})
    for index, (side, name) in enumerate(((1, "turn_starboard"), (-1, "turn_port"))):
        run = report.trial.turn(side)
        run = run.until(np.abs(run.heading) > 3.5 * math.pi)
        line(chart, run.east, run.north, label(name), index)
        mark(chart, side * 5 * length, _("IMO diameter") if side < 0 else "", LIMIT, height=0.1)
    level(chart, 4.5 * length, _("IMO advance"))
    return chart


def zigzag(report: TrialReport, degrees: int) -> Figure:
    run = report.trial.zigzag(math.radians(degrees))
    run = run.until(np.cumsum(np.r_[False, run.turn_rate[1:] * run.turn_rate[:-1] < 0]) >= 2)
    chart = figure(_("Seconds"), _("Degrees to starboard"), 300)
    line(chart, run.time, np.degrees(run.heading), _("Heading"))
    line(chart, run.time, np.degrees(run.helm), _("Helm"), 1)
    limits = imo_limits(report.ship.length, report.trial.speed)
    for side, order in ((1, "first"), (-1, "second")):
        if limit := limits.get(f"zigzag_{degrees}.{order}_overshoot_deg"):
            level(chart, side * (degrees + math.degrees(limit)), _("IMO limit"), below=side > 0)
    return chart


def speed_changes(report: TrialReport) -> Figure:
    trial, chart = report.trial, figure(_("Minutes"), _("Speed ahead (kn)"))
    runs = {
        _("Accelerating"): trial.acceleration(),
        label("coast"): trial.coasting(),
        label("crash_stop_m"): trial.crash_stop(),
    }
    for index, (name, whole) in enumerate(runs.items()):
        run = whole.until(
            whole.ahead > 0.95 * trial.speed if index == 0 else whole.ahead < (0.25, 0)[index - 1] * trial.speed
        )
        line(chart, run.time / 60, run.ahead / KNOT, name, index)
    for share, name in ((1 / 3, "⅓"), (2 / 3, "⅔")):
        level(chart, share * trial.speed / KNOT, name, RESERVE_COLOUR)
    return chart


def crash_stop(report: TrialReport) -> Figure:
    run = report.trial.crash_stop()
    run = run.until(run.ahead < 0)
    chart = figure(_("Distance run (m)"), _("Speed ahead (kn)"))
    line(chart, run.distance, run.ahead / KNOT, label("crash_stop_m"), 2)
    mark(chart, 15 * report.ship.length, _("IMO limit"), LIMIT, "right")
    return chart
