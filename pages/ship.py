"""A ship's particulars, and how she handles."""

import streamlit as st

from core.i18n import _
from core.wording.summary import input_rows
from pages.parts import layout, markup, sidebar, trials
from pages.parts.inputs import ship as inputs

EXAMPLE_SHIP = "bulk-225m"


def render() -> None:
    sidebar.draw(EXAMPLE_SHIP, None)
    ship = inputs.chosen(EXAMPLE_SHIP)
    st.subheader(markup.plain(ship.label), anchor=False)
    views: layout.Views = {
        _("Trials"): lambda: trials.draw(ship),
        _("Particulars"): lambda: markup.table(input_rows(list(ship.inputs.values()))),
    }
    layout.tabs("ship", views)


if __name__ == "__main__":
    from app import main

    main()
