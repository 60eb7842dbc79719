"""Which row a decision in the log is for, where rows share their ship, place and time."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from core.answers.board import Row
from core.board.entries import Entry
from core.board.jobs import KINDS
from core.board.recorded import JobKey, decisions_by_job, job_key
from core.requests import request_type
from core.requests.fields import Output, Switch
from core.requests.weather_inputs import WeatherRequest

from .opening import commands_default

#: They pass with the weather, or only set the depth of a search. They tell two rows apart, but make no other job.
_LOOSE = ("alert", "station", "basin_waves", "runs", "days")


class Decided(NamedTuple):
    """The last `entry` on a row, and whether it was recorded with the row's own options."""

    entry: Entry
    is_exact: bool


def last_decisions(rows: Sequence[Row]) -> dict[int, Decided]:
    """By the row's index. One with other options counts for the rows that are nearest to it. A damaged log raises InputError."""
    twins: dict[JobKey, list[int]] = defaultdict(list)
    for index, row in enumerate(rows):
        if not row.is_bad:
            twins[job_key(row.command, row.texts)].append(index)
    found: dict[int, Decided] = {}
    for key, entries in decisions_by_job().items():
        for entry in entries if key in twins else ():
            apart = {index: _differences(rows[index], entry) for index in twins[key]}
            nearest = min(apart.values())
            found |= {index: Decided(entry, not nearest[0]) for index in apart if apart[index] == nearest}
    return found


def _differences(row: Row, entry: Entry) -> tuple[int, int]:
    """In how many options they differ, and in how many of the loose ones. A page spells out some defaults."""
    request, differing = request_type(KINDS[row.job.kind].command), set()
    for name in request.fields.keys() & {*row.texts, *entry.inputs}:
        field = request.fields[name]
        if (name in WeatherRequest.fields and name not in _LOOSE) or isinstance(field, Output):
            continue
        own, recorded = row.texts.get(name), entry.inputs.get(name)
        if not (own and recorded) and (field.page_default or isinstance(field, Switch) or field.default):
            default = commands_default(request, field, row.texts)
            own, recorded = own or default, recorded or default
        differing |= {name} if own != recorded else set()
    return len(differing.difference(_LOOSE)), len(differing.intersection(_LOOSE))
