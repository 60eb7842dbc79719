"""What follows from choosing a place. A berth knows its way in, so it sets the entrance and the channel too."""

from collections.abc import Mapping
from typing import Any

from core.places.berths import BERTHS
from core.places.channels import CHANNELS
from core.places.entrances import ENTRANCES
from core.requests import every_request
from core.requests.call import CallRequest
from core.requests.request import Request

from . import records, scenario

BERTH, ENTRANCE, CHANNEL, DIRECTION = "berth", "entrance", "channel", "direction"  # their keys in the address


def chosen(key: str) -> None:
    """The user has set the place under `key`. What he had entered for the former one goes, on every page."""
    settings = scenario.settings()
    for kind in every_request().values():
        if kind.place and kind.fields[kind.place].key == key:
            for field in kind.fields.values():
                if field.of_place:
                    settings.pop(field.key, None)
    if key == BERTH:
        follow_the_berth()


def follow_the_berth() -> None:
    """Approach and Channel show her way, in or out, to the berth that is chosen."""
    settings, default = scenario.settings(), str(_default(BERTH))
    if BERTH not in settings and settings.get(CHANNEL) == records.available(BERTHS)[default].inner_channel(
        not _is_leaving()
    ):
        settings[BERTH] = default
    for part, place in _parts().items():
        if place != (settings.get(part) or _default(part)):
            chosen(part)
        settings[part] = place
        if part == CHANNEL:
            settings.pop(DIRECTION, None)
            _turn_outward()


def _turn_outward() -> None:
    """A ship that leaves takes the channel outward, unless it has a direction of its own, or one is chosen."""
    settings = scenario.settings()
    if _is_leaving() and not records.available(CHANNELS)[settings[CHANNEL]].direction:
        settings.setdefault(DIRECTION, "out")


def show_the_calls_channel() -> None:
    """Before any berth is chosen, a call is for the default one. Its channel is shown unless another is in use."""
    settings = scenario.settings()
    in_use = {CHANNEL, *(field.key for field in every_request()["transit"].fields.values() if field.of_place)}
    if BERTH not in settings and not in_use & settings.keys():
        settings[CHANNEL] = records.available(BERTHS)[str(_default(BERTH))].inner_channel(_is_leaving())
        _turn_outward()


def inherited(kind: type[Request], texts: Mapping[str, Any]) -> dict[str, str]:
    """The depth and the speed that are entered for her whole way, as the inputs of a page that shows a part of it."""
    settings = scenario.settings()
    depth, speed = (settings.get(field.key, "") for field in (CallRequest.channel_depth, CallRequest.channel_speed))
    berth = records.available(BERTHS).get(settings.get(BERTH) or str(_default(BERTH))) if depth or speed else None
    if berth is None or issubclass(kind, CallRequest) or kind.place not in (BERTH, ENTRANCE, CHANNEL):
        return {}
    shown = texts.get(kind.place) or _default(kind.place)
    parts = {
        BERTH: {"basin_depth": depth, "entrance_depth": depth * bool(berth.entrance)},
        ENTRANCE: {"depth": depth} if shown == berth.entrance else {},
        CHANNEL: {"depth": depth, "speed": speed} if shown in (*berth.channels, *berth.channels_out) else {},
    }
    return {name: text for name, text in parts[kind.place].items() if text}


def _is_leaving() -> bool:
    return scenario.settings().get("leaving") == "1"


def complete_address() -> None:
    """An address with a berth stands for its way in too, unless it names another, or a paper's conditions."""
    settings = scenario.settings()
    for part, place in _parts().items():
        if not settings.get(part) and not (part == CHANNEL and settings.get("preset", "today") != "today"):
            settings[part] = place
            if part == CHANNEL:
                _turn_outward()


def _parts() -> dict[str, str]:
    """The chosen berth's entrance and inner channel, as far as it names them and they are on file."""
    key = scenario.settings().get(BERTH)
    berth = records.available(BERTHS).get(key) if key else None
    if berth is None:
        return {}
    parts = {ENTRANCE: berth.entrance} if berth.entrance and berth.entrance in records.available(ENTRANCES) else {}
    if (inner := berth.inner_channel(_is_leaving())) in records.available(CHANNELS):
        parts[CHANNEL] = inner
    return parts


def _default(key: str) -> object:
    return next(kind.fields[key].default for kind in every_request().values() if kind.place == key)
