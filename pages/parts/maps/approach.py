"""The entrance, with the helm amidships and steered."""

import math

import numpy as np

from core.decisions.approach import ApproachDecision
from core.decisions.approach.entrance import entrance_runs
from core.geo import LocalFrame, Position, towards
from core.i18n import _
from core.units import KNOT
from core.wording import quantity

from .canvas import FAIRWAY, TRACK, Canvas
from .marks import hull, wind_arrow


def draw(decision: ApproachDecision) -> None:
    plan, runs = decision.plan, entrance_runs(decision)
    frame, across = LocalFrame(Position(*plan.entrance.gate)), towards(plan.course + math.pi / 2)
    tracks = {name: frame.to_positions(np.column_stack([run.east, run.north])) for name, run in runs.items()}
    gate = frame.to_positions(np.outer([-0.5, 0.5], across * plan.entrance.width_m))
    canvas = Canvas(np.vstack([*tracks.values(), gate]), margin=0.3)
    if plan.entrance.fairway:
        canvas.area(plan.entrance.fairway, "#ffffff", 0.55, FAIRWAY, under_land=True)
    canvas.line(gate, FAIRWAY, 2)
    apart = (tracks["steered"][-1] - tracks["amidships"][-1])[0]
    for name, colour, title, side in (
        ("amidships", "#b5480a", _("Helm amidships"), 1),
        ("steered", TRACK, _("Steered"), -1),
    ):
        run = runs[name]
        canvas.line(tracks[name], colour)
        for row in np.linspace(0, len(run.time) - 1, 6).astype(int):
            canvas.area(
                hull(frame, plan.ship, (run.east[row], run.north[row]), float(run.heading[row])),
                colour,
                0.8 if name == "steered" else 0.15,
                colour,
            )
        canvas.label(tracks[name][-1], title, (0, math.copysign(30, side * apart)), colour)
    wind_arrow(canvas, decision.conditions)
    if stream := decision.stream.speed_kn:
        canvas.arrow(
            math.radians(decision.stream.to_deg),
            _("Current {speed}").format(speed=quantity(stream * KNOT, "kn")),
            1,
            TRACK,
        )
    canvas.show(_("Through the entrance"), _("The current dies away behind the line of the breakwater."))
