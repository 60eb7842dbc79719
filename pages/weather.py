"""What Searoom understood of the weather files."""

import streamlit as st

from core.i18n import _
from core.wording import sentence
from pages import home
from pages.parts import layout, reading, sidebar
from pages.parts.inputs import weather as inputs
from pages.parts.inputs import weather_files


def render() -> None:
    sidebar.draw(None, home.places, needs_series=True)
    st.subheader(_("What is in the weather files?"), anchor=False)
    if inputs.SOURCE.text != "file":
        st.caption(
            _(
                "KMA downloads and API hub text, NDBC, Open-Meteo, or your own CSV or xlsx. Several files merge by time and station."
            )
        )
        weather_files.draw("page", then=lambda: inputs.use("file"))
    whole = inputs.everywhere().series
    if whole is None:
        st.info(_("Add a forecast or a buoy record at the side."))
        return
    layout.warnings([sentence(note) for note in whole.notes])
    if series := inputs.ongoing().series:
        if len(whole.stations) > 1:
            st.caption(
                _("Stations: {count}. The chart shows one; choose it at the side.").format(count=len(whole.stations))
            )
        inputs.draw_charts(series)
    for name, found in {each.file: each for each in reversed(whole.readings)}.items():
        reading.draw_file(found, weather_files.files().get(name) if inputs.SOURCE.text == "file" else None)
    reading.draw_dropped(whole)


if __name__ == "__main__":
    from app import main

    main()
