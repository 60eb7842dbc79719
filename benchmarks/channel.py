"""Channel transits.

The bulk carrier runs the whole Incheon channel in the paper's worst condition, with her clearances measured.
No run is kept from one timing to the next.
shipmmg runs KVLCC2 for an hour on 35° of fixed rudder, with its default solver and output every second.
"""

import statistics
from dataclasses import replace
from functools import partial

from core.decisions.transit import TransitDecision, TransitPlan, decide_transit, with_limits
from core.decisions.transit.cases import steered_lately
from core.places.channels import CHANNELS
from core.ships import SHIPS, load_ship
from core.weather.conditions import Conditions

from .measure import Result, in_fresh_process, megabytes, peer, ratio, seconds, timed


def _case() -> tuple[TransitPlan, Conditions]:
    return TransitPlan(ship=load_ship("bulk-225m"), channel=CHANNELS.get("incheon/central")).in_preset("ebb-abeam")


def _anew(plan: TransitPlan, conditions: Conditions) -> TransitDecision:
    steered_lately.cache_clear()
    return decide_transit(plan, conditions)


def _tenfold() -> float:
    """The two sizes take turns, because the machine's speed drifts by more than they differ from proportion."""
    plan, conditions = _case()
    small, large = (partial(_anew, replace(plan, runs=runs), conditions) for runs in (1000, 10_000))
    return statistics.median(
        timed(large) / (timed(lambda: [small() for _repeat in range(10)]) / 10) for _pair in range(5)
    )


def transits(runs: int) -> tuple[float, float, float]:
    """Seconds taken, seconds simulated, and seconds more for the limiting wind and least width."""
    plan, conditions = _case()
    decision = decide_transit(plan, conditions)  # loads the kernel and calibrates her
    taken = timed(lambda: _anew(replace(plan, runs=runs), conditions), 5)
    decision = decide_transit(replace(plan, runs=runs), conditions)
    return taken, float(decision.study.times.sum()), timed(lambda: with_limits(decision))


def run() -> list[Result]:
    first = transits(30)[0]
    (taken, simulated, limits), peak = in_fresh_process(transits, 1000)
    tenfold_peak = in_fresh_process(transits, 10_000)[1]
    theirs = peer("shipmmg_turn.py", str(SHIPS.shipped()["kvlcc2"]))
    return [
        seconds("30 transits", first, 1),
        seconds("1,000 transits", taken, 5),
        megabytes("Their memory", peak, 500),
        ratio("Time for 10,000 over that for 1,000", _tenfold(), most=10),
        megabytes("Memory for 10,000", tenfold_peak),
        seconds("The limiting wind and least width", limits),
        Result("Simulated seconds a second, Searoom", f"{simulated / taken:,.0f}"),
        Result("Simulated seconds a second, shipmmg", f"{theirs:,.0f}"),
        ratio("Faster than shipmmg", simulated / taken / theirs, 25),
    ]
