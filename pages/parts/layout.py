"""The parts of a decision's page, top to bottom."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from core.i18n import _
from core.verdict import Decision
from core.wording import reason, sentence
from core.wording.summary import Summary, check_rows, input_rows, not_checked_sentence

from . import markup
from .inputs import weather

Views = dict[str, Callable[[], None]]


def card(decision: Decision, summary: Summary, most_remedies: int = 3) -> None:
    remedies = [sentence(note) for note in decision.remedies[:most_remedies]]
    markup.draw("card", decision.verdict, summary.subject, reason(decision.checks), remedies, weather.caption())


def answer(decision: Decision, summary: Summary) -> None:
    card(decision, summary)
    markup.draw("figures", summary.figures)
    warnings([sentence(note) for note in decision.warnings])
    st.caption(markup.plain(not_checked_sentence(decision)))


def warnings(sentences: list[str]) -> None:
    if sentences:
        markup.draw("lines", sentences, "sr-warnings")


def pair(key: str) -> list[Any]:
    """Side by side on a desk, one under the other on a tablet."""
    return list(st.container(key=f"pair_{key}").columns(2))


def tabs(key: str, views: Views) -> None:
    """Only the open tab is computed."""
    for tab, view in zip(st.tabs(list(views), key=f"tabs_{key}", on_change="rerun"), views.values(), strict=True):
        if tab.open:
            with tab:
                view()


def details(decision: Decision, summary: Summary) -> None:
    with st.expander(_("All checks")):
        markup.table(check_rows(decision.checks))
    with st.expander(_("The working")):
        markup.draw("lines", summary.working)
    with st.expander(_("Inputs and assumptions")):
        markup.draw("lines", [sentence(note) for note in decision.assumptions])
        markup.table(input_rows(decision.inputs))
