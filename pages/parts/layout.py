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


def card(decision: Decision, summary: Summary, when: str | None = None, most_remedies: int = 3) -> None:
    """`when` names the weather, if it is not the sidebar's."""
    remedies = [sentence(note) for note in decision.remedies[:most_remedies]]
    markup.draw("card", decision.verdict, summary.subject, reason(decision.checks), remedies, when or weather.caption())


def headline(slots: list[Any], decision: Decision, summary: Summary, when: str | None = None) -> None:
    with slots[0]:
        card(decision, summary, when)
    with slots[1]:
        markup.draw("figures", summary.figures)


def answer(decision: Decision, summary: Summary, when: str | None = None) -> list[Any]:
    """Returns the slots of the verdict and its figures, for a `headline` that is worked out later."""
    slots = [st.empty(), st.empty()]
    headline(slots, decision, summary, when)
    warnings([sentence(note) for note in decision.warnings])
    st.caption(markup.plain(not_checked_sentence(decision)))
    return slots


def download(label: str, file_name: str, content: bytes) -> None:
    st.download_button(label, content, file_name, icon=":material/download:", on_click="ignore")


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
