"""Weather that is typed in."""

from dataclasses import replace

import streamlit as st

from core.i18n import N_, _
from core.verdict import Origin
from core.weather import beaufort
from core.weather.conditions import QUANTITIES, Conditions

from ..fields import Choice, Direction, Number


def _number(name: str, default: str = "", step: float = 1.0, help_text: str = "") -> Number:
    return Number(name, QUANTITIES[name].label, default, help_text, QUANTITIES[name].unit, step)


UNIT = Choice("wind_unit", N_("Wind in"), "m/s")
FORCE = Choice(
    "beaufort",
    N_("Beaufort force"),
    "3",
    N_("Stands for the top of its wind range, and the probable waves of the open sea."),
)
WIND, GUST = _number("wind", "7"), _number("gust")
WIND_FROM = Direction("wind_from", N_("Wind from"), "045", N_("Degrees true, or a compass point such as NNE."))
WAVE_HEIGHT = Number(
    "wave_height", N_("Wave height"), "0.8", N_("Significant, at sea. It does not apply to a berth."), "m", 0.1
)
WAVE_PERIOD = _number("wave_period", step=0.5, help_text=N_("The mean period."))
WAVE_FROM = Direction("wave_from", N_("Waves from"))
VISIBILITY, TIDE = _number("visibility"), _number("tide", step=0.1)
_FORCES = {str(force): str(force) for force in beaufort.FORCES}


def is_example() -> bool:
    """The user has typed neither wind nor waves."""
    return UNIT.text != "bft" and not WIND.is_set and not WAVE_HEIGHT.is_set


def caption(with_waves: bool) -> str:
    """An example value that is left beside the user's own must not pass for one of them."""
    if is_example():
        return _("example weather: enter your own")
    fields = [WIND_FROM] if UNIT.text == "bft" else [WIND, WIND_FROM, *([WAVE_HEIGHT] if with_waves else [])]
    left = [_(field.label) for field in fields if not field.is_set]
    return _("still the example: {fields}").format(fields=", ".join(left)) if left else ""


def extras() -> Conditions:
    """What a buoy does not give. These stand on top of a file too."""
    return Conditions(visibility=VISIBILITY.value, tide=TIDE.value)


def conditions() -> Conditions:
    by_force = UNIT.text == "bft"
    fields = [WIND_FROM, WAVE_PERIOD, WAVE_FROM, *([] if by_force else [WIND, GUST, WAVE_HEIGHT])]
    values = {field.key: field.value for field in fields if isinstance(field, Number | Direction)}
    given = Conditions.typed(int(FORCE.among(_FORCES)) if by_force else None, **values).under(extras())
    examples = {field.key: Origin.ASSUMED for field in fields if field.default and not field.is_set}
    return replace(given, origins={**given.origins, **examples})


def draw() -> None:
    UNIT.draw_buttons({"m/s": "m/s", "kn": _("knots"), "bft": _("Beaufort")}, labelled=False)
    if UNIT.text == "bft":
        FORCE.draw(_FORCES)
    else:
        unit = "kn" if UNIT.text == "kn" else "m/s"
        WIND.draw(_("not known"), unit)
        GUST.draw(_("1.3 × the mean"), unit)
    WIND_FROM.draw(_("the worst direction"))
    if UNIT.text != "bft":
        WAVE_HEIGHT.draw(_("not known"))
    with st.expander(_("Wave period and direction"), expanded=bool(WAVE_PERIOD.text or WAVE_FROM.text)):
        WAVE_PERIOD.draw(_("the worst likely"))
        WAVE_FROM.draw(_("the worst direction"))


def draw_extras(over_a_file: bool) -> None:
    with st.expander(_("Visibility and tide"), expanded=bool(VISIBILITY.text or TIDE.text)):
        VISIBILITY.draw(_("as in the file") if over_a_file else _("not checked"))
        TIDE.draw(_("chart datum"))
