"""The one shape that every decision returns: codes and SI numbers, no sentences.

Checks are computed for many hours at once (`CheckSeries`). One hour is a series of length one,
so an outlook and a single decision cannot disagree.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from typing import Any, Protocol

import numpy as np

from .units import Floats, Ints, Numbers, known

RESERVE = 0.8  # share of a limit that `go` may use


class Verdict(IntEnum):
    """The answer of a check or a decision. The larger value governs, so a known no-go wins over missing data."""

    GO = 0
    CAUTION = 1
    NO_DATA = 2
    NO_GO = 3

    @property
    def code(self) -> str:
        """The name used in JSON: "go", "caution", "no-data" or "no-go"."""
        return self.name.lower().replace("_", "-")


_NO_DATA, _NO_GO = np.int64(Verdict.NO_DATA), np.int64(Verdict.NO_GO)  # numpy is slow to convert an enum


class Origin(StrEnum):
    """Where an input came from: the user, a file, an estimate, an assumption with no source, or the tide's prediction."""

    ENTERED = "entered"
    FILE = "file"
    ESTIMATED = "estimated"
    ASSUMED = "assumed"
    PREDICTED = "predicted"


class Note:
    """A message as a code and its SI numbers. `core.wording` makes the sentence."""

    __slots__ = ("code", "values")

    def __init__(self, code: str, /, **values: Any) -> None:
        self.code = code
        self.values = values

    def __repr__(self) -> str:
        return f"Note({self.code!r}, {self.values})"


@dataclass(frozen=True)
class Input:
    """One input of a decision, and where it came from. A number is in SI; `unit` is the unit that it is shown in."""

    code: str
    value: float | str | None
    unit: str
    origin: Origin
    where: str = ""  # in a decision of several stages, the name of the one that it is for


class Subject(Protocol):
    """What a check is about, where its words must name that: a speed zone, or a bridge."""

    @property
    def label(self) -> str:
        """Its name in the user's language."""


@dataclass(frozen=True)
class Check:
    """A value judged against its limit. Both are SI, and shown in `unit`. `used` is the share of the limit used."""

    code: str
    value: float | None
    limit: float | None
    unit: str
    verdict: Verdict
    used: float | None = None
    subject: Subject | None = None
    where: str = ""  # as an input's


@dataclass(frozen=True)
class CheckSeries:
    """A `Check` over many hours, as arrays in SI. NaN is unknown."""

    code: str
    value: Floats
    limit: Floats
    unit: str
    verdicts: Ints
    used: Floats
    subject: Subject | None = None

    def at(self, hour: int = 0) -> Check:
        """The check in the hour with this index. NaN becomes None."""

        def pick(values: Any) -> Any:
            return values.flat[hour if values.size > 1 else 0]

        verdict = Verdict(int(pick(self.verdicts)))
        value, limit, used = (known(pick(each)) for each in (self.value, self.limit, self.used))
        return Check(self.code, value, limit, self.unit, verdict, used, self.subject)

    @property
    def rank(self) -> Floats:
        """In each hour its verdict, plus under a half that grows with the share of its limit that it uses."""
        return self.verdicts + np.tanh(np.fmin(np.fmax(self.used, 0), 50) / 10) / 2

    def in_hours(self, rows: Any) -> "CheckSeries":
        """The same check, for only these hours."""
        value, limit, used = (each[rows] if each.size > 1 else each for each in (self.value, self.limit, self.used))
        verdicts = self.verdicts[rows] if self.verdicts.size > 1 else self.verdicts
        return CheckSeries(self.code, value, limit, self.unit, verdicts, used, self.subject)

    def reshaped(self, *shape: int) -> "CheckSeries":
        """The same check, with each of its arrays in this shape."""
        value, limit, used = (each.reshape(shape) for each in (self.value, self.limit, self.used))
        return CheckSeries(self.code, value, limit, self.unit, self.verdicts.reshape(shape), used, self.subject)

    def at_best(self, verdict: Verdict, where: Any = True) -> "CheckSeries":
        """The same check, no better than `verdict` in the hours `where`."""
        return self._judged(np.maximum(self.verdicts, np.where(where, int(verdict), 0)))

    def except_in(self, where: Any) -> "CheckSeries":
        """The same check, not made in the hours `where`. The decision must list it as not checked."""
        return self._judged(np.where(where, 0, self.verdicts))

    def named(self, code: str) -> "CheckSeries":
        """The same check, under another code."""
        return CheckSeries(code, self.value, self.limit, self.unit, self.verdicts, self.used, self.subject)

    def _judged(self, verdicts: Ints) -> "CheckSeries":
        return CheckSeries(self.code, self.value, self.limit, self.unit, verdicts, self.used, self.subject)


def _paired(value: Numbers, limit: Numbers) -> tuple[Floats, Floats]:
    """Both in one shape. `np.broadcast_arrays` does the same, and takes as long as the rest of a check."""
    values, limits = np.asarray(value, dtype=float), np.asarray(limit, dtype=float)
    if values.shape == limits.shape:
        return values, limits
    nothing = np.zeros(np.broadcast(values, limits).shape)
    return values + nothing, limits + nothing


def _grade(value: Floats, failed: Any, has_reserve: Any) -> Ints:
    return np.where(np.isnan(value), _NO_DATA, np.where(failed, _NO_GO, np.logical_not(has_reserve)))


def at_most(code: str, value: Numbers, limit: Numbers, unit: str, go_up_to: Numbers | None = None) -> CheckSeries:
    """The check of an upper limit: `no-go` at or over `limit`, `go` up to `go_up_to` (default 80% of the limit).

    Between them it is `caution`, and a NaN value is `no-data`. Numbers are SI; `unit` is for display.
    """
    values, limits = _paired(value, limit)
    reserve = RESERVE * limits if go_up_to is None else go_up_to
    with np.errstate(divide="ignore", invalid="ignore"):
        used = values / limits
    return CheckSeries(code, values, limits, unit, _grade(values, values >= limits, values <= reserve + 1e-12), used)


def at_least(code: str, value: Numbers, limit: Numbers, unit: str, go_from: Numbers | None = None) -> CheckSeries:
    """The check of a lower limit: `no-go` under `limit`, `go` from `go_from` (default 1.25 times the limit).

    Between them it is `caution`, and a NaN value is `no-data`. Numbers are SI; `unit` is for display.
    """
    values, limits = _paired(value, limit)
    reserve = limits / RESERVE if go_from is None else go_from
    used = np.where(np.isnan(values), np.nan, limits / np.maximum(values, 1e-9))
    return CheckSeries(code, values, limits, unit, _grade(values, values < limits, values >= reserve), used)


def stated(code: str, verdicts: Any) -> CheckSeries:
    """A check with given `verdicts` and no number, such as a rule, or a model outside its range."""
    nothing = np.array(np.nan)
    return CheckSeries(code, nothing, nothing, "", np.asarray(verdicts, dtype=np.int64), nothing)


def worst_by_hour(checks: Iterable[CheckSeries], hours: int) -> Ints:
    """The worst verdict of all `checks` in each of `hours` hours, as integers of `Verdict`."""
    verdicts = np.zeros(hours, dtype=np.int64)
    for check in checks:
        verdicts = np.maximum(verdicts, check.verdicts)
    return verdicts


def governing(checks: Sequence[Check]) -> Check:
    """The worst check; among equals, the one that uses most of its limit."""
    return max(checks, key=lambda check: (check.verdict, min(check.used or 0.0, 50)))


def ranked(checks: Sequence[CheckSeries], hours: int) -> Floats:
    """The `rank` of each, as [check, hour]."""
    return np.array([np.broadcast_to(check.rank, hours) for check in checks])


def governing_ranks(checks: Sequence[CheckSeries], hours: int) -> tuple[Floats, np.ndarray]:
    """In each hour, the rank (see `ranked`) and the code of the check that `governing` would pick."""
    ranks, codes = ranked(checks, hours), np.array([check.code for check in checks], dtype=object)
    return ranks.max(axis=0), codes[ranks.argmax(axis=0)]


def governing_by_hour(checks: Sequence[CheckSeries], hours: int) -> tuple[Ints, np.ndarray]:
    """In each hour, the verdict and the code of the check that `governing` would pick."""
    ranks, codes = governing_ranks(checks, hours)
    return ranks.astype(np.int64), codes


@dataclass(frozen=True)
class Guess:
    """An estimated or assumed input, with its plausible range in SI and the untranslated reason for that range.

    `bad_ends` says where in the range it may be at its worst, from 0 (`low`) to 1 (`high`).
    """

    code: str
    value: float
    low: float
    high: float
    unit: str
    origin: Origin
    reason: str
    bad_ends: tuple[float, ...]

    def at(self, share: float) -> float:
        """The value that lies this share of the way from `low` to `high`."""
        return (1 - share) * self.low + share * self.high


@dataclass(frozen=True)
class Swing:
    """How far the guess with this code can move a check: as it is now, at its best and at its worst."""

    code: str
    now: Check
    best: Check
    worst: Check


@dataclass(frozen=True, kw_only=True)
class Decision:
    """An answer: its checks, what would change it (`remedies`), what it is based on, and what was not checked.

    `hinges_on` has the codes of the `guesses` that hold it at `caution`, and `at_worst` the check that they could fail.
    `swings()` works out how far each guess can move that check, or else the one that is nearest its limit.
    """

    checks: list[Check]
    remedies: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    assumptions: list[Note] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    inputs: list[Input] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)
    hinges_on: list[str] = field(default_factory=list)
    at_worst: Check | None = None
    swings: Callable[[], list[Swing]] = field(default=lambda: [], compare=False, repr=False)

    @property
    def governing(self) -> Check:
        """The check that sets the verdict: the worst, and among equals the one that uses most of its limit."""
        return governing(self.checks)

    @property
    def verdict(self) -> Verdict:
        """The verdict of the worst check."""
        return self.governing.verdict
