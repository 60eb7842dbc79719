"""`searoom log`"""

import datetime as dt
from dataclasses import replace
from functools import cached_property

from ..answers.log import LogAnswer
from ..board import log
from ..board.store import VERDICTS
from ..errors import InputError
from ..files.export import csv_bytes
from ..files.times import KST, has_clock, parse_time
from ..i18n import N_, _
from ..units import Range
from ..wording import fill, verdict_word
from ..wording.log import export_row, printed
from .fields import Choice, Output, Text, Time, Where, Whole
from .request import Request

MOST_PRINTED, MOST_EXPORTED = 2000, 200_000  # entries
_DAY = dt.timedelta(days=1)


class LogRequest(Request):
    """Its keys in the address are its own, so that a search changes no decision."""

    command = "log"

    search = Text(
        N_("Search"), help=N_("Words of a ship, a place, a name or a remark."), key="log_search", where=Where.OWN
    )
    since = Time(N_("Recorded from"), help=N_("A date, or a date and a time."), key="log_since", where=Where.OWN)
    until = Time(N_("Recorded until"), help=N_("That day or minute is included."), key="log_until", where=Where.OWN)
    verdict = Choice(N_("Searoom said"), tuple(VERDICTS), key="log_verdict", unset="any", where=Where.OWN)
    entry = Whole(
        Range(N_("Entry"), "", 1, 10**9), help=N_("Its number. Its later notes come too."), where=Where.NOWHERE
    )
    most = Whole(Range(N_("Entries to show"), "", 1, MOST_EXPORTED), default="50", where=Where.NOWHERE)
    csv = Output(N_("Write every entry found as CSV"), where=Where.NOWHERE)
    handover = Output(
        N_("Write the watch's log to print, as HTML"),
        help=N_("With nothing else asked for, it has the last 24 hours."),
        where=Where.NOWHERE,
    )
    brief = Output(N_("Write one entry's brief, as HTML"), where=Where.NOWHERE)
    scenario = Output(N_("Write one entry's scenario"), where=Where.NOWHERE)

    @cached_property
    def sought(self) -> log.Search:
        """Raises InputError."""
        start, end = self._time("since"), self._time("until")
        if end:
            end = end.replace(second=0) + (dt.timedelta(minutes=1) if has_clock(self.until) else _DAY)
        if start and end and end <= start:
            raise InputError(_("{last} is before {first}.").format(last=self.name("until"), first=self.name("since")))
        number = None if self.entry is None else int(self.entry)
        return log.Search(text=self.search, start=start, end=end, verdict=VERDICTS.get(self.verdict), number=number)

    def _time(self, name: str) -> dt.datetime | None:
        """A time of day alone is the last one, since the log holds only the past."""
        after = dt.datetime.now(KST) - _DAY + dt.timedelta(minutes=1)
        return parse_time(self.value(name), self.name(name), after) if self.value(name) else None

    def answer(self) -> LogAnswer:
        self.check()
        if self.sought.number:
            log.with_notes(self.sought.number)
        return self.answer_to(log.find(self.sought, int(self.most or 1)))

    def answer_to(self, found: log.Found) -> LogAnswer:
        """With the entries that a page has found itself."""
        exports = {"csv": self.as_csv, "handover": self.as_print, "brief": self._brief, "scenario": self._scenario}
        return LogAnswer(self.asked(), found, exports)

    def as_csv(self) -> bytes:
        """Every entry that is found, oldest first."""
        return csv_bytes(map(export_row, reversed(self._all(self.sought, MOST_EXPORTED).entries)))

    @property
    def to_print(self) -> log.Search:
        """What is sought, or else the last 24 hours."""
        return replace(self.sought, start=dt.datetime.now(KST) - _DAY) if self.sought == log.Search() else self.sought

    def as_print(self) -> bytes:
        """The entries of a period, under the last handover before its end."""
        sought = self.to_print
        found = self._all(sought, MOST_PRINTED)
        last = sought.end and sought.end - dt.timedelta(minutes=1)
        chosen = {
            self.fields["since"].label: sought.start and fill("{time:time}", time=sought.start),
            self.fields["until"].label: fill("{time:time}", time=last or dt.datetime.now(KST)),
            self.fields["search"].label: sought.text,
            self.fields["verdict"].label: sought.verdict is not None and verdict_word(sought.verdict),
            self.fields["entry"].label: sought.number,
        }
        words = " · ".join(f"{_(name)}: {text}" for name, text in chosen.items() if text)
        return printed(found.entries[::-1], found.notes, log.last_handover(sought.end), words)

    def _all(self, sought: log.Search, most: int) -> log.Found:
        if (total := log.find(sought, 0).total) > most:
            raise InputError(too_many(total, most))
        return log.find(sought, most)

    def _files(self, name: str) -> dict[str, bytes]:
        if self.sought.number is None:
            raise InputError(_("{field} needs {other}.").format(field=self.name(name), other=self.name("entry")))
        if not (files := log.files_of(self.sought.number)):
            raise InputError(_("Entry {number} has no brief and no scenario.").format(number=self.sought.number))
        return files

    def _brief(self) -> bytes:
        return self._files("brief")[log.BRIEF]

    def _scenario(self) -> bytes:
        return scenario_in(self._files("scenario"))


def scenario_in(files: dict[str, bytes]) -> bytes:
    """The saved scenario among an entry's files."""
    from ..kinds import zipped  # it brings the ships' physics

    return zipped({name: content for name, content in files.items() if name != log.BRIEF})


def too_many(total: int, most: int) -> str:
    """Why so many entries are not printed or exported."""
    return _("{total:,} entries are more than the limit of {most:,}. Choose a shorter period.").format(
        total=total, most=most
    )


REQUEST = LogRequest
