"""The Beaufort scale, with the probable wave heights of the open sea."""

from ..errors import InputError
from ..files.shipped import shipped_table
from ..i18n import _
from ..units import KNOT

FORCES = range(13)


def _row(force: int) -> dict[str, str]:
    if force not in FORCES:
        raise InputError(_("A Beaufort force is a whole number from 0 to 12, not {force}.").format(force=force))
    return shipped_table("beaufort")[force]


def wind(force: int) -> float:
    """The top of the force's range, which is the safe reading of it. Force 12 has only a foot."""
    row = _row(force)
    return float(row["knots_max"] or row["knots_min"]) * KNOT


def wave_height(force: int) -> float:
    return float(_row(force)["probable_wave_height_m"] or 0)
