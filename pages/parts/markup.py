"""HTML and Markdown in which users' text stays text."""

import html
import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
import streamlit as st

from core.verdict import Verdict
from core.wording import verdict_word

TEMPLATES = Path(__file__).parent / "templates"
ICONS = {Verdict.GO: "✓", Verdict.CAUTION: "!", Verdict.NO_GO: "✕", Verdict.NO_DATA: "?"}
#: Four steps of lightness, so that they can be told apart in greyscale.
COLOURS = {Verdict.GO: "#7ccb96", Verdict.CAUTION: "#d67d00", Verdict.NO_GO: "#7f1010", Verdict.NO_DATA: "#e4e4e4"}

_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True, trim_blocks=True, lstrip_blocks=True
)
_ENVIRONMENT.globals |= {"icons": ICONS, "verdict_word": verdict_word, "Verdict": Verdict}
_ENVIRONMENT.filters["unbroken"] = lambda text: re.sub(r"(?<=\d) (?=(m/s|m|t|kn|km|min|s|h)\b)", "\u00a0", text)


def plain(text: str) -> str:
    """For any Streamlit label or message, all of which read Markdown. A joiner after a colon stops its directives."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text).replace(":", ":\u2060")


def for_chart(text: str) -> str:
    """Plotly reads some HTML."""
    return html.escape(text, quote=False)


def with_icon(verdict: Verdict) -> str:
    return f"{ICONS[verdict]} {verdict_word(verdict)}"


@cache
def style(name: str) -> str:
    return (TEMPLATES / f"{name}.css").read_text(encoding="utf-8")


def render(template: str, **values: Any) -> str:
    return _ENVIRONMENT.get_template(template).render(**values)


def draw(macro: str, *arguments: Any) -> None:
    """One of the macros of `templates/pieces.html`."""
    st.html(str(getattr(_ENVIRONMENT.get_template("pieces.html").module, macro)(*arguments)))


def table(rows: Sequence[Mapping[str, Any]]) -> None:
    """A cell may be a Verdict, or a (Verdict, text) pair."""
    if rows:
        draw("table", rows)
