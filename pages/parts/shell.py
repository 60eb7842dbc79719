"""What surrounds every page: navigation, style, the address, and errors as plain messages."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any

import streamlit as st

from core.errors import InputError
from core.i18n import _
from core.manoeuvring.kernel.jit import compile_progress
from core.places.ports import PORTS, brought_ports
from core.tides.own import TIDES, brought
from core.wording.html import style
from core.wording.summary import disclaimer

from . import languages, markup, navigation, records, scenario, screen, uploads, watch_time, way_in
from .inputs import stored, weather_source


def run(pages: Sequence[tuple[ModuleType, str]], groups: navigation.Groups | None = None) -> None:
    """Each page is a module with `side()` and `render()`, and its title."""
    st.set_page_config(page_title="Searoom", layout="wide", initial_sidebar_state=290)
    if scenario.start():
        weather_source.start()
        way_in.complete_address()
    screen.read()
    languages.apply()
    names = [module.__name__.rpartition(".")[2] for module, _title in pages]
    st.session_state["pages"] = {
        name: st.Page(module.render, title=_(title), url_path=name, default=name == names[0])
        for name, (module, title) in zip(names, pages, strict=True)
    }
    page = st.navigation(list(st.session_state["pages"].values()), position="hidden")
    st.session_state["page"] = page.url_path or names[0]
    screen.begin_run(scenario.page())
    st.html(f"<style>{style('shared')}{style('page')}{style('log')}{languages.style()}{navigation.style()}</style>")
    navigation.draw(groups or {})
    navigation.mend_history()
    notice = st.session_state["progress"] = st.empty()
    uploads.receive_waiting()
    stored.begin_run()
    resume()
    if target := st.session_state["pages"].get(st.session_state.pop("next_page", None)):
        st.switch_page(target)
    watch_time.follow_the_page()
    if message := st.session_state.pop("notice", None):
        st.toast(markup.plain(message), duration="long")
    later: list[Callable[[], None]] = []
    st.session_state["afterwards"] = later
    text = _("Preparing the ship models. This happens only once.")
    with problems_shown(), compile_progress(lambda share: notice.progress(share, text)):
        pages[names.index(scenario.page())][0].side()
        page.run()
    notice.empty()
    st.caption(disclaimer())
    stored.watch()
    scenario.publish()
    screen.end_run()
    st.session_state["runs"] = runs = st.session_state.get("runs", 0) + 1
    st.html(f'<i class="sr-end" data-page="{scenario.page()}" data-run="{runs}"></i>')  # a script can wait for this
    for work in later:
        work()


def resume() -> None:
    """The tab's language, and the stations and ports that it has uploaded. A fragment's own run starts without them."""
    languages.apply()
    brought.set({key: upload.record for key, upload in records.uploads(TIDES).items()})
    brought_ports.set({key: upload.record for key, upload in records.uploads(PORTS).items()})


def afterwards(work: Callable[[], None]) -> None:
    """Slow work that fills a place on the page, once all the rest is drawn."""
    st.session_state["afterwards"].append(work)


def link(name: str, label: str) -> None:
    st.page_link(st.session_state["pages"][name], label=label, icon=":material/arrow_forward:")


@contextmanager
def problems_shown(where: Any = st) -> Iterator[None]:
    """A failure becomes a message in `where`, and no verdict."""
    try:
        yield
    except InputError as error:
        where.error(markup.plain(str(error)))
    except Exception:
        logging.getLogger("searoom").exception("A page failed")
        where.error(_("Searoom could not work this out, so there is no answer. The cause is in the server's log."))
