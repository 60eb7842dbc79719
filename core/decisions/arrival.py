"""A berthing that takes its entry speed from the approach to the same port."""

from dataclasses import replace

from ..verdict import Note, Origin
from ..weather.conditions import Conditions
from .approach import ApproachDecision, ApproachPlan, decide_approach
from .berth import BerthDecision, BerthPlan, decide_berth
from .berth.decide import Method


def decide_arrival(
    plan: BerthPlan, entrance: ApproachPlan, conditions: Conditions, method: Method = "full"
) -> BerthDecision:
    """She enters at the approach's speed: the one that it was given, or else the best in its window.

    With neither, the plan's own entry speed stands.
    """
    approach = decide_approach(entrance, conditions)
    chosen = entrance.speed is None and approach.window is not None
    speed = approach.speed if chosen else entrance.speed or plan.entry_speed
    decision = decide_berth(replace(plan, entry_speed=speed), conditions, method)
    origin = Origin.ESTIMATED if chosen else Origin.ENTERED if entrance.speed else Origin.ASSUMED
    return replace(
        decision,
        warnings=[*decision.warnings, *_entry_warnings(approach, speed)],
        assumptions=[*decision.assumptions, *([Note("entry_from_window", speed=speed)] if chosen else [])],
        inputs=[replace(entry, origin=origin) if entry.code == "entry_speed" else entry for entry in decision.inputs],
    )


def _entry_warnings(approach: ApproachDecision, speed: float) -> list[Note]:
    if approach.window is None:
        return [] if approach.conditions.wind is None else [Note("entrance_closed")]
    low, high = approach.window
    return [] if low - 1e-6 <= speed <= high + 1e-6 else [Note("outside_window", speed=speed, low=low, high=high)]
