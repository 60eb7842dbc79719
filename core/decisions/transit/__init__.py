"""Can she keep her lane through this channel? Answered by many simulated transits."""

from .decide import TransitDecision, decide_transit
from .limits import with_limits
from .plan import TransitPlan

__all__ = ["TransitDecision", "TransitPlan", "decide_transit", "with_limits"]
