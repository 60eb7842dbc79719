"""The answer of `searoom areas`."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd

from ..decisions.areas import AreasReport, ZoneReport
from ..decisions.depart.other_ships import law_not_checked
from ..files.export import csv_bytes
from ..files.times import KST
from ..i18n import _
from ..units import shown
from ..verdict import Verdict
from ..wording import quantity, reason, sentence
from ..wording.areas import area_figures, zone_name, zone_reason, zone_remedies
from ..wording.numbers import UNKNOWN
from ..wording.summary import Headline, unchecked_sentence
from ..wording.watch import alert_lines, alerts_in_short, watch_warnings
from .answer import Asked, VerdictAnswer


class AreasAnswer(VerdictAnswer):
    """Its verdict is the report's. Its table has a row for each ship in each area."""

    def __init__(self, asked: Asked, report: AreasReport, alert: str | None, warnings: list[str]) -> None:
        super().__init__(asked)
        self.report, self.alert, self._warnings = report, alert, warnings

    def to_frame(self) -> pd.DataFrame:
        return pd.DataFrame(self._spoken(self.report.records))

    def _headline(self) -> Headline:
        report, worst = self.report, self.report.worst
        blind, partly = len(report.without_data), report.verdict is not worst.verdict
        lead = _("Areas with no weather to judge by: {count} of {total}. The others are “Go”.")
        lead = lead.format(count=blind, total=sum(bool(zone.ships) for zone in report.zones))
        named = f"{_('The worst area: {area}').format(area=zone_name(worst.zone))}. {zone_reason(report, worst)}"
        if worst.verdict is Verdict.NO_DATA:
            named = f"{_('No area has a verdict.')} {zone_name(worst.zone)}: {zone_reason(report, worst)}"
        return Headline(
            verdict=report.verdict,
            subject=alerts_in_short(report),
            reason=lead if partly else named,
            remedies=[_("Add weather for those areas, or look at each area's own verdict.")]
            if partly
            else zone_remedies(report, worst),
            figures=area_figures(report),
            warnings=[
                *self._warnings,
                *watch_warnings(report),
                *(
                    [_("Areas with no data: {count}. This verdict is not for them.").format(count=blind)]
                    if blind and report.verdict is not Verdict.NO_DATA
                    else []
                ),
            ],
            not_checked=unchecked_sentence(self._not_checked()),
            when=self.asked.when,
            tag=self.asked.tag,
        )

    def _not_checked(self) -> list[str]:
        weathers = [zone.weather.conditions for zone in self.report.zones if zone.verdict is not Verdict.NO_DATA]
        unknown = {name: [getattr(each, name) is None for each in weathers] for name in ("wind", "visibility")}
        unsure = [not zone.weather.alert.is_complete for zone in self.report.zones if zone.ships]
        stopless = not all(ship.has_stop_conditions for ship in self.report.ships.values())
        return [
            *(name if all(flags) else f"{name}_in_some_areas" for name, flags in unknown.items() if any(flags)),
            *(["alerts" if all(unsure) else "alerts_in_some_areas"] if any(unsure) else []),
            *dict.fromkeys(code for ship in self.report.ships.values() for code in law_not_checked(ship)),
            *(["stop_conditions"] if stopless else []),
            "stability_booklet",
            "shallow_water",
        ]

    def _json(self) -> dict[str, Any]:
        worst = self.report.worst
        return {
            "verdict": self.verdict,
            "reason": self.reason,
            "verdict_with_data": worst.verdict.code,
            "hinges_on": worst.ships[worst.worst_ship].hinges_on,
            "areas": [_entry(zone) for zone in self.report.zones],
            "example_ships": self.report.examples,
            "warnings": self.headline.warnings,
            "not_checked": self._not_checked(),
        }

    def _rows(self) -> Sequence[Mapping[str, Any]]:
        return [
            {
                _("Area"): zone_name(zone.zone),
                _("Alert"): ", ".join(alert_lines(zone)),
                _("Visibility"): quantity(zone.weather.conditions.visibility, "km"),
                _("Waves"): quantity(zone.weather.conditions.wave_height, "m"),
                _("Wind"): quantity(zone.weather.conditions.wind, "m/s"),
                **{key: zone.ships[key].verdict if key in zone.ships else UNKNOWN for key in self.report.ships},
            }
            for zone in self.report.worst_first
        ]

    def _exports(self) -> Mapping[str, Callable[[], bytes]]:
        return {"csv": lambda: csv_bytes(self.report.records())}


def _time(time: dt.datetime | None) -> str | None:
    return time.astimezone(KST).isoformat() if time else None


def _alert(report: ZoneReport) -> dict[str, Any]:
    alert, conditions = report.weather.alert, report.weather.conditions
    return {
        "alert": alert.level,
        "alert_source": alert.source,
        "alert_since": _time(alert.since) if alert.source == "kma" else None,
        "alert_until": _time(alert.until) if alert.source == "kma" else None,
        "alert_as_of": _time(alert.as_of),
        "alerts_coming": [
            {"level": each.level, "start": _time(each.start), "end": _time(each.end)} for each in alert.coming
        ],
        "alert_reached": None if conditions.wind is None and conditions.wave_height is None else report.reached,
        "alert_notes": [sentence(note) for note in alert.notes],
    }


def _entry(report: ZoneReport) -> dict[str, Any]:
    zone, conditions, ships = report.zone, report.weather.conditions, dict(sorted(report.ships.items()))
    return {
        "id": int(zone.area_id) if zone.area_id.isdecimal() else zone.area_id,
        "name": zone.area.label,
        "side": zone.side,
        "verdict": report.verdict.code,
        "hinges_on": report.ships[report.worst_ship].hinges_on if ships else [],
        "wave_height_m": conditions.wave_height,
        "wind_ms": conditions.wind,
        "visibility_km": shown(conditions.visibility, "km"),
        "visibility_time": _time(report.weather.times.get("visibility")),
        **_alert(report),
        "zones": list(zone.area.zones_of(zone.side)),
        "drawn_by": zone.area.drawn_by,
        "sources": [sentence(note) for note in report.weather.sources],
        "not_checked": [name for name in ("wind", "visibility") if getattr(conditions, name) is None]
        + ["alerts"] * (not report.weather.alert.is_complete),
        "ships": {key: ship.verdict.code for key, ship in ships.items()},
        "details": {
            key: {
                "limit_wave_height_m": ship.limit_wave_height,
                "margin_m": ship.margin,
                "reason": reason(ship.checks, ship.at_worst),
                "hinges_on": ship.hinges_on,
            }
            for key, ship in ships.items()
        },
    }
