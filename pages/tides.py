"""What will the tide do?"""

import streamlit as st

from core.answers.tide import TideAnswer
from core.i18n import _
from core.requests.tide import TideRequest
from core.tides.own import TIDES
from pages.parts import form, layout, markup, own_tides, shell, sidebar
from pages.parts.asking import ask
from pages.parts.charts import tides as charts
from pages.parts.charts.base import show
from pages.parts.inputs import tide_station
from pages.parts.maps import tides as maps

_ROWS_IN_VIEW = 10


def side() -> None:
    sidebar.draw()


def render() -> None:
    question = ask(TideRequest)
    st.subheader(_("What will the tide do?"), anchor=False)
    tide_station.draw(question)
    form.draw_row(question)
    layout.warnings(TIDES.everything()[1])
    with shell.problems_shown():
        _draw_answer(question.request, question.request.answer())
    own_tides.draw(lambda key: form.choose(TideRequest, "station", key))


def _draw_answer(request: TideRequest, answer: TideAnswer) -> None:
    if request.z0 is not None and not answer.station.own:
        tide_station.offer_to_keep(answer.station)
    st.markdown(f"##### {markup.plain(answer.subject())}")
    markup.draw("figures", answer.figures())
    layout.warnings(answer.warnings())
    show(charts.curve(answer))
    st.caption(markup.plain(answer.footnote()))
    left, right = layout.pair("tides")
    rows = answer.rows()
    with left.container(height=400 if len(rows) > _ROWS_IN_VIEW else "content", border=False):
        markup.table(rows)
    with right:
        maps.draw(answer.station, request.position)
    layout.command(answer)


if __name__ == "__main__":
    from app import main

    main()
