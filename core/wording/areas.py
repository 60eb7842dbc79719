"""Sea areas in words."""

from ..decisions.areas import AreasReport, ShipInZone, Zone, ZoneReport
from ..i18n import _
from ..verdict import Verdict, governing
from .checks import finding, reason
from .labels import label
from .notes import sentence
from .numbers import UNKNOWN, fill, quantity
from .summary import Figure


def zone_name(zone: Zone) -> str:
    return f"{zone.area.label}, {label(zone.side)}" if len(zone.area.sides) > 1 else zone.area.label


def zone_reason(report: AreasReport, zone: ZoneReport) -> str:
    if not zone.ships:
        return _("None of the ships sails in this area, so it has no verdict.")
    if zone.verdict is Verdict.NO_DATA and zone.weather.conditions.wave_height is None:
        return _("There is no wave height for this area, so it has no verdict.")
    return f"{report.ships[zone.worst_ship].label}: {_why(zone.ships[zone.worst_ship])}"


def _why(ship: ShipInZone) -> str:
    return reason(ship.checks, ship.at_worst) if ship.at_worst else finding(governing(ship.checks))


def zone_remedies(report: AreasReport, zone: ZoneReport) -> list[str]:
    """What to ask about its worst ship, and which ships can serve it."""
    if zone.verdict is Verdict.NO_DATA:
        return []
    windless = zone.weather.conditions.wind is None and any(ship.verdict is Verdict.GO for ship in zone.ships.values())
    return [
        *[_("No wind is given here, so this is for the waves alone. Enter the wind before a ship sails.")] * windless,
        *map(sentence, zone.ships[zone.worst_ship].asks),
        *_able_ships(report, zone),
    ]


def _able_ships(report: AreasReport, zone: ZoneReport) -> list[str]:
    able = [report.ships[key].label for key, ship in reversed(zone.ships.items()) if ship.verdict is Verdict.GO]
    if len(zone.ships) > 1 and able:
        return [_("These ships can sail here with a safety reserve: {ships}.").format(ships=", ".join(able))]
    if zone.has_fog or zone.weather.alert.level in ("warning", "typhoon"):  # no limit of waves is of use
        return []
    best = max(zone.ships, key=lambda key: zone.ships[key].limit_wave_height)
    return [
        fill(
            _("The highest limit is that of {ship}: a significant wave height of {height:m}."),
            ship=report.ships[best].label,
            height=zone.ships[best].limit_wave_height,
        )
    ]


def zone_weather(zone: ZoneReport) -> list[str]:
    conditions = zone.weather.conditions
    wind = _("not checked") if conditions.wind is None else quantity(conditions.wind, "m/s")
    return [
        fill(_("Waves: {height:m}. Mean wind: {wind}."), height=conditions.wave_height, wind=wind),
        *map(sentence, (*zone.weather.sources, *zone.weather.alert.notes)),
        *([_("Its outline is approximate, and model-drawn.")] if zone.zone.area.drawn_by == "model" else []),
    ]


def area_figures(report: AreasReport) -> list[Figure]:
    names = {
        Verdict.NO_GO: _("Areas at “No-go”"),
        Verdict.CAUTION: _("At “Caution”"),
        Verdict.GO: _("At “Go”"),
        Verdict.NO_DATA: _("With no data"),
    }
    verdicts = [zone.verdict for zone in report.zones if zone.ships]
    return [Figure(name, str(verdicts.count(verdict))) for verdict, name in names.items()]


def ship_rows(report: AreasReport, zone: ZoneReport) -> list[dict[str, str | Verdict]]:
    return [
        {
            _("Ship"): report.ships[key].label,
            _("Verdict"): ship.verdict,
            _("Limiting wave height"): quantity(ship.limit_wave_height, "m"),
            _("Margin"): quantity(ship.margin, "m"),
            _("Why"): UNKNOWN if ship.verdict is Verdict.NO_DATA else _why(ship),
        }
        for key, ship in zone.ships.items()
    ]


def matrix_rows(report: AreasReport, brief: bool = False) -> list[dict[str, object]]:
    """A `brief` cell has the verdict's sign and the two figures, without their names."""

    def cell(zone: ZoneReport, key: str) -> tuple[Verdict, str, bool] | str:
        if (ship := zone.ships.get(key)) is None:
            return UNKNOWN
        if ship.margin is None:
            return ship.verdict, "", False
        template = "{limit:m}, {margin}" if brief else _("limit {limit:m}, margin {margin}")
        return ship.verdict, fill(template, margin=f"{ship.margin:+.2f}", limit=ship.limit_wave_height), brief

    return [
        {
            _("Area"): zone_name(zone.zone),
            _("Waves"): quantity(zone.weather.conditions.wave_height, "m"),
            # Ships may share a name, so each heading ends in as many blanks as its place in the row.
            **{ship.label + " " * place: cell(zone, key) for place, (key, ship) in enumerate(report.ships.items(), 1)},
        }
        for zone in report.worst_first
        if zone.ships
    ]
