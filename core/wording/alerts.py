"""What is said of KMA's list of warnings."""

from ..i18n import N_

LABELS = {
    "kind_high_seas": N_("High-seas"),
    "kind_typhoon": N_("Typhoon"),
    "kind_strong_wind": N_("Strong-wind"),
    "kind_storm_surge": N_("Storm-surge"),
    "kind_tsunami": N_("Tsunami"),
    "level_advisory": N_("advisory"),
    "level_warning": N_("warning"),
    "time_from_reply": N_("the time in the reply"),
    "time_from_name": N_("the time in the file's name"),
    "time_from_file": N_("when the file was saved"),
    "time_from_issue": N_("its latest issue, as the reply has no time"),
    "storm_surge": N_("Alerts on land, such as storm surge"),
    "zones": N_("Warning zones"),
    "outside_zones": N_("Warning zones just outside"),
}
CHECKS = {
    **dict.fromkeys(
        ("rule_alert_expected", "port_alert_expected"),
        (N_("Preliminary warning"), N_("KMA has a preliminary warning here, so an alert may be in force by then.")),
    ),
    **dict.fromkeys(
        ("rule_alert_possible", "port_alert_possible"),
        (N_("Weather alert not known"), N_("KMA's list has an alert that may be in force here.")),
    ),
    "rule_alert_unknown": (
        N_("Departure control: weather under alert level"),
        N_("Whether a weather alert is in force at that time is not known."),
    ),
}
NOTES = {
    "listed_alert": N_("{kind:label} {level:label} in {zone}, in force from {start:time}."),
    "listed_lifting": N_(
        "{kind:label} {level:label} in {zone}, in force from {start:time}. KMA expects to lift it: {lifting}."
    ),
    "listed_ending": N_("{kind:label} {level:label} in {zone}, in force until {end:time}."),
    "listed_ashore": N_(
        "{kind:label} {level:label} in {zone}, from {start:time}. It is for the land, and does not control departures."
    ),
    "listed_preliminary": N_("{kind:label} preliminary warning in {zone}, expected to begin {span:span}."),
    "listed_possible": N_("KMA lists “{words}” in {zone}, from {start:time}. It may apply here."),
    "listed_more": N_("KMA lists {count} more for these zones."),
    "listed_none": N_("KMA lists no alert in force here, as of {time:time} ({basis:label})."),
    "listed_as_of": N_("KMA's list is of {time:time} ({basis:label})."),
    "listed_until": N_("After {until:time} the alert is not known, and is judged by the weather."),
    "listed_error": N_("The alert is not known: {file} is an error reply from KMA (status {detail})."),
    "listed_not_a_list": N_("The alert is not known: {file} is not KMA's list of warnings in force."),
    "listed_damaged": N_("An alert may be missing: {file} is cut off or damaged at line {detail}."),
    "listed_no_time": N_(
        "The alert is not known: {file} has no time, or a time in the future. Put the time in its name, such as wrn_202611171730.txt."
    ),
    "listed_stale": N_("KMA's list is stale, so a newer alert is not known. It is of {time:time} ({basis:label})."),
    "listed_too_early": N_(
        "KMA's list is of {time:time}. An alert that is issued for after {until:time} is not known."
    ),
    "listed_too_late": N_(
        "KMA's list is of {time:time}, after this job. An alert that was lifted by then is not known."
    ),
    "listed_no_zones": N_(
        "The alert is not known: no warning zone at sea is given for this place. Choose a place, and add the zones in its form."
    ),
    "listed_strange_zone": N_(
        "The alert is not known: Searoom does not know the zone {zones}. Correct it in the place's form."
    ),
    "named_list_set_aside": N_(
        "{file} is not used: it is older than the stored list of warnings, or has no time. The stored list sets the alert."
    ),
    "look_up_alert": N_("Look up KMA's warnings for this place before she goes."),
}
