"""One row of links, grouped by who uses the pages. Where it is too narrow for them all, each group is a menu."""

from collections.abc import Mapping, Sequence

import streamlit as st

from core.i18n import _

from . import scenario

#: The names of the pages in each group, by its untranslated title.
Groups = Mapping[str, Sequence[str]]
_ONE_ENTRY_A_PAGE = """<script>if (!history.pushState.byPage) {
    const push = history.pushState.bind(history);
    history.pushState = (state, title, address) => new URL(address, location).pathname === location.pathname
        ? history.replaceState(state, title, address) : push(state, title, address);
    history.pushState.byPage = true;
}</script>"""


def draw(groups: Groups) -> None:
    """Both forms are drawn, and the style sheet shows the one that fits. Streamlit's own would fold links away."""
    pages = st.session_state["pages"]
    group_of = {name: title for title, names in groups.items() for name in names}
    with st.container(horizontal=True, gap=None, key="navigation", vertical_alignment="center"):
        for name in pages:
            if name not in group_of:
                _link(name)
            elif name == (names := groups[group_of[name]])[0]:
                with st.container(horizontal=True, gap=None, key=f"group_{name}", width="content"):
                    for each in names:
                        _link(each)
                state = "open" if scenario.page() in names else "shut"
                with (
                    st.container(key=f"menu_{state}_{name}", width="content"),
                    # A new key on each page closes the menu.
                    st.popover(_(group_of[name]), type="tertiary", key=f"pages.{name}.{scenario.page()}"),
                ):
                    for each in names:
                        st.page_link(pages[each], width="stretch")


def mend_history() -> None:
    """Streamlit adds to the browser's history whenever an input changes the address, and Back then seems to do nothing."""
    with st.container(key="history"):
        st.html(_ONE_ENTRY_A_PAGE, unsafe_allow_javascript=True)


def style() -> str:
    """It marks the open page."""
    link = f".st-key-go_{scenario.page()} a"
    return f"{link} {{ background: #14527a !important; }} {link} p {{ color: #fff; }}"


def _link(name: str) -> None:
    st.container(key=f"go_{name}", width="content").page_link(st.session_state["pages"][name])
