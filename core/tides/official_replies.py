"""KHOA's saved predictions of tides and streams, sorted by station, and which of them a place needs."""

import datetime as dt
import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..files.source import Source
from ..files.times import KST, moment
from ..geo import Position
from ..i18n import _
from ..units import HOUR
from ..weather.formats.cells import cell_text
from ..weather.formats.error_replies import refuse_error_reply
from .official import OfficialTide
from .predict import Extreme
from .replies import Item
from .stations import SAME_PLACE, TideStation, distance_between
from .stream_files import read_streams, require_within_limits
from .streams import StreamTable

#: A reply that was saved from a browser has its station's name, and not its code.
STREAM_NAMES = {"16LTC13": "부산항입구", "08GA01": "감천항입구", "16LTC11": "부도수도"}
SAME_GAUGE = 500.0  # m
LOWEST, HIGHEST = -2.0, 11.0  # m: no Korean tide lies outside
FASTEST = 4.0 / HOUR  # m/s. Incheon's springs rise 2.4 m in an hour.
_FIELDS = ("tdlvHgt", "predcTdlvVl", "crsp")  # a height, a high or low water, a stream
_KINDS = {"1": "high", "3": "high", "2": "low", "4": "low"}
_DEEPEST = 6


class _Reply(NamedTuple):
    source: Source
    code: str  # empty where it states none
    name: str
    position: Position
    rows: list[tuple[float, str, float]]  # epoch s; "", "high" or "low"; m. None for streams.

    def is_for(self, station: TideStation) -> bool:
        """Its position must bear out its code or its name."""
        apart = distance_between(self.position, station.position)
        named = self.code == station.id or self.name == station.name_ko
        return apart <= (SAME_PLACE if named else SAME_GAUGE)


@dataclass(frozen=True, eq=False)
class Official:
    """The replies of tides, and those of streams."""

    tides: tuple[_Reply, ...]
    streams: tuple[_Reply, ...]
    _found: dict[object, Any] = field(default_factory=dict)

    def tide(self, station: TideStation | None) -> OfficialTide | None:
        """For that station alone. Raises InputError where its replies disagree."""
        key = station and (station.id, station.position)
        if station and key not in self._found:
            own = [reply for reply in self.tides if reply.is_for(station)]
            self._found[key] = _joined(own) if own else None
        return self._found.get(key)

    def stream(self, station: str | None) -> StreamTable | None:
        """For the current station with this code or Korean name."""
        if station and station not in self._found:
            names = (station, STREAM_NAMES.get(station.upper()))
            own = [each.source for each in self.streams if each.code == station.upper() or each.name in names]
            self._found[station] = read_streams([(source, {}) for source in own]) if own else None
        return self._found.get(station)


def read_official(sources: Sequence[Source]) -> Official:
    """Replies of `tideFcstTime`, `tideFcstHghLw` and `crntFcstTime`. Raises InputError for any other file."""
    require_within_limits(sources)
    return _read(tuple(sources))


@lru_cache(maxsize=4)
def _read(sources: tuple[Source, ...]) -> Official:
    replies = [reply for source in sources for reply in _replies(source)]
    return Official(tuple(each for each in replies if each.rows), tuple(each for each in replies if not each.rows))


def require_official(sources: Sequence[Source]) -> None:
    """InputError unless all can be read and agree. For files that are to be stored, and read by later decisions."""
    found = read_official(sources)
    for position in {reply.position for reply in found.tides}:
        _joined([reply for reply in found.tides if reply.position == position])
    for name in {reply.name for reply in found.streams}:
        read_streams([(reply.source, {}) for reply in found.streams if reply.name == name])


def _replies(source: Source) -> Iterable[_Reply]:
    refuse_error_reply(source)
    content = source.json() if source.is_json else None
    stations: dict[tuple[str, Position, bool], list[Item]] = {}
    for item in _items(content, 0):
        lat, lon = _number(item.get("lat")), _number(item.get("lot"))
        if not (abs(lat) <= 90 and abs(lon) <= 180):
            raise source.error(_("a row does not give its station's position."))
        stations.setdefault((cell_text(item.get("obsvtrNm"))[:80], Position(lat, lon), "crsp" in item), []).append(item)
    if not stations:
        raise source.error(_("this is not KHOA's prediction of a tide or a stream, as JSON."))
    code = cell_text(content.get("obsCode")).upper() if isinstance(content, dict) and len(stations) == 1 else ""
    for (name, position, is_stream), items in stations.items():
        rows = [] if is_stream else [row for item in items if (row := _row(source, item))]
        if not (rows or is_stream):
            raise source.error(_("this JSON holds no times and heights of the tide."))
        yield _Reply(source, code, name, position, rows)


def _items(node: object, depth: int) -> list[Item]:
    if depth > _DEEPEST or not isinstance(node, dict | list):
        return []
    if isinstance(node, dict) and "predcDt" in node:
        return [node] if any(name in node for name in _FIELDS) else []
    return [item for each in (node.values() if isinstance(node, dict) else node) for item in _items(each, depth + 1)]


def _number(value: object) -> float:
    with suppress(ValueError):
        return float(cell_text(value))
    return math.nan


def _row(source: Source, item: Item) -> tuple[float, str, float] | None:
    """None for a row with no height, which is a gap."""
    is_turn, when = "predcTdlvVl" in item, cell_text(item["predcDt"])
    if (text := cell_text(item.get("predcTdlvVl" if is_turn else "tdlvHgt"))) in ("", "-"):
        return None
    height, kind = _number(text) / 100, _KINDS.get(cell_text(item.get("extrSe")).removesuffix(".0")) if is_turn else ""
    if LOWEST <= height <= HIGHEST and kind is not None and re.fullmatch(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:00)?", when):
        with suppress(ValueError):
            return dt.datetime.fromisoformat(when).replace(tzinfo=KST).timestamp(), kind, height
    cause = _("the row of “{time}” is not a time with a height of the tide in cm.")
    raise source.error(cause.format(time=when[:40]))


def _joined(replies: list[_Reply]) -> OfficialTide:
    found: dict[tuple[bool, float], tuple[Any, float, Source]] = {}
    for reply in replies:
        for time, kind, height in reply.rows:
            first = found.setdefault((bool(kind), time), (kind, height, reply.source))
            if first[0] != kind or abs(first[1] - height) > 0.011:
                raise _row_error(reply.source, time, _("the tide at {time} is given twice, with different heights."))
    ordered = sorted(found.items())
    turns = tuple(Extreme(time, kind, height) for (is_turn, time), (kind, height, _source) in ordered if is_turn)
    times, levels = np.reshape([(key[1], row[1]) for key, row in ordered if not key[0]], (-1, 2)).T
    if (jumps := np.abs(np.diff(levels)) > FASTEST * np.diff(times) + 0.02).any():
        time = float(times[jumps.argmax() + 1])
        raise _row_error(found[False, time][2], time, _("at {time} the height changes faster than any tide."))
    return OfficialTide(replies[0].name, times, levels, turns)


def _row_error(source: Source, time: float, cause: str) -> InputError:
    return source.error(cause.format(time=f"{moment(time):%Y-%m-%d %H:%M}"))
