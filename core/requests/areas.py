"""`searoom areas`"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

from ..answers.answer import Asked
from ..answers.areas import AreasAnswer
from ..decisions.areas import (
    SEASONS,
    AreasReport,
    Zone,
    ZoneWeather,
    all_zones,
    by_season,
    decide_areas,
    fleet,
    from_stations,
)
from ..decisions.areas.alerts import worst_of, zone_alert
from ..decisions.areas.observed import with_observed
from ..decisions.depart.stops import stand_ins
from ..errors import InputError
from ..geo import Position
from ..i18n import N_, _
from ..places.areas import AREAS, Area
from ..places.whereabouts import positions_of
from ..places.zone_file import ZONE_FILE_LIMIT, in_place_of, keep_zone_file, remove_zone_file, with_kept_zones
from ..ships import SHIPS, Ship
from ..verdict import Note
from ..weather.alerts import Alert
from ..weather.buoys import buoy_positions
from ..weather.conditions import Conditions
from ..weather.ongoing import unplaced_notes
from ..weather.watch import Watch
from ..wording import label, sentence
from ..wording.watch import zones_kept
from .depart import ALERT
from .fields import Choice, File, Output, Pairs, Several, Switch, Where
from .official_inputs import observed_notes
from .ship_inputs import TODAY, SeakeepingInputs
from .weather_inputs import QUANTITY_FIELDS, WeatherRequest

#: The inputs that give one area's own weather, and the quantity of each.
BY_AREA = {"area": "wave_height", "area_wind": "wind", "area_visibility": "visibility"}


class AreasRequest(SeakeepingInputs, WeatherRequest):
    command = "areas"

    ships = Several(N_("Ships"), otherwise=N_("Your own ferries, or else the examples"), name="ship", where=Where.OWN)
    season = Choice(N_("The paper's climate for a season"), SEASONS, where=Where.OWN)
    alert = ALERT.changed()
    area = Pairs(N_("One area's wave height"), help=N_("In metres, such as 9/outside=1.5."), where=Where.OWN)
    area_wind = Pairs(N_("One area's mean wind"), help=N_("In m/s, such as 9/outside=12."), where=Where.OWN)
    area_visibility = Pairs(N_("One area's visibility"), help=N_("In km, such as 9/outside=0.8."), where=Where.OWN)
    area_alert = Pairs(
        N_("One area's alert"),
        help=N_("Such as jeju-north=advisory. It can only make the alert there worse."),
        where=Where.OWN,
    )
    csv = Output(N_("Write the table of ships against areas as CSV"), where=Where.NOWHERE)
    import_zones = File(
        N_("KMA's zone file"),
        help=N_("Keep its sea zones in the data folder, in place of the model-drawn outlines."),
        where=Where.NOWHERE,
    )
    remove_zones = Switch(N_("Remove KMA's zone file from the data folder"), where=Where.NOWHERE)

    @cached_property
    def _areas(self) -> tuple[dict[str, Area], list[str]]:
        """By id, and a message for each that does not load."""
        filed, problems = self.caller.records(AREAS)
        areas, more = with_kept_zones(filed)
        return areas, [*problems, *more]

    @cached_property
    def zones(self) -> list[Zone]:
        return all_zones(self._areas[0])

    @property
    def places(self) -> Sequence[Position]:
        return [position for area in self._areas[0].values() for position in positions_of(area)]

    @property
    def spreads(self) -> bool:
        return True

    @property
    def forecast_places(self) -> Sequence[Position]:
        """With the buoys that the ships' stop conditions name."""
        names = [name for ship in self._judged.values() for name in ship.stop_stations]
        return list(dict.fromkeys([*super().forecast_places, *buoy_positions(names)]))

    @property
    def as_filed(self) -> Ship:
        if len(self.ships) != 1:
            raise InputError(
                _("Today's draught and other figures are for one ship. Give {field} once.").format(
                    field=self.name("ship")
                )
            )
        return self.caller.record(SHIPS, self.ships[0], self.name("ship"))

    def check(self) -> None:
        super().check()
        self.refuse_both("season", "weather", "live", "stored")
        self.refuse_both("import_zones", "remove_zones")

    def answer(self) -> AreasAnswer:
        self.check()
        changed = self._change_zones()
        own, strange = self._own_areas()
        report = decide_areas(self._judged, self.zones, self._weathers(), self.alert, self.weather, self.time, own)
        report = replace(report, examples=not self.ships and self._judged.keys() <= SHIPS.shipped().keys())
        notes = [*self.weather.notes, *self.typed.notes, *([Note("season_means")] if self.season else [])]
        notes += [] if self.series else observed_notes(self.weather, self.places, [self.time.timestamp()])
        notes += [*unplaced_notes(self.series, even_one=True), *self.series.unsettled_notes()] if self.series else []
        problems = [*changed, *self._areas[1], *self.caller.records(SHIPS)[1], *strange]
        return AreasAnswer(
            self.asked(), report, self.alert, [*problems, *map(sentence, notes), *self._on_stops(report)]
        )

    def _change_zones(self) -> list[str]:
        """Import or remove KMA's zone file, and say so."""
        if self.import_zones:
            return [zones_kept(keep_zone_file(self.caller.file(self.import_zones, ZONE_FILE_LIMIT)))]
        if self.remove_zones:
            return [_("KMA's zone file is removed.") if remove_zone_file() else _("No zone file was stored.")]
        return []

    def repeated(self) -> dict[str, str | Sequence[str]]:
        """Without what changes the data folder, which stays changed."""
        return {name: text for name, text in super().repeated().items() if name not in ("import_zones", "remove_zones")}

    def _own_areas(self) -> tuple[dict[str, set[str]], list[str]]:
        """Each ship's areas; and a message for each ship that names an unknown one, who is then judged in all."""
        own, strange = {}, []
        for key, ship in self._judged.items():
            found = {name: in_place_of(name, self._areas[0]) for name in ship.file.areas}
            if lost := [name for name, areas in found.items() if not areas]:
                cause = _("{ship} names a sea area that is not known: {areas}. She is judged in every area.")
                strange.append(cause.format(ship=ship.label, areas=", ".join(lost)))
            else:
                own[key] = {area for areas in found.values() for area in areas}
        return own, strange

    def _on_stops(self, report: AreasReport) -> list[str]:
        """For each ship, what her named buoys read, and whether a maximum wave height is estimated."""
        said = []
        for key, ship in report.ships.items():
            hers = replace(report, zones=[zone for zone in report.zones if key in zone.ships])
            conditions = replace(hers.worst.weather.conditions, notes=())
            if buoys := self.weather.read_at(ship.stop_stations).buoys:
                conditions = buoys.at(conditions, self.time.timestamp(), self.typed, here_too=True)
            notes = [*conditions.notes, *stand_ins(ship, conditions)]
            said += [f"{ship.label}: {' '.join(map(sentence, notes))}"] if notes else []
        return said

    def asked(self) -> Asked:
        asked = super().asked()
        season = _("Climate: {season}").format(season=label(self.season)) if self.season else ""
        each = _("Typed in for each area") if self.area or self.area_wind else ""
        other = "" if self.is_for_now else _("Not for now")
        return replace(asked, when=" · ".join(filter(None, [other, season, asked.when, each])))

    @cached_property
    def _judged(self) -> dict[str, Ship]:
        """Those named; else the user's own ferries; else the examples."""
        if self.given.keys() & set(TODAY):
            ship = self.loaded
            return {self.ships[0]: ship}
        named = {key: self.caller.record(SHIPS, key, self.name("ship")) for key in self.ships}
        ferries = named or fleet(self.caller.records(SHIPS)[0])
        return named or {key: ship for key, ship in ferries.items() if key not in SHIPS.shipped()} or ferries

    def _weathers(self) -> list[ZoneWeather]:
        """A season or stations first; then what is typed for all areas; then each area's own."""
        if self.series:
            weathers = from_stations(self.zones, self.series, self.time)
            weathers = with_observed(self.zones, weathers, self.governing, self.time, self.typed)
        else:
            weathers = [
                by_season(zone, self.season) if self.season else ZoneWeather(Conditions()) for zone in self.zones
            ]
        own: dict[str, dict[str, float]] = defaultdict(dict)
        for name, quantity in BY_AREA.items():
            for key, text, called in self._by_zone(name):
                own[key][quantity] = QUANTITY_FIELDS[quantity].parse(text, called, self)
        stated: dict[str, Alert | None] = {}
        for key, text, called in self._by_zone("area_alert"):
            stated[key] = worst_of(stated.get(key), cast(Alert, ALERT.parse(text, called, self)))
        found = []
        for zone, each in zip(self.zones, weathers, strict=True):
            typed = each.under(self.typed)
            typed = typed.under(Conditions.typed(None, **own[zone.key])) if zone.key in own else typed
            found.append(typed.with_alert(zone_alert(self._watch_in(zone), self.time, stated.get(zone.key))))
        return found

    def _watch_in(self, zone: Zone) -> Watch | None:
        return self.weather.in_zones(zone.area.zones_of(zone.side)).alerts

    def _by_zone(self, name: str) -> Iterator[tuple[str, str, str]]:
        """Each zone's key, its text, and what an error calls it. An area's id alone stands for all its sides."""
        for key, _equals, text in (entry.partition("=") for entry in self.value(name)):
            if not (meant := [zone.key for zone in self.zones if key in (zone.key, zone.area_id)]):
                cause = _("{key} must be one of {expected}, not “{given}”.")
                expected = ", ".join(zone.key for zone in self.zones)
                raise InputError(cause.format(key=self.name(name), expected=expected, given=key))
            yield from ((each, text, f"{self.name(name)} {key}") for each in meant)


REQUEST = AreasRequest
