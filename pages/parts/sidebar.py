"""The ship and the weather, which every page shares."""

import streamlit as st

from .inputs import ship, weather


def draw(example_ship: str | None, with_weather: bool = True) -> None:
    """`example_ship` stands in until the user chooses one; None where the page shows several."""
    with st.sidebar:
        ship.draw(example_ship)
        if with_weather:
            weather.draw()
