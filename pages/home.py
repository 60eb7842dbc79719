"""Every decision at a glance."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from core.geo import Position
from core.i18n import _
from core.wording.approach import summarise_approach
from core.wording.berth import summarise_berth
from core.wording.depart import summarise_departure
from core.wording.summary import Summary
from core.wording.transit import summarise_transit
from pages import areas as areas_page
from pages.parts import layout, shell, sidebar
from pages.parts.inputs import approach, areas, berth, channel, departure, weather


def places() -> list[Position]:
    return [position for inputs in (berth, approach, channel, departure) for position in inputs.places()]


def render() -> None:
    sidebar.draw(None, places)
    st.subheader(_("Searoom: ship handling in this weather"), anchor=False)
    _answer("berth", _("Can she berth?"), berth.decision, summarise_berth, berth.caption)
    _answer("approach", _("At what speed can she enter?"), approach.decision, summarise_approach, approach.caption)
    _answer("channel", _("Can she keep her lane?"), channel.first_decision, summarise_transit, channel.caption)
    _answer("departure", _("May she sail?"), departure.decision, summarise_departure, departure.caption)
    shell.link("areas", f"**{_('Which sea areas are dangerous?')}**")
    with shell.problems_shown():
        areas_page.card(areas.report())
    shell.link("outlook", f"**{_('When is the next window?')}**")
    weather.draw_hour_picker()


def _answer(
    page: str, question: str, decide: Callable[[], Any], summarise: Callable[[Any], Summary], caption: Callable[[], str]
) -> None:
    shell.link(page, f"**{question}**")
    with shell.problems_shown():
        decision = decide()
        layout.card(decision, summarise(decision), caption(), most_remedies=1)


if __name__ == "__main__":
    from app import main

    main()
