"""Which of the board's rows have a decision in the log, whether it was recorded on the board or on the job's page."""

from collections.abc import Mapping, Sequence

from .entries import DECISION, Entry
from .log import Search, find

RECENT = 1000  # entries. A row is on the board for days only, and a log may hold years.
_PLACES = {"depart": "route", "call": "berth", "berth": "berth", "approach": "entrance", "transit": "channel"}
JobKey = tuple[object, ...]


def job_key(command_line: str, inputs: Mapping[str, str | Sequence[str]]) -> JobKey:
    """The command, the ship, the place, the time and the direction. The weather and the options may differ."""
    command = [*command_line.split(), "", ""][1]
    named = (str(inputs.get(name, "")) for name in ("ship", _PLACES.get(command, ""), "at"))
    return command, *named, inputs.get("leaving") == "1", inputs.get("direction") == "out"


def decisions_by_job() -> dict[JobKey, list[Entry]]:
    """Those on each job, the oldest first. A damaged or newer database raises InputError."""
    found: dict[JobKey, list[Entry]] = {}
    for entry in find(Search(), RECENT).entries[::-1]:
        if entry.kind == DECISION:
            found.setdefault(job_key(entry.command, entry.inputs), []).append(entry)
    return found
