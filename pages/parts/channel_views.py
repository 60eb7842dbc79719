"""The Channel page's tabs."""

import json
from dataclasses import replace

import streamlit as st

from core.decisions.transit import TransitDecision, design, export
from core.files.export import csv_bytes
from core.i18n import N_, _
from core.places.channels import CHANNELS
from core.wording import fill, reason
from core.wording.transit import cost_rows, design_rows, pianc_rows, reach_rows

from . import layout, markup, records
from .charts import channel as charts
from .charts.base import show
from .fields import Choice, Number
from .inputs import channel as inputs
from .maps import channel as maps

OTHER_WIDTH = Number("other_width", N_("Width of the second layout"), unit="m", step=10)


def along(decision: TransitDecision) -> None:
    left, right = layout.pair("along")
    with left:
        show(charts.clearance(decision))
    with right:
        show(charts.helm(decision))
    markup.table(reach_rows(decision))


def side_by_side(decision: TransitDecision) -> None:
    plan, channels = decision.plan, records.available(CHANNELS)
    choice = Choice(
        f"{inputs.CHANNEL.text}.other", N_("Second layout"), plan.channel.compare_with or inputs.CHANNEL.text
    )
    first, second = st.columns(2)
    with first:
        choice.draw(records.names(CHANNELS))
    with second:
        OTHER_WIDTH.draw(_("as drawn"))
    channel = channels[choice.among(channels)]
    tide = plan.tide if plan.tide in (*channel.tide_names, "slack") else None
    other = inputs.study(replace(plan, channel=channel, width=OTHER_WIDTH.value, tide=tide), decision.conditions)
    for key, column, each in zip(("first", "second"), layout.pair("layouts"), (decision, other), strict=True):
        with column:
            name = each.plan.channel.label + (
                fill(_(", redrawn at {width:m}"), width=each.plan.width) if each.plan.width else ""
            )
            result = fill(
                _("Least clearance {clearance:metres}; {share:%} of runs leave the lane."),
                clearance=each.min_clearance,
                share=each.breach_share,
            )
            markup.draw("parts", [(name, each.verdict, f"{result} {reason(each.checks)}")])
            maps.close_up(each, "", f"layout_{key}", slider=False)
            show(charts.clearance(each, 280), key=f"clearance_{key}")


def rules(decision: TransitDecision) -> None:
    channel = decision.plan.channel
    markup.table(design_rows(decision))
    if route := design.route_by_draught(channel, decision.plan.ship.draught):
        st.markdown(markup.plain(_("The route for her draught: {route}.").format(route=route.label)))
    markup.table(pianc_rows(decision))
    if not channel.works:
        return
    st.markdown("##### " + _("Cost of works, at the paper's rates or your own"))
    table, rates = st.container(), {}
    for index, (column, work) in enumerate(zip(st.columns(len(channel.works)), channel.works, strict=True)):
        field = Number(f"rate{index}", markup.plain(_("{work}, won a unit").format(work=work.label)), step=1000)
        with column:
            field.draw(f"{work.rate:,.0f}")
        if field.text:
            rates[index] = field.within(0, 1e15)
    with table:
        markup.table(cost_rows(channel, rates))


def downloads(decision: TransitDecision) -> None:
    with st.container(horizontal=True):
        layout.download(_("Reaches (CSV)"), "reaches.csv", csv_bytes(export.reach_table(decision)))
        layout.download(_("Every run (CSV)"), "runs.csv", csv_bytes(export.run_table(decision)))
        layout.download(
            _("Envelope and worst run (GeoJSON)"), "transit.geojson", json.dumps(export.geojson(decision)).encode()
        )
