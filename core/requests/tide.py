"""`searoom tide`"""

import datetime as dt
import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..answers.tide import TideAnswer
from ..errors import InputError
from ..files.times import KST, parse_time
from ..i18n import N_, _
from ..tides.official import OfficialTide
from ..tides.official_replies import read_official
from ..tides.predict import EARLIEST, FIRST_YEAR, LAST_YEAR, LATEST
from ..tides.stations import REACH, TideStation, find_station, nearest_station
from ..tides.stream_files import STREAM_LIMIT
from ..units import HOUR, Range
from .fields import Files, Number, Place, Text, Time, Where, Whole
from .request import Request

INCHEON = "DT_0001"


class _Station(Text):
    metavar = "ID|NAME"


class TideRequest(Request):
    """Its keys in the address are its own, so that looking up a tide changes no decision."""

    command = "tide"

    station = _Station(
        N_("Tide station"),
        help=N_("Its id, or its name in English or Korean."),
        otherwise=N_("Incheon"),
        key="tides_station",
        where=Where.OWN,
        clears=("position", "z0"),
    )
    position = Place(
        N_("Near a position"),
        help=N_("Takes the nearest station within 50 km."),
        key="tides_position",
        where=Where.OWN,
        clears=("station", "z0"),
    )
    at = Time(
        N_("Korean time"),
        help=N_("From 1950 to 2099. It may state another zone. A time of day alone, such as 05:30, is the next one."),
        otherwise=N_("now"),
        key="tides_at",
        where=Where.TOP,
    )
    days = Whole(Range(N_("Days of high and low waters"), "", 1, 366), default="1", key="tides_days", where=Where.TOP)
    z0 = Number(
        Range(N_("Mean level, Z0"), "m", -5, 15),
        help=N_("Above chart datum. It moves every height of this answer, and of no decision."),
        otherwise=N_("the station's"),
        filed=lambda request: request.found[0].z0,
        step=0.01,
        key="tides_z0",
        where=Where.TOP,
    )
    tides = Files(
        N_("Official tides"),
        help=N_("KHOA's saved replies. Each is used for its own station, at the times that it covers."),
        otherwise=N_("the stored ones"),
        key="tides_official",
        where=Where.NOWHERE,
    )

    @cached_property
    def found(self) -> tuple[TideStation, float | None]:
        """The station, and its distance in m if it was found by a position."""
        self.refuse_both("station", "position")
        if self.position is None:
            try:
                return find_station(self.station or INCHEON), None
            except InputError as error:
                raise InputError(f"{self.name('station')}: {error}") from error
        if near := nearest_station(self.position):
            return near
        station, distance = nearest_station(self.position, math.inf) or (find_station(INCHEON), math.inf)
        cause = _(
            "{field}: no tide station lies within {reach:.0f} km, so there is no prediction. The nearest is {name} ({id}), {distance:,.0f} km away."
        )
        where = {"name": station.full_label, "id": station.id, "distance": math.ceil(distance / 1000)}
        raise InputError(cause.format(field=self.name("position"), reach=REACH / 1000, **where))

    @cached_property
    def time(self) -> dt.datetime:
        """In Korean time."""
        if not self.at:
            return dt.datetime.now(KST).replace(second=0, microsecond=0)
        time = parse_time(self.at, self.name("at"))
        if not EARLIEST <= time.timestamp() < LATEST:
            cause = _("The tide is predicted only for the years {first} to {last}.")
            raise InputError(f"{self.name('at')}: {cause.format(first=FIRST_YEAR, last=LAST_YEAR)}")
        return time

    def answer(self) -> TideAnswer:
        self.check()
        station, distance = self.found
        station = station if self.z0 is None else station.with_z0(self.z0)
        self.refuse_both("z0", "tides")
        official = read_official([self.caller.file(name, STREAM_LIMIT) for name in self.tides]).tide(station)
        if self.tides and official is None:
            cause = _("{field}: none of these files gives the tide at {name} ({id}).")
            raise InputError(cause.format(field=self.name("tides"), name=station.label, id=station.id))
        days = int(self.days or 1)
        return TideAnswer(self.asked(), station, distance, self.time, days, official or self._stored(station, days))

    def _stored(self, station: TideStation, days: int) -> OfficialTide | None:
        """KHOA's prediction in the station's weather, if it covers any of those days. A Z0 asks for Searoom's own."""
        sources = [item.source for item in self.caller.store().of("tides")] if self.z0 is None else []
        official = read_official(sources).tide(station)
        hours = self.time.timestamp() + HOUR * np.arange(24.0 * days + 1)
        return official if official and official.covers(hours).any() else None

    def repeated(self) -> dict[str, str | Sequence[str]]:
        """With the station and the day pinned."""
        texts = super().repeated()
        pinned = self.at if self.at.startswith(f"{self.time:%Y-%m-%d}") else self.time.isoformat()
        return ({} if texts.keys() & {"station", "position"} else {"station": INCHEON}) | texts | {"at": pinned}


REQUEST = TideRequest
