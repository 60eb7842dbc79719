"""Today: the day's jobs on one board."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from core.answers.board import BoardAnswer, said_once
from core.board.store import acknowledge
from core.errors import InputError
from core.i18n import _
from core.requests.board import BoardRequest
from core.requests.board_jobs import SharingCaller, request_of
from core.verdict import Verdict
from core.weather.store import read_store
from core.wording import fill, label, sentence
from core.wording.caveats import ALERTS_UNKNOWN
from core.wording.html import style
from pages.parts import form, layout, markup, recording, shell, sidebar
from pages.parts.board import editing, lines, opening
from pages.parts.board.asking import DAYS, ROWS_ON_A_PAGE, Board, board
from pages.parts.board.lines import Line
from pages.parts.caller import PageCaller
from pages.parts.inputs import stored, weather_source

_DAYS_OFFERED = ("1", "2", "3", "7", "31")
#: The board shows its weather itself, so a phone needs no copy of the sidebar's.
_NO_WEATHER_ABOVE = "[data-testid=stLayoutWrapper]:has(> .st-key-without_sidebar_weather) { display: none; }"
_SEEN_HERE = "board.seen_here"  # what was acknowledged in weather that only this tab has
_MOST_NOTES = 4  # above the rows; any more are folded


def side() -> None:
    opening.come_back()
    st.session_state["board"] = today = board()
    sidebar.draw(today.question)


def render() -> None:
    today: Board = st.session_state["board"]
    st.html(f"<style>{style('board')}{_NO_WEATHER_ABOVE * (today.source != 'typed')}</style>")
    heading = st.container(horizontal=True, vertical_alignment="center", key="board_heading")
    heading.subheader(_("Today"), anchor=False, width="content")
    if today.damage:
        st.error(markup.plain(today.damage))
    with st.container():
        recording.draw_last_handover(quiet=True)
    editing.draw_imported()
    top = st.container()
    if not today.jobs and not today.damage:
        with top:
            _draw_how_to_start()
    with shell.problems_shown(top), top:
        with st.spinner(_("Judging the jobs…"), show_time=True):
            answer = today.answer()
        found = _lines(today, answer)
        if found:
            heading.html(lines.counts(found, _tag(today)), width="content")
        _draw_weather(today)
        for said in (*_unchecked(today), *_sound_list(today)):
            st.caption(markup.plain(said))
        _draw_notes([*answer.problems, *_warnings(today, answer)])
        _draw_rows(today, answer, found)
    if today.jobs:
        _draw_tools(today)
    opening.listen()


def _tag(today: Board) -> str:
    return "" if today.is_real else _("Example")


def _lines(today: Board, answer: BoardAnswer) -> list[Line]:
    """Where the log cannot be read, every verdict but `go` counts as new."""
    found = [Line(row, today.now, today.is_real, warnings=row.warnings_but(answer.shared)) for row in answer.rows]
    if today.is_real:
        try:
            return lines.with_history(found, st.session_state.get(_SEEN_HERE) if today.is_for_this_tab else None)
        except InputError as error:
            st.error(markup.plain(str(error)))
    return found


def _draw_how_to_start() -> None:
    st.markdown(
        _(
            "The board is empty. Import a timetable, or judge one job on its own page and press **Add to the board**. Until then, the rows below are examples."
        )
    )
    with st.container(horizontal=True, gap="xsmall", key="board_start"):
        shell.link("departure", _("May she sail?"))
        shell.link("call", _("Plan a call: the whole passage, in or out"))
        shell.link("berth", _("Can she berth?"))
        shell.link("areas", _("Which sea areas are dangerous?"))
    editing.draw_import()


def _weather_in_words(today: Board) -> str:
    """Of any but the station's own."""
    return {
        "typed": _("The weather is typed in this tab, and is taken to hold for every job."),
        "file": _("The weather is from this tab's own files. A reload loses it."),
        "live": _("The weather is a forecast that this tab fetched. A reload loses it."),
        "example": _("The weather is made up, and so are its days. No verdict here is for acting on."),
    }.get(today.source, "")


def _draw_weather(today: Board) -> None:
    if today.source == "stored":
        stored.draw_status()
        if today.request.everywhere.series is None:
            stored.draw_controls(key="board")
    elif read_store().of("forecast"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(_weather_in_words(today))
            st.button(_("Use the stored weather"), on_click=weather_source.use, args=("stored",))
    else:
        st.caption(_weather_in_words(today))


def _unchecked(today: Board) -> list[str]:
    """A `go` says nothing of an alert that no one has looked up."""
    request = today.request
    is_known = request.alert or request.watch
    said = _("Official alerts are not checked. Store KMA's warnings, or state the alert under the rows.")
    return [said] if today.is_real and not is_known else []


def _sound_list(today: Board) -> list[str]:
    """The time of KMA's list, if nothing is wrong with it."""
    state = today.request.watch.state() if today.request.watch else None
    return [sentence(state)] if state and state.code == "listed_as_of" else []


def _warnings(today: Board, answer: BoardAnswer) -> list[str]:
    """Without those that the weather's own line has said."""
    said = today.source == "example" or (today.source == "stored" and today.request.everywhere.series is None)
    told = {sentence(note) for note in today.request.everywhere.notes} if said else set()
    stated = _("You have stated an alert for every job: {alert}.")
    alert = [stated.format(alert=label(today.request.alert))] if today.request.alert else []
    alert = [f"{each} {_('It holds for this tab only: other tabs and screens do not have it.')}" for each in alert]
    told |= set(_sound_list(today))
    shared = [each for each in answer.shared if not (each == _(ALERTS_UNKNOWN) and _unchecked(today))]
    return [*alert, *said_once(shared * today.is_real), *(each for each in answer.warnings if each not in told)]


def _draw_notes(notes: list[str]) -> None:
    layout.warnings(notes[:_MOST_NOTES])
    if more := notes[_MOST_NOTES:]:
        with st.expander(_("More warnings: {count}").format(count=len(more))):
            layout.warnings(more[:ROWS_ON_A_PAGE])


def _draw_rows(today: Board, answer: BoardAnswer, found: list[Line]) -> None:
    actions = st.container(horizontal=True, gap="xsmall", vertical_alignment="center", key="board_actions")
    coming, past = [line for line in found if not line.is_past], [line for line in found if line.is_past]
    if today.jobs and not coming:
        st.info(_("No job is to come in these days."))
    if len(coming) > 10:
        with actions.container(width="content", key="board_filter"):
            if st.toggle(_("Trouble only"), key="board.trouble"):
                coming = [line for line in coming if line.row.verdict is not Verdict.GO or line.is_changed]
    shown, shared = _page_of(coming), opening.shared_settings(today.source, today.request.given)

    def linked(some: Sequence[Line]) -> list[Line]:
        return [line if line.row.is_bad else replace(line, link=opening.address(line.row, shared)) for line in some]

    st.html(lines.block(linked(shown), linked(past[-ROWS_ON_A_PAGE:]), _tag(today)))
    if today.later:
        st.caption(_("Later jobs: {count}. To see them, choose more days ahead.").format(count=today.later))
    if not found:
        return
    with actions:
        if today.is_real:
            _draw_decisions(today, shown, past)
        notes = [*_sources(today), *_unchecked(today), *_sound_list(today), *answer.problems, *_warnings(today, answer)]
        name = f"searoom-board-{today.now:%Y%m%d-%H%M}"
        sheet = partial(lines.sheet, found, _tag(today), notes, answer.command, today.now)
        if today.jobs:
            layout.download_later(_("Print"), f"{name}.html", sheet)
        if today.is_real:
            layout.download_later("CSV", f"{name}.csv", partial(answer.export, "csv"))
    said = _("Judged at {time:clock}, Korean time. Click a job to see its checks, and what was not checked.")
    st.caption(fill(said, time=today.now))


def _page_of(coming: list[Line]) -> list[Line]:
    starts = range(0, len(coming), ROWS_ON_A_PAGE)
    if len(starts) < 2:
        return coming

    def name(start: int) -> str:
        end = min(start + ROWS_ON_A_PAGE, len(coming))
        said = _("Jobs {first} to {last} of {count}, from {time:time}")
        return fill(said, first=start + 1, last=end, count=len(coming), time=coming[start].row.time)

    start = st.selectbox(_("Page"), starts, format_func=name, label_visibility="collapsed", width=420)
    return coming[start : start + ROWS_ON_A_PAGE]


def _draw_decisions(today: Board, shown: list[Line], past: list[Line]) -> None:
    """A click acknowledges the verdicts that were on the screen, even if they have changed since."""
    if changed := sum(line.is_changed for line in shown):
        st.button(
            _("Acknowledge ({count})").format(count=changed),
            icon=":material/done_all:",
            type="primary",
            on_click=_acknowledge,
            args=({line.seen_under: line.row.verdict for line in shown}, today.is_for_this_tab),
            key="board.acknowledge",
        )
    due = {id(line.row) for line in shown if line.row.verdict is Verdict.NO_GO and not line.is_recorded}
    worst_first = sorted(shown, key=lambda line: (id(line.row) not in due, -line.row.verdict))
    request = today.request
    recording.draw_for_rows(
        [line.row for line in (*worst_first, *past[-ROWS_ON_A_PAGE // 2 :])],
        lambda row: request_of(row.job, row.time, request.conditions, _afresh(request)),
        lambda row: id(row) in due,
        _("Record decisions"),
    )


def _afresh(request: BoardRequest) -> SharingCaller:
    """The board's own caller keeps the store as it was when the board was drawn."""
    return SharingCaller(PageCaller(), lambda: request.forecast_places)


def _acknowledge(verdicts: dict[str, Verdict], for_this_tab: bool) -> None:
    if for_this_tab:
        st.session_state[_SEEN_HERE] = st.session_state.get(_SEEN_HERE, {}) | verdicts
        return
    try:
        acknowledge(verdicts)
    except InputError as error:
        st.session_state["notice"] = str(error)


def _sources(today: Board) -> list[str]:
    """For the sheet: the weather's source and age."""
    return [_weather_in_words(today)] if today.source != "stored" else lines.stored_sources(today.request.store)


def _draw_tools(today: Board) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(width=120):
            DAYS.select({days: days for days in dict.fromkeys([*_DAYS_OFFERED, DAYS.text])})
        with st.container(width=220):
            form.draw_field(today.question, BoardRequest.alert)
        editing.draw_remove(today.jobs)
    if today.source == "stored" and today.request.everywhere.series is not None:
        with st.container(key="without_sidebar_stored"), st.expander(_("Update the stored weather")):
            stored.draw_controls(key="board")
    editing.draw_import()


if __name__ == "__main__":
    from app import main

    main()
