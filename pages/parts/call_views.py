"""The parts of the Call page: its stages, the passage with its slider, and the days ahead."""

import numpy as np
import streamlit as st

from core.answers.call import CallAnswer
from core.decisions.call import CallDecision, StageDecision
from core.decisions.call.landmarks import Landmark, landmarks
from core.decisions.call.passage import Passage
from core.files.times import moment as time_of
from core.i18n import _
from core.requests.call import CallRequest
from core.requests.fields import Record, Where
from core.units import known
from core.wording import fill
from core.wording.call import tide_rows, window_rows
from core.wording.checks import cause_name
from core.wording.passage import whereabouts

from . import guesses, layout, markup, scenario, shell
from .asking import Question
from .charts import call as charts
from .charts.base import show
from .maps import call as maps

_PAGES = {"transit": "channel", "approach": "approach", "berth": "berth"}  # by command
_LENT = "lent_to_a_stage"  # in the tab's state: by key, the call's own text and the stage's


def stages(question: Question[CallRequest], decision: CallDecision) -> None:
    st.markdown(f"##### {_('Stage by stage')}")
    unreal = bool(question.request.tag)
    for index, each in enumerate(decision.stages):
        times = fill("{begins:clock}–{ends:clock}", begins=each.begins, ends=each.ends)
        figures = fill(_("{speed:kn}, {keel:m} under the keel"), speed=each.speed, keel=each.under_keel)
        remark = f"{figures} · {cause_name(each.decision.governing.code)}" if each.verdict else figures
        with st.container(horizontal=True, vertical_alignment="center", key=f"stage_{index}", gap="xsmall"):
            markup.draw("stage", times, each.stage.label, each.verdict, remark, unreal)
            st.button(
                _("Open"),
                key=f"open_stage_{index}",
                type="tertiary",
                icon=":material/arrow_forward:",
                on_click=_open,
                args=(question, each),
            )


def _open(question: Question[CallRequest], each: StageDecision) -> None:
    """Its own page, with its time and inputs in place of the call's until he comes back."""
    settings, request = scenario.settings(), question.request.stage_request(each.stage, each.begins, each.speed)
    wanted = {"ship": question.ship, "at": request.text("at").replace("T", " ")}
    for name, field in request.fields.items():
        chosen_here = isinstance(field, Record) and name in question.request.given  # it may be an upload
        if field.where not in (Where.WEATHER, Where.SHIP, Where.NOWHERE) and not field.repeats and not chosen_here:
            wanted[question.key(field)] = str(request.given.get(name, ""))
    if each.stage.kind == "berth" or request.command == "berth":
        wanted["entrance"] = question.request.berth.entrance or ""  # so that the page takes the entrance's inputs
    own = {question.key(field) for field in question.request.fields.values()} | {"channel"}
    st.session_state[_LENT] = {key: (settings.get(key, ""), text) for key, text in wanted.items() if key in own}
    _put(wanted)
    st.session_state["next_page"] = _PAGES[request.command]


def come_back() -> None:
    """The call takes back what it lent to a stage's page. What he changed there stays, but for the time."""
    lent = st.session_state.pop(_LENT, {})
    outer = len(set(lent.get("channel", ()))) > 1  # what he entered for that channel is not the inner one's
    kept = {key for key, (_own, text) in lent.items() if scenario.settings().get(key, "") != text and not outer}
    _put({key: own for key, (own, _text) in lent.items() if key == "at" or key not in kept})


def _put(texts: dict[str, str]) -> None:
    for key, text in texts.items():
        scenario.settings().pop(key, None)
        scenario.settings().update({key: text} if text else {})


def passage(request: CallRequest, answer: CallAnswer) -> None:
    """The maps with their slider, and the tabs."""
    _follow(request, answer.decision, answer.passage, landmarks(answer.decision, answer.passage))


@st.fragment
def _follow(request: CallRequest, decision: CallDecision, passage: Passage, marks: list[Landmark]) -> None:
    """The slider and the tabs draw only this again."""
    shell.resume()
    with shell.problems_shown():
        left, right = layout.pair("call")
        start = passage.times[0]
        minutes = max(int((passage.times[-1] - start) // 60), 1)
        worst = decision.governing_stage
        minute = st.select_slider(
            _("Move her along the passage"),
            range(minutes + 1),
            min(round(((worst.begins.timestamp() + worst.ends.timestamp()) / 2 - start) / 60), minutes),
            format_func=lambda minute: fill("{time:clock}", time=time_of(start + 60 * minute)),
            key=f"moment.{start}.{minutes}",
        )
        moment = (
            len(passage.times) - 1 if minute == minutes else int(np.searchsorted(passage.times, start + 60 * minute))
        )
        with left:
            maps.whole(decision, passage, marks, moment)
        with right:
            maps.close_up(decision, passage, moment)
        state = _("{place}: heading {heading:course}, {speed:kn}, {keel:m} under the keel, wind {wind:m/s}.")
        said = fill(
            state,
            place=whereabouts(decision, passage, moment),
            heading=passage.headings[moment],
            speed=passage.speeds[moment],
            keel=known(passage.under_keel[moment]),
            wind=known(passage.wind[moment]),
        )
        markup.draw("moment", said)
        tabs = {
            _("When can she start?"): lambda: _ahead(request, decision),
            _("Depth, speed and wind on the way"): lambda: show(
                charts.along(decision, passage, request.wind_limits(), moment), key="along"
            ),
            _("Deepest draught on each tide"): lambda: _draughts(decision),
            _("Estimates"): lambda: guesses.draw_all(decision),
        }
        layout.tabs("call", tabs)


def _ahead(request: CallRequest, decision: CallDecision) -> None:
    assert decision.prospects
    show(charts.starts(decision.prospects), key="starts")
    markup.table(window_rows(decision))
    if not decision.prospects.windows:
        st.markdown(_("No start in these days will do."))
    if request.series is None:
        st.caption(_("Typed weather is taken to hold throughout. Add a forecast if you have one."))


def _draughts(decision: CallDecision) -> None:
    markup.table(rows := tide_rows(decision))
    if rows:
        st.caption(_("These draughts are for the water on her way. They do not allow for low water alongside."))
    else:
        st.caption(_("This needs a predicted tide. There is none here, or a height of tide is typed."))
