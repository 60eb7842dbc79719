"""An uploader that hands its files over and empties itself, so that they outlive a change of page."""

from collections.abc import Callable

import streamlit as st

from core.errors import InputError
from core.files.source import Source

from . import markup


def uploader(key: str, label: str, receive: Callable[[list[Source]], None], help_text: str | None = None) -> None:
    """An InputError from `receive` is shown under the uploader until the next upload."""
    turn = st.session_state.setdefault(f"upload.{key}.turn", 0)
    widget, problem = f"upload.{key}.{turn}", f"upload.{key}.problem"

    def changed() -> None:
        st.session_state[f"upload.{key}.turn"] = turn + 1
        st.session_state[f"upload.{key}.files"] = [
            Source(file.name, file.getvalue()) for file in st.session_state[widget]
        ]

    # Not in the callback, which runs before the user's language is set.
    if sources := st.session_state.pop(f"upload.{key}.files", None):
        st.session_state[problem] = ""
        try:
            receive(sources)
        except InputError as error:
            st.session_state[problem] = str(error)
        st.rerun()
    st.file_uploader(label, accept_multiple_files=True, key=widget, on_change=changed, help=help_text)
    if st.session_state.get(problem):
        st.error(markup.plain(st.session_state[problem]))
