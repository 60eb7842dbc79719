"""Can she keep her lane through this channel?"""

from functools import partial

import streamlit as st

from core.decisions.transit import TransitDecision
from core.i18n import _
from core.wording.transit import design_rows, reach_rows, summarise_transit
from pages.parts import channel_views as views
from pages.parts import handover, layout, shell, sidebar
from pages.parts.charts import channel as charts
from pages.parts.inputs import channel as inputs
from pages.parts.inputs import weather
from pages.parts.maps import channel as maps


def render() -> None:
    sidebar.draw(inputs.example_ship(), inputs.places)
    st.subheader(_("Can she keep her lane?"), anchor=False)
    top = st.container()
    inputs.draw()
    with shell.problems_shown(top):
        with top:
            decision = inputs.study(*inputs.plan_and_conditions())
            slots = layout.answer(decision, summarise_transit(decision), inputs.caption())
        if inputs.PRESET.text == "today":
            weather.draw_hour_picker(inputs.places())
        left, right = layout.pair("channel")
        with left:
            maps.whole(decision, _("The channel, with the ten worst tracks"))
        with right:
            maps.close_up(decision, _("The worst run"), "worst")
        tabs = {
            _("Along the channel"): views.along,
            _("Two layouts"): views.side_by_side,
            _("Design rules and cost"): views.rules,
            _("Downloads"): views.downloads,
        }
        layout.tabs("channel", {name: partial(view, decision) for name, view in tabs.items()})
        if decision.limits is None:  # last, as they take many more runs
            decision = inputs.limits(decision)
            layout.headline(slots, decision, summarise_transit(decision), inputs.caption())
        with top:
            handover.draw(partial(_brief, decision, inputs.caption()))
        layout.details(decision, summarise_transit(decision))


def _brief(decision: TransitDecision, when: str) -> handover.Brief:
    chart, tables = (
        charts.clearance(decision),
        {_("Reach by reach"): reach_rows(decision)[:12], _("Design rules"): design_rows(decision)},
    )
    return handover.of_decision(
        _("Can she keep her lane?"),
        decision,
        summarise_transit(decision),
        when,
        _("Along the channel"),
        chart,
        **tables,
    )


if __name__ == "__main__":
    from app import main

    main()
