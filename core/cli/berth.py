"""`searoom berth`"""

import argparse

from ..decisions.approach import ApproachPlan
from ..decisions.arrival import decide_arrival
from ..decisions.berth import BerthDecision, BerthPlan, decide_berth
from ..decisions.berth.plan import ENTRY_SPEED, MAX_TUGS
from ..decisions.outlook import Job, with_next_window
from ..errors import InputError
from ..loads.tugs import tug_pull
from ..places.berths import BERTHS
from ..places.entrances import ENTRANCES
from ..places.tugs import FLEETS
from ..ships.today import as_loaded, windage_with_tiers
from ..units import HORSEPOWER, TONNE_FORCE, require_range, shown
from ..weather.conditions import Conditions
from ..wording.berth import summarise_berth
from . import options
from .output import report


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_ship(parser, "container-6800teu")
    parser.add_argument("--berth", default="busan/sinseondae", help="an id or a berth file")
    parser.add_argument("--tugs", type=int, metavar="N", help="2 by default, or as many powers or pulls as are listed")
    power = parser.add_mutually_exclusive_group()
    power.add_argument("--tug-hp", default="4500", metavar="HP[,HP…]", help="the last one listed repeats")
    power.add_argument("--tug-pull", metavar="T[,T…]", help="stated pulls in tonnes, in place of the power")
    power.add_argument("--fleet", help="an id or a file of a tug fleet, taken in its order")
    parser.add_argument("--thruster", action="store_true", help="count her bow thruster")
    parser.add_argument("--tiers", type=int, metavar="N", help="of containers on deck; sets the windage")
    parser.add_argument("--speed", type=options.knots, metavar="KN", help="at the breakwater (default: 8)")
    parser.add_argument(
        "--approach", action="store_true", help="take the speed from the entrance's safe window, as the page does"
    )
    parser.add_argument("--depth", type=options.number(), metavar="M", help="charted, at the berth")
    parser.add_argument("--fender", type=options.number(1000.0), metavar="KJ", help="the fender's rating")
    parser.add_argument("--method", choices=["full", "published"], default="full")
    options.add_conditions(parser)
    options.add_json(parser)


def plan_of(args: argparse.Namespace) -> BerthPlan:
    """Waves and current count only when typed: an offshore buoy's do not reach the basin."""
    ship = options.ship_of(args)
    if args.tiers is not None:
        require_range(args.tiers, 0, 14, "--tiers", "")
        ship = as_loaded(ship, None, windage_with_tiers(ship, args.tiers))
    pulls = _pulls(args)
    if args.tugs is not None and not 0 <= args.tugs <= MAX_TUGS:
        raise InputError(f"--tugs must be from 0 to {MAX_TUGS}, not {args.tugs}.")
    count = max(len(pulls), 2) if args.tugs is None else args.tugs
    plan = BerthPlan(
        ship=ship,
        berth=BERTHS.find(args.berth),
        tugs=pulls,
        use_thruster=args.thruster,
        entry_speed=ENTRY_SPEED if args.speed is None else args.speed,
        basin_waves=args.wave_height or 0.0,
        current=args.current,
        current_to=args.current_to,
        depth=args.depth,
        fender_rating=args.fender,
    )
    return plan.from_fleet(FLEETS.find(args.fleet), count) if args.fleet else plan.with_tugs(count)


def _pulls(args: argparse.Namespace) -> tuple[float, ...]:
    if args.tug_pull:
        return tuple(pull * TONNE_FORCE for pull in options.numbers(args.tug_pull, "--tug-pull", 1, 300))
    return tuple(tug_pull(power * HORSEPOWER) for power in options.numbers(args.tug_hp, "--tug-hp", 100, 30_000))


def _through_entrance(plan: BerthPlan, conditions: Conditions, args: argparse.Namespace) -> BerthDecision:
    if plan.berth.entrance is None:
        raise InputError("--approach needs a berth whose file names its entrance.")
    entrance = ApproachPlan(ship=plan.ship, entrance=ENTRANCES.find(plan.berth.entrance), speed=args.speed)
    return decide_arrival(plan, entrance, conditions, args.method)


def run(args: argparse.Namespace) -> None:
    plan = plan_of(args)
    weather, conditions = options.weather_at(args, plan.berth)
    decision = (
        _through_entrance(plan, conditions, args) if args.approach else decide_berth(plan, conditions, args.method)
    )
    decision = with_next_window(decision, Job(decision.plan), weather, options.time_of(args))
    paper = decision.published
    keys = {
        "method": decision.method,
        "limit_wind_ms": decision.limit_wind,
        "limit_gust_ms": decision.limit_gust,
        "tugs_needed": decision.tugs_needed,
        "entry_speed_kn": shown(decision.plan.entry_speed, "kn"),
        "total_s": decision.timeline.total,
        "timeline": [
            {
                "stage": stage.code,
                "duration_s": stage.duration,
                "distance_m": stage.distance,
                "end_speed_ms": stage.end_speed,
            }
            for stage in decision.timeline.stages
        ],
        "berthing_energy_kj": shown(decision.energy, "kJ"),
        "hensen_pull_t": shown(decision.hensen_pull, "t"),
        "rule_tugs_hp": decision.rule_tugs,
        "published": {
            "limit_wind_ms": paper.limit_wind,
            "limit_gust_ms": paper.limit_gust,
            "tugs_needed": paper.tugs_needed,
            "wind_force_t": shown(paper.wind_force, "t"),
            "current_force_t": shown(paper.current_force, "t"),
            "total_s": paper.timeline.total,
        },
    }
    report(args, decision, summarise_berth(decision), keys)
