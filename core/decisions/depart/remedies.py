"""What would change a departure's verdict. Each remedy allows for her guesses."""

import math
from dataclasses import replace

import numpy as np

from ...places.limits import USUAL
from ...seakeeping import criteria, imo
from ...seakeeping.parts import parts_of, scaled
from ...seakeeping.risk import Risk
from ...units import KNOT, Floats, Ints
from ...verdict import RESERVE, Decision, Note, Verdict, worst_by_hour
from ...weather.alerts import alert_of
from ...weather.conditions import ENCLOSED, Hours
from ..guesses import CODE, D
from . import fast_craft
from .checks import departure_checks, plain_checks
from .guesses import GM, at_bad_ends
from .rules import rule_value
from .sailing import HEEL_LIMIT, Sailing
from .stops import LOWEST_STOP_WIND, stop_remedies
from .turns import TURNS, at_best, has_direction, some_speeds, verdicts_after_turns

STEERAGE = 3 * KNOT
_WAVE_CHECKS = (*criteria.CRITERIA, *fast_craft.WAVE_CHECKS, *imo.ZONES, "stop_wave_height", "stop_max_wave_height")
_ASKS = {
    "rule_other_size": "give_size",
    "kg_estimated": "give_kg",
    "stability_carried": "give_todays_gm",
    "wind_from_unknown": "give_wind_from",
    "stop_unknown": "give_stop_conditions",
    "stop_assumed": "give_stop_conditions",
    "rule_advisory_allowed": "ask_coast_guard",
}


def with_remedies(decision: D, others: list[Note]) -> D:
    """The `decision` with these remedies too. What to ask for comes first where only her guesses hold her, or GM does."""
    asks = decision.remedies
    if GM in decision.hinges_on:
        others = [note for note in others if note.code != "give_kg"]
    only = all(check.verdict is Verdict.GO or check.code in (CODE, "kg_estimated") for check in decision.checks)
    return replace(decision, remedies=[*asks, *others] if only or GM in decision.hinges_on else [*others, *asks])


def missing_weather(hours: Hours) -> list[Note]:
    """What must be entered before there is any other remedy."""
    if hours.doubted[0] & ENCLOSED:
        return [Note("give_open_waves")]
    return [Note(f"give_{name}") for name in ("wave_height", "wind") if np.isnan(getattr(hours, name)[0])]


def handling_remedies(sailing: Sailing, hours: Hours, verdict: Verdict, by_speed: dict[float, Risk]) -> list[Note]:
    """A lower speed and another course that better the `verdict` of this one hour."""
    if verdict is Verdict.GO:
        return []
    slower = _slower(sailing, hours, verdict, by_speed)
    speeds = [] if slower else [speed for speed in by_speed if STEERAGE - 1e-6 <= speed < sailing.way]
    return [*slower, *_other_course(sailing, hours, verdict, sorted(speeds, reverse=True))]


def other_remedies(sailing: Sailing, hours: Hours, decision: Decision) -> list[Note]:
    """What to wait for, and what to change or enter. `hours` is one hour's weather, as she meets it on each course."""
    verdict, remedies = decision.verdict, []
    highest = _highest_waves(sailing, hours)
    if highest and (verdict is Verdict.GO or hours.wave_height[0] > highest):
        codes = ("waves_in_hand", "wait_for_waves")
        if sailing.ship.stop_max_wave_height:  # her operator thinks in the other height, so this one is named
            codes = ("significant_in_hand", "wait_for_significant")
        remedies.append(Note(codes[verdict is not Verdict.GO], height=highest))
    if verdict is Verdict.GO:
        return remedies
    by_code = {check.code: check for check in decision.checks if check.verdict is not Verdict.GO}
    remedies[:0] = stop_remedies(sailing.ship, by_code)
    if (wind := _highest_wind(sailing, hours)) < hours.wind[0] - 1e-9:
        remedies.append(Note("wait_for_mean_wind", wind=math.floor(10 * wind + 1e-9) / 10))
    if "gust" in by_code and "stop_gust" not in by_code:
        remedies.append(Note("wait_for_gusts", gust=USUAL["gust_ms"].caution))
    if "gm" in by_code:
        remedies.append(Note("raise_gm", least=(by_code["gm"].limit or 0) / RESERVE))
    if fogs := [check.limit or 0 for code, check in by_code.items() if code.endswith("_visibility")]:
        remedies.append(Note("wait_for_visibility", least=100 * math.ceil(max(fogs) / RESERVE / 100 - 1e-9)))
    remedies += [Note(remedy) for code, remedy in (_ASKS | fast_craft.ASKS).items() if code in by_code]
    if by_code.keys() & {"rule_alert_possible", "rule_alert_expected"}:
        remedies.append(Note("look_up_alert"))
    if alert_of(sailing.alert, int(hours.listed[0])) not in (None, "none"):
        lifted = Verdict(_verdicts(replace(sailing, alert="none"), replace(hours, listed=0 * hours.listed)).max())
        remedies += [Note("alert_lifted", verdict=lifted)] if lifted < verdict else []
    return remedies


def _verdicts(sailing: Sailing, hours: Hours, assessed: Risk | None = None) -> Ints:
    return worst_by_hour(departure_checks(sailing, hours, assessed), len(hours))


def _highest_waves(sailing: Sailing, hours: Hours) -> float | None:
    """The height (m) up to which the waves cost her no reserve, and fail her at no bad end of her guesses.

    Each tenth of a metre is tried up to the advisory's level, and so is the present height.
    """
    top, count = rule_value("advisory_wave_height_m"), len(hours)
    heights = np.union1d(np.arange(1, round(10 * top)) / 10, np.clip(hours.wave_height[:1], 0.1, top))
    trials = scaled(hours.take(np.tile(np.arange(count), len(heights))), np.repeat(heights, count))
    spoilt = np.zeros(len(heights), dtype=bool)
    for check in plain_checks(sailing, trials):
        verdicts = np.broadcast_to(check.verdicts, len(trials)).reshape(-1, count).max(axis=1)
        spoilt |= verdicts > (Verdict.GO if check.code in _WAVE_CHECKS else verdicts[0])
    passed = int(np.argmax(np.r_[spoilt, True]))
    for other in at_bad_ends(sailing):
        while passed and other.risk(trials.take(slice((passed - 1) * count, passed * count))).max_danger.max() >= 1:
            passed -= 1
    return float(heights[passed - 1]) if passed else None


def _highest_wind(sailing: Sailing, hours: Hours) -> float:
    """The mean wind (m/s) that leaves her a reserve of heel and on her stop condition, and that heels her under the
    limit at every bad end. The gust keeps its share.
    """
    winds = [RESERVE * (sailing.ship.stop_wind or math.inf)]
    if sailing.ship.stop_conditions_are_assumed:
        winds.append(LOWEST_STOP_WIND - 1e-6)
    if sailing.ship.stop_gust and hours.design_gust[0] > 0:
        winds.append(RESERVE * sailing.ship.stop_gust * hours.wind[0] / hours.design_gust[0])
    limits = [(sailing, RESERVE * HEEL_LIMIT), *((other, HEEL_LIMIT) for other in at_bad_ends(sailing))]
    for each, limit in limits:
        if (heel := criteria.wind_heel(each.ship, hours.design_gust)[0]) > 0:
            winds.append(hours.wind[0] * math.sqrt(math.tan(limit) / math.tan(heel)))
    return min(winds)


def _slower(sailing: Sailing, hours: Hours, verdict: Verdict, by_speed: dict[float, Risk]) -> list[Note]:
    """The highest lower speed for each better verdict."""
    notes = []
    for speed in sorted(by_speed, reverse=True):
        if STEERAGE - 1e-6 <= speed < sailing.way and by_speed[speed].max_danger[0] < (
            1 if verdict is Verdict.NO_GO else RESERVE
        ):
            trial = Verdict(_verdicts(replace(sailing, speed=speed), hours, by_speed[speed])[0])
            if trial < verdict:
                notes.append(Note("slow_down", speed=speed, verdict=trial))
                verdict = trial
        if verdict is Verdict.GO:
            break
    return notes


def wave_directions(hours: Hours) -> Floats:
    """Whence the waves that are judged come in the first hour, in radians: each part, or else the whole sea."""
    parts = parts_of(hours)
    return parts.direction[parts.height[:, 0] > 0, 0] if parts.known[0] else hours.wave_from[:1]


def _other_course(sailing: Sailing, hours: Hours, verdict: Verdict, lower: list[float]) -> list[Note]:
    """The least alteration that gives a better verdict: at her own speed, or else at the first of the `lower` (m/s)."""
    if sailing.course is None or not has_direction(hours)[0]:
        return []
    if at_best(plain_checks(sailing, hours), 1)[0] >= min(verdict, Verdict.NO_DATA):
        return []
    for speed in (sailing.speed, *some_speeds([sailing.way, *lower])[1:]):
        verdicts = verdicts_after_turns(replace(sailing, speed=speed), hours)[0]
        if (better := verdicts < min(verdict, Verdict.NO_DATA)).any():
            turn, then = float(TURNS[better][0]), Verdict(verdicts[better][0])
            side = "starboard" if turn > 0 else "port"
            told = {"course": (sailing.course + turn) % math.tau, "turn": abs(turn), "side": side, "verdict": then}
            if speed == sailing.speed:
                return [Note("alter_course", **told)]
            return [Note("alter_course_and_speed", speed=speed, **told)]
    return []
