"""The name of each check, and the sentence that gives it as the reason for a verdict."""

from collections.abc import Sequence

from ..i18n import N_, _
from ..verdict import Check, Verdict, governing
from .labels import label
from .numbers import quantity

_DANGER = N_("{name}: the danger is {value}, and 1 is the limit.")
_ZONE = N_("{name} is possible at this speed in this sea (IMO guidance).")

#: Code: name, reason. A reason may hold {name}, {value}, {limit} and {used}.
_CHECKS = {
    "pull_quay": (
        N_("Tug pull at the quay"),
        N_("At the quay the gusts need {value} of pull, and she has {limit} ({used})."),
    ),
    "pull_leg": (
        N_("Tug pull on the last leg"),
        N_("On the last leg the gusts need {value} of pull, and she has {limit} ({used})."),
    ),
    "pull_published": (
        N_("Tug pull, by the paper"),
        N_("By the paper's method she needs {value} of pull, and has {limit} ({used})."),
    ),
    "no_tugs": (N_("Tugs ordered"), N_("With no tug, nothing holds her against wind and current.")),
    "lone_tug": (N_("Both ends held"), N_("One tug cannot hold both ends of a ship of this size.")),
    "port_wind": (N_("The port's wind limit"), N_("The mean wind is {value}, and the port stops work at {limit}.")),
    "stopping": (N_("Stopping on full astern"), N_("She needs {value} to stop on full astern, and has {limit}.")),
    "under_keel": (
        N_("Under-keel clearance"),
        N_("The clearance under her keel is {value}; the least allowed is {limit}."),
    ),
    "fender": (N_("Berthing energy"), N_("She lands with {value} on a fender rated for {limit}.")),
    "check_helm": (N_("Check helm"), N_("She needs {value} of helm to hold her track, and hard over is {limit}.")),
    "yaw": (
        N_("Angle between heading and track"),
        N_("She must head {value} off her track, and {limit} is the limit."),
    ),
    "fairway_clearance": (
        N_("Clearance in the fairway"),
        N_("She has {value} of fairway clear on each side; the least allowed is {limit}."),
    ),
    "speed_limit": (N_("The port's speed limit"), N_("She makes {value}, and the port allows {limit}.")),
    "cannot_make_speed": (N_("Engine power"), N_("Her engine cannot make this speed in this weather.")),
    "storm": (N_("Storm"), N_("The wind is at the warning level of 21 m/s, at which the port may be closed.")),
    "high_seas": (N_("High seas"), N_("The waves are at the warning level of 5 m, at which the port may be closed.")),
    "waves_under_keel": (
        N_("Clearance in waves"),
        N_("The waves may take {value} from under her keel, and she has {limit} to spare."),
    ),
    "recorded_current": (
        N_("Current allowed for"),
        N_("The weather gives a current of {value}, and this answer allows for {limit}. Enter it if it holds here."),
    ),
    "lane_clearance": (
        N_("Clearance in her lane"),
        N_("In the tightest run she is {value} inside her lane; the least allowed is {limit}."),
    ),
    "never_arrives": (N_("Every run arrives"), N_("In some runs she never reaches the end of the channel.")),
    "few_runs": (N_("Enough runs"), N_("Fewer than 30 runs are too few to vouch for her.")),
    "fast_for_depth": (
        N_("Squat formula in range"),
        N_("She is too fast for this depth, where the squat formula fails."),
    ),
    "very_shallow": (
        N_("Ship model in range"),
        N_("The water is under 1.2 draughts deep, where the ship model is in doubt."),
    ),
    "full_ship_estimated": (
        N_("Ship model in range"),
        N_("She is a full ship with no trials on file, and the model steers such a ship too well."),
    ),
    "poor_fit": (N_("Ship model in range"), N_("The ship model misses one of her trial figures by more than 10%.")),
    "deck_wetness": (N_("Deck wetness"), _DANGER),
    "slamming": (N_("Slamming"), _DANGER),
    "roll": (N_("Roll"), _DANGER),
    "vertical_acceleration": (N_("Vertical acceleration"), _DANGER),
    "lateral_acceleration": (N_("Lateral acceleration"), _DANGER),
    "gm": (N_("Stability (GM)"), N_("Her GM is {value}; the least allowed is {limit}.")),
    "wind_heel": (N_("Heel in a beam gust"), N_("A gust on the beam heels her {value}, and {limit} is the limit.")),
    "surf_riding": (N_("Surf-riding"), _ZONE),
    "high_waves": (N_("A run of high waves from astern"), _ZONE),
    "synchronous_roll": (N_("Synchronous rolling"), _ZONE),
    "parametric_roll": (N_("Parametric rolling"), _ZONE),
    "kg_estimated": (
        N_("Stability known"),
        N_("Her centre of gravity is only estimated, so her stability is not known."),
    ),
    "outside_strip_theory": (
        N_("Motion model in range"),
        N_("She is too fast or too beamy for the motion model, so its figures are in doubt."),
    ),
    "wind_not_observed": (N_("Wind known"), N_("The waves allow her, but no station gives the wind here.")),
    "stop_wind": (N_("Stop condition: wind"), N_("The wind is {value}, and her own rules stop her at {limit}.")),
    "stop_wave_height": (
        N_("Stop condition: waves"),
        N_("The waves are {value}, and her own rules stop her at {limit}."),
    ),
    "stop_visibility": (
        N_("Stop condition: visibility"),
        N_("Visibility is {value}, and her own rules stop her at {limit}."),
    ),
    "stop_unknown": (
        N_("Stop conditions on file"),
        N_("She has no stop conditions on file, and some ships stop in such weather."),
    ),
    "rule_no_alert": (N_("Departure control"), N_("No alert stops her.")),
    "rule_all_stop": (
        N_("Departure control"),
        N_("Under a warning or a typhoon alert, every passenger ship is stopped."),
    ),
    "rule_advisory": (N_("Departure control"), N_("Under a high-seas advisory she is stopped outside smooth water.")),
    "rule_advisory_allowed": (
        N_("Departure control"),
        N_("Under a high-seas advisory she may sail only if the coast guard allows it."),
    ),
    "rule_advisory_smooth": (
        N_("Departure control"),
        N_("Under a high-seas advisory she may be stopped even in smooth water."),
    ),
    "rule_alert_weather": (
        N_("Departure control"),
        N_("No alert is in force, but the weather has reached an alert's values."),
    ),
    "rule_visibility": (
        N_("Departure control: visibility"),
        N_("Visibility is {value}, and every passenger ship is stopped at {limit}."),
    ),
}


def check_name(code: str) -> str:
    return _(_CHECKS[code][0]) if code in _CHECKS else label(code)


def finding(check: Check) -> str:
    if check.verdict is Verdict.NO_DATA:
        return _("{name} cannot be checked: the weather it needs is missing.").format(name=check_name(check.code))
    if check.code == "lane_clearance" and (check.value or 0) < 0:
        return _("In the worst run she goes {distance} outside her lane.").format(
            distance=quantity(-(check.value or 0), "metres")
        )
    if check.value is None and check.code == "check_helm":
        return _("She cannot be held: no helm balances the wind, waves and current at this speed.")
    if check.value is None and check.limit is not None and check.verdict is Verdict.NO_GO:
        return _("{name}: it cannot be done in this weather.").format(name=check_name(check.code))
    template = (
        _(_CHECKS[check.code][1]) if check.code in _CHECKS else _("{name} is {value}, and the IMO limit is {limit}.")
    )
    return template.format(
        name=check_name(check.code),
        value=quantity(check.value, check.unit),
        limit=quantity(check.limit, check.unit),
        used=quantity(check.used, "%"),
    )


def reason(checks: Sequence[Check]) -> str:
    """Why the verdict is what it is."""
    check = governing(checks)
    if check.verdict is Verdict.GO and check.used is not None and check.code in _CHECKS:
        return _("Every check has its reserve.") + " " + finding(check)
    return finding(check)
