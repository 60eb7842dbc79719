"""May this ferry sail? If not, at what speed?"""

from functools import partial

import streamlit as st

from core.decisions.depart import DepartureDecision
from core.decisions.depart.route import RouteDecision
from core.i18n import _
from core.wording.depart import danger_rows, leg_rows, part_findings, stability_rows, summarise_departure
from pages.parts import handover, layout, markup, shell, sidebar
from pages.parts.charts import departure as charts
from pages.parts.charts.base import show
from pages.parts.inputs import departure as inputs
from pages.parts.inputs import weather
from pages.parts.maps import route as route_map


def render() -> None:
    sidebar.draw(inputs.EXAMPLE_SHIP, inputs.places)
    st.subheader(_("May she sail?"), anchor=False)
    top = st.container()
    inputs.draw()
    with shell.problems_shown(top):
        with top:
            decision = inputs.decision()
            summary = summarise_departure(decision)
            layout.answer(decision, summary, inputs.caption())
            markup.draw("parts", part_findings(decision))
            handover.draw(partial(_brief, decision, inputs.caption()))
        weather.draw_hour_picker(inputs.places())
        if isinstance(decision, RouteDecision):
            _route(decision)
        if decision.max_danger is not None:
            _charts(decision)
        layout.details(decision, summary)


def _route(decision: RouteDecision) -> None:
    left, right = layout.pair("route")
    with left:
        route_map.draw(decision)
    with right:
        st.markdown("##### " + _("Leg by leg, at the hour she gets there"))
        markup.table(leg_rows(decision))
    st.caption(_("The charts below are for the worst moment of the worst leg."))


def _charts(decision: DepartureDecision) -> None:
    left, right = layout.pair("departure")
    with left:
        show(charts.danger_by_heading(decision), _("Danger by heading"))
    with right:
        show(charts.heading_and_speed(decision), _("Heading and speed"))
    views: layout.Views = {
        _("Wave height"): lambda: show(charts.danger_by_wave_height(decision)),
        _("The five criteria"): lambda: markup.table(danger_rows(decision)),
        _("Stability"): partial(_stability, decision),
        _("Seasickness"): lambda: show(charts.seasickness(decision)),
        _("Roll damping"): lambda: show(charts.damping_effect(decision)),
        _("Motions (RAOs)"): partial(_motions, decision),
    }
    layout.tabs("departure", views)


def _stability(decision: DepartureDecision) -> None:
    markup.table(stability_rows(decision))
    st.caption(
        _("A tender ship rolls slowly and so looks safer on the five criteria. These checks are no stability booklet.")
    )


def _motions(decision: DepartureDecision) -> None:
    st.caption(_("Her motions in regular waves, for each metre of wave amplitude."))
    for motion in ("heave", "pitch", "roll"):
        show(charts.response(decision, motion))


def _brief(decision: DepartureDecision, when: str) -> handover.Brief:
    chart = None if decision.max_danger is None else charts.danger_by_heading(decision)
    legs = leg_rows(decision, 12) if isinstance(decision, RouteDecision) else []
    return handover.of_decision(
        _("May she sail?"),
        decision,
        summarise_departure(decision),
        when,
        _("Danger by heading"),
        chart,
        **{_("Leg by leg, at the hour she gets there"): legs},
    )


if __name__ == "__main__":
    from app import main

    main()
