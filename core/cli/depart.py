"""`searoom depart`"""

import argparse
from typing import Any

import numpy as np

from ..decisions.depart import DepartureDecision, Sailing
from ..decisions.depart.decide import PARTS
from ..decisions.depart.route import Leg, RouteDecision
from ..decisions.depart.rules import ALERTS, WATERS
from ..decisions.outlook import Job, with_next_window
from ..errors import InputError
from ..places.coordinates import DATUMS
from ..places.routes import load_route
from ..seakeeping.criteria import CRITERIA, relative_danger
from ..seakeeping.responses import HEADINGS, SeaModel
from ..seakeeping.risk import SIGMAS
from ..units import shown
from ..verdict import Verdict
from ..wording.depart import leg_rows, summarise_departure
from . import options
from .output import print_table, report

_SIGMA_KEYS = {
    "heave": ("heave_m", "m"),
    "pitch": ("pitch_deg", "deg"),
    "roll": ("roll_deg", "deg"),
    "bow_relative": ("bow_relative_m", "m"),
    "bow_acceleration": ("bow_acceleration_ms2", "m/s²"),
    "lateral_acceleration": ("lateral_acceleration_ms2", "m/s²"),
}


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_ship(parser, "ferry-a")
    parser.add_argument("--speed", type=options.knots, metavar="KN", help="her service speed by default")
    parser.add_argument("--course", type=options.direction, metavar="DEG", help="the worst heading by default")
    parser.add_argument("--route", metavar="FILE", help="an id, or waypoints in RTZ, GPX, GeoJSON or a table")
    parser.add_argument("--datum", choices=DATUMS, default="wgs84", help="of the route's positions")
    parser.add_argument("--alert", choices=ALERTS, help="in force; judged from the weather by default")
    parser.add_argument("--waters", choices=WATERS, help="far by default")
    parser.add_argument("--spectrum", choices=["issc", "jonswap"], default="issc")
    parser.add_argument("--spreading", action="store_true", help="short-crested (cos²) in place of long-crested seas")
    options.add_conditions(parser)
    options.add_json(parser)


def sailing_of(args: argparse.Namespace) -> Sailing:
    sea = SeaModel(args.spectrum, args.spreading)
    return Sailing(
        ship=options.ship_of(args), speed=args.speed, course=args.course, alert=args.alert, waters=args.waters, sea=sea
    )


def job_of(args: argparse.Namespace) -> Job:
    if args.route and args.course is not None:
        raise InputError("--route sets the courses, so give it or --course, not both.")
    return Job(sailing_of(args), load_route(args.route, args.datum) if args.route else None)


def run(args: argparse.Namespace) -> None:
    job, time = job_of(args), options.time_of(args)
    weather = options.weather_of(args, job.places)
    decision = with_next_window(job.decide(weather, time), job, weather, time)
    assert isinstance(decision, DepartureDecision)
    report(args, decision, summarise_departure(decision), departure_keys(decision))
    if isinstance(decision, RouteDecision) and not args.json:
        rows = leg_rows(decision)
        print()
        print_table(
            [rows[0], *([cell.code if isinstance(cell, Verdict) else cell for cell in row.values()] for row in rows)]
        )


def _leg(leg: Leg) -> dict[str, Any]:
    return {
        "direction": "out" if leg.outward else "back",
        "from_waypoint": leg.start + 1,
        "to_waypoint": leg.end + 1,
        "course_deg": shown(leg.course, "deg"),
        "distance_m": leg.distance,
        "begins_s": leg.begins,
        "wave_height_m": leg.wave_height,
        "max_danger": leg.danger,
        "verdict": leg.verdict.code,
        "speed_to_make_kn": shown(leg.speed_to_make, "kn"),
    }


def departure_keys(decision: DepartureDecision) -> dict[str, Any]:
    dangers = decision.dangers
    return {
        "max_danger": decision.max_danger,
        "limit_wave_height_m": decision.limit_wave_height,
        "safe_speed_kn": shown(decision.safe_speed, "kn"),
        "seasick_share": decision.seasick,
        "parts": {
            part: max((check.verdict for check in decision.part(part)), default=Verdict.NO_DATA).code for part in PARTS
        },
        "legs": [_leg(leg) for leg in decision.legs] if isinstance(decision, RouteDecision) else None,
        "danger": dangers,
        "relative_danger": relative_danger(dangers, max(dangers, key=dangers.__getitem__)),
        "headings": [
            _heading(decision, index)
            for index, heading in enumerate(np.degrees(HEADINGS).round(6))
            if heading % 30 == 0
        ],
    }


def _heading(decision: DepartureDecision, index: int) -> dict[str, Any]:
    exposure = decision.risk.exposure
    sigmas = dict(zip(SIGMAS, exposure.sigma[:, 0, index], strict=True))
    return {
        "heading_deg": round(np.degrees(HEADINGS[index])),
        "sigma": {key: shown(sigmas[name], unit) for name, (key, unit) in _SIGMA_KEYS.items()},
        "danger": dict(zip(CRITERIA, exposure.danger[:, 0, index], strict=True)),
    }
