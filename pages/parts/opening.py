"""Open a ship file or a saved scenario, for this browser tab only."""

import streamlit as st

from core.files.source import Source
from core.i18n import _
from core.kinds import KINDS
from core.scenario import Scenario, is_scenario, read_scenario
from core.ships import SHIPS

from . import records, scenario
from .inputs import ship, weather_files
from .uploads import uploader


def _adopt(saved: Scenario) -> None:
    for (kind, key), record in saved.records.items():
        if key not in KINDS[kind].shelf.shipped():
            records.uploaded(KINDS[kind].shelf)[key] = record
    if saved.weather:
        weather_files.replace_all(saved.weather)
    own_language = {key: text for key, text in scenario.settings().items() if key == "lang"}
    st.session_state["scenario"] = {key: text for key, text in saved.settings.items() if key != "lang"} | own_language
    if saved.page in st.session_state["pages"]:
        st.switch_page(st.session_state["pages"][saved.page])


def _receive(sources: list[Source]) -> None:
    if is_scenario(sources[0]):
        _adopt(read_scenario(sources[0]))
    else:
        records.uploaded(SHIPS)["uploaded"] = KINDS["ships"].read(sources)
        ship.SHIP.set("uploaded")


def draw() -> None:
    with st.expander(_("Open a scenario or a ship file")):
        uploader("open", _("A saved scenario, or a ship file with its offsets"), _receive)
