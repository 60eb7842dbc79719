"""At what speed can she pass the breakwater?"""

import math
from functools import partial

import streamlit as st

from core.decisions.approach import ApproachDecision
from core.i18n import N_, _
from core.wording import label
from core.wording.approach import speed_rows, summarise_approach
from pages.parts import handover, layout, markup, shell, sidebar
from pages.parts.charts import approach as charts
from pages.parts.charts.base import show
from pages.parts.fields import Choice
from pages.parts.inputs import approach as inputs
from pages.parts.inputs import weather
from pages.parts.maps import approach as approach_map

PAPER_WIND = Choice("paper_wind", N_("Wind from"), "22.5")


def render() -> None:
    sidebar.draw(inputs.example_ship(), inputs.places)
    st.subheader(_("At what speed can she enter?"), anchor=False)
    top = st.container()
    inputs.draw()
    with shell.problems_shown(top):
        decision = inputs.decision()
        summary = summarise_approach(decision)
        with top:
            layout.answer(decision, summary, inputs.caption())
            handover.draw(partial(_brief, decision, inputs.caption()))
        weather.draw_hour_picker(inputs.places())
        if decision.conditions.wind is not None:
            _charts(decision)
        layout.details(decision, summary)


def _charts(decision: ApproachDecision) -> None:
    left, right = layout.pair("approach")
    with left:
        show(charts.balance(decision), _("Holding her track, against speed"))
    with right:
        approach_map.draw(decision)
    views: layout.Views = {
        _("Speed by speed"): lambda: markup.table(speed_rows(decision)),
        _("Verdict by wind and speed"): lambda: show(charts.by_wind_and_speed(decision)),
        _("The paper's counter-rudder"): partial(_paper, decision),
    }
    layout.tabs("approach", views)


def _paper(decision: ApproachDecision) -> None:
    st.caption(
        _(
            "In the paper the rudder alone cancels the wind, the current and waves of 1.08 m, with no drift. So it asks for far more helm."
        )
    )
    directions = {"22.5": _("NNE"), "202.5": _("SSW")}
    PAPER_WIND.draw_buttons(directions)
    wind_from = math.radians(float(PAPER_WIND.among(directions)))
    tides = [
        name for name, stream in decision.plan.tides.items() if not stream.exceptional or name == decision.plan.tide
    ]
    for tide in tides[:-1] or tides:  # the last is slack water
        left, right = layout.pair(f"paper_{tides.index(tide)}")
        with left:
            show(charts.paper_curves(decision, tide, wind_from), markup.plain(label(tide)), key=f"curves_{tide}")
        with right:
            show(charts.paper_forces(decision, tide, wind_from), _("The forces behind it"), key=f"forces_{tide}")


def _brief(decision: ApproachDecision, when: str) -> handover.Brief:
    chart = None if decision.conditions.wind is None else charts.balance(decision)
    return handover.of_decision(
        _("At what speed can she enter?"),
        decision,
        summarise_approach(decision),
        when,
        _("Holding her track, against speed"),
        chart,
        **{_("Speed by speed"): speed_rows(decision)[:14]},
    )


if __name__ == "__main__":
    from app import main

    main()
