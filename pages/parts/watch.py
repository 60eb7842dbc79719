"""The watch picture's table, and KMA's zone file."""

import streamlit as st

from core.decisions.areas import AreasReport, ZoneReport
from core.files.source import Source
from core.i18n import _
from core.places.zone_file import keep_zone_file, remove_zone_file, zone_file_path
from core.wording.html import render, style
from core.wording.watch import watch_row, zones_kept

from . import markup, shell, uploads


def draw_picture(report: AreasReport, muted: bool) -> None:
    """The areas that need attention, and the others in a fold. A `muted` picture is not for acting on."""

    def table(zones: list[ZoneReport]) -> None:
        st.html(render("watch.html", rows=[watch_row(report, zone) for zone in zones], area=_("Area"), muted=muted))

    st.html(f"<style>{style('watch')}</style>")
    zones = report.worst_first
    first, others = ([zone for zone in zones if zone.needs_attention is wanted] for wanted in (True, False))
    if first:
        table(first)
    if others:
        title = _("The other areas ({count})") if first else _("Every area ({count})")
        blind = sum(not zone.needs_attention for zone in report.without_data)
        lack = _("with no data: {count}").format(count=blind) if blind else ""
        with st.expander(" · ".join(filter(None, [title.format(count=len(others)), lack]))):
            table(others)


def draw_zone_file() -> None:
    """Import it, or remove it."""

    def receive(sources: list[Source]) -> None:
        st.session_state["notice"] = zones_kept(keep_zone_file(sources[0]))

    with st.expander(_("KMA's zone file")):
        said = _(
            "The outlines beyond areas 4 to 11 are approximate, and model-drawn. KMA's own file, wrnArea.geojson, can take their place for everyone who uses this server."
        )
        st.caption(markup.plain(said))
        uploads.uploader("zones", _("Import KMA's zone file"), receive, several=False)
        if zone_file_path().exists() and st.button(_("Remove KMA's zone file"), icon=":material/delete:"):
            with shell.problems_shown():
                remove_zone_file()
                st.session_state["notice"] = _("KMA's zone file is removed.")
                st.rerun()
