"""The ships and places that this user can choose from: those on file, and any that came with an upload."""

from typing import Any, TypeVar

import streamlit as st

from core.files.library import Shelf

T = TypeVar("T")


def uploaded(shelf: Shelf[T]) -> dict[str, T]:
    """Kept in this browser tab only."""
    return st.session_state.setdefault("uploaded", {}).setdefault(shelf.folder, {})


def available(shelf: Shelf[T]) -> dict[str, T]:
    return shelf.everything()[0] | uploaded(shelf)


def names(shelf: Shelf[Any]) -> dict[str, str]:
    return {key: record.label for key, record in available(shelf).items()}
