"""Every sentence that is made from a decision's codes and numbers."""

from .checks import check_name, reason
from .labels import label
from .notes import sentence
from .numbers import VERDICT_WORDS, fill, quantity, verdict_word

__all__ = ["VERDICT_WORDS", "check_name", "fill", "label", "quantity", "reason", "sentence", "verdict_word"]
