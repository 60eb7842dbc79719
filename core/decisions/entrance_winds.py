"""The winds in which a berthing's entrance closes, and loses its reserve. Each is found to a quarter of a m/s."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..units import Floats, Ints
from ..verdict import Verdict, worst_by_hour
from ..weather.conditions import Hours
from .berth import BerthDecision
from .guesses import Guesswork

STEP, _COARSE_STEP = 0.25, 1.5  # m/s


class _Ladder(NamedTuple):
    """Mean winds, the speed that she takes in each (m/s), and the entrance's verdict with its guesses taken as true."""

    winds: Floats
    speeds: Floats
    verdicts: Ints


@dataclass(frozen=True)
class EntranceWinds:
    """For a berthing's `decision`. `speeds` gives her speed at the breakwater, and `way_in` the entrance's checks.

    Many winds cost little more than one, so we try a ladder of them up to the berth's own limit, and then a finer one.
    """

    decision: BerthDecision
    speeds: Callable[[Hours], Floats]
    way_in: Callable[[Hours, Floats], Guesswork]

    def closing(self) -> float:
        """The mean wind (m/s) from which the entrance or the berth is `no-go`.

        It is the berth's where a calm closes the entrance too, because it is then not the wind that does so.
        """
        most, rung = self.decision.limit_wind, self._first(Verdict.NO_GO)
        if rung in (0, len(self._coarse.winds)):
            return most
        low, high = self._coarse.winds[rung - 1 : rung + 1]
        finer = np.arange(low + STEP, high - 1e-9, STEP)
        return float(finer[self._tried(finer).verdicts == Verdict.NO_GO].min(initial=high) if len(finer) else high)

    def doubtful(self, most: float) -> float:
        """The mean wind (m/s) from which the entrance is not `go`, with its guesses; at `most` that, and that in a calm
        that is no `go` either. Between two rungs she keeps the lower one's speed, which can only lower the answer.
        """
        winds, speeds, _verdicts = self._coarse
        first = self._first(Verdict.CAUTION)
        high = min(most, winds[first]) if first < len(winds) else most
        for rung in np.flatnonzero(winds[:first] < high)[::-1]:
            finer = np.r_[np.arange(winds[rung], high - 1e-6, STEP), high - 1e-6]
            way_in = self.way_in(self._hours(finer), np.full(len(finer), speeds[rung]))
            verdicts = worst_by_hour(way_in.judge({}, np.arange(len(finer))), len(finer))
            if shut := way_in.first_failure(np.arange(np.r_[verdicts > Verdict.GO, True].argmax())):
                return float(np.r_[finer, high][shut])
            high = winds[rung]
        return most

    @cached_property
    def _present(self) -> float:
        return min(self.decision.conditions.wind or 0.0, self._top)

    @property
    def _top(self) -> float:
        return max(self.decision.limit_wind - 1e-6, 0.0)

    @cached_property
    def _coarse(self) -> _Ladder:
        return self._tried(np.unique([*np.arange(0, self._top, _COARSE_STEP), self._present, self._top]))

    def _first(self, verdict: Verdict) -> int:
        """The lowest rung with this `verdict` or a worse one. Where the present wind passes, only a calm or a higher
        one counts. With none, it is the one past the last.
        """
        winds, _speeds, verdicts = self._coarse
        shut = verdicts >= verdict
        shut[1:] &= (shut[winds == self._present] | (winds > self._present))[1:]
        return int(np.r_[shut, True].argmax())

    def _hours(self, winds: Floats) -> Hours:
        return self.decision.conditions.hours().varied(wind=winds, gust=winds * self.decision.gust_factor)

    def _tried(self, winds: Floats) -> _Ladder:
        speeds = self.speeds(hours := self._hours(winds))
        checks = self.way_in(hours, speeds).judge({}, np.arange(len(winds)))
        return _Ladder(winds, speeds, worst_by_hour(checks, len(winds)))
