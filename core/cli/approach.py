"""`searoom approach`"""

import argparse
from typing import Any

import numpy as np

from ..decisions.approach import ApproachDecision, ApproachPlan, decide_approach
from ..decisions.approach.checks import swept_breadth
from ..decisions.approach.published import counter_rudder, moment_rudder
from ..decisions.outlook import Job, with_next_window
from ..loads.wind import WIND_MODELS
from ..places.entrances import ENTRANCES
from ..units import KNOT, shown
from ..verdict import Verdict
from ..wording.approach import summarise_approach
from . import options
from .compiling import progress_shown
from .output import report


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_ship(parser, None)
    parser.add_argument("--entrance", default="busan/north", help="an id or an entrance file")
    parser.add_argument("--tide", help="flood, ebb, slack, or another of the entrance's; the worst by default")
    parser.add_argument("--depth", type=options.number(), metavar="M", help="charted")
    parser.add_argument("--speed", type=options.knots, metavar="KN", help="the best in the window by default")
    parser.add_argument("--wind-model", choices=WIND_MODELS, default="blendermann")
    parser.add_argument("--cy", type=options.number(), help="the published calculation's side-force coefficient")
    options.add_conditions(parser)
    options.add_json(parser)


def plan_of(args: argparse.Namespace) -> ApproachPlan:
    entrance = ENTRANCES.find(args.entrance)
    return ApproachPlan(
        ship=options.ship_of(args, entrance.example_ship),
        entrance=entrance,
        tide=args.tide,
        speed=args.speed,
        depth=args.depth,
        current=args.current,
        current_to=args.current_to,
        wind_model=args.wind_model,
        side_coefficient=args.cy,
    )


def run(args: argparse.Namespace) -> None:
    plan = plan_of(args)
    weather, conditions = options.weather_at(args, plan.entrance)
    with progress_shown():
        decision = decide_approach(plan, conditions)
        decision = with_next_window(decision, Job(plan), weather, options.time_of(args))
    keys = {
        "speed_kn": shown(decision.speed, "kn"),
        "min_speed_kn": shown(decision.min_speed, "kn"),
        "max_speed_kn": shown(decision.max_speed, "kn"),
        "published_forces_t": decision.forces
        and {name: shown(getattr(decision.forces, name), "t") for name in ("wind", "current", "waves")},
        "published_current_moment_tm": decision.forces and shown(decision.forces.current_moment, "t"),
        "speeds": _speeds(decision),
    }
    report(args, decision, summarise_approach(decision), keys)


def _speeds(decision: ApproachDecision) -> list[dict[str, Any]]:
    plan, table, forces = decision.plan, decision.table, decision.forces
    speeds = table.speeds[0]
    unknown = np.full(len(speeds), 0.0 if forces else np.nan)  # with no wind known, no figure stands
    signed = {
        "check_helm": np.copysign(table.most_helm[0], table.helm[0]),
        "drift": table.drift[0],
        "crab": table.crab[0],
    }
    columns: dict[str, Any] = {
        "speed_kn": np.round(speeds / KNOT).astype(int),
        "verdict": [Verdict(verdict).code for verdict in decision.table_verdicts],
        "published_rudder_deg": np.degrees(counter_rudder(plan, forces, speeds)) if forces else unknown,
        "published_moment_rudder_deg": np.degrees(moment_rudder(plan, forces, speeds)) if forces else unknown,
        "heading_deg": np.degrees(plan.course + table.drift[0] + table.crab[0] + unknown) % 360,
        "swept_breadth_m": swept_breadth(plan, table.most_yaw[0]) + unknown,
    }
    for name, angles in signed.items():
        columns[f"{name}_deg"] = np.degrees(np.abs(angles + unknown))
        columns[f"{name}_side"] = [
            "starboard" if angle > 1e-9 else "port" if angle < -1e-9 else None for angle in angles + unknown
        ]
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
