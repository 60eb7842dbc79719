"""The user's own berths, entrances, tug fleets, routes, sea areas and channels."""

import streamlit as st

from core.i18n import N_, _
from core.kinds import KINDS
from core.places.tugs import TugFleet
from core.wording.berth import fleet_rows
from pages.parts import markup, records, sidebar
from pages.parts.editing import actions
from pages.parts.fields import Choice
from pages.parts.inputs import approach, berth, channel, departure
from pages.parts.maps import places as place_map

KIND = Choice("kind", N_("Kind of place"), "berths")
#: Its name; the label of its "add" button; and the field through which the decisions take one.
_KINDS = {
    "berths": (N_("Berths"), N_("Add a berth"), berth.BERTH),
    "entrances": (N_("Entrances"), N_("Add an entrance"), approach.ENTRANCE),
    "tugs": (N_("Tug fleets"), N_("Add a tug fleet"), berth.FLEET),
    "routes": (N_("Routes"), N_("Add a route"), departure.ROUTE),
    "areas": (N_("Sea areas"), N_("Add a sea area"), None),
    "channels": (N_("Channels"), "", channel.CHANNEL),
}


def render() -> None:
    sidebar.draw_bare()
    st.subheader(_("Your own places"), anchor=False)
    KIND.draw_buttons({name: _(titles[0]) for name, titles in _KINDS.items()}, labelled=False)
    name = KIND.among(_KINDS)
    title, add_label, field = _KINDS[name]
    shelf = KINDS[name].shelf
    names = records.names(shelf)
    shown = Choice(f"shown_{name}", title, field.text if field and field.text in names else next(iter(names)))

    def choose(key: str) -> None:
        """A saved place is the one that the decisions take from then on."""
        for each in (shown, field) if field else (shown,):
            each.set(key) if key else each.clear()
        {
            "berths": berth.forget_the_berth,
            "entrances": approach.forget_the_entrance,
            "channels": channel.forget_the_channel,
        }.get(name, lambda: None)()

    shown.draw(names)
    formats = (
        _("A file exported here, or waypoints in RTZ, GPX, GeoJSON or a table")
        if name in ("routes", "areas")
        else _("A file exported here")
    )
    actions.draw(name, shown.text, choose, _(add_label), formats)
    if name == "channels":
        st.caption(_("Upload a new channel on the Channel page. It then appears here, and “Copy” keeps it."))
    place = records.available(shelf)[shown.among(names)]
    if isinstance(place, TugFleet):
        markup.table(fleet_rows(place))
    else:
        place_map.draw(place)


if __name__ == "__main__":
    from app import main

    main()
