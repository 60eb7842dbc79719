"""The board's rows in words, as one block of HTML for the page and as a sheet to print."""

import datetime as dt
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from core import __version__
from core.answers.board import STRIP_HOURS, Row
from core.board.entries import DECIDED, Entry
from core.board.jobs import KINDS, BoardJob
from core.board.store import acknowledged
from core.files.times import KST
from core.i18n import N_, _, language
from core.requests import request_type
from core.requests.fields import Choice, Number, Switch
from core.verdict import Verdict
from core.weather.store import Store
from core.wording import fill, label, verdict_word
from core.wording.html import render, style
from core.wording.stored import KIND_NAMES, status_line
from core.wording.summary import disclaimer

from .decided import last_decisions

WEEKDAYS = (N_("Mon"), N_("Tue"), N_("Wed"), N_("Thu"), N_("Fri"), N_("Sat"), N_("Sun"))
GRACE = dt.timedelta(minutes=30)  # a job may start this late, and so stays among those to come
_UNSAID = ("runs", "approach")  # a page's own defaults, which say nothing of the job


class Run(NamedTuple):
    """Some hours of a strip that have one verdict."""

    verdict: Verdict
    hours: int
    title: str


@dataclass(frozen=True)
class Line:
    """A row, with the verdict that was `seen` last, and the log's last `entry` on it."""

    row: Row
    now: dt.datetime
    is_real: bool
    seen: Verdict | None = None
    entry: Entry | None = None
    is_exact: bool = True  # the entry has the row's own options
    link: str = ""
    warnings: str = ""  # the row's, but for those that stand above the board

    @property
    def seen_under(self) -> str:
        """The key of its acknowledged verdict. Each entry starts a new one, so the later of the two counts."""
        return f"{self.row.key}#{self.entry.number}" if self.entry else self.row.key

    @property
    def is_recorded(self) -> bool:
        """On the verdict that it has."""
        return self.entry is not None and self.entry.verdict is self.row.verdict

    @property
    def decided(self) -> str:
        if (entry := self.entry) is None:
            return ""
        said = f"{_(DECIDED[entry.decided])} · {entry.who} · {_brief(entry.time.astimezone(KST), self.now)}"
        return said if self.is_exact else f"{said} · {_('with other options')}"

    @property
    def is_past(self) -> bool:
        return self.is_real and self.row.time < self.now - GRACE

    @property
    def is_changed(self) -> bool:
        """A row that no one has acknowledged is taken to have been `go`."""
        return (
            self.is_real
            and not self.is_past
            and self.row.verdict is not (Verdict.GO if self.seen is None else self.seen)
        )

    @property
    def change(self) -> str:
        if not self.is_changed:
            return ""
        stated = self.entry.inputs.get("alert") if self.entry and self.entry.verdict is self.seen else None
        if self.seen is not None and stated not in (None, "none", self.row.texts.get("alert")):
            return _("Was {verdict}, under a stated alert").format(verdict=verdict_word(self.seen))
        return _("New") if self.seen is None else _("Was {verdict}").format(verdict=verdict_word(self.seen))

    @property
    def kind(self) -> str:
        return "" if self.row.job.kind == "depart" and self.row.place else job_name(self.row.job)

    @property
    def details(self) -> str:
        return " · ".join(filter(None, [self.row.job.remark, options_of(self.row.job)]))

    @property
    def window(self) -> str:
        span, time = self.row.next_window, self.row.time
        if span is None:
            return _("No window in sight") if self.row.strip and self.row.verdict is not Verdict.NO_DATA else ""
        if span.start <= time:
            return _("Open until {time}").format(time=_brief(span.end, time)) if span.end else _("Stays open")
        return _("From {time}").format(time=_brief(span.start, time))

    @property
    def runs(self) -> list[Run]:
        found, start = [], self.row.time
        for verdict, alike in groupby(self.row.strip):
            hours = len(list(alike))
            last = start + dt.timedelta(hours=hours - 1)
            times = f"{start:%H:%M}" + f"–{last:%H:%M}" * (hours > 1)
            found.append(Run(verdict, hours, f"{times} {verdict_word(verdict)}"))
            start = last + dt.timedelta(hours=1)
        return found


def with_history(lines: Sequence[Line], seen_here: Mapping[str, Verdict] | None = None) -> list[Line]:
    """With what was acknowledged and recorded. A damaged database raises InputError."""
    seen, decisions, found = {**acknowledged(), **(seen_here or {})}, last_decisions([line.row for line in lines]), []
    for index, line in enumerate(lines):
        entry, is_exact = decisions.get(index, (None, True))
        line = replace(line, entry=entry, is_exact=is_exact)
        found.append(replace(line, seen=seen.get(line.seen_under, entry.verdict if entry else None)))
    return found


def stored_sources(store: Store) -> list[str]:
    """The source and the age of each part."""
    return [status_line(items) for kind in KIND_NAMES if (items := store.of(kind))]


def job_name(job: BoardJob) -> str:
    return (
        _("Leaving the berth") if job.kind == "berth" and ("leaving", "1") in job.options else _(KINDS[job.kind].label)
    )


def options_of(job: BoardJob) -> str:
    """Such as "Tugs ordered 3 · Draught today 11.5 m"."""
    fields, said = request_type(KINDS[job.kind].command).fields, []
    for name, text in job.options:
        if (field := fields.get(name)) and name not in (*_UNSAID, "leaving"):
            unit = field.range.unit if isinstance(field, Number) and text[-1:].isdigit() else ""
            named = isinstance(field, Choice) and name == "alert" and text in field.codes_known
            value = "" if isinstance(field, Switch) else label(text) if named else text
            said.append(" ".join(filter(None, [_(field.label) + ":" * named, value, unit])))
    return " · ".join(said)


def days_of(job: BoardJob) -> str:
    """When it is, such as "Mon Wed 07:30"."""
    if not job.weekdays:
        return fill("{time:time}", time=job.time)
    days = _("Daily") if len(job.weekdays) == len(WEEKDAYS) else " ".join(_(WEEKDAYS[day]) for day in job.weekdays)
    return f"{days} {job.time:%H:%M}"


def name_of(row: Row, now: dt.datetime) -> str:
    """In a list to choose from."""
    return " · ".join(filter(None, [f"{_brief(row.time, now)} {row.ship}", row.place]))


def _brief(time: dt.datetime, beside: dt.datetime) -> str:
    """With its day only where that is not the day of `beside`."""
    days = abs((time.date() - beside.date()).days)
    day = "" if not days else _(WEEKDAYS[time.weekday()]) if days < len(WEEKDAYS) else f"{time:%Y-%m-%d}"
    return f"{day} {time:%H:%M}".strip()


def _by_day(lines: Sequence[Line]) -> list[tuple[str, list[Line]]]:
    def title(line: Line) -> str:
        time = line.row.time
        near = {0: _("Today"), 1: _("Tomorrow")}.get((time.date() - line.now.date()).days)
        return " · ".join(filter(None, [near, f"{_(WEEKDAYS[time.weekday()])} {time:%Y-%m-%d}"]))

    return [(day, list(each)) for day, each in groupby(lines, title)]


def counts(lines: Sequence[Line], tag: str) -> str:
    """One line of HTML: how many of the jobs to come have each verdict, the worst first."""
    coming = [line for line in lines if not line.is_past]
    counted = sorted(Counter(line.row.verdict for line in coming).items(), reverse=True)
    changed = sum(line.is_changed for line in coming)
    said = _("Jobs to come: {count}").format(count=len(coming))
    changes = _("Changed: {count}").format(count=changed) if changed else ""
    return render("board_counts.html", said=said, counted=counted, changes=changes, tag=tag)


def block(lines: Sequence[Line], past: Sequence[Line], tag: str) -> str:
    """The jobs that have passed are folded away under the others."""
    words: Mapping[str, str] = {
        "reason": _("Reason"),
        "window": _("Next window"),
        "hours": _("If delayed, 0 to {hours} h").format(hours=STRIP_HOURS - 1),
        "past": _("Earlier today: {count}").format(count=len(past)),
    }
    return render("board_rows.html", days=_by_day(lines), past=past, tag=tag, words=words)


def sheet(lines: Sequence[Line], tag: str, notes: Sequence[str], command: str, now: dt.datetime) -> bytes:
    """One page with no script, and nothing to fetch. It has every job to come."""
    coming = [line for line in lines if not line.is_past]
    made = fill(_("Made by Searoom {version} at {time:time}, Korean time."), version=__version__, time=now)
    return render(
        "board_sheet.html",
        title=fill(_("The board at {time:time}"), time=now),
        counts=counts(coming, tag),
        notes=notes,
        rows=block(coming, [], tag),
        language=language.get(),
        style=style("shared") + style("brief") + style("board"),
        footer=[_("Each job's own brief lists what was not checked."), made, disclaimer()],
        command=command,
    ).encode()
