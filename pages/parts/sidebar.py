"""The ship and the weather, which every page shares."""

import streamlit as st

from core.i18n import _

from . import languages, opening, shell
from .editing.editor import open_form
from .inputs import live, ship, weather


def draw(
    example_ship: str | None, places: live.Places | None, needs_series: bool = False, with_windage: bool = True
) -> None:
    """`example_ship` stands in until the user chooses one; None where the page shows several.

    `places` gives the positions that a live forecast is fetched for; None where the page needs no weather.
    """
    with st.sidebar:
        ship.draw(example_ship, with_windage)
        adding = places is not None and st.button(_("Add a ship"), icon=":material/add:", width="stretch")
        if places:
            with shell.problems_shown():
                weather.draw(places, needs_series)
    if adding:
        open_form(_("Add a ship"), "ships", ship.SHIP.set)
    draw_bare()


def draw_bare() -> None:
    with st.sidebar:
        opening.draw()
        languages.draw()
