"""Can she berth in this wind, and with how many tugs?"""

from .decide import BerthDecision, berth_checks, decide_berth
from .plan import BerthPlan

__all__ = ["BerthDecision", "BerthPlan", "berth_checks", "decide_berth"]
