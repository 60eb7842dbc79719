"""What surrounds every page: navigation, style, the address, and errors as plain messages."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import ModuleType
from typing import Any

import streamlit as st

from core.errors import InputError
from core.i18n import _
from core.manoeuvring.kernel.jit import compile_progress
from core.wording.summary import disclaimer

from . import markup, scenario


def run(pages: Sequence[tuple[ModuleType, str]]) -> None:
    st.set_page_config(page_title="Searoom", layout="wide", initial_sidebar_state=290)
    scenario.start()
    names = [module.__name__.rpartition(".")[2] for module, _title in pages]
    st.session_state["pages"] = {
        name: st.Page(module.render, title=_(title), url_path=name, default=name == names[0])
        for name, (module, title) in zip(names, pages, strict=True)
    }
    page = st.navigation(list(st.session_state["pages"].values()), position="top")
    st.html(f"<style>{markup.style('shared')}{markup.style('page')}</style>")
    notice = st.empty()
    text = _("Preparing the ship models. This happens only once.")
    with problems_shown(), compile_progress(lambda share: notice.progress(share, text)):
        page.run()
    notice.empty()
    st.caption(disclaimer())
    scenario.publish()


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
