"""Can she make the whole passage, between the pilot's boarding place and the berth?"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from core.answers.call import CallAnswer
from core.decisions.call import with_channel_remedies, with_prospects
from core.decisions.call.prospects import DAYS
from core.i18n import N_, _
from core.requests.call import CallRequest
from core.requests.fields import Where
from core.wording.exchange import exchange
from pages.parts import call_views as views
from pages.parts import form, handover, layout, shell, sidebar, way_in
from pages.parts.asking import Question, ask
from pages.parts.inputs import weather
from pages.parts.widgets import Setting

DIRECTION = Setting("leaving", N_("Direction"), "0", then=way_in.follow_the_berth)
START = CallRequest.at.changed(label=N_("Start (Korean time)"), otherwise=N_("now, or such as 05:30"))
DEPTHS = (
    CallRequest.channel_depth,
    CallRequest.depth,
)  # the shipped ones are assumed, so they are asked for in the open


def side() -> None:
    views.come_back()
    way_in.show_the_calls_channel()
    sidebar.draw(ask(CallRequest))


def render() -> None:
    question = ask(CallRequest)
    request = question.request
    st.subheader(_("Can she make the whole passage?"), anchor=False)
    top = st.container()
    _draw_inputs(question)
    with shell.problems_shown(top):
        answer = request.first_answer()
        answers = [answer]  # the last is the fullest so far
        with top:
            draw_anew = layout.verdict(question, answer)
            handover.draw_page(
                request, _("Print the exchange"), partial(_exchange, request, answers), lambda: answers[-1].headline
            )
        weather.draw_hour_picker(request)
        views.stages(question, answer.decision)
        below = st.container()
        layout.details(answer)

        def look_ahead() -> None:
            with shell.problems_shown(top):
                answers.append(whole := request.answer())
                draw_anew(whole)
                with below:
                    views.passage(request, whole)

        shell.afterwards(look_ahead)  # it takes many more runs than the verdict


def _draw_inputs(question: Question[CallRequest]) -> None:
    sidebar.draw_ship_again(question)
    berth, direction, start, tugs = st.columns([8, 6, 5, 5], vertical_alignment="bottom")
    with berth:
        form.draw_field(question, CallRequest.berth)
    with direction:
        DIRECTION.buttons({"0": _("Inbound"), "1": _("Outbound")})
    with start:
        form.draw_field(question, START, again=True)
    with tugs:
        form.draw_field(question, CallRequest.fields["tugs"])
    others = [field for field in form.fields_at(question, Where.TOP) if field.name not in ("berth", "tugs")]
    form.draw_grid(question, [*others, *(field for field in DEPTHS if field not in others)])
    form.draw_fold(replace(question, aside=question.aside | {field.name for field in DEPTHS}))


def _exchange(
    request: CallRequest, answers: list[CallAnswer], address: str, command: str, files: Sequence[str]
) -> bytes:
    """It runs away from the session, on what the `request` has read already."""
    decision = answers[-1].decision
    if decision.prospects is None:
        decision = with_prospects(with_channel_remedies(decision), request.weather, request.days or DAYS)
    return exchange(decision, answers[-1].passage, request.tag, [*files, address, command]).encode()


if __name__ == "__main__":
    from app import main

    main()
