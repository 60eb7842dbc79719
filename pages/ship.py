"""A ship's particulars, and how she handles."""

import streamlit as st

from core.i18n import _
from core.verdict import Origin
from core.wording.summary import input_rows
from pages.parts import layout, markup, sidebar, trials
from pages.parts.editing import actions
from pages.parts.inputs import ship as inputs

EXAMPLE_SHIP = "bulk-225m"


def render() -> None:
    sidebar.draw(EXAMPLE_SHIP, None)
    heading = st.empty()
    import_label = _("A ship file, with its offsets if it has any")
    actions.draw("ships", inputs.SHIP.text or EXAMPLE_SHIP, inputs.SHIP.set, _("Add a ship"), import_label)
    ship = inputs.chosen(EXAMPLE_SHIP)
    heading.subheader(markup.plain(ship.label), anchor=False)
    views: layout.Views = {
        _("Particulars"): lambda: markup.table(
            input_rows(sorted(ship.inputs.values(), key=lambda entry: entry.origin is not Origin.FILE))
        ),
        _("Trials"): lambda: trials.draw(ship),
    }
    layout.tabs("ship", views)


if __name__ == "__main__":
    from app import main

    main()
