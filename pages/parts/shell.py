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

from . import languages, markup, scenario


def run(pages: Sequence[tuple[ModuleType, str]]) -> None:
    st.set_page_config(page_title="Searoom", layout="wide", initial_sidebar_state=290)
    scenario.start()
    languages.apply()
    names = [module.__name__.rpartition(".")[2] for module, _title in pages]
    st.session_state["pages"] = {
        name: st.Page(module.render, title=_(title), url_path=name, default=name == names[0])
        for name, (module, title) in zip(names, pages, strict=True)
    }
    page = st.navigation(list(st.session_state["pages"].values()), position="hidden")
    st.session_state["page"] = page.url_path or names[0]
    current = (
        f".st-key-go_{scenario.page()} a {{ background: #14527a; }} .st-key-go_{scenario.page()} a p {{ color: #fff; }}"
    )
    st.html(f"<style>{markup.style('shared')}{markup.style('page')}{languages.style()}{current}</style>")
    # Our own row of links, which wraps on a tablet. Streamlit's would fold half of them away.
    with st.container(horizontal=True, gap=None, key="navigation"):
        for name, target in st.session_state["pages"].items():
            st.container(key=f"go_{name}", width="content").page_link(target)
    if message := st.session_state.pop("notice", None):
        st.toast(markup.plain(message), duration="long")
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
