"""The approach against Lee, Kim, Kong, Im and Lee (2005), and the balance against a separate calculation."""

import math

import numpy as np

from core.decisions.approach import ApproachPlan
from core.decisions.approach.checks import balances
from core.decisions.approach.published import SideForces, counter_rudder, moment_rudder, side_forces
from core.places.entrances import ENTRANCES
from core.ships import load_ship
from core.units import KNOT, TONNE_FORCE
from core.weather.conditions import Conditions

from .report import Comparison, compared, table

NNE = math.radians(22.5)


def plan(name: str) -> ApproachPlan:
    entrance = ENTRANCES.get(f"busan/{name}")
    return ApproachPlan(ship=load_ship(entrance.example_ship), entrance=entrance, tide="flood", side_coefficient=0.85)


def _forces(name: str, wind: float) -> SideForces:
    return side_forces(plan(name), plan(name).streams[0], wind, NNE, None)


def paper_figures() -> list[tuple[str, str, float, float]]:
    """The case, what the paper says, a separate recomputation, and ours. NaN is "cannot be held"."""

    def rudder(name: str, wind: float, knots: float) -> float:
        return math.degrees(counter_rudder(plan(name), _forces(name, wind), np.array([knots * KNOT]))[0])

    for_moment = math.degrees(moment_rudder(plan("gamcheon"), _forces("gamcheon", 3), np.array([6 * KNOT]))[0])
    return [
        ("Current moment, Gamcheon, t·m", "277", 278, _forces("gamcheon", 3).current_moment / TONNE_FORCE),
        ("Current moment, Busan, t·m", "505", 426, _forces("north", 3).current_moment / TONNE_FORCE),
        ("Busan, 10 m/s, 6 kn, °", "hard to steer", math.nan, rudder("north", 10, 6)),
        ("Busan, 3 m/s, 8 kn, °", "advised", 13, rudder("north", 3, 8)),
        ("Gamcheon, 3 m/s, 6 kn, °", "over 30", math.nan, rudder("gamcheon", 3, 6)),
        ("Gamcheon, 5 m/s, 8 kn, °", "hard to steer", 25, rudder("gamcheon", 5, 8)),
        ("Gamcheon, 5 m/s, 10 kn, °", "advised", 15, rudder("gamcheon", 5, 10)),
        ("Gamcheon, rudder for the moment, 6 kn, °", "about 8 at most", 9, for_moment),
    ]


def kvlcc2_balance(side: int = 1) -> list[Comparison]:
    deep = ApproachPlan(ship=load_ship("kvlcc2"), entrance=plan("north").entrance, tide="slack", depth=5000)
    weather = Conditions(wind=15, gust=15, wind_from=(deep.course + side * math.pi / 2) % math.tau)
    found = balances(deep, weather.hours(), np.array([12, 8, 6, 4]) * KNOT)
    expected = {"Drift": (found.drift, (0.31, 0.61, 1.03, 2.21)), "Helm": (found.helm, (1.17, 2.59, 4.53, 9.76))}
    return [
        Comparison(f"{name} at {knots} kn, °", abs(math.degrees(ours)), theirs)
        for name, (angles, values) in expected.items()
        for knots, ours, theirs in zip((12, 8, 6, 4), angles[0], values, strict=True)
    ]


def section() -> list[str]:
    def text(value: float) -> str:
        return "cannot be held" if math.isnan(value) else f"{value:.3g}"

    full = balances(
        plan("north"), Conditions(wind=10, wind_from=NNE, wave_height=1.08, wave_from=NNE).hours(), np.array([6 * KNOT])
    )
    return [
        "## Approach",
        "The published method on the flood, with the wind from NNE and CY = 0.85. **The paper's moment for Busan is not\n"
        "met**: it needs a current of 1.2 kn, and the paper states 1.1.",
        table(
            ["Case", "Paper", "Recomputed", "Searoom"],
            [[case, paper, text(theirs), text(ours)] for case, paper, theirs, ours in paper_figures()],
        ),
        "**The full balance disagrees with the paper's method**, because the hull's drift takes most of the side force.\n"
        f"Where the paper cannot hold her (Busan, 10 m/s, 6 kn), she needs {math.degrees(full.most_helm[0, 0]):.0f}° of helm, "
        f"but heads {math.degrees(full.most_yaw[0, 0]):.0f}° off her track.",
        "KVLCC2 in deep water with 15 m/s on the starboard beam, against a separate calculation with the same model:",
        compared("Reference", kvlcc2_balance()),
    ]
