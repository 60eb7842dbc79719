"""`searoom transit`"""

import argparse
import json
from dataclasses import replace
from pathlib import Path

from ..decisions.transit import TransitDecision, TransitPlan, decide_transit, design, export, with_limits
from ..decisions.transit.plan import TRAFFIC
from ..errors import InputError
from ..files.export import csv_bytes
from ..files.source import Source
from ..manoeuvring.coefficients import MODELS
from ..manoeuvring.pilot import HUMAN, PERFECT
from ..places.channel_files import read_channel, with_field
from ..places.channels import CHANNELS, Channel
from ..places.coordinates import DATUMS
from ..places.lines import LINE_LIMIT
from ..units import require_range, shown
from ..wording.transit import summarise_transit
from . import options
from .compiling import progress_shown
from .output import report, write_file


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_ship(parser, None)
    parser.add_argument("--channel", default="incheon/central", help="an id, a channel file, an outline, or waypoints")
    parser.add_argument("--direction", choices=["in", "out"], default="in")
    parser.add_argument("--traffic", choices=TRAFFIC, default="two-way")
    parser.add_argument("--speed", type=options.knots, metavar="KN", help="the channel's usual one by default")
    parser.add_argument("--runs", type=int, default=100, metavar="N")
    parser.add_argument("--seed", type=int, default=0, metavar="N")
    parser.add_argument("--model", choices=MODELS, default="mmg")
    parser.add_argument("--pilot", choices=["human", "perfect"], default="human")
    parser.add_argument(
        "--threads", type=int, metavar="N", help="one for each core by default, up to 8; the result is the same"
    )
    parser.add_argument("--tide", help="flood, ebb, slack, or another of the channel's; the worst by default")
    parser.add_argument("--preset", help="one of the paper's conditions, in place of the weather")
    parser.add_argument("--width", type=options.number(), metavar="M", help="redraw the channel at this width")
    parser.add_argument("--depth", type=options.number(), metavar="M", help="charted")
    parser.add_argument("--field", metavar="FILE", help="a table of current and depth")
    parser.add_argument("--datum", choices=DATUMS, default="wgs84", help="of your own positions")
    parser.add_argument("--csv", metavar="FILE", help="write the reaches")
    parser.add_argument("--geojson", metavar="FILE", help="write the lane, the envelope and the worst run")
    options.add_conditions(parser)
    options.add_json(parser)


def _channel(args: argparse.Namespace) -> Channel:
    if Path(args.channel).suffix.lower() in ("", ".toml"):
        channel = CHANNELS.find(args.channel)
    else:
        channel = read_channel(Source.from_path(args.channel, LINE_LIMIT), args.depth, args.width, args.datum)
    return with_field(channel, Source.from_path(args.field, LINE_LIMIT), args.datum) if args.field else channel


def run(args: argparse.Namespace) -> None:
    channel = _channel(args)
    require_range(args.threads, 1, 256, "--threads", "")
    plan = TransitPlan(
        ship=options.ship_of(args, channel.example_ship),
        channel=channel,
        inbound=args.direction == "in",
        traffic=args.traffic,
        speed=args.speed,
        model=args.model,
        runs=args.runs,
        seed=args.seed,
        tide=args.tide,
        current=args.current,
        current_to=args.current_to,
        width=args.width,
        depth=args.depth,
        pilot=HUMAN if args.pilot == "human" else PERFECT,
    )
    conditions = options.weather_at(args, channel)[1]
    if args.preset:
        if conditions.wind is not None or args.current is not None or args.tide:
            raise InputError("--preset sets the wind and the tide, so give one or the other.")
        plan, preset = plan.in_preset(args.preset)
        conditions = replace(
            conditions, wind=preset.wind, gust=preset.gust, wind_from=preset.wind_from, origins=preset.origins
        )
    with progress_shown():
        decision = with_limits(decide_transit(plan, conditions, threads=args.threads))
    if args.csv:
        write_file(args.csv, csv_bytes(export.reach_table(decision)))
    if args.geojson:
        write_file(args.geojson, json.dumps(export.geojson(decision)).encode())
    report(args, decision, summarise_transit(decision), _keys(decision))


def _keys(decision: TransitDecision) -> dict[str, object]:
    plan, study, limits = decision.plan, decision.study, decision.limits
    route = design.route_by_draught(plan.channel, plan.ship.draught)
    return {
        "swept_width_m": decision.swept_width,
        "min_clearance_m": decision.min_clearance,
        "breach_share": decision.breach_share,
        "breach_interval": decision.breach_interval,
        "simulated_s": float(study.times.sum()),
        "runs": plan.runs,
        "unfinished_runs": int((~study.finished).sum()),
        "speed_kn": shown(plan.way, "kn"),
        "most_helm_deg": shown(study.most_helm.max(), "deg"),
        "squat_m": decision.squat,
        "tide_needed_m": max(decision.tide_needed, 0.0),
        "limit_wind_ms": limits and limits.wind,
        "least_width_m": limits and limits.width,
        "pianc_width_m": design.concept_width(decision).total(plan.ship.beam),
        "route_by_draught": route and route.label,
        "reaches": export.reach_records(decision),
    }
