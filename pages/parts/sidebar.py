"""The ship and the weather, which every page shares."""

import streamlit as st

from . import shell
from .inputs import live, ship, weather


def draw(example_ship: str | None, places: live.Places | None, needs_series: bool = False) -> None:
    """`example_ship` stands in until the user chooses one; None where the page shows several.

    `places` gives the positions that a live forecast is fetched for; None where the page needs no weather.
    """
    with st.sidebar:
        ship.draw(example_ship)
        if places:
            with shell.problems_shown():
                weather.draw(places, needs_series)
