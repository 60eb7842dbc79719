"""Can I berth in this wind, and with how many tugs?"""

from functools import partial

import streamlit as st

from core.decisions.berth import BerthDecision
from core.i18n import _
from core.wording.berth import cross_checks, stage_rows, summarise_berth
from pages.parts import handover, layout, markup, shell, sidebar
from pages.parts.charts import berth as charts
from pages.parts.charts.base import show
from pages.parts.inputs import berth as inputs
from pages.parts.inputs import weather
from pages.parts.maps import berth as berth_map


def render() -> None:
    sidebar.draw(inputs.EXAMPLE_SHIP, inputs.places, with_windage=False)
    st.subheader(_("Can she berth?"), anchor=False)
    top = st.container()
    inputs.draw()
    with shell.problems_shown(top):
        decision = inputs.decision()
        summary = summarise_berth(decision)
        with top:
            layout.answer(decision, summary, inputs.caption())
            handover.draw(partial(_brief, decision, inputs.caption()))
        weather.draw_hour_picker(inputs.places())
        left, right = layout.pair("berth")
        with left:
            show(charts.wind_limits(decision), _("Limiting mean wind, by where it comes from"))
        with right:
            berth_map.draw(decision)
        views: layout.Views = {
            _("Forces and pull"): lambda: show(charts.forces(decision)),
            _("Timeline"): partial(_timeline, decision),
            _("Stopping"): lambda: show(charts.stopping(decision)),
            _("The paper and the rules"): lambda: markup.table(cross_checks(decision)),
        }
        layout.tabs("berth", views)
        layout.details(decision, summary)


def _timeline(decision: BerthDecision) -> None:
    show(charts.timeline(decision))
    markup.table(stage_rows(decision))
    if not decision.timeline.complete:
        st.caption(_("She does not reach the fender under control, so the timeline ends here."))


def _brief(decision: BerthDecision, when: str) -> handover.Brief:
    chart, tables = (
        charts.wind_limits(decision),
        {_("The paper and the rules"): cross_checks(decision), _("Timeline"): stage_rows(decision)},
    )
    return handover.of_decision(
        _("Can she berth?"),
        decision,
        summarise_berth(decision),
        when,
        _("Limiting mean wind, by where it comes from"),
        chart,
        **tables,
    )


if __name__ == "__main__":
    from app import main

    main()
