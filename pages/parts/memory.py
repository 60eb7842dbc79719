"""Results kept for this browser tab, so that a click that changes no input does not compute them again."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

T = TypeVar("T")
_KEPT = 4


def remembered(kind: str, inputs: Any, compute: Callable[[], T]) -> T:
    """`inputs` are compared, not hashed."""
    kept = st.session_state.setdefault(f"memory.{kind}", [])
    for known, result in kept:
        if known == inputs:
            return result
    result = compute()
    kept[:] = [(inputs, result), *kept][:_KEPT]
    return result


def recalled(kind: str, inputs: Any) -> Any:
    return next((result for known, result in st.session_state.get(f"memory.{kind}", []) if known == inputs), None)
