"""May she sail? The sea, the law and the ship's own stop conditions, each apart."""

from .checks import Sailing, departure_checks
from .decide import DepartureDecision, decide_departure

__all__ = ["DepartureDecision", "Sailing", "decide_departure", "departure_checks"]
