"""Which list of KMA's warnings a request takes: the one named, one among its weather files, or the station's."""

import datetime as dt
import time
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from ..errors import InputError
from ..files.source import Source
from ..files.times import KST, moment
from ..i18n import _
from ..verdict import Note
from ..weather.warnings import CLOCKS_DIFFER, WARNINGS_LIMIT, Warnings, read_warnings, stamped
from ..weather.watch import TOO_OLD

if TYPE_CHECKING:
    from .weather_inputs import WeatherRequest

_read = lru_cache(maxsize=4)(read_warnings)


def list_of(request: "WeatherRequest") -> tuple[Source, Warnings] | None:
    """The reply, and what it says. The station's holds in any real weather, until a sound list as new is named."""
    named = named_list(request)
    items = request.caller.store().of("alerts")
    if not items:
        return named
    item = items[-1]
    holds = time.time() - item.time <= TOO_OLD and not request.is_example(request.files) and not request.is_replay
    if not holds and (named or not request.stored):
        return named
    source = stamped(item.source, moment(item.time)) if item.fetched else item.source
    stored = _read(source, None)
    if named is None or (own := named[1]).time is None or (stored.time and own.time < stored.time):
        return source, stored
    if own.problem or own.time > dt.datetime.now(KST) + CLOCKS_DIFFER:  # it may add an alert, but lifts none
        return named[0], replace(own, entries=tuple(dict.fromkeys((*own.entries, *stored.entries))))
    return named


def set_aside_notes(request: "WeatherRequest") -> list[Note]:
    """Where the station's list is taken in place of the one that the request names."""
    named = named_list(request)
    if named is None or (used := list_of(request)) is None or used[0].data == named[0].data:
        return []
    return [Note("named_list_set_aside", file=named[0].name)]


def named_list(request: "WeatherRequest") -> tuple[Source, Warnings] | None:
    """The one that the request itself gives."""
    caller = request.caller
    among = [] if request.is_example(request.files) else caller.warnings_among(request.files)
    named = {request.alerts: caller.file(request.alerts, WARNINGS_LIMIT)} if request.alerts else {}
    if len(found := dict(among) | named) > 1:
        raise InputError(_("Give one list of warnings, not several: {names}.").format(names=", ".join(found)))
    return next(((source, _read(source, caller.saved_at(name))) for name, source in found.items()), None)
