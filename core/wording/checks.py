"""The name of each check, and the sentence that gives it as the reason for a verdict."""

from collections.abc import Sequence
from dataclasses import replace

from ..i18n import N_, _
from ..verdict import Check, Verdict, governing
from . import alerts, departure_law, fast_craft
from .labels import label
from .numbers import quantity, within_a_sentence

_ENTRANCE = "entrance_"  # before the code of an approach's check, where a berthing makes it
_DANGER = N_("{name}: the danger is {value}, and 1 is the limit.")
_ZONE = N_("{name} is possible at this speed in this sea (IMO guidance).")

#: Code: name, reason. A reason may hold {name}, {value}, {limit} and {used}.
_CHECKS = {
    **alerts.CHECKS,
    **departure_law.CHECKS,
    "pull_quay": (
        N_("Tug pull at the quay"),
        N_("At the quay she needs {value} of pull in the gusts, and has {limit} ({used})."),
    ),
    "pull_leg": (
        N_("Tug pull on the leg off the berth"),
        N_("On the leg off the berth she needs {value} of pull in the gusts, and has {limit} ({used})."),
    ),
    "pull_legs": (
        N_("Tug pull on the other legs"),
        N_(
            "On a leg where she is too slow to steer, she needs {value} of pull in the gusts, and has {limit} ({used})."
        ),
    ),
    "pull_swing": (
        N_("Tug pull in the swing"),
        N_("To swing she needs {value} of pull in the gusts, and has {limit} ({used})."),
    ),
    "leg_steering": (
        N_("Steering on the legs"),
        N_("Where she is too fast for tugs, the gusts are {value}, and her rudder holds her up to {limit}."),
    ),
    "leg_model": (
        N_("Ship model in range"),
        N_(
            "She depends on her rudder on the legs, and the ship model is unreliable for her. Check her draught aft and her trials."
        ),
    ),
    "quay_length": (N_("Length of the quay"), N_("She has {value} of quay, and is {limit} long.")),
    "swing_room": (N_("Room to swing"), N_("She has {value} to swing in; the least allowed is {limit}.")),
    "basin_under_keel": (
        N_("Under-keel clearance in the basin"),
        N_("In the basin, the clearance under her keel is {value}; the least allowed is {limit}."),
    ),
    "run_in_under_keel": (
        N_("Under-keel clearance on the legs"),
        N_("On the legs, the clearance under her keel is {value} with her squat; the least allowed is {limit}."),
    ),
    "run_in_manoeuvring_margin": (
        N_("Manoeuvring margin on the legs"),
        N_("On the legs she has {value} under her keel before waves, and she needs {limit} to steer."),
    ),
    "pull_published": (
        N_("Tug pull, by the paper"),
        N_("By the paper's method she needs {value} of pull, and has {limit} ({used})."),
    ),
    "no_tugs": (N_("Tugs ordered"), N_("With no tug, nothing holds her against wind and current.")),
    "bow_thruster_alone": (
        N_("Control of bow and stern"),
        N_("With no tug, her own rudder and propeller must hold her stern. That is not checked."),
    ),
    "swing_room_unknown": (
        N_("Room to swing"),
        N_("She must swing. Her room is not stated, and the map does not show two lengths of open water."),
    ),
    "lone_tug": (N_("Control of bow and stern"), N_("One tug cannot hold both ends of a ship of this size.")),
    "port_wind": (N_("The port's wind limit"), N_("The mean wind is {value}, and the port stops work at {limit}.")),
    "port_gust": (N_("The port's gust limit"), N_("The gusts are {value}, and the port stops work at {limit}.")),
    "port_waves": (
        N_("The port's wave limit"),
        N_("The waves at sea are {value}, and the port stops work at {limit}."),
    ),
    "tug_waves": (N_("Waves where the tugs work"), N_("The waves are {value}, and tugs cannot work from {limit}.")),
    "port_visibility": (
        N_("The port's visibility limit"),
        N_("Visibility is {value}, and the port stops work at {limit}."),
    ),
    "port_no_alert": (N_("Weather alert in force"), N_("No weather alert is in force.")),
    "port_advisory": (N_("Weather alert in force"), N_("An advisory is in force, so the port may restrict movements.")),
    "port_warning": (
        N_("Weather alert in force"),
        N_("A warning or a typhoon alert is in force, so the port stops work."),
    ),
    "tug_rule": (N_("The port's tug rule"), N_("Her tugs are fewer or weaker than the port's rule asks for.")),
    "least_tugs": (N_("Least tugs"), N_("Her tugs are fewer or weaker than a ship of her length needs here.")),
    "water_lasts": (N_("Water for the whole job"), N_("She has the water now, but loses it before the job is done.")),
    "basin_width": (
        N_("Width of the water off the berth"),
        N_("The water off the berth is only {value} wide, for her beam and her stand-off."),
    ),
    "weather_ends": (
        N_("Weather for the whole job"),
        N_("The weather is known as she starts, but not until the job is done."),
    ),
    "guesses": (N_("Estimated inputs"), N_("She passes on estimates, but would be a no-go if they are wrong.")),
    "stopping": (N_("Stopping on full astern"), N_("She needs {value} to stop on full astern, and has {limit}.")),
    "under_keel": (
        N_("Under-keel clearance"),
        N_("The clearance under her keel is {value}; the least allowed is {limit}."),
    ),
    "manoeuvring_margin": (
        N_("Manoeuvring margin"),
        N_("Before waves she has {value} under her keel, and she needs {limit} to steer."),
    ),
    "fender": (N_("Berthing energy"), N_("Her berthing energy is {value}, and the fender is rated for {limit}.")),
    "check_helm": (N_("Check helm"), N_("She needs {value} of helm to hold her track, and hard over is {limit}.")),
    "yaw": (
        N_("Angle between heading and track"),
        N_("She must head {value} off her track, and {limit} is the limit."),
    ),
    "fairway_clearance": (
        N_("Clearance in the fairway"),
        N_("She has {value} of fairway clear on each side; the least allowed is {limit}."),
    ),
    "speed_limit": (N_("The port's speed limit"), N_("Her speed is {value}, and the port allows {limit}.")),
    "speed_advised": (
        N_("The port's advised speed"),
        N_("Her speed is {value}, and the port advises at most {limit}."),
    ),
    "speed_pilots": (N_("The pilots' speed rule"), N_("Her speed is {value}, and the pilots' rule is {limit}.")),
    "air_draught": (N_("Height under the bridge"), N_("Her air draught is {value}, and the bridge allows {limit}.")),
    "run_in_speed_limit": (
        N_("The port's speed limit, on the legs"),
        N_("On the legs she makes {value}, and the port allows {limit}."),
    ),
    "run_in_speed_advised": (
        N_("The port's advised speed, on the legs"),
        N_("On the legs she makes {value}, and the port advises at most {limit}."),
    ),
    "run_in_speed_pilots": (
        N_("The pilots' speed rule, on the legs"),
        N_("On the legs she makes {value}, and the pilots' rule is {limit}."),
    ),
    "wrong_way": (N_("Direction of the lane"), N_("This lane is one-way, and she is going against it.")),
    "cannot_make_speed": (N_("Engine power"), N_("Her engine cannot give this speed in this weather.")),
    "storm": (N_("Storm"), N_("The wind is at the warning level of 21 m/s, at which the port may be closed.")),
    "high_seas": (N_("High seas"), N_("The waves are at the warning level of 5 m, at which the port may be closed.")),
    "waves_under_keel": (
        N_("Clearance in waves"),
        N_("Waves may reduce her under-keel clearance by {value}, and she has {limit} to spare."),
    ),
    "recorded_current": (
        N_("Current used"),
        N_(
            "The weather data give a current of {value}, but this answer uses {limit}. Enter that current if it applies here."
        ),
    ),
    "lane_clearance": (
        N_("Clearance in her lane"),
        N_("In the worst run she is {value} inside her lane; the least allowed is {limit}."),
    ),
    "held_helm": (
        N_("Helm held on a straight reach"),
        N_("She carries up to {value} of helm on a straight reach, and a “Go” allows {limit}."),
    ),
    "hard_over": (N_("Helm in hand"), N_("In some runs the helm is hard over, with nothing in hand.")),
    "kick_ahead": (N_("Steering without the engine"), N_("In some runs she needs a kick ahead to steer.")),
    "never_arrives": (N_("All runs completed"), N_("In some runs she never reaches the end of the channel.")),
    "few_runs": (N_("Enough runs"), N_("At least 30 runs are needed to judge her safe.")),
    "fast_for_depth": (
        N_("Squat formula in range"),
        N_("She is too fast for this depth, so the squat formula is not valid."),
    ),
    "very_shallow": (
        N_("Ship model in range"),
        N_("The depth is under 1.2 times her draught, so the ship model is unreliable."),
    ),
    "propeller_out": (
        N_("Ship model in range"),
        N_("Much of her propeller is out of the water, so the ship model is unreliable. Check her draught aft."),
    ),
    "poor_fit": (
        N_("Ship model in range"),
        N_("The ship model differs from one of her trial figures by more than 10%."),
    ),
    **fast_craft.CHECKS,
    "deck_wetness": (N_("Deck wetness"), _DANGER),
    "slamming": (N_("Slamming"), _DANGER),
    "roll": (N_("Roll"), _DANGER),
    "vertical_acceleration": (N_("Vertical acceleration"), _DANGER),
    "lateral_acceleration": (N_("Lateral acceleration"), _DANGER),
    "gm": (N_("Stability (GM)"), N_("Her GM is {value}; the least allowed is {limit}.")),
    "gust": (N_("Gusts"), N_("The gusts are {value}, and the warning level is {limit}.")),
    "wind_heel": (N_("Heel in a beam gust"), N_("A gust on the beam heels her {value}, and {limit} is the limit.")),
    "surf_riding": (N_("Surf-riding"), _ZONE),
    "high_waves": (N_("Successive high-wave attack"), _ZONE),
    "synchronous_roll": (N_("Synchronous rolling"), _ZONE),
    "parametric_roll": (N_("Parametric rolling"), _ZONE),
    "overloaded": (
        N_("Her load line"),
        N_("Her load or her trim today takes much of her freeboard. Check her load line."),
    ),
    "gm_fallen": (
        N_("Stability today"),
        N_("Her GM today is under a third of that in her file. Check the figure, and her loading."),
    ),
    "wind_from_unknown": (
        N_("Wind direction known"),
        N_("The wind's direction is not given. From some directions, the sea that it raises would stop her."),
    ),
    "stability_carried": (
        N_("Stability today"),
        N_("Her draught has changed, and no GM is given for today. The change of load may have left her too tender."),
    ),
    "kg_estimated": (
        N_("Stability known"),
        N_("Her centre of gravity is only estimated, so her stability is not known."),
    ),
    "outside_strip_theory": (
        N_("Motion model in range"),
        N_("She is too fast or too wide for the motion model, so its figures are unreliable."),
    ),
    "wind_not_observed": (N_("Wind known"), N_("The waves are within her limits, but no station gives the wind here.")),
    "doubted_reading": (
        N_("Readings trusted"),
        N_("A reading of this hour is in doubt, so the weather may be worse than is shown."),
    ),
    "unread_column": (
        N_("Weather file fully read"),
        N_("A column of the weather file looks like wind or waves, and has not been read."),
    ),
}


def check_name(code: str) -> str:
    if code.startswith(_ENTRANCE):
        return _("{name}, at the entrance").format(name=check_name(code.removeprefix(_ENTRANCE)))
    return _(_CHECKS[code][0]) if code in _CHECKS else label(code)


def cause_name(code: str) -> str:
    """The check with this code, as what holds her back."""
    return _("Very shallow water") if code.endswith("very_shallow") else check_name(code)


def finding(check: Check) -> str:
    if check.code.startswith(_ENTRANCE):
        there = finding(replace(check, code=check.code.removeprefix(_ENTRANCE)))
        return _("At the entrance, {finding}").format(finding=within_a_sentence(there))
    if check.verdict is Verdict.NO_DATA and check.code != "station_enclosed":
        return _("{name} cannot be checked: the weather it needs is missing.").format(name=check_name(check.code))
    if check.code == "lane_clearance" and (check.value or 0) < 0:
        return _("In the worst run she goes {distance} outside her lane.").format(
            distance=quantity(-(check.value or 0), "metres")
        )
    if check.value is None and check.code == "check_helm":
        return _("She cannot hold her track: no helm balances the wind, waves and current at this speed.")
    if check.value is None and check.limit is not None and check.verdict is Verdict.NO_GO:
        return _("{name}: it cannot be done in this weather.").format(name=check_name(check.code))
    if (
        check.verdict is Verdict.CAUTION
        and (check.used or 1) < 1 <= (check.value or 0)
        and check.code in fast_craft.MOTIONS
    ):
        return _(fast_craft.PAST_ADVICE).format(name=check_name(check.code), value=quantity(check.value, ""))
    template = (
        _(_CHECKS[check.code][1]) if check.code in _CHECKS else _("{name} is {value}, and the IMO limit is {limit}.")
    )
    found = template.format(
        name=check_name(check.code),
        value=quantity(check.value, check.unit),
        limit=quantity(check.limit, check.unit),
        used=quantity(check.used, "%"),
    )
    if check.subject is None:
        return found
    return _("{finding} ({place}).").format(finding=found.removesuffix("."), place=check.subject.label)


def reason(checks: Sequence[Check], at_worst: Check | None = None) -> str:
    """Why the verdict is what it is. `at_worst` is the check that the guesses could fail."""
    check = governing(checks)
    lacking = {each.code for each in checks if each.verdict is Verdict.NO_DATA and "station_enclosed" not in each.code}
    if check.code in lacking and len(lacking) > 1:
        return _("The weather is missing for all or part of the job, so it cannot be judged.")
    if check.code == "guesses" and at_worst:
        return _("She passes only on estimates. At their worst, {finding}").format(
            finding=within_a_sentence(finding(at_worst))
        )
    if check.verdict is Verdict.GO and check.used is not None and check.code.removeprefix(_ENTRANCE) in _CHECKS:
        return _("Every check passes with a safety reserve.") + " " + finding(check)
    return finding(check)
