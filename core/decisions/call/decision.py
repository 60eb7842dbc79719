"""The verdict on a call, and on each of its stages."""

import datetime as dt
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from ...verdict import Decision, Verdict
from ..approach import ApproachDecision
from ..berth import BerthDecision
from ..transit import TransitDecision
from .plan import Call, Stage

_GONE = 1e6  # a share of a limit that only a clearance of nothing reaches


def severity(decision: Decision) -> tuple[Verdict, float]:
    """A sort key: its verdict, and the share of its limit that the governing check uses.

    A clearance that is all gone counts as more than any other share, and the more so the further it is gone.
    """
    check = decision.governing
    is_gone = (check.used or 0.0) > _GONE
    return decision.verdict, _GONE - min(check.value or 0.0, 0.0) if is_gone else check.used or 0.0


@dataclass(frozen=True, eq=False)
class StageDecision:
    """A stage's own `decision`, for its worst moment. `under_keel` (m) is the least while it lasts.

    That of a channel or an entrance may be `checks_only`, as a `Job`'s, unless it is what holds her back.
    """

    stage: Stage
    begins: dt.datetime
    ends: dt.datetime
    decision: TransitDecision | ApproachDecision | BerthDecision
    under_keel: float | None

    @property
    def verdict(self) -> Verdict:
        return self.decision.verdict

    @property
    def overrun(self) -> float:
        """By how many seconds it lasts longer than was planned."""
        return (self.ends - self.begins).total_seconds() - self.stage.duration

    @property
    def speed(self) -> float:
        """In m/s through the water; at a berth, where she passes the breakwater."""
        decision = self.decision
        if isinstance(decision, ApproachDecision):
            return decision.speed
        return decision.plan.entry_speed if isinstance(decision, BerthDecision) else decision.plan.way


@dataclass(frozen=True)
class Span:
    """Starting times that have one `verdict`, from `start` to `end`, and the `stage` and the check (`code`) that
    mostly set it.
    """

    start: dt.datetime
    end: dt.datetime
    verdict: Verdict
    stage: Stage
    code: str


@dataclass(frozen=True)
class CallWindow:
    """Starting times that are `go`, or `caution`. It is closed by the span that follows, or by the end of the search."""

    start: dt.datetime
    end: dt.datetime
    verdict: Verdict
    closed_by: Span | None


@dataclass(frozen=True)
class Draughts:
    """For a `start`, the deepest draught (m) that gives her keel `go` all the way, and that which is not `no-go`."""

    start: dt.datetime
    go: float
    caution: float


@dataclass(frozen=True)
class TideDraught:
    """A high water at the berth, its predicted `height` (m), and the start that allows the deepest draught on it."""

    high_water: dt.datetime
    height: float
    best: Draughts


@dataclass(frozen=True)
class Prospects:
    """Every start in the days ahead, as `spans` that follow each other; those that she can take; and each tide."""

    spans: list[Span]
    windows: list[CallWindow]
    find_tides: Callable[[], list[TideDraught]] = field(compare=False, repr=False)

    @cached_property
    def tides(self) -> list[TideDraught]:
        return self.find_tides()


@dataclass(frozen=True, kw_only=True)
class CallDecision(Decision):
    """The checks and inputs of every stage, each with `where` it holds. `prospects` come from `with_prospects`."""

    plan: Call
    start: dt.datetime
    stages: list[StageDecision]
    draughts: Draughts | None  # None where the wind is not known
    prospects: Prospects | None = field(default=None, compare=False)

    @property
    def governing_stage(self) -> StageDecision:
        """The one with the check that sets the verdict."""
        return max(self.stages, key=lambda each: severity(each.decision))

    @property
    def berthing(self) -> BerthDecision:
        return next(each.decision for each in self.stages if isinstance(each.decision, BerthDecision))

    @property
    def tugs_needed(self) -> int | None:
        return self.berthing.tugs_needed

    @property
    def end(self) -> dt.datetime:
        return self.stages[-1].ends
