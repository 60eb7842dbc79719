"""The board: a row for each job, in order of time."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..board.jobs import KINDS, BoardJob
from ..files.export import csv_bytes
from ..i18n import _
from ..verdict import Verdict
from ..wording import fill
from ..wording.summary import disclaimer
from .answer import Answer, Asked, aligned, noted

STRIP_HOURS = 12


class Span(NamedTuple):
    """The times between which a job is `go`."""

    start: dt.datetime
    end: dt.datetime | None


@dataclass(frozen=True, kw_only=True)
class Row:
    """One job at one `time`. `texts` are its request's inputs, and `command` repeats its answer.

    A job that cannot be asked is `no-data`, with `is_bad` set and the cause as its `reason`.
    """

    job: BoardJob
    time: dt.datetime
    ship: str  # in the user's language, like `place` and `reason`
    place: str
    verdict: Verdict
    reason: str
    next_window: Span | None = None
    strip: Sequence[Verdict] = ()  # for a start at its time, and at each whole hour's delay; empty if not known
    texts: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    command: str = ""
    is_bad: bool = False
    warnings: Sequence[str] = ()  # what bears on trusting its verdict, in a few words each

    @property
    def key(self) -> str:
        """What its acknowledged verdict is stored under."""
        return f"{self.job.id}@{self.time:%Y-%m-%dT%H:%M}"

    def warnings_but(self, said: Sequence[str]) -> str:
        """On one line."""
        return " · ".join(each for each in self.warnings if each not in said)


class BoardAnswer(Answer):
    """`problems` name the rows that could not be read or judged. `warnings` are about the weather."""

    table_key = "jobs"

    def __init__(self, asked: Asked, rows: list[Row], problems: list[str], warnings: list[str]) -> None:
        super().__init__(asked)
        self.rows, self.problems, self.warnings = rows, problems, warnings
        passed = [row.warnings for row in rows if row.verdict <= Verdict.CAUTION]
        #: The rows' own warnings that every `go` and `caution` has. They are said once, not on each row.
        self.shared = [each for each in passed[0] if all(each in other for other in passed)] if passed else []

    def _json(self) -> dict[str, Any]:
        warnings = [*self.warnings, *said_once(self.shared)]
        return {"jobs": list(map(_row_json, self.rows)), "problems": self.problems, "warnings": warnings}

    def table(self, said: Sequence[str] = ()) -> list[dict[str, Any]]:
        """As a reader sees it, without the warnings that are `said` elsewhere."""
        return [
            {
                _("Time"): fill("{time:time}", time=row.time),
                _("Job"): _(KINDS[row.job.kind].label),
                _("Ship"): row.ship,
                _("Place"): row.place,
                _("Verdict"): row.verdict.code,
                _("Next window"): fill("{time:time}", time=row.next_window.start) if row.next_window else "",
                _("Reason"): row.reason,
                _("Remark"): row.job.remark,
                _("Warnings"): row.warnings_but(said),
            }
            for row in self.rows
        ]

    def _lines(self) -> list[str]:
        table, notes = self.table(self.shared), [*self.problems, *self.warnings, *said_once(self.shared)]
        rows = aligned([table[0], *(row.values() for row in table)]) if table else [_("The board has no jobs.")]
        return [*filter(None, [self.asked.tag]), *rows, "", *noted(notes), disclaimer()]

    def _exports(self) -> Mapping[str, Callable[[], bytes]]:
        return {"csv": lambda: csv_bytes(self.table())}


def said_once(shared: Sequence[str]) -> list[str]:
    """One sentence for the warnings that the rows share, if they share any."""
    return [_("For every “Go” and “Caution”: {warnings}.").format(warnings=" · ".join(shared))] if shared else []


def _row_json(row: Row) -> dict[str, Any]:
    window = row.next_window
    return {
        "time": row.time.isoformat(),
        "job": row.job.kind,
        "ship": row.ship,
        "place": row.place,
        "verdict": row.verdict.code,
        "reason": row.reason,
        "warnings": list(row.warnings),
        "next_window": window and {"start": window.start.isoformat(), "end": window.end and window.end.isoformat()},
        "hours": [verdict.code for verdict in row.strip],
        "remark": row.job.remark,
        "command": row.command,
    }
