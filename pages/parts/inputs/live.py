"""The live forecast that this user last fetched."""

from collections.abc import Callable, Sequence

import streamlit as st

from core.geo import Position
from core.i18n import _
from core.weather.conditions import Conditions
from core.weather.live import CREDIT_LINK, Forecast, fetch
from core.wording import sentence

from .. import markup

Places = Callable[[], Sequence[Position]]


def forecast() -> Forecast | None:
    return st.session_state.get("weather.live")


def draw_button(places: Places, then: Callable[[], None]) -> None:
    """A fetch that brings nothing leaves the weather as it was."""
    if not st.button(
        _("Get the live forecast"),
        icon=":material/cloud_download:",
        width="stretch",
        help=_("From Open-Meteo, for the place on this page."),
    ):
        return
    if not (wanted := places()):
        st.error(_("Choose a route first: a forecast needs a place."))
        return
    with st.spinner(_("Asking Open-Meteo…")):
        fetched = fetch(wanted)
    if fetched.series is None:
        st.error(markup.plain(" ".join([*map(sentence, fetched.problems), _("Your weather is unchanged.")])))
        return
    st.session_state["weather.live"] = fetched
    then()
    st.rerun()


def draw_status() -> None:
    if last := forecast():
        notes = last.weather(Conditions()).notes
        st.caption(markup.plain(" ".join(map(sentence, notes))) + f" [open-meteo.com]({CREDIT_LINK})")
