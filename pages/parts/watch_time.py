"""Sea areas shows the present. What was set for one job, on another page, waits until the user leaves it."""

from collections.abc import Mapping

import streamlit as st

from . import scenario

_KEY = "watch_time"
_OF_A_ROW = ("alert", "station")  # they may be a job's own, and then say nothing of the coast
Pairs = dict[str, tuple[str | None, str | None]]


def follow_the_page() -> None:
    """Before the page is drawn. A time that came in its own address, or was set there, stays."""
    kept, settings, page = st.session_state.setdefault(_KEY, {}), scenario.settings(), scenario.page()
    was, kept["page"] = kept.get("page", page), page
    if page == "areas":
        if was != page and settings.get("at") != kept.get("own"):
            kept["aside"] = settings.get("weather"), settings.pop("at", "")
        if was != page:
            kept["swapped"] = _swap(kept.get("lent", {}))
        kept["own"] = settings.get("at")
    elif was == "areas":
        _swap({key: (boards, rows) for key, (rows, boards) in kept.pop("swapped", {}).items()})
        weather, time = kept.pop("aside", (None, ""))
        if time and weather == settings.get("weather"):
            settings.setdefault("at", time)


def lend(boards: Mapping[str, str]) -> None:
    """A row has just been opened, and the settings are its own in place of the `boards`."""
    pairs = {key: (scenario.settings().get(key), boards.get(key)) for key in _OF_A_ROW}
    st.session_state.setdefault(_KEY, {})["lent"] = {key: pair for key, pair in pairs.items() if pair[0] != pair[1]}


def _swap(pairs: Pairs) -> Pairs:
    """Each setting that is still the first of its pair becomes the second. It gives those that did."""
    settings = scenario.settings()
    due = {key: pair for key, pair in pairs.items() if settings.get(key) == pair[0]}
    for key, (_old, new) in due.items():
        settings.pop(key, None)
        settings.update({key: new} if new else {})
    return due


def forget() -> None:
    """A scenario brings its own settings, as an address does; and so does the board, after a row."""
    st.session_state.pop(_KEY, None)
