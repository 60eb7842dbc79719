"""A ship's standard trials, for the Ship page."""

import streamlit as st

from core.decisions.trial import TrialReport, run_trials
from core.i18n import N_, _
from core.ships import Ship
from core.wording import label, sentence
from core.wording.trial import MODEL_NAMES, calibration_rows, imo_rows, imo_sentence, summarise_trials

from . import layout, markup
from .charts import trials as charts
from .charts.base import show
from .fields import Number
from .inputs.channel import MODEL

SPEED = Number("trial_speed", N_("Speed"), unit="kn")
DEPTH = Number("trial_depth", N_("Depth of water"), unit="m")


def draw(ship: Ship) -> None:
    first, second, third = st.columns(3)
    with first:
        MODEL.draw(MODEL_NAMES)
    with second:
        SPEED.draw(ship.speed)
    with third:
        DEPTH.draw(_("deep"))
    report = run_trials(ship, MODEL.among(MODEL_NAMES), SPEED.value, DEPTH.value)
    st.markdown(f"**{markup.plain(imo_sentence(report))}**")
    markup.draw("figures", summarise_trials(report).figures)
    layout.warnings([sentence(note) for note in report.warnings])
    st.caption(markup.plain(" ".join(map(sentence, report.assumptions))))
    _charts(report)
    st.markdown("##### " + _("Against the IMO limits"))
    markup.table(imo_rows(report))
    if report.calibration.measured:
        st.markdown("##### " + _("Against her own trials"))
        markup.table(calibration_rows(report))


def _charts(report: TrialReport) -> None:
    left, right = layout.pair("turns")
    with left:
        show(charts.turning(report), _("Turning circles, hard over"))
        show(charts.zigzag(report, 10), label("zigzag_10"))
        show(charts.zigzag(report, 20), label("zigzag_20"))
    with right:
        show(charts.speed_changes(report), _("Gaining and losing way"))
        show(charts.crash_stop(report), label("crash_stop_m"))
