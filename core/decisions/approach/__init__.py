"""At what speed can she pass the breakwater: fast enough to be held, and slow enough to stop?"""

from .checks import approach_checks
from .decide import ApproachDecision, decide_approach
from .plan import ApproachPlan

__all__ = ["ApproachDecision", "ApproachPlan", "approach_checks", "decide_approach"]
