"""What bears on trusting a verdict, in a few words each, for a row of the board. The job's own page has the rest."""

from ..i18n import N_, _
from ..verdict import Decision, Verdict

ALERTS_UNKNOWN = N_("Alerts not known")
_TYPED_OVER = N_("Typed weather hides a worse figure")
_NO_STOPS = N_("Stop conditions missing")
_NO_STREAMS = N_("Predicted streams do not cover it")
_AT_LOW_WATER = N_("Too little water to stay at low tide")
#: By the code of a warning, or of what is not checked. The gravest come first.
_CAVEATS = {
    "aground_later": _AT_LOW_WATER,
    "short_later": _AT_LOW_WATER,
    "typed_over_file": _TYPED_OVER,
    "observed_typed": _TYPED_OVER,
    "typed_tide_falls": N_("The tide falls below the typed height"),
    "official_tide_differs": N_("KHOA's tide is in doubt"),
    "no_tide_station": N_("Tide not predicted"),
    "streams_uncovered": _NO_STREAMS,
    "weather_held": N_("Ends after the last weather record"),
    "named_buoys_typed": N_("Other weather stands for her named buoys"),
    "no_stop_conditions": _NO_STOPS,
    "no_stop_wind": _NO_STOPS,
    "no_stop_wave_height": _NO_STOPS,
    "alerts": ALERTS_UNKNOWN,
    "visibility": N_("Visibility not known"),
}


def caveats(decision: Decision) -> list[str]:
    """Only a `go` or a `caution` has any: no one sails on the other verdicts."""
    if decision.verdict > Verdict.CAUTION:
        return []
    codes = {*decision.not_checked, *(note.code for note in decision.warnings)}
    return list(dict.fromkeys(_(words) for code, words in _CAVEATS.items() if code in codes))
