"""The parts of a decision's page, top to bottom."""

import contextvars
from collections.abc import Callable
from typing import Any

import streamlit as st

from core.i18n import _, language
from core.verdict import Decision
from core.wording import reason, sentence
from core.wording.summary import Summary, check_rows, input_rows, not_checked_sentence

from . import markup

Views = dict[str, Callable[[], None]]


def card(decision: Decision, summary: Summary, when: str, most_remedies: int = 3) -> None:
    """`when` names the weather."""
    remedies = [sentence(note) for note in decision.remedies[:most_remedies]]
    markup.draw("card", decision.verdict, summary.subject, reason(decision.checks), remedies, when)


def headline(slots: list[Any], decision: Decision, summary: Summary, when: str) -> None:
    with slots[0]:
        card(decision, summary, when)
    with slots[1]:
        markup.draw("figures", summary.figures)


def answer(decision: Decision, summary: Summary, when: str) -> list[Any]:
    """Returns the slots of the verdict and its figures, for a `headline` that is worked out later."""
    slots = [st.empty(), st.empty()]
    headline(slots, decision, summary, when)
    warnings([sentence(note) for note in decision.warnings])
    st.caption(markup.plain(not_checked_sentence(decision)))
    return slots


def download(label: str, file_name: str, content: bytes) -> None:
    download_later(label, file_name, lambda: content)


def download_later(label: str, file_name: str, make: Callable[[], bytes], help_text: str | None = None) -> None:
    """`make` runs on a click, on another thread. It has the user's language, but not the session."""
    context = contextvars.copy_context()
    st.download_button(
        label,
        lambda: context.copy().run(make),
        file_name,
        icon=":material/download:",
        on_click="ignore",
        help=help_text,
    )


def warnings(sentences: list[str]) -> None:
    if sentences:
        markup.draw("lines", sentences, "sr-warnings")


def pair(key: str) -> list[Any]:
    """Side by side on a desk, one under the other on a tablet."""
    return list(st.container(key=f"pair_{key}").columns(2))


def tabs(key: str, views: Views) -> None:
    """Only the open tab is computed."""
    for tab, view in zip(
        st.tabs(list(views), key=f"tabs_{key}_{language.get()}", on_change="rerun"), views.values(), strict=True
    ):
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
