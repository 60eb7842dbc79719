"""The answer of `searoom tide`."""

import datetime as dt
from typing import Any

import numpy as np
import pandas as pd

from ..feeds import credit
from ..i18n import _
from ..tides.official import OfficialTide
from ..tides.predict import LATEST, Extreme, extremes, heights
from ..tides.stations import TideStation
from ..units import Floats
from ..wording import fill, html
from ..wording import tides as words
from ..wording.summary import Figure
from .answer import Answer, Asked, aligned, noted

DAY = 86_400.0


class TideAnswer(Answer):
    """Its table has the high and low waters. `distance` is in m, from the position that was asked for."""

    table_key = "extremes"

    def __init__(
        self,
        asked: Asked,
        station: TideStation,
        distance: float | None,
        time: dt.datetime,
        days: int,
        official: OfficialTide | None = None,
    ) -> None:
        super().__init__(asked)
        self.station, self.distance, self.time = station, distance, time
        self.start = time.timestamp()
        self.end = min(self.start + days * DAY, LATEST)
        self.height, later = heights(station, [self.start, min(self.start + 1, LATEST)]).tolist()
        self.rising = later > self.height
        self.extremes = extremes(station, self.start, self.end)
        self.allowance, self.is_official, self._official = station.allowance, False, official
        self._khoas = [False] * len(self.extremes)  # whether each is KHOA's
        if official:
            self._take(official)

    def _take(self, official: OfficialTide) -> None:
        """KHOA's figures, wherever it has them."""
        (before, now, after), allowances = official.at(self.start + np.array([-1.0, 0.0, 1.0]))
        if not np.isnan(now):
            self.height, self.allowance, self.is_official = float(now), float(allowances[1]), True
            self.rising = bool(now > before if np.isnan(after) else after > now)
        turns = official.extremes(self.extremes, self.start, self.end)
        self.extremes, self._khoas = [turn for turn, _own in turns], [own for _turn, own in turns]

    def curve(self, seconds: Floats) -> Floats:
        """The heights (m) at these epoch seconds: KHOA's wherever it has them."""
        ours = heights(self.station, seconds)
        theirs = self._official.at(seconds)[0] if self._official else ours
        return np.where(np.isnan(theirs), ours, theirs)

    def turns_since(self, first: float) -> list[Extreme]:
        """The high and low waters from these epoch seconds until its own time, and then its own."""
        last = max(self.start - 1, first)
        earlier = extremes(self.station, first, last)
        if self._official:
            earlier = [turn for turn, _own in self._official.extremes(earlier, first, last)]
        return [*earlier, *self.extremes]

    def rows(self) -> list[dict[str, str]]:
        """The high and low waters in words, with their source if any is KHOA's."""
        rows = words.extreme_rows(self.extremes)
        if not self._official:
            return rows
        return [
            row | {_("Source"): _("KHOA") if own else "Searoom"} for row, own in zip(rows, self._khoas, strict=True)
        ]

    def to_frame(self) -> pd.DataFrame:
        """The high and low waters. It has its columns even where the tide does not turn."""
        return pd.DataFrame(self.to_dict()[self.table_key], columns=["time", "kind", "height_m"])

    def subject(self) -> str:
        """The station, its distance and the time."""
        name = self.station.full_label
        if self.distance is not None:
            name = _("{name}, {distance:.1f} km from the position").format(name=name, distance=self.distance / 1000)
        return fill("{name} · {time:time}", name=name, time=self.time)

    def figures(self) -> list[Figure]:
        """The tide now and at its next turns, and how far to trust it."""
        station = self.station
        found = [Figure(_("Predicted tide"), words.level(self.height), _("rising") if self.rising else _("falling"))]
        found += [
            Figure(
                _(words.KINDS[each.kind]), fill("{time:clock}", time=words.moment(each.time)), words.level(each.height)
            )
            for each in self.extremes[:2]
        ]
        found += [
            Figure(_("Source"), _("KHOA"), _("official prediction"))
            if self.is_official
            else Figure(_("Station's grade"), *map(_, words.GRADES[station.grade])),
            Figure(_("Allowance for error"), words.level(self.allowance), _("not subtracted here")),
        ]
        return found

    def warnings(self) -> list[str]:
        """That it is unofficial, and what is doubtful about its station."""
        ours = [words.unofficial(), *words.station_warnings(self.station)]
        if not self._official:
            return ours
        if self.is_official and all(self._khoas):
            return [_("Wind and air pressure are left out, and can move the water by a metre or more.")]
        return [_("KHOA's predictions do not cover all this time. What follows holds for the rest."), *ours]

    def footnote(self) -> str:
        """The clock, the datum and the credit."""
        station = self.station
        levels = _("Mean level (Z0) is {z0}, and the lowest predicted tide {lowest}.").format(
            z0=words.level(station.z0), lowest=words.level(station.lowest)
        )
        khoa = credit("khoa") if self.is_official or any(self._khoas) else ""
        return f"{words.zone_note(station)} {levels} {words.credit(station)} {khoa}".strip()

    def _json(self) -> dict[str, Any]:
        station = self.station
        return {
            "time": self.time.isoformat(),
            "height_m": round(self.height, 3) + 0.0,
            "rising": self.rising,
            "source": "khoa" if self.is_official else "searoom",
            "extremes": [
                {
                    "time": words.moment(each.time).isoformat(),
                    "kind": each.kind,
                    "height_m": round(each.height, 3) + 0.0,
                    **({"source": "khoa" if own else "searoom"} if self._official else {}),
                }
                for each, own in zip(self.extremes, self._khoas, strict=True)
            ],
            "station": {
                "id": station.id,
                "name": station.label,
                "grade": station.grade,
                "lat": station.position.lat,
                "lon": station.position.lon,
                "distance_km": None if self.distance is None else round(self.distance / 1000, 2),
                "allowance_m": station.allowance,
                "z0_m": station.z0,
                "lowest_m": station.lowest,
                "credit": words.credit(station),
            },
            "warnings": self.warnings(),
        }

    def _lines(self) -> list[str]:
        rows = self.rows()
        return [
            f"{self.station.id}: {self.subject()}",
            "",
            *aligned([figure.name, figure.value, figure.remark] for figure in self.figures()),
            "",
            *([*aligned([rows[0], *(row.values() for row in rows)]), ""] if rows else []),
            *noted(self.warnings()),
            self.footnote(),
        ]

    def _repr_html_(self) -> str:
        def card() -> str:
            rows = self.rows()
            parts = [
                html.piece("lines", [self.subject()]),
                html.piece("figures", self.figures()),
                html.piece("lines", [*self.warnings(), self.footnote()], "sr-warnings"),
                html.piece("table", rows) if rows else "",
            ]
            return f"<style>{html.style('shared')}</style>{''.join(parts)}"

        return self._spoken(card)
