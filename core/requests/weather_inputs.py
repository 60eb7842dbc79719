"""The inputs that give the weather. The time of every decision is resolved here."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..answers.answer import Asked
from ..errors import InputError
from ..files.times import KST, parse_time
from ..geo import Position
from ..i18n import N_, _
from ..units import Range
from ..verdict import Note, Origin
from ..weather.alerts import ALERTS
from ..weather.beaufort import FORCES
from ..weather.conditions import QUANTITIES, Conditions, Quantity
from ..weather.governing import Observed
from ..weather.observations import Observations
from ..weather.ongoing import Weather
from ..weather.series import STALE_AFTER, WeatherSeries
from ..weather.store import Store
from ..weather.stored import stored_forecast
from ..weather.watch import Watch
from ..wording import fill
from .alert_inputs import list_of, set_aside_notes
from .fields import Choice, Direction, Field, File, Files, Number, Place, Switch, Time, Where, Whole
from .file_inputs import FilesRequest, example_series
from .official_inputs import observations_of, official_of, unused_notes

if TYPE_CHECKING:
    from ..decisions.tide import PlaceTide
    from ..places.berths import Berth
    from ..places.channels import Channel
    from ..places.entrances import Entrance
    from ..tides.official_replies import Official


def time_text(time: dt.datetime) -> str:
    """A time in Korea, as `--at` takes it."""
    return f"{time:%Y-%m-%dT%H:%M:%S}".removesuffix(":00")


def quantity_field(name: str, quantity: Quantity) -> Field[float | None]:
    common: dict[str, Any] = {
        "name": quantity.option or name,
        "key": name,
        "help": quantity.help,
        "otherwise": quantity.otherwise,
        "where": Where.NOWHERE if quantity.group == "place" else Where.WEATHER,
    }
    if quantity.unit == "deg":
        return Direction(quantity.label, **common)
    return Number(quantity, label=quantity.short_label, step=quantity.step, **common)


QUANTITY_FIELDS = {
    name: quantity_field(name, quantity) for name, quantity in QUANTITIES.items() if quantity.group != "file"
}
ALERT = Choice(
    N_("Weather alert in force"), ALERTS, otherwise=N_("Judge by the weather"), unset="unstated", where=Where.TOP
)
#: The same, for a pilot's decisions.
PORT_ALERT = ALERT.changed(plan="alert", otherwise=N_("not checked"), where=Where.MORE)


def current_fields(key: str, allowed: Range, otherwise: str, **more: Any) -> tuple[Number, Direction]:
    """The current and its direction, for a place that has its own. `key` starts their keys in the address."""
    common = {"where": Where.MORE, "of_place": True, **more}
    speed = Number(allowed, otherwise=otherwise, plan="current", key=f"{key}_current", step=0.1, **common)
    towards = Direction(
        QUANTITIES["current_to"].label,
        otherwise=QUANTITIES["current_to"].otherwise,
        plan="current_to",
        key=f"{key}_current_to",
        **common,
    )
    return speed, towards


def _nearest_record(request: "WeatherRequest") -> str:
    series = request.series
    if series is None or request.is_example(request.files):
        return ""
    now = dt.datetime.now(KST).replace(second=0, microsecond=0)
    if request.takes_stored_forecast:  # the station's weather never stands for another time
        return now.isoformat()
    covered = series.times[0] <= now <= series.times[-1] and not series.is_stale(np.array([now.timestamp()]))[0]
    return (now if covered else series.times[series.nearest(now)]).isoformat()


def _first_record(request: "WeatherRequest") -> str:
    """The example's days are made up, so none of them is today."""
    return example_series().times[0].isoformat() if request.is_example(request.files) else ""


class WeatherRequest(FilesRequest):
    """A subclass gives `places`."""

    quantities = tuple(QUANTITY_FIELDS.values())
    beaufort = Whole(
        Range(N_("Beaufort force"), "", FORCES[0], FORCES[-1]),
        help=N_("Gives the top of its wind range and the probable waves of the open sea, unless those are given too."),
        listed=tuple(FORCES),
        where=Where.WEATHER,
    )
    files = Files(
        N_("Weather files"),
        help=N_("Typed values override them. “example” is four made-up days."),
        name="weather",
        where=Where.WEATHER,
    )
    alerts = File(
        N_("KMA's warnings in force"),
        help=N_(
            "A saved reply of wrn_now_data. It sets the alert of each hour, which a stated one can only make worse."
        ),
        where=Where.NOWHERE,
    )
    observed = Files(
        N_("Sea observations"),
        help=N_("KMA's, for the present hour. Where they are worse than the forecast, they govern the next 3 hours."),
        where=Where.NOWHERE,
    )
    tides = Files(
        N_("Official tides and streams"),
        help=N_("KHOA's saved replies. Each is used for its own station, at the times that it covers."),
        key="official_tides",
        where=Where.NOWHERE,
    )
    at = Time(
        N_("Time (Korean)"),
        help=N_(
            "The time of the job. It sets the tide, and the hour in a file or forecast. A time of day alone, such as 06:30, is the next one."
        ),
        default=_first_record,
        otherwise=N_("now in a file, or any time"),
        page_default=_nearest_record,
        where=Where.WEATHER,
    )
    surge = Number(
        Range(N_("Surge"), "m", -5, 5),
        help=N_("It is added to a predicted tide. A strong offshore wind can make it negative."),
        otherwise=N_("none"),
        where=Where.WEATHER,
        step=0.1,
    )
    live = Switch(N_("Live forecast"), help=N_("From Open-Meteo, for the place."), where=Where.WEATHER)
    stored = Switch(
        N_("The station's stored weather"),
        help=N_("Its forecast, warnings, observations, tides and streams, except where you name others."),
        where=Where.WEATHER,
    )
    position = Place(N_("Position of the forecast"), otherwise=N_("the place"), where=Where.WEATHER)

    @property
    def places(self) -> Sequence[Position]:
        """The positions whose weather it needs."""
        return []

    @property
    def spreads(self) -> bool:
        """Whether it keeps every station, so that each place can take the nearest. A forecast has one for each place."""
        return bool(self.places) and not self.live

    @property
    def forecast_places(self) -> Sequence[Position]:
        return [self.position] if self.position else self.places

    def check(self) -> None:
        super().check()
        self.refuse_both("live", "weather")
        if self.at:
            self.time  # noqa: B018
        if self.observed or self.tides:
            self.observations, self.official  # noqa: B018

    def tide_at(self, place: "Berth | Entrance | Channel") -> "PlaceTide":
        """The place's tide, which is predicted if the job has a time."""
        from ..decisions.tide import PlaceTide  # a ferry's request never needs it

        tide = PlaceTide.of(place, self.surge, self.is_timed, self.official)
        return tide if self.tides or tide.official else replace(tide, replies=None)  # those stored are for other ports

    @cached_property
    def official(self) -> "Official | None":
        """KHOA's predictions of tides and streams."""
        return official_of(self)

    @cached_property
    def observations(self) -> Observations | None:
        return observations_of(self)

    @cached_property
    def governing(self) -> Observed | None:
        """The observations, over the weather's records."""
        return Observed.over_series(self.observations, self.everywhere.series) if self.observations else None

    @property
    def is_timed(self) -> bool:
        """Typed weather holds at any time, unless one is given. A file's or a forecast's is for now."""
        return bool(self.at or self.files or self.live or self.stored or self.tides)

    @cached_property
    def typed(self) -> Conditions:
        force = None if self.beaufort is None else int(self.beaufort)
        typed = Conditions.typed(force, **{name: self.value(field.name) for name, field in QUANTITY_FIELDS.items()})
        examples = [name for name, field in QUANTITY_FIELDS.items() if field.name in self.example]
        return replace(typed, origins={**typed.origins, **dict.fromkeys(examples, Origin.ASSUMED)})

    @cached_property
    def store(self) -> Store:
        """The station's weather as it was when first needed. It is empty without `stored`."""
        return self.caller.store() if self.stored else Store()

    @property
    def takes_stored_forecast(self) -> bool:
        return self.stored and not (self.files or self.live)

    @cached_property
    def everywhere(self) -> Weather:
        """Every station, with nothing typed on top."""
        if self.takes_stored_forecast:
            return stored_forecast(self.store, self.places)
        if not self.live:
            return Weather(self.series_of(self.files))
        if not (places := self.forecast_places):
            cause = _("A forecast needs a place: choose a route, or give {position}.")
            raise InputError(cause.format(position=self.name("position")))
        forecast = self.caller.forecast(places)
        return forecast.weather(Conditions(), places) if forecast else Weather(notes=(Note("live_elsewhere"),))

    @cached_property
    def series(self) -> WeatherSeries | None:
        """Of the one station, unless the request spreads."""
        whole = self.everywhere
        if whole.series is None:
            return None
        if self.station and not self.live:
            return whole.series.at_station(self.station)
        return whole.series if self.spreads else whole.station_near(self.forecast_places[0] if self.live else None)

    @cached_property
    def time(self) -> dt.datetime:
        if not self.at:
            return dt.datetime.now(KST).replace(second=0, microsecond=0)
        return parse_time(self.at, self.name("at"), self.series.clock_starts() if self.series else None)

    @property
    def is_another_time(self) -> bool:
        """The weather is not the present's. A time ahead that the user chose is meant, and does not count."""
        age = (dt.datetime.now(KST) - self.time).total_seconds()
        real = self.series is not None and not self.is_example(self.files)
        return real and (age if "at" in self.given else abs(age)) > STALE_AFTER

    @property
    def is_for_now(self) -> bool:
        """No time is chosen, or one within half an hour of the present."""
        return "at" not in self.given or abs(dt.datetime.now(KST) - self.time) <= dt.timedelta(minutes=30)

    @property
    def is_replay(self) -> bool:
        """It asks about the past, on which the station's present warnings do not bear."""
        return (dt.datetime.now(KST) - self.time).total_seconds() > STALE_AFTER

    @cached_property
    def watch(self) -> Watch | None:
        """KMA's list of warnings, if there is one. `on` reads it for a place, as each job does."""
        return Watch(found[1]) if (found := list_of(self)) else None

    @cached_property
    def weather(self) -> Weather:
        notes = [*self.everywhere.notes]
        notes += [Note("past_weather", time=self.time)] if self.is_another_time else []
        passed = (dt.datetime.now(KST) - self.time).total_seconds() > STALE_AFTER
        notes += [Note("past_time", time=self.time)] if passed and self.series is None else []
        notes += [Note("example_weather")] if self.is_example(self.files) else []
        notes += [*unused_notes(self), *set_aside_notes(self)]
        return Weather(
            self.series, self.typed, tuple(notes), self.everywhere.series, alerts=self.watch, observed=self.governing
        )

    def repeated(self) -> dict[str, str | Sequence[str]]:
        """With the time in full, as "06:30" will mean another day tomorrow."""
        texts = super().repeated()
        if "at" in texts:
            texts["at"] = time_text(self.time)
        return texts

    @property
    def tag(self) -> str:
        """Why the verdict is not for acting on, untranslated. Empty where it is."""
        if self.example or self.is_example(self.files):
            return N_("Example")
        return N_("Not for now") if self.is_another_time and "at" not in self.given and self.caller.on_page else ""

    def asked(self) -> Asked:
        return replace(super().asked(), when=self._when(), tag=_(self.tag))

    def _when(self) -> str:
        if self.example:
            return _("example weather: enter your own")
        if self.takes_stored_forecast:
            name = _("stored weather") if self.series else _("no usable stored weather")
        elif self.series is None:
            if self.files or self.live:
                return _("no weather yet")
            name = ""
        elif self.live or self.is_example(self.files):
            name = _("live forecast") if self.live else _("made-up example")
        else:
            name = next(iter(self.series.stations.values())).label if len(self.series.stations) == 1 else ""
        is_job = self.command in ("depart", "berth", "approach", "transit", "call")
        said = _("job time {time:time} · {name}") if is_job else _("for {time:time} · {name}")
        return fill(said, name=name, time=self.time).removesuffix(" · ") if name or self.series or self.at else ""
