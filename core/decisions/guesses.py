"""A guess cannot earn a `go`: every decision is judged again at the bad ends of its estimated and assumed inputs.

The guesses are moved together, as each may be wrong at the same time as the others. If that gives `no-go`, the verdict
is `caution` at best. A check that would only lose its reserve stays `go`.
"""

import itertools
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, TypeVar

import numpy as np

from ..places.ranges import PLACE_RANGES
from ..ships import Ship
from ..ships.ranges import range_reason, ship_ranges, with_values
from ..units import Bools, Floats, Ints
from ..verdict import Check, CheckSeries, Decision, Guess, Note, Origin, Swing, Verdict, stated, worst_by_hour

D = TypeVar("D", bound=Decision)
Values = Mapping[str, float]  # SI, by a guess's code
#: Where in its range a guess may be at its worst, from 0 (low) to 1 (high). The likeliest comes first.
Ends = tuple[float, ...]
LOW, HIGH = (0.0,), (1.0,)
CODE = "guesses"  # of the check
#: The ends that are bad for stopping her, holding her and keeping her afloat. A faster ship of the same power has less thrust.
HANDLING: dict[str, Ends] = {
    "windage.lateral_m2": HIGH,
    "hull.loa_m": HIGH,
    "engine.power_kw": LOW,
    "engine.speed_kn": HIGH,
    "hull.displacement_t": HIGH + LOW,
    "hull.draught_aft_m": HIGH,
}
STEERING = HANDLING | {"hull.loa_m": HIGH + LOW, "engine.speed_kn": HIGH + LOW, "rudder.area_m2": LOW}
#: The checks that are at their worst at every guess's first bad end.
_WORST_AT_FIRST = ("stopping", "under_keel", "manoeuvring_margin", "fender", "quay_length", "swing_room", "air_draught")
_NEAR, _VERY_NEAR = 0.7, 0.95  # shares of the limit of any other check: see `_Screen`
_NEAR_YAW = 0.85  # her helm can rise steeply as the rudder stalls, but her angle off the track cannot
_LIKELIEST, _OPPOSITE, _SINGLE, _REST = range(4)
_TELLING_SHARE = 0.1  # of the change that all the guesses make together, from which one of them is named
_LOST = 3.0  # the share of its limit that a check counts as using where it fails with no figure


def ship_guesses(ship: Ship, ends: Mapping[str, Ends]) -> list[Guess]:
    """Those of her particulars, of the keys in `ends`, that are estimated or assumed."""
    ranges = ship_ranges(ship)
    return [
        Guess(key, float(known.value or 0.0), *ranges[key], known.unit, known.origin, range_reason(ship, key), bad)
        for key, bad in ends.items()
        if key in ranges
        for known in [ship.inputs[key]]
    ]


def place_guess(code: str, value: float, origin: Origin) -> list[Guess]:
    """The guess of a place's "charted_depth" (m), "swing_room" (m) or "current" (m/s), if its `origin` is assumed."""
    if origin is not Origin.ASSUMED:
        return []
    known = PLACE_RANGES[code]
    return [Guess(code, value, *known.about(value), known.unit, origin, known.reason, known.bad_ends)]


def ship_with(ship: Ship, values: Values) -> Ship:
    """The ship with those of the `values` that are her own."""
    own = {key: value for key, value in values.items() if key in ship.inputs}
    return with_values(ship, own) if own else ship


@dataclass(frozen=True)
class Guesswork:
    """A decision's guesses. `judge` gives its checks with other values for some of them, in the hours with these
    indices. It may leave out the checks that no guess can move.

    Where the checks change smoothly with every guess (`is_smooth`), an hour that stays well inside its limits at the
    likeliest combinations of bad ends is not tried at the others. Where each trial is slow, `telling` picks those of
    the combinations that are worth trying. Where `judge` is made of `parts`, one check is followed by its own part alone.
    """

    guesses: Sequence[Guess]
    judge: Callable[[Values, Ints], list[CheckSeries]]
    is_smooth: bool = False
    telling: Callable[[list[Values]], list[Values]] = list
    parts: Sequence[Callable[[Values, Ints], list[CheckSeries]]] = ()

    def joined(self, other: "Guesswork") -> "Guesswork":
        """With the checks and the guesses of another part of the same job."""
        guesses = {guess.code: guess for guess in (*self.guesses, *other.guesses)}
        for guess in self.guesses:
            ends = tuple(dict.fromkeys((*guess.bad_ends, *guesses[guess.code].bad_ends)))
            guesses[guess.code] = replace(guess, bad_ends=ends)
        return Guesswork(
            list(guesses.values()),
            lambda values, rows: [*self.judge(values, rows), *other.judge(values, rows)],
            self.is_smooth and other.is_smooth,
            parts=[*(self.parts or [self.judge]), *(other.parts or [other.judge])],
        )

    def bad_ends(self, settled: Collection[str] = ()) -> list[Values]:
        """Every combination of the bad ends, the likeliest first. Those `settled` keep their own value."""
        return self.telling(bad_ends(guess for guess in self.guesses if guess.code not in settled))

    def fails(self, rows: Ints) -> Bools:
        """For each of these hours, whether any combination of the bad ends gives `no-go`."""
        failed = np.zeros(len(rows), dtype=bool)
        for _values, _checks, tried, verdicts in self._trials(rows):
            failed[tried] = verdicts == Verdict.NO_GO
        return failed

    def first_failure(self, rows: Ints) -> int:
        """Of hours that are each worse than the last, the place of the first that `fails`; or their number."""
        first, screen = len(rows), _Screen(1)
        for stage, values in _in_stages(self.bad_ends()):
            if first and (screen.needs(stage)[0] or not self.is_smooth):
                checks = self.judge(values, rows[first - 1 : first])  # if the worst hour that is left passes, all do
                if worst_by_hour(checks, 1)[0] == Verdict.NO_GO:
                    checks = self.judge(values, rows[:first])
                    first = int((worst_by_hour(checks, first) == Verdict.NO_GO).argmax())
                    checks = [check.in_hours([first - 1]) for check in checks]
                screen.add(stage, np.zeros(1, dtype=np.int64), checks)
        return first

    def failures(self, rows: Ints) -> dict[int, Check]:
        """For those of these hours that `fails`, the check that `explained` gives as `at_worst`."""
        found = {}
        for _values, checks, tried, verdicts in self._trials(rows):
            for place in np.flatnonzero(verdicts == Verdict.NO_GO).tolist():
                failed = (check for each in checks if (check := each.at(place)).verdict is Verdict.NO_GO)
                found[int(rows[tried[place]])] = max(failed, key=_strain)
        return found

    def _trials(
        self, rows: Ints, settled: Collection[str] = ()
    ) -> Iterator[tuple[Values, list[CheckSeries], Ints, Ints]]:
        """Each combination, its checks, which of `rows` they are for, and their verdicts. A failed hour is done."""
        ends = self.bad_ends(settled) if len(rows) else []
        failed, screen = np.zeros(len(rows), dtype=bool), _Screen(len(rows))
        for stage, values in _in_stages(ends):
            if len(tried := np.flatnonzero(~failed & (screen.needs(stage) | (not self.is_smooth)))):
                checks = self.judge(values, rows[tried])
                verdicts = worst_by_hour(checks, len(tried))
                failed[tried] = verdicts == Verdict.NO_GO
                screen.add(stage, tried, checks)
                yield values, checks, tried, verdicts

    def guarded(self, checks: list[CheckSeries], hours: int) -> list[CheckSeries]:
        """The `checks` of so many hours, and a `caution` in each hour in which their `go` rests on a guess."""
        rows = np.flatnonzero(worst_by_hour(checks, hours) == Verdict.GO)
        guessed = np.zeros(hours, dtype=bool)
        guessed[rows] = self.fails(rows)
        return held(checks, guessed)

    def explained(self, decision: D, remedies: Callable[[D], list[Note]] | None = None) -> D:
        """The decision of the first hour, with its guesses, those that it hinges on, and what to ask for.

        `remedies` gives its other remedies, once that is known.
        """
        once = cache(lambda values: self.judge(dict(values), np.zeros(1, dtype=np.int64)))
        return replace(self, judge=lambda values, _rows: once(frozenset(values.items())))._explained(decision, remedies)

    def doubted(self, decision: D) -> D:
        """As `explained`, but for the guesses that it hinges on and its remedies, which take the most trials."""
        return self._doubted(decision)[0]

    def _doubted(self, decision: D) -> tuple[D, Values]:
        """With the values that fail her, if any do."""
        checks = [check for check in decision.checks if check.code != CODE]
        plain = replace(decision, checks=checks, guesses=list(self.guesses), swings=lambda: self._swings(checks))
        failure = self._failure() if plain.verdict <= Verdict.CAUTION else None
        if failure is None:
            return plain, {}
        values, failed = failure
        with_doubt = [*checks, stated(CODE, Verdict.CAUTION).at()]
        return replace(
            plain, checks=with_doubt, at_worst=failed, swings=lambda: self._swings(checks, failed.code)
        ), values

    def _explained(self, decision: D, remedies: Callable[[D], list[Note]] | None) -> D:
        doubted, values = self._doubted(decision)
        if not (values and doubted.at_worst):
            return replace(doubted, remedies=remedies(doubted)) if remedies else doubted
        checks = doubted.checks[:-1]
        doubted = replace(doubted, hinges_on=[guess.code for guess in self._culprits(checks, values, doubted.at_worst)])
        asks = asking_for(doubted.hinges_on)
        others = remedies(doubted) if remedies else doubted.remedies
        passes = all(check.verdict is Verdict.GO for check in checks)
        return replace(doubted, remedies=[*asks, *others] if passes else [*others, *asks])

    def _checks(self, values: Values) -> dict[str, Check]:
        return {check.code: check.at() for check in self.judge(values, np.zeros(1, dtype=np.int64))}

    def _failure(self, settled: Collection[str] = ()) -> tuple[Values, Check] | None:
        for values, checks, _tried, _verdicts in self._trials(np.zeros(1, dtype=np.int64), settled):
            if failed := [check for each in checks if (check := each.at()).verdict is Verdict.NO_GO]:
                return values, max(failed, key=_strain)
        return None

    def _culprits(self, checks: list[Check], values: Values, failed: Check) -> list[Guess]:
        """The guesses that move the failed check most, and enough of them that the others cannot fail her."""
        now = _strain(next((check for check in checks if check.code == failed.code), None))
        parts = (replace(self, judge=part) for part in self.parts)
        own = next((part for part in parts if failed.code in part._checks(values)), self)
        moved = {code: _strain(own._checks({code: value}).get(failed.code)) - now for code, value in values.items()}
        order = sorted(self.guesses, key=lambda guess: -moved[guess.code])
        telling = _TELLING_SHARE * (min(_strain(failed), 1.25) - now)
        named = [guess for guess in order if moved[guess.code] >= telling > 0]
        while (failure := self._failure([guess.code for guess in named])) and len(named) < len(order):
            left = [guess for guess in order if guess not in named]
            named.append(next((guess for guess in left if self._cures(failure[0], guess)), left[0]))
        return named

    def _cures(self, values: Values, guess: Guess) -> bool:
        without = {code: value for code, value in values.items() if code != guess.code}
        return all(check.verdict is not Verdict.NO_GO for check in self._checks(without).values())

    def _swings(self, checks: list[Check], failed: str = "") -> list[Swing]:
        """Of the `failed` check; or else of the one that is nearest its limit, of those that a guess can move."""
        tried = {
            guess.code: [self._checks({guess.code: guess.at(end)}) for end in {0.0, 1.0, *guess.bad_ends}]
            for guess in self.guesses
        }
        first_hour = self._trials(np.zeros(1, dtype=np.int64))
        together = [{each.code: each.at() for each in found} for _values, found, _tried, _verdicts in first_hour]
        together += [trial for trials in tried.values() for trial in trials]  # the search stops at its first failure
        measured = [check for check in checks if check.used is not None]
        for check in sorted(measured, key=lambda check: (check.code == failed, check.verdict, check.used))[::-1]:
            swings = [_swing(code, check, trials) for code, trials in tried.items()]
            swings = [swing for swing in swings if _strain(swing.worst) - _strain(swing.best) >= 0.005]
            if swings:
                swings.sort(key=lambda swing: -_strain(swing.worst))
                return swings + [_swing(CODE, check, together)] * (len(swings) > 1)
        return []


def held(checks: list[CheckSeries], guessed: Bools) -> list[CheckSeries]:
    """The `checks`, and a `caution` in the hours that are `guessed`."""
    return [*checks, stated(CODE, np.where(guessed, Verdict.CAUTION, Verdict.GO))] if guessed.any() else checks


def _in_stages(ends: list[Values]) -> list[tuple[int, Values]]:
    """The likeliest combination; its opposite; those that differ from the likeliest in one guess; and the rest."""

    def stage(values: Values) -> int:
        changed = sum(value != ends[0][code] for code, value in values.items())
        return _LIKELIEST if not changed else _OPPOSITE if values is ends[-1] else _SINGLE if changed == 1 else _REST

    return sorted(((stage(values), values) for values in ends), key=lambda pair: pair[0])


class _Screen:
    """Which hours come near enough to a limit to need the later stages of `_in_stages`."""

    def __init__(self, hours: int) -> None:
        self.near = np.zeros(hours, dtype=bool)
        self.likeliest: dict[str, Floats] = {}  # the share of its limit that each check uses
        self.added_up: dict[str, Floats] = {}  # the same, with the harm of every single change added

    def add(self, stage: int, tried: Ints, checks: list[CheckSeries]) -> None:
        for check in checks:
            if check.unit and not check.code.endswith(_WORST_AT_FIRST):
                self.near[tried] |= check.used > (_NEAR_YAW if check.code.endswith("yaw") else _NEAR)
                if stage == _LIKELIEST:
                    self.likeliest[check.code] = np.broadcast_to(check.used, len(tried))
                    self.added_up[check.code] = self.likeliest[check.code].copy()
                elif stage == _SINGLE and check.code in self.likeliest:
                    self.added_up[check.code][tried] += np.maximum(check.used - self.likeliest[check.code][tried], 0)

    def needs(self, stage: int) -> Bools:
        if stage == _REST:
            return self.near & np.any([used > _VERY_NEAR for used in self.added_up.values()], axis=0)
        return self.near | (stage != _SINGLE)


def asking_for(codes: Sequence[str]) -> list[Note]:
    """Whom to ask for the figures of these guesses. A ship's own are keys of her file, such as "engine.power_kw"."""
    asks = {
        "ask_master": [code for code in codes if "." in code],
        "ask_port": [code for code in codes if "." not in code],
    }
    return [Note(whom, figures=figures) for whom, figures in asks.items() if figures]


def bad_ends(guesses: Iterable[Guess]) -> list[Values]:
    """Every combination of the bad ends of these guesses, the likeliest first; none if there is no guess."""
    choices: list[Any] = [[(guess.code, guess.at(end)) for end in guess.bad_ends] for guess in guesses]
    return [dict(choice) for choice in itertools.product(*choices)] if choices else []


def _strain(check: Check | None) -> float:
    """The share of its limit that a check uses."""
    if check is None:
        return 0.0
    return _LOST * (check.verdict is Verdict.NO_GO) if check.used is None else min(check.used, _LOST)


def _swing(code: str, now: Check, trials: list[dict[str, Check]]) -> Swing:
    found = [now, *(trial[now.code] for trial in trials if now.code in trial)]
    return Swing(code, now, min(found, key=_strain), max(found, key=_strain))
