"""The watch picture in words: each sea area's alert, weather and ships, short enough for one row."""

import datetime as dt
from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

from ..decisions.areas import AreasReport, ZoneReport
from ..files.times import KST
from ..i18n import N_, _
from ..verdict import Verdict
from ..weather.alerts import ALERTS
from .areas import zone_name
from .labels import label
from .notes import sentence
from .numbers import quantity, verdict_word

if TYPE_CHECKING:
    from ..places.zone_file import ZoneFile

MOST_NAMED = 3  # ships of one verdict in a row; and reasons why alerts are not known
_ALERT_WORDS = {
    None: N_("Not known"),
    "none": N_("No alert"),
    "advisory": N_("Advisory"),
    "warning": N_("Warning"),
    "typhoon": N_("Typhoon alert"),
}


class Cell(NamedTuple):
    """Its main `text`, and smaller `lines` under it. `tone` is the style's name for it."""

    text: str
    lines: tuple[str, ...] = ()
    tone: str = ""


class WatchRow(NamedTuple):
    """One zone. It has no `verdict` where no ship sails. `cells` are by their headings."""

    area: Cell
    verdict: Verdict | None
    cells: dict[str, Cell]


def _when(time: dt.datetime) -> str:
    return f"{time.astimezone(KST):%m-%d %H:%M}"


def alert_word(level: str | None) -> str:
    return _(_ALERT_WORDS[level])


def alert_lines(zone: ZoneReport) -> list[str]:
    """The alert in force; its times; what is to come; and any doubt."""
    alert = zone.weather.alert
    lines = [alert_word(alert.level)]
    if alert.source == "stated":
        lines.append(_("as stated"))
    elif alert.source:
        lines += [_("since {time}").format(time=_when(alert.since))] if alert.since else []
        lines += [_("until {time}").format(time=_when(alert.until))] if alert.until else []
        if alert.as_of and (len(lines) == 1 or not alert.is_complete):
            lines.append(_("as of {time}").format(time=_when(alert.as_of)))
    for start, level, end in alert.coming:
        if level == "preliminary":
            span = _when(start) + (f"–{end.astimezone(KST):%H:%M}" if end and end > start else "")
            lines.append(_("Preliminary warning for {time}").format(time=span))
        else:
            lines.append(_("{alert} from {time}").format(alert=alert_word(level), time=_when(start)))
    if alert.is_possible:
        lines.append(_("An alert on KMA's list may apply"))
    if ALERTS.index(zone.reached) > ALERTS.index(alert.level or "none"):
        lines.append(_("The weather reaches the level of: {alert}").format(alert=alert_word(zone.reached)))
    return lines


def in_a_word(zone: ZoneReport) -> str:
    """For a map: the alert in force; else fog; else the wave height, if it is known."""
    level, height = zone.weather.alert.level, zone.weather.conditions.wave_height
    if level not in (None, "none"):
        return alert_word(level)
    return _("Fog") if zone.has_fog else "" if height is None else quantity(height, "m")


def _measured(zone: ZoneReport, name: str, unit: str, timed: bool = False) -> Cell:
    if (value := getattr(zone.weather.conditions, name)) is None:
        return Cell(_("Not known"), tone="unknown")
    time = zone.weather.times.get(name)
    lines = (_when(time) if time else _("as stated"),) if timed else ()
    return Cell(quantity(value, unit), lines, "fog" if name == "visibility" and zone.has_fog else "")


def _ships(report: AreasReport, zone: ZoneReport) -> Cell:
    """Those that are held back, by their verdict."""
    if not zone.ships:
        return Cell(_("None sails here"), tone="quiet")
    lines = []
    for verdict in (Verdict.NO_GO, Verdict.CAUTION, Verdict.NO_DATA):
        names = [report.ships[key].label for key, ship in zone.ships.items() if ship.verdict is verdict]
        if len(names) == len(zone.ships) > MOST_NAMED:
            names = [_("all {count} ships").format(count=len(names))]
        elif len(names) > MOST_NAMED:
            names[MOST_NAMED - 1 :] = [_("{count} more").format(count=len(names) - MOST_NAMED + 1)]
        lines += [f"{verdict_word(verdict)}: {', '.join(names)}"] if names else []
    return Cell(lines[0], tuple(lines[1:])) if lines else Cell(_("None is held back"), tone="quiet")


def watch_row(report: AreasReport, zone: ZoneReport) -> WatchRow:
    word, *lines = alert_lines(zone)
    alert = zone.weather.alert
    tone = "coming" if alert.level == "none" and alert.coming else alert.level or "unknown"
    return WatchRow(
        Cell(zone_name(zone.zone)),
        zone.verdict if zone.ships else None,
        {
            _("Alert"): Cell(word, tuple(lines), tone),
            _("Visibility"): _measured(zone, "visibility", "km", timed=True),
            _("Wind"): _measured(zone, "wind", "m/s"),
            _("Waves"): _measured(zone, "wave_height", "m"),
            _("Example ships affected") if report.examples else _("Ships affected"): _ships(report, zone),
        },
    )


def watch_table(report: AreasReport) -> list[dict[str, str | Verdict]]:
    """Every zone, worst first, as plain cells for a brief. Its table of ships against areas names the ships."""
    return [
        {
            _("Area"): row.area.text,
            _("Verdict"): "–" if row.verdict is None else row.verdict,
            **{heading: " · ".join((cell.text, *cell.lines)) for heading, cell in list(row.cells.items())[:-1]},
        }
        for row in (watch_row(report, zone) for zone in report.worst_first)
    ]


def alerts_in_short(report: AreasReport) -> str:
    """The one alert of all the areas, or how many have each."""
    counts = Counter(zone.weather.alert.level for zone in report.zones)
    if len(counts) > 1:
        each = [f"{alert_word(level)} {counts[level]}" for level in (*reversed(ALERTS), None) if counts[level]]
        return _("Areas by alert: {counts}").format(counts=", ".join(each))
    (level,) = counts
    listed = any(zone.weather.alert.listed for zone in report.zones)
    said = label(level) if level else _("not known") if listed else _("not checked, and judged from the weather")
    return _("Weather alert: {alert}").format(alert=said)


def watch_warnings(report: AreasReport) -> list[str]:
    """Why KMA's list does not settle some areas, what is to come, and whether the ships are examples."""
    alerts = [zone.weather.alert for zone in report.zones]
    doubts = Counter(sentence(alert.doubt) for alert in alerts if alert.doubt)
    said = [text for text, _count in doubts.most_common(MOST_NAMED)]
    if coming := sum(bool(alert.coming) for alert in alerts):
        said.append(
            _("Areas with a preliminary warning, or an alert that is still to come: {count}.").format(count=coming)
        )
    if report.examples:
        said.append(_("The ships are examples. Add your own ferries, and they take their place."))
    return said


def zones_kept(read: "ZoneFile") -> str:
    said = _(
        "KMA's zone file is stored. Sea zones: {count}, with {mended} mended. Left out: {land} on land, and {sub} coastal or smooth-water parts of other zones."
    )
    return said.format(count=len(read.zones), mended=read.mended, land=read.on_land, sub=read.sub_zones)
