"""Berthing against Yoon, Yun and Lee (2007)."""

import math

from core.decisions.berth import BerthPlan, decide_berth
from core.decisions.berth.published import published, surge_inertia
from core.places.berths import BERTHS
from core.ships import load_ship
from core.units import TONNE_FORCE
from core.weather.conditions import Conditions

from .report import Comparison, compared, table


def plan(berth: str = "busan/sinseondae") -> BerthPlan:
    return BerthPlan(ship=load_ship("container-6800teu"), berth=BERTHS.get(berth))


def paper_figures() -> list[Comparison]:
    weather = Conditions(wind=10, gust=11.5)
    first, second = published(plan(), weather), published(plan("busan/gamman"), weather)
    stages, gamman = ({stage.code: stage for stage in each.timeline.stages} for each in (first, second))
    inertia, astern, reverse = surge_inertia(plan()), stages["slow_astern"], stages["reverse"]
    figures = [
        ("Resistance at 26.6 kn, t", inertia.drag * 13.3**2, 332),
        ("Resistance at 8 kn, t", inertia.drag * 4**2, 30),
        ("S, m", inertia.length, 8190),
        ("Coasting from 8 to 4 kn, s", inertia.coast(4, 2).time, 2047),
        ("Coasting from 8 to 4 kn, m", inertia.coast(4, 2).distance, 5677),
        ("Slow astern from 8 to 4 kn, s", astern.duration, 303),
        ("Slow astern from 8 to 4 kn, m", astern.distance, 898),
        ("With the reversal, s", astern.duration + reverse.duration, 363),
        ("With the reversal, m", astern.distance + reverse.distance, 1114),
        ("Coasting to Sinseondae, s", stages["coast"].duration, 612),
        ("Speed off Sinseondae, m/s", stages["coast"].end_speed, 1.74),
        ("Coasting to Gamman, s", gamman["coast"].duration, 899),
        ("Speed off Gamman, m/s", gamman["coast"].end_speed, 1.64),
        ("Wind force, t", (first.wind_force or 0) / TONNE_FORCE, 38),
        ("Current force, t", first.current_force / TONNE_FORCE, 8.6),
        ("Terminal speed sideways, m/s", first.terminal_speed or 0, 0.2238),
        ("To 0.15 m/s, s", stages["gather"].duration, 185),
        ("To 0.15 m/s, m", stages["gather"].distance, 15.2),
        ("Closing at 0.15 m/s, s", stages["close"].duration, 867),
        ("Breakwater to Sinseondae, s", first.timeline.total or 0, 2512),
        ("Breakwater to Gamman, s", second.timeline.total or 0, 2799),
        ("Limiting gust for two tugs, m/s", first.limit_gust, 16.9),
        ("Limiting mean wind for two tugs, m/s", first.limit_wind, 13.5),
    ]
    return [Comparison(*figure) for figure in figures]


def section() -> list[str]:
    rows = []
    for name, degrees in (("Off the quay", 85), ("Onto the quay", 265), ("Along the quay", 355)):
        weather = Conditions(wind=13.5, wind_from=math.radians(degrees))
        full = decide_berth(plan(), weather)
        rows.append([name, f"{full.limit_wind:.1f}", f"{full.limit_gust:.1f}", full.tugs_needed])
    return [
        "## Berthing",
        "The `published` method, for the paper's ship in a wind of 10 m/s gusting 11.5.",
        compared("Paper", paper_figures()),
        "**The full calculation disagrees with the paper's limit** of 13.5 m/s, gusting 16.9. A wind within 30° of\n"
        "the beam loads one end more than the other, so one tug reaches its limit first. She must also still close\n"
        "the quay, and the gust factor is 1.3 in place of 1.25. At Sinseondae:",
        table(["Wind", "Limiting mean for two tugs, m/s", "Limiting gust, m/s", "Tugs needed at 13.5 m/s"], rows),
    ]
