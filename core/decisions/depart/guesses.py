"""A ferry's guesses, and her verdict at their bad ends."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from ...verdict import CheckSeries, Guess, Note, Verdict
from ...weather.conditions import Hours
from ..guesses import HIGH, LOW, D, Ends, Guesswork, Values, asking_for, bad_ends, ship_guesses, ship_with
from .damping import DAMPING, damping_guess, viscous_ratio
from .fast_craft import craft_ends
from .sailing import Sailing, limit_checks
from .sheltered import CODE as SHELTER

GM, SPEED, DISPLACEMENT = "loading.gm_m", "engine.speed_kn", "hull.displacement_t"
_ACROSS: Ends = (0.0, 1.0, 0.5, 0.25, 0.75)  # she rolls most at whatever GM puts her in step with the waves
Judge = Callable[[Values], list[CheckSeries]]


def guesses_of(sailing: Sailing) -> list[Guess]:
    """The guesses that can move one of her checks. Her service speed is one only where she sails at it, or where her
    bow wave was measured at it. One that her file assumes is the speed that she is told to keep: she may only lack it.
    """
    ship = sailing.ship
    ends = {GM: _ACROSS, "hull.bow_draught_m": LOW, "windage.lateral_m2": HIGH, DISPLACEMENT: LOW + HIGH}
    if ship.roll_damping_ratio is None:
        ends["hull.bilge_keel_width_m"] = LOW
    if ship.is_estimated("windage.centroid_height_m"):
        ends["hull.loa_m"] = LOW  # the same windage on a shorter ship stands higher
    if sailing.speed is None and ship.is_estimated(SPEED):
        ends[SPEED] = HIGH + LOW  # a faster ship is wetter, and a slower one has less roll damping
    elif sailing.speed is None or ship.bow_wave is not None:
        ends[SPEED] = LOW
    guesses = [*ship_guesses(ship, craft_ends(ship, ends)), *damping_guess(ship, sailing.way)]
    if ends.get(SPEED) == LOW:  # the range that is shown is the one that is tried
        guesses = [replace(guess, high=guess.value) if guess.code == SPEED else guess for guess in guesses]
    if ship.hulls == 2 or ship.is_fast_craft:
        return guesses  # she has no sharp resonance that could stop her
    if any(guess.code == GM for guess in guesses):
        return guesses  # she is held at `caution` whatever they give
    return [_with_own_value(guess) if len(guess.bad_ends) > 1 else guess for guess in guesses]


def _with_own_value(guess: Guess) -> Guess:
    """Speed and displacement move her resonance too, so the worst may lie between their ends."""
    own = (guess.value - guess.low) / (guess.high - guess.low)
    between = (own, own / 2) if guess.code == DISPLACEMENT else (own,)  # she rolls most when light
    return replace(guess, bad_ends=tuple(dict.fromkeys((*guess.bad_ends, *between))))


def varied(sailing: Sailing, values: Values) -> Sailing:
    """The sailing with these `values` (SI) for its guesses. Only a change of service speed changes her speed.

    Her sharpest roll may fall between the headings tried. Some speed or loading in the range puts it on one of them,
    so it is sought wherever `values` has one of those.
    """
    own, hers = sailing.ship.inputs, {key: value for key, value in values.items() if key != DAMPING}
    moved = {key: value for key, value in hers.items() if not math.isclose(value, float(own[key].value or 0))}
    shifted = GM in values or DISPLACEMENT in values or (SPEED in values and sailing.speed is None)
    sea = replace(sailing.sea, between_headings=True) if shifted else sailing.sea
    if DAMPING in values:
        sea = replace(sea, damping_factor=sea.damping_factor * values[DAMPING] / viscous_ratio(sailing.ship))
    return replace(sailing, ship=ship_with(sailing.ship, moved), sea=sea)


def at_bad_ends(sailing: Sailing) -> list[Sailing]:
    """The sailing at each combination of its guesses' bad ends."""
    return [varied(sailing, values) for values in bad_ends(guesses_of(sailing))]


def guesswork(sailing: Sailing, hours: Hours) -> Guesswork:
    """Her guesses in these `hours`. Only the hours that are asked about are judged."""
    return Guesswork(guesses_of(sailing), lambda values, rows: limit_checks(varied(sailing, values), hours.take(rows)))


def kept(judge: Judge) -> Judge:
    """The same `judge`, which works out each set of values once."""
    once = cache(lambda items: judge(dict(items)))
    return lambda values: once(frozenset(values.items()))


def in_hours(sailing: Sailing, hours: Hours) -> Judge:
    """What gives the checks that a guess can move, in all of a few `hours`."""
    return kept(lambda values: limit_checks(varied(sailing, values), hours))


def explained(decision: D, guesses: list[Guess], judge: Judge, hour: int = 0) -> D:
    """The `decision` with its guesses and what it hinges on. Its own checks are those of `judge` in this `hour`.

    A monohull's GM that is a guess is always named beside a `caution`.
    """
    if any(check.code == SHELTER for check in decision.checks):
        return replace(decision, guesses=guesses)  # no figure of hers would make that a `go`
    row = np.array([hour])
    work = Guesswork(guesses, lambda values, _rows: [check.in_hours(row) for check in judge(values)])
    held, unknown_gm = work.explained(decision), any(check.code == "kg_estimated" for check in decision.checks)
    if held.verdict is Verdict.CAUTION and GM not in held.hinges_on and unknown_gm:
        held = replace(held, hinges_on=[GM, *held.hinges_on], remedies=asking_for([GM, *held.hinges_on]))
    if DAMPING in held.hinges_on:  # no master has this figure
        others = [note for note in held.remedies if DAMPING not in note.values.get("figures", ())]
        asks = asking_for([code for code in held.hinges_on if code != DAMPING]) or [Note("damping_in_doubt")]
        held = replace(held, remedies=[*asks, *others])
    return held
