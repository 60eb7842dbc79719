"""Record the decision on several rows of the board at once, and show the watch's last handover.

A decision's own page gets its button from `handover.draw`.
"""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from core.answers.board import Row
from core.board import log
from core.board.entries import DECIDED, FOLLOWS, Entry, checked
from core.board.jobs import KINDS
from core.errors import InputError
from core.files.times import KST
from core.i18n import _
from core.requests.weather_inputs import WeatherRequest
from core.wording import fill
from core.wording.html import render
from core.wording.log import worded

from . import handover, log_forms, markup
from .board import opening
from .board.lines import options_of
from .inputs.weather_source import SOURCE

HANDOVER_SHOWN = dt.timedelta(hours=24)
_AS_SAID = "as-said"
RequestOf = Callable[[Row], WeatherRequest]


def draw_for_rows(
    rows: Sequence[Row],
    request_of: RequestOf,
    ticked: Callable[[Row], bool] = lambda _row: True,
    label: str = "",
    key: str = "rows",
) -> None:
    """One button. Its dialog lists the `rows`, and records an entry for each that stays `ticked`.

    `request_of` gives a row's own request, such as `board_jobs.request_of(row.job, row.time, board.conditions, board.caller)`.
    """
    rows = [row for row in rows if not row.is_bad]
    if not rows:
        return
    tag = request_of(rows[0]).tag  # the board has one weather

    def prepare() -> log_forms.Body:
        return lambda token: _form(rows, request_of, ticked, token)

    off = log.not_for_the_log(_(tag)) if tag else ""
    log_forms.dialog_button(key, label or _("Record the decision"), "edit_note", prepare, off)


def _form(rows: Sequence[Row], request_of: RequestOf, ticked: Callable[[Row], bool], token: str) -> None:
    options, usual = {code: _(name) for code, name in DECIDED.items()}, {FOLLOWS[row.verdict][0] for row in rows}
    if mixed := len(usual) > 1:
        options = {_AS_SAID: _("As shown for each"), **options}
    with st.form(f"form.{token}", border=False, enter_to_submit=False):
        with st.container(height=220 if len(rows) > 6 else "content", gap="xsmall"):
            chosen = {
                f"{token}.{index}": row
                for index, row in enumerate(rows)
                if st.checkbox(markup.plain(_line(row, mixed)), ticked(row), key=f"tick.{token}.{index}")
            }
        entry = log_forms.ask_decision(options, _AS_SAID if mixed else usual.pop())
        log_forms.save(lambda: _drafts(chosen, request_of, entry))


def _line(row: Row, with_decision: bool) -> str:
    line = f"{markup.with_icon(row.verdict)} · {_named(row)}"
    return f"{line} → {_(DECIDED[FOLLOWS[row.verdict][0]])}" if with_decision else line


def _named(row: Row) -> str:
    return " · ".join(filter(None, [fill("{time:time}", time=row.time), row.ship, row.place, options_of(row.job)]))


def _drafts(rows: Mapping[str, Row], request_of: RequestOf, typed: Entry) -> list[log.Draft]:
    """`rows` are by token. What was typed is checked first, since the briefs take longer."""
    log.check_count(len(rows))
    entries = {}
    for token, row in rows.items():
        decided = FOLLOWS[row.verdict][0] if typed.decided == _AS_SAID else typed.decided
        entries[token] = checked(replace(typed, decided=decided, verdict=row.verdict, subject=_named(row)))
    with st.spinner(_("Keeping each job's brief…")):
        return [_said(row, request_of(row)).draft(token, entries[token]) for token, row in rows.items()]


def _said(row: Row, request: WeatherRequest) -> log_forms.Said:
    answer: Any = getattr(request, "first_answer", request.answer)()  # the verdict, with no slow look ahead
    if answer.headline.verdict is not row.verdict:
        cause = _(
            "{subject}: the verdict has changed, so nothing was recorded. Close this, and look at the board again."
        )
        raise InputError(cause.format(subject=_named(row)))
    kind = KINDS[row.job.kind]
    address = opening.address(row, opening.shared_settings(SOURCE.text, request.given))
    saved = handover.snapshot(request, kind.page, dict(parse_qsl(address.partition("?")[2])))
    brief = handover.of_decision(_(kind.label), answer, "", None, {})
    names = [source.name for source, _choices in saved.weather]
    return log_forms.Said(answer.headline, request, handover.as_html(brief, "", request.command_line(), names), saved)


def draw_entries(entries: Sequence[Entry], notes: Mapping[int, Sequence[int]] | None = None) -> None:
    """`notes` has the numbers of the later notes on each."""
    st.html(render("log_entry.html", entries=[worded(each, (notes or {}).get(each.number, ())) for each in entries]))


def draw_last_handover(quiet: bool = False) -> None:
    """The last day's, if there is one. A `quiet` page leaves it to another to report a damaged database."""
    try:
        entries = log.last_handover()
    except InputError as error:
        if not quiet:
            st.warning(markup.plain(str(error)))
        return
    if entries and dt.datetime.now(KST) - entries[0].time < HANDOVER_SHOWN:
        draw_entries(entries)
