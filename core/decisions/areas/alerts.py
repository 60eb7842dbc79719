"""The alert in one zone: what KMA's list says, what is stated, and what is to come."""

import datetime as dt
import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...files.times import moment
from ...verdict import Note
from ...weather.alerts import ALERTS, COMPLETE, EXPECTED, IN_FORCE, POSSIBLE, Alert, alert_of
from ...weather.watch import Watch

_SETTLED = ("listed_none", "listed_as_of")  # the last note of a list that has no flaw


class Coming(NamedTuple):
    """An alert whose hour of effect lies ahead; or a preliminary warning, which has the `end` of its span."""

    start: dt.datetime
    level: Alert | Literal["preliminary"]
    end: dt.datetime | None = None


@dataclass(frozen=True)
class ZoneAlert:
    """`listed` has the bits of `core.weather.alerts`, and is 0 with no list. `since` and `until` are the list's."""

    stated: Alert | None = None
    listed: int = 0
    as_of: dt.datetime | None = None
    since: dt.datetime | None = None
    until: dt.datetime | None = None
    coming: tuple[Coming, ...] = ()
    notes: tuple[Note, ...] = ()

    @property
    def level(self) -> Alert | None:
        """The alert in force, or None where that is not known."""
        return alert_of(self.stated, self.listed)

    @property
    def source(self) -> Literal["kma", "stated"] | None:
        """Which of the two gives the `level`."""
        return None if self.level is None else "kma" if self.level == alert_of(None, self.listed) else "stated"

    @property
    def is_complete(self) -> bool:
        """No worse alert can be in force unseen."""
        return bool(self.listed & COMPLETE if self.listed else self.stated)

    @property
    def is_possible(self) -> bool:
        """The list has an alert that may be this zone's, but that cannot be placed, read or trusted."""
        return bool(self.listed & POSSIBLE)

    @property
    def doubt(self) -> Note | None:
        """Why a list that was given does not settle the zone."""
        return self.notes[-1] if self.notes and not self.is_complete and self.notes[-1].code not in _SETTLED else None

    @property
    def weight(self) -> float:
        """For sorting: the index of its level, and a half more if another alert may come or be in force."""
        return ALERTS.index(self.level or "none") + 0.5 * bool(self.coming or self.is_possible)


def worst_of(*alerts: Alert | None) -> Alert | None:
    """None only if none is given."""
    return max(filter(None, alerts), key=ALERTS.index, default=None)


def zone_alert(watch: Watch | None, time: dt.datetime, stated: Alert | None = None) -> ZoneAlert:
    """At `time`, from a list that is read for the zone."""
    if watch is None:
        return ZoneAlert(stated)
    now, listed = time.timestamp(), watch.at(time)
    levels = {bit: level for level in ALERTS if (bit := IN_FORCE.get(level))}
    ahead = [spell for spell in watch.spells if spell.end > now]
    level = alert_of(None, listed)
    held = [spell for spell in ahead if spell.start <= now and level and levels.get(spell.bit) == level]
    coming = {
        Coming(spell.entry.effective, levels[spell.bit]) for spell in ahead if spell.bit in levels and spell.start > now
    }
    coming |= {
        Coming(spell.entry.effective, "preliminary", spell.entry.span_end) for spell in ahead if spell.bit == EXPECTED
    }
    return ZoneAlert(
        stated,
        listed,
        watch.warnings.time,
        _moment(min((spell.start for spell in held), default=math.inf)),
        _moment(max((spell.end for spell in held), default=math.inf)),
        tuple(sorted(coming, key=lambda each: (each.start, each.level))),
        tuple(watch.notes(time)),
    )


def _moment(seconds: float) -> dt.datetime | None:
    return moment(seconds) if math.isfinite(seconds) else None
