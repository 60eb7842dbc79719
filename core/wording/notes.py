"""Remedies, warnings and assumptions as sentences."""

import pandas as pd

from ..i18n import N_, _
from ..verdict import Note
from .numbers import fill

_NOTES = {
    # Remedies
    "give_wind": N_("Enter the wind, or pick an hour that has it."),
    "give_wave_height": N_("Enter the wave height, or pick an hour that has it."),
    "give_kg": N_("Enter her KG, GM or roll period."),
    "give_stop_conditions": N_("Enter her stop conditions."),
    "take_tugs": N_("Bring the number of tugs up to {count}: that gives the pull its reserve."),
    "wait_for_wind": N_("With these tugs, wait for a mean wind under {wind:m/s} (gusts under {gust:m/s})."),
    "wind_in_hand": N_("These tugs keep their reserve up to a mean wind of {wind:m/s} (gusts of {gust:m/s})."),
    "enter_slower": N_("Pass the breakwater at {speed:kn} or less."),
    "touch_slower": N_("Touch at {speed:m/s} or less."),
    "need_tide": N_("She needs {tide:m} of tide above chart datum."),
    "slow_down": N_("At {speed:kn} the answer is “{verdict}”."),
    "alter_course": N_("On a course of {course:course} the answer is “{verdict}”."),
    "wait_for_waves": N_("Wait for waves under {height:m}."),
    "waves_in_hand": N_("She keeps her reserve in waves up to {height:m}."),
    "wait_for_mean_wind": N_("Wait for a mean wind under {wind:m/s}."),
    "wait_for_visibility": N_("Wait for a visibility over {least:km}."),
    "raise_gm": N_("Load her to a GM of at least {least:m}."),
    "ask_coast_guard": N_("Ask the coast guard for leave to sail."),
    "alert_lifted": N_("Once the alert is lifted, the answer in this weather is “{verdict}”."),
    # Warnings
    "published_figures": N_(
        "These figures are the paper's. The full calculation puts the limit at {limit:m/s}, and the verdict is never better than its own."
    ),
    "under_tug_rule": N_("The port's tug rule asks for {sets:tugs} for a ship of this tonnage with no thruster."),
    "windage_estimated": N_(
        "Her side windage is estimated at {area:m²}. It moves the limit more than anything else: enter the real one."
    ),
    "no_thruster": N_("She has no bow thruster on file, so none is counted."),
    "alert_implied": N_(
        "The weather has reached the values of this alert, so it is judged to be in force: {alert:label}."
    ),
    "no_stop_conditions": N_("Her own stop conditions are not on file, so they are not checked."),
    "over_service_speed": N_("This is faster than her service speed of {speed:kn}."),
    "stale": N_("There is no record within 90 minutes of {time:time}. The nearest is at {nearest:time}."),
    "past_weather": N_("This is the weather of {time:time}, not the present weather."),
    "dropped": N_("{file}, line {line} ({time:time}): {quantity:label} “{text}” was dropped: {reason:label}."),
    "dropped_row": N_("{file}, line {line}: the row was dropped, as “{text}” is not a date and time."),
    "dropped_more": N_("{count:,} more values were dropped ({quantity:label}: {reason:label})."),
    "no_weather_values": N_("{file} holds no wind and no waves."),
    "stations_joined": N_("The files come from different stations and were joined as one place: {stations}."),
    "records_disagree": N_(
        "Records disagree at {count:,} of the times. The worse value was kept, and a direction or period left unknown."
    ),
    # Assumptions
    "berth_method": N_(
        "The wind is taken at its gust, from the worst direction within 30°. The end tugs work 0.4 lengths from midships."
    ),
    "worst_wind_direction": N_("The wind's direction is not known, so the worst one is taken."),
    "strip_errs_low": N_(
        "Strip theory errs low on short, wide hulls, by up to 15% against a 3-D solver. The reserve of a “Go” covers that; a “Caution” may not."
    ),
    "rule_date": N_("The departure rule is as it stood in {year}. Check the current text."),
    "worst_heading": N_("The course or the waves' direction is not known, so the worst heading is taken."),
    "worst_period": N_("The wave period is not known, so the worst likely one is taken."),
    "wind_sea": N_("A recorded period can hide a short wind sea, so one of {height:m} was tried as well."),
    "generated_hull": N_("Her lines are not on file. A hull was generated to her main particulars."),
    "ikeda_held": N_(
        "Her proportions ({names}) lie outside the range of the roll-damping formula, and were held at its edge."
    ),
    "damping_effect": N_(
        "She rolls in {period:s}. With half the viscous roll damping the largest danger is {half:ratio}; with twice, {twice:ratio}."
    ),
}
_LISTED_PER_REASON = 10


def sentence(note: Note) -> str:
    return fill(_(_NOTES[note.code]), **note.values)


def dropped_sentences(dropped: pd.DataFrame) -> list[str]:
    """The first few values dropped for each reason, and a count of the rest."""
    notes = []
    for (quantity, reason), rows in dropped.groupby(["quantity", "reason"]):
        code = "dropped_row" if quantity == "time" else "dropped"
        notes += [Note(code, **row) for row in rows.head(_LISTED_PER_REASON).to_dict("records")]
        if len(rows) > _LISTED_PER_REASON:
            notes.append(Note("dropped_more", count=len(rows) - _LISTED_PER_REASON, quantity=quantity, reason=reason))
    return [sentence(note) for note in notes]
