"""`searoom route`"""

from numbers import Real
from typing import Any

from ..answers.route import RouteAnswer
from ..errors import InputError
from ..i18n import N_, _
from ..kinds import KINDS
from ..places.routes import OFF_COAST, STAY, USUAL_OFF_COAST, USUAL_STAY
from ..places.terminals import Stop, find_stop
from ..places.tracks.find import find_route
from ..places.tracks.survey import survey
from .fields import Choice, Number, Output, Point, Switch, Text, Where, is_list
from .request import Request

_NOWHERE = Where.NOWHERE  # the pages have a form of their own, in which the waypoints can be adjusted


class StopField(Point[Stop | None]):
    """A terminal, or a position."""

    metavar = "NAME|LAT,LON"

    def parse(self, text: str, name: str, request: Request) -> Stop:
        try:
            return find_stop(text)
        except InputError as error:
            raise InputError(f"{name}: {error}") from error


class StopFields(StopField):
    """Several, in order. In Python, one stop or a list."""

    annotation = "str | tuple[float, float] | Sequence[str | tuple[float, float]]"
    repeats = True

    def from_python(self, value: Any) -> list[str]:
        stops = list(value) if is_list(value) else [value]
        is_one_position = bool(stops) and all(isinstance(each, Real) for each in stops)
        return [StopField.from_python(self, each)[0] for each in ([stops] if is_one_position else stops)]


class RouteRequest(Request):
    command = "route"

    from_ = StopField(
        N_("From"), help=N_("A terminal's English or Korean name, or its code; or a position."), where=_NOWHERE
    )
    to = StopField(N_("To"), where=_NOWHERE)
    via = StopFields(N_("A call between"), help=N_("In the order of the way out."), where=_NOWHERE)
    off_coast = Number(OFF_COAST, default=f"{USUAL_OFF_COAST:g}", where=_NOWHERE)
    stay = Number(STAY, default=f"{USUAL_STAY / 60:g}", where=_NOWHERE)
    route_name = Text(N_("Name"), name="name", otherwise=N_("proposed from its stops"), where=_NOWHERE)
    waters = Choice(N_("Waters"), ("smooth", "near", "far"), default="far", where=_NOWHERE)
    toml = Output(N_("Write the route's file"), help=N_("A departure takes it as its route."), where=_NOWHERE)
    save = Switch(N_("Save it as your own route"), where=_NOWHERE)

    def stops(self) -> list[Stop]:
        """From first to last."""
        if not (self.from_ and self.to):
            raise InputError(_("{key} is missing.").format(key=self.name("to" if self.from_ else "from_")))
        calls = [self.fields["via"].parse(text, self.name("via"), self) for text in self.value("via")]
        return [self.from_, *calls, self.to]

    def answer(self) -> RouteAnswer:
        self.check()
        kind, off_coast = KINDS["routes"], self.value("off_coast")
        content = kind.content(find_route(self.stops(), off_coast, self.value("stay")))
        if self.route_name:
            content |= {"name": self.route_name, "name_ko": None}
        if "waters" in self.given:
            content |= {"waters": self.waters, "assumed": [key for key in content["assumed"] if key != "waters"]}
        route = kind.build(content)
        return RouteAnswer(self.asked(), route, survey(route, off_coast), kind.save(route) if self.save else None)


REQUEST = RouteRequest
