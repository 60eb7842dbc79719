"""Which ship, and how she is loaded today."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from core.i18n import N_, _
from core.ships import SHIPS, Ship
from core.ships.today import as_loaded, windage_with_tiers

from .. import records
from ..fields import Choice, Number

SHIP = Choice("ship", N_("Ship"))


def _id(example: str) -> str:
    return SHIP.text or example


def _today(example: str) -> tuple[Number, Number, Number]:
    """Draught, windage and tiers. They are kept by ship, so that one's never passes to another."""
    key = _id(example)
    return (
        Number(f"{key}.draught", N_("Draught today"), unit="m", step=0.1),
        Number(f"{key}.windage", N_("Side windage today"), unit="m²", step=100),
        Number(
            f"{key}.tiers",
            N_("Tiers on deck"),
            help=N_("Of containers. It sets the side windage, unless you enter that."),
        ),
    )


def as_filed(example: str) -> Ship:
    ships = records.available(SHIPS)
    return ships[replace(SHIP, default=example).among(ships) if SHIP.text else example]


def chosen(example: str) -> Ship:
    draught, windage, tiers = _today(example)
    ship = as_loaded(as_filed(example), draught.value, windage.value)
    if tiers.text and windage.value is None:
        ship = as_loaded(as_filed(example), draught.value, windage_with_tiers(ship, tiers.whole(0, 14)))
    return ship


def draw_windage(example: str, columns: Sequence[Any] = ()) -> None:
    """Tiers for a container ship, otherwise the area."""
    ship = records.available(SHIPS).get(_id(example))
    _draught, windage, tiers = _today(example)
    stacked = ship is not None and ship.type == "container"
    first, second = (columns or st.columns(2)) if stacked else (None, columns[0] if columns else st.container())
    if first:
        with first:
            tiers.draw(_("as filed"))
    with second:
        windage.draw(_("from the tiers") if tiers.text else ship.lateral_area if ship else None)


def draw(example: str | None, with_windage: bool) -> None:
    names = records.names(SHIPS)
    if example is None:
        SHIP.draw({"": _("The example for each page"), **names})
    else:
        if not SHIP.text:
            SHIP.clear()
        replace(SHIP, default=example).draw(names)
    if problems := SHIPS.everything()[1]:
        st.warning(_("Ship files that cannot be read: {count}. The Ship page says why.").format(count=len(problems)))
    if ship := records.available(SHIPS).get(_id(example or "")):
        draught, windage, tiers = _today(example or "")
        with st.expander(_("As loaded today"), expanded=any(field.text for field in (draught, windage, tiers))):
            draught.draw(ship.draught)
            if with_windage:
                windage.draw(_("from the tiers") if tiers.text else ship.lateral_area)
