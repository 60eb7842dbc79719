"""A row opens its own page, with the same request. The board gets its own settings back afterwards."""

from collections.abc import Mapping, Sequence
from typing import Any, cast
from urllib.parse import parse_qsl, urlencode

import streamlit as st

from core.answers.board import Row
from core.board.jobs import KINDS
from core.requests import request_type
from core.requests.fields import Field, Switch
from core.requests.request import Request
from core.requests.weather_inputs import WeatherRequest

from .. import scenario, watch_time, way_in
from ..caller import PageCaller

_OF_THE_TAB = ("lang", "tiles")
_OWN = "the_boards_settings"  # in the tab's state, while a row is open
#: A row is a plain link, which would start a new session and lose the tab's files. This keeps a plain click in it.
_CLICKS = """export default ({ setTriggerValue }) => {
    const open = event => {
        const link = event.target.closest('a.sr-job');
        if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
        event.preventDefault();
        setTriggerValue('opened', link.getAttribute('href'));
    };
    document.addEventListener('click', open);
    return () => document.removeEventListener('click', open);
}"""


def shared_settings(source: str, given: Mapping[str, Any]) -> dict[str, str]:
    """What every row's address starts from: the board's weather. `given` are the board's own inputs."""
    keys = [field.key for name, field in WeatherRequest.fields.items() if name in given and name != "at"]
    settings = scenario.settings()
    return {key: settings[key] for key in (*_OF_THE_TAB, "wind_unit", *keys) if key in settings} | {"weather": source}


def address(row: Row, shared: Mapping[str, str]) -> str:
    """Its page's route and keys. Where a page has a default of its own, the command's is spelt out."""
    kind = KINDS[row.job.kind]
    request, settings = request_type(kind.command), dict(shared)
    for name, field in request.fields.items():
        if name not in WeatherRequest.fields or name == "station":
            text = row.texts.get(name) or (field.page_default and commands_default(request, field, row.texts))
            if text and isinstance(text, str):
                settings[field.key.replace("{ship}", str(row.texts["ship"]))] = text
    return f"{kind.page}?{urlencode(settings | {'at': f'{row.time:%Y-%m-%d %H:%M}'})}"


def commands_default(request: type[Request], field: Field[Any], texts: Mapping[str, str | Sequence[str]]) -> str:
    """What the command takes for an input that these `texts` leave out."""
    if field.name == "tugs":
        asked = request(texts, PageCaller())
        return str(max(2, len(asked.value("tug_pull") or asked.value("tug_hp"))))
    return "0" if isinstance(field, Switch) else cast(str, field.default)


def listen() -> None:
    """For a click on a row."""
    with st.container(key="board_clicks"):
        clicks = st.components.v2.component("board_rows", js=_CLICKS)
        opened = clicks(key="board.clicks", on_opened_change=lambda: None).opened
    if isinstance(opened, str):
        follow(opened)


def follow(link: str) -> None:
    """As if this address were opened in a new tab, but with this tab's files."""
    page, _mark, query = link.partition("?")
    if page in {kind.page for kind in KINDS.values()}:
        st.session_state[_OWN] = dict(scenario.settings())
        st.session_state["scenario"] = dict(parse_qsl(query))
        watch_time.lend(st.session_state[_OWN])
        st.session_state.pop("lent_to_a_stage", None)
        way_in.complete_address()
        st.session_state["next_page"] = page
        st.rerun()


def come_back() -> None:
    """What a row lent to its page, such as its alert, must not pass to every other row."""
    if (own := st.session_state.pop(_OWN, None)) is not None:
        watch_time.forget()
        st.session_state["scenario"] = own | {
            key: text for key, text in scenario.settings().items() if key in _OF_THE_TAB
        }
