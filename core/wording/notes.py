"""Remedies, warnings and assumptions as sentences."""

import pandas as pd

from ..i18n import N_, _
from ..verdict import Note
from . import alerts, departure_law, fast_craft, official
from .checks import cause_name
from .numbers import fill
from .tides import station_warnings

_NOTES = {
    **departure_law.NOTES,
    **official.NOTES,
    **alerts.NOTES,
    # Remedies
    "give_wind": N_("Enter the wind, or pick an hour that has it."),
    "give_wave_height": N_("Enter the wave height, or pick an hour that has it."),
    "give_kg": N_("Enter her KG, GM or roll period."),
    "give_stop_conditions": N_("Enter her stop conditions."),
    "take_tugs": N_("Increase the number of tugs to {count}."),
    "ask_master": N_("Ask the master for her {figures:names}."),
    "ask_port": N_("Ask port control for the {figures:names}."),
    "take_set": N_("Take tugs of at least {sets:tugs}."),
    "take_total": N_("Take {count} or more tugs, with at least {total:,} hp in all."),
    "take_count": N_("The port asks for {count} or more tugs."),
    "use_thruster": N_("With her {power:kW} of thrusters counted, the answer is “{verdict}”."),
    "thruster_helps": N_("Her {power:kW} of thrusters are not counted. They would help, but are not enough."),
    "see_approach": N_("The Approach page has what would help at the entrance."),
    "calmer_basin": N_(
        "Wait for waves under {height:m} at the berth. If it is more sheltered than that, enter the waves in the basin."
    ),
    "ask_port_control": N_("Ask port control whether she may move."),
    "wait_for_alert": N_("Wait until the alert is lifted."),
    "wait_for_port_wind": N_("Wait for a mean wind under {wind:m/s} (gusts under {gust:m/s})."),
    "wait_for_wind": N_("With these tugs, wait for a mean wind under {wind:m/s} (gusts under {gust:m/s})."),
    "wind_in_hand": N_("These tugs have a safety reserve up to a mean wind of {wind:m/s} (gusts of {gust:m/s})."),
    "entrance_in_hand": N_(
        "At the entrance she has a safety reserve up to a mean wind of {wind:m/s} (gusts of {gust:m/s})."
    ),
    "enter_slower": N_("Pass the breakwater at {speed:kn} or less."),
    "tide_for_model": N_("For a “Go” she needs {depth:m} of water at the entrance, with the tide."),
    "longer_quay": N_("For a “Go” she needs a quay of {length:m}."),
    "lie_mid_quay": N_("Let her lie nearer the middle of the quay. For a “Go” she needs {length:m} of it."),
    "more_swing_room": N_("For a “Go” she needs {room:m} to swing in."),
    "give_swing_room": N_("She must swing. Enter the room that she has for it."),
    "touch_slower": N_("Touch the fender at {speed:m/s} or less."),
    "give_wave_period": N_("Enter the wave period. Without it, her motion is that of the worst swell."),
    "need_tide": N_("She needs {tide:m} of tide above chart datum."),
    "need_datum": N_("She needs the tide at chart datum or higher."),
    "need_little_tide": N_("She needs the tide no more than {fall:m} below chart datum."),
    "start_sooner": N_("Start at least {duration:min} before she loses the water."),
    "worse_before_fast": N_("It is at its worst at {time:clock}, before she is fast: wind {wind:m/s}, tide {tide:m}."),
    "worse_before_clear": N_(
        "It is at its worst at {time:clock}, before she is clear: wind {wind:m/s}, tide {tide:m}."
    ),
    "worse_before_through": N_("This is for the weather of {time:clock}, which is worse than as she enters."),
    "give_gm": N_("Ask the master for her GM. At its lowest, her heel takes {heel:m} of the water under her."),
    "not_by_tugs_alone": N_("More tugs alone will not give “Go”."),
    "start_between": N_("A start {span:span} gives “{verdict}”."),
    "start_until": N_("She can start until {end:time}."),
    "start_any_time": N_("She can start at any time until {end:time}, where the search ends."),
    "no_better_start": N_("No start up to {end:time} is any better."),
    "no_meeting": N_("She is taken to have the whole width of {channel}, and to meet no other ship in it."),
    "no_way_in": N_("This berth's file names no channel, so the way to its entrance is not judged."),
    "call_method": N_(
        "Each stage is judged from when she enters it until she leaves it, in every record of the weather and at the lowest tide of that time. She keeps her times, as in still water."
    ),
    "worst_moment": N_("{place}: the figures are for {time:clock}, its worst moment."),
    "has_the_water": N_("She has the water {span:span}."),
    "water_until": N_("She has the water until {end:time}."),
    "water_from": N_("She has the water from {start:time}."),
    "never_the_water": N_("No high water in the next {days} days gives her that."),
    "give_time": N_("Enter the time of the job, to use the predicted tide."),
    "slow_down": N_("At {speed:kn} the answer is “{verdict}”."),
    "alter_course": N_(
        "On a course of {course:course}, {turn:deg} to {side:label}, the answer is “{verdict}”. Check the sea room."
    ),
    "alter_course_and_speed": N_(
        "At {speed:kn} on a course of {course:course}, {turn:deg} to {side:label}, the answer is “{verdict}”. Check the sea room."
    ),
    "wait_for_waves": N_("Wait for waves under {height:m}."),
    "waves_in_hand": N_("She has a safety reserve in waves up to {height:m}."),
    "wait_for_mean_wind": N_("Wait for a mean wind under {wind:m/s}."),
    "wait_for_visibility": N_("Wait for a visibility over {least:km}."),
    "give_wind_from": N_("Enter the wind's direction."),
    "give_todays_gm": N_("Enter today's GM, or a roll period timed alongside."),
    "raise_gm": N_("Load her to a GM of at least {least:m}."),
    "ask_coast_guard": N_("Ask the coast guard for permission to sail."),
    "alert_lifted": N_("Once the alert is lifted, the answer in this weather is “{verdict}”."),
    "window": N_("The safe speed window is {low:kn} to {high:kn}."),
    "go_up_to": N_("For a “Go”, keep to {speed:kn} or less."),
    "too_steep": N_("Waves of {height:m} cannot have a period of {period:s}, so the worst likely period is used."),
    "current_not_used": N_(
        "The weather gives a current of {current:kn}. It is not used at the berth unless you enter it."
    ),
    "case_true_wind": N_("The wind is taken from {direction:course}."),
    "no_window": N_("No speed is both fast enough to steer and slow enough to stop. Wait, or take tugs."),
    "wait_for_slack": N_("At slack water the answer is “{verdict}”."),
    "slack_at": N_("Try again near slack water, at about {time:time}."),
    "wait_for_gusts": N_("Wait for gusts under {gust:m/s}."),
    "in_less_gust": N_("In a mean wind of {wind:m/s} with gusts of {gust:m/s}, the answer is “{verdict}”."),
    "in_less_wind": N_("In a mean wind of {wind:m/s} the answer is “{verdict}”."),
    "go_one_way": N_("Take her through one-way and alone. She then keeps a ship's beam clear."),
    "lane_in_wind": N_(
        "Wait for a mean wind of {wind:m/s} or less (gusts of {gust:m/s}), to have clearance and helm in hand."
    ),
    "at_more_speed": N_("At {speed:kn} the answer is “{verdict}”."),
    "widen": N_("She needs a channel {width:m} wide."),
    "keep_to_speed": N_("Keep to {speed:kn} or less."),
    "only_faster": N_(
        "No speed within the {speed:kn} that is asked for holds her. Agree a higher one with port control."
    ),
    "air_draught_estimated": N_(
        "Her air draught is only estimated. Ask the master for it, and enter it: it must be {height:m} or less."
    ),
    "weather_held": N_("No wind is recorded after {last:time}. That record is taken to hold until the job is done."),
    "aground_later": N_(
        "She cannot stay at this draught: at low water, {time:time}, she would be {depth:m} aground at the berth."
    ),
    "short_later": N_("At low water, {time:time}, she would have only {depth:m} under her keel at the berth."),
    "less_current": N_(
        "No number of tugs holds her in {current:kn} of current. Wait for slack water, or enter its true direction."
    ),
    "typed_tide_falls": N_(
        "The typed tide of {tide:m} is held to the end, but the predicted tide falls {fall:m} in that time. Enter the lowest height, or none."
    ),
    "lane_at_slack": N_("The full tidal stream was taken. At slack water in the channel, the answer is “{verdict}”."),
    "other_stage": N_("{stage} is also “{verdict}”: {check}."),
    "stop_nearer": N_("Enter a stand-off of {distance:metres} or less, and leave room for the tugs."),
    "lower_air_draught": N_("She needs an air draught of {height:m} or less, by more ballast or a lowered mast."),
    "ask_bridge_height": N_("The bridge's height is only assumed. Ask port control for it."),
    "take_other_lane": N_("Take the lane for her direction."),
    "wait_until": N_("Wait until {start:time}: she can start from then to {end:time}."),
    "typed_throughout": N_(
        "The typed weather is taken to hold throughout, and only the tide changes. It is no forecast."
    ),
    "wait_for_window": N_("Wait until {start:time}: a window opens then. The outlook shows how long it lasts."),
    "steer_dog_legs": N_(
        "With the dog-legs and speeds given for each leg the answer is “{verdict}”, and the voyage takes {duration:h}. Check the depths and the sea room on a chart."
    ),
    "make_leg_speeds": N_(
        "At the first speed given for each leg the answer is “{verdict}”, and the voyage takes {duration:h}. A still lower speed may be worse."
    ),
    # Changes to a job
    "one_more_tug": N_("With one more tug"),
    "at_slack_water": N_("At slack water"),
    "at_speed": N_("At {speed:kn}"),
    # Where an area's weather comes from
    "season_mean": N_("This is the highest of the paper's means for the season."),
    "year_mean": N_("The paper gives no mean for the season, so this is the whole year's."),
    "no_climate": N_("The paper gives no wave height here."),
    "station_in": N_("{quantity:label}: from {station}, in the area."),
    "station_off": N_("{quantity:label}: from {station}, {distance:km} away."),
    "station_anywhere": N_("{quantity:label}: from {station}, whose position is not known."),
    "station_lacks": N_("{quantity:label}: {station}, {distance:km} away, has no usable reading at this time."),
    "no_station_inside": N_(
        "No station inside the area gives the waves. Offshore buoys read too high, so they are not used."
    ),
    "no_station_near": N_("No station within 60 km gives the waves."),
    # Warnings
    "surge_not_used": N_("The surge is not added, because the height of tide is typed or recorded."),
    "no_tide_station": N_("No tide station lies within 50 km, so the tide is not predicted. Enter its height."),
    "tide_out_of_years": N_("The tide is not predicted for that year, so the lowest is taken."),
    "unread_station": N_("One of your own tide stations cannot be read, so it is not used: {cause}"),
    "far_tide": N_("The tide is that of {station}, {distance:km} away."),
    "stream_needs_time": N_("Enter the time of the job, to use the predicted stream. It reaches {peak:kn}."),
    "streams_uncovered": N_("The predicted streams of {name} run {span:span}, and do not cover the job."),
    "streams_end": N_("The predicted streams of {name} run {span:span}, and do not cover every hour."),
    "streams_in_part": N_("No stream is predicted in these reaches, so the worse of flood and ebb stands: {reaches}."),
    "streams_far": N_("The predicted streams are those of {name}, {distance:km} away. They may differ here."),
    "streams_far_end": N_("The predicted streams of {name} are taken for the whole channel, up to {distance:km} away."),
    "streams_too_far": N_("The predicted streams of {name} are not used, because it is {distance:km} away."),
    "streams_unplaced": N_("{name} gives no position. Check that its streams are for this place."),
    "diamond_silent": N_("The tidal diamond gives no stream for this time, so the worse of flood and ebb stands."),
    "diamond_unsuited": N_(
        "The tide at {name} is not a twice-daily one with springs and neaps, so the tidal diamond is not used by the hour."
    ),
    "far_station": N_("The weather is from {station}, {distance:km} away."),
    "bridge_meet_any": N_("{bridge.label}: a ship over {tonnage:,.0f} GT may meet no other ship there."),
    "bridge_meet_alike": N_("{bridge.label}: two ships over {tonnage:,.0f} GT may not meet there."),
    "bridge_escort": N_(
        "{bridge.label}: a ship over {tonnage:,.0f} GT needs an escort there. Order {count} × {power:,.0f} hp of tugs for it."
    ),
    "historic_channel": N_("This is a paper's proposal of the 1990s, not today's fairway."),
    "imo_deep_water": N_("The IMO limits are for deep water. In shallow water they are only a guide."),
    "pirouette": N_(
        "In a steady turn the model slides almost sideways, which is outside its range. Trust only the first half circle."
    ),
    "published_figures": N_(
        "These figures use the paper's method. The full calculation's limit is {limit:m/s}, and the worse of the two verdicts is shown."
    ),
    "basin_sheltered": N_(
        "The waves at sea are {height:m}, and the berth is taken as sheltered. If they reach it, enter the waves in the basin."
    ),
    "windage_estimated": N_(
        "Her side windage is estimated at {area:m²}. It has the largest effect on the limit, so enter the real area."
    ),
    "tugs_by_estimate": N_(
        "Her gross tonnage is only estimated, at {tonnage:,.0f}. If it is higher, the port may ask for more tugs. Enter it in her file."
    ),
    "fleet_too_small": N_(
        "She needs more tugs than the {count} in this fleet. Each extra tug is assumed equal to the last one."
    ),
    "most_way": N_("She can gather only {speed:kn} by the breakwater, so that speed is used."),
    "further_off": N_("To swing clear of the quay she must lie {distance:m} off it, so that stand-off is used."),
    "no_thruster": N_("She has no thruster on file, so none is counted."),
    "alert_implied": N_("The weather has reached alert level, so this alert is assumed to be in force: {alert:label}."),
    "no_stop_conditions": N_("Her own stop conditions are not on file, so they are not checked."),
    "over_service_speed": N_("This is faster than her service speed of {speed:kn}."),
    "stale": N_("There is no record within 90 minutes of {time:time}. The nearest is at {nearest:time}."),
    "example_weather": N_("This weather is made up, as an example. It is not a forecast."),
    "season_means": N_("These are seasonal means, not forecasts and not extremes. Many days are worse."),
    "not_with_preset": N_("The paper's conditions set the wind, so this input is not used: {quantity:label}."),
    "past_time": N_("The time of the job, {time:time}, has passed."),
    "past_weather": N_("This is the weather of {time:time}, not the present weather."),
    "dropped": N_("{file}, line {line} ({time:time}): {quantity:label} “{text}” was dropped: {reason:label}."),
    "dropped_row": N_("{file}, line {line}: the row was dropped, as “{text}” is not a date and time."),
    "not_a_row": N_("{file}, line {line}: “{text}” was left out, as it is not a row of the table."),
    "suspect": N_("{file}, line {line} ({time:time}): {quantity:label} “{text}” is doubted, but kept: {reason:label}."),
    "suspect_more": N_("More values doubted, but kept: {count:,} ({quantity:label}: {reason:label})."),
    "daily_values": N_("{file} has one value for each day. That says nothing about any hour, so it is not used."),
    "unread_columns": N_("{file}: these columns were not read: {headings}."),
    "unsettled_column": N_(
        "{file}: the column “{heading}” looks like wind or waves, and was not read. Say what it is, in the sidebar or with --read “heading.{heading}=gust” (or “=ignore”)."
    ),
    "nowhere": N_(
        "The weather file gives no position, so it says nothing about any area. Add columns for latitude and longitude."
    ),
    "unplaced": N_("These stations have no known position, so they count wherever their weather is worse: {stations}."),
    "between_records": N_(
        "This time is between the records of {first:clock} and {second:clock}. The worse, {worse:clock}, is shown."
    ),
    "buoy_height": N_(
        "The buoy's anemometer is assumed to be {height:m} above the sea. Its wind is corrected to 10 m (× {factor:ratio})."
    ),
    "anemometer_height": N_(
        "The anemometer is {height:m} above the sea. Its wind is corrected to 10 m (× {factor:ratio})."
    ),
    "whole_sea": N_(
        "The wave height of {recorded:m} is less than a swell or wind sea beside it. Together they make {height:m}, which is used."
    ),
    "typed_over_file": N_(
        "{quantity:label}: your {typed:measure} is used, but the weather file or forecast gives {filed:measure}."
    ),
    "highest_wave": N_("A highest wave of {highest:m} does not fit a significant height of {height:m}. Check both."),
    "dropped_more": N_("More values dropped: {count:,} ({quantity:label}: {reason:label})."),
    "stations_far_apart": N_("The files were joined as one place, but lie {distance:km} apart."),
    "live": N_("A forecast by Open-Meteo.com (CC BY 4.0), fetched {age:min} ago."),
    "live_failed": N_("The live forecast of the {part:label} failed: {cause}"),
    "live_empty": N_(
        "The live forecast has no {part:label} for this place. Its model may treat coastal water as land."
    ),
    "live_lost": N_("The live forecast has no {part:label} at {places}. Its model may treat coastal water as land."),
    "live_elsewhere": N_("The live forecast was fetched for another place. Fetch it again here."),
    "live_expired": N_("The live forecast is {age:h} old, so it is not used. Fetch it again."),
    "stored_none": N_("No forecast is stored. Add a file, or fetch one."),
    "stored_stale": N_("The stored forecast of {time:time} is too old to use: it lasts {limit:h}. Store a new one."),
    "stored_unreadable": "{cause}",
    "stored_elsewhere": N_("The stored forecast has nothing within {distance:km} of this place. Store one for it."),
    "no_weather_values": N_("{file} holds no wind and no waves."),
    "stations_joined": N_("The files come from different stations and were joined as one place: {stations}."),
    "records_disagree": N_(
        "Records disagree at {count:,} of the times. The worse value was kept; a differing direction or period became unknown."
    ),
    # Assumptions
    "tide_predicted": N_(
        "The tide is predicted for {station}, {distance:km} away: {height:m}, less an allowance of {allowance:m}, with a surge of {surge:m}. It is not an official table."
    ),
    "tide_at_lowest": N_("With no predicted tide, its lowest at {station} is taken: {lowest:m} above chart datum."),
    "tide_at_datum": N_("No tide station lies within 50 km, so the tide is taken at chart datum. It may fall lower."),
    "approach_method": N_(
        "Helm and drift balance the waves and the gust, from the worst direction within 30°, or a lull. A steady current only sets her, so she heads up into it (crab)."
    ),
    "usual_limits": N_(
        "The place states no limits of wind, waves or visibility. They are assumed, mostly from KMA's alert levels."
    ),
    "bridge_height": N_(
        "{bridge.label}: the port's {bridge.height_m:m} is taken as above the highest high water. A lower tide adds nothing to it."
    ),
    "bridge_assumed": N_(
        "{bridge.label}: its height is assumed to be {bridge.height_m:m} above the highest high water. A lower tide adds nothing to it."
    ),
    "zone_by_estimate": N_(
        "Her gross tonnage is only estimated and may reach {tonnage:,.0f}, so this speed zone is taken to hold: {zone.label}."
    ),
    "own_limits": N_("The place states limits of its own. Any that it leaves out are assumed."),
    "entry_from_window": N_("She passes the breakwater at {speed:kn}, the best speed in the safe window."),
    "transit_method": N_(
        "A simulated pilot steers. He reacts late, misjudges her position, heading and set, and gives helm in steps of 5°."
    ),
    "worst_of_cases": N_("{count} combinations of tide, wind direction and lane were tried. The worst is shown."),
    "case_tide": N_("Tidal stream used: {tide:label}."),
    "case_wind": N_("The wind is taken {angle:deg} off the bow, to {side:label}, in every reach."),
    "case_veered": N_("The wind is taken {angle:deg} clockwise of the direction given, which is the worst within 30°."),
    "case_backed": N_(
        "The wind is taken {angle:deg} anticlockwise of the direction given, which is the worst within 30°."
    ),
    "case_lull": N_("She has the least clearance when the wind drops, so that case is shown."),
    "case_smooth": N_("She has the least clearance when the waves drop, so that case is shown."),
    "case_lane": N_("The {side:label} lane has less clearance than the other."),
    "worst_tide": N_("The tide is not stated, so the worse of flood and ebb is taken."),
    "keel_motion": N_(
        "Her motion in waves is estimated, by a theory for deep water. An unknown period or direction takes the worst."
    ),
    "worst_wave_direction": N_("The waves' direction is not known, so the worst one is taken."),
    "model_calibrated": N_("The ship model is calibrated to her trials, and meets each figure within {error:%}."),
    "model_published": N_("The ship model uses her published coefficients."),
    "model_estimated": N_(
        "The ship model is estimated from her main particulars. Her real turning circle may be a third wider."
    ),
    "too_course_stable": N_(
        "Her zig-zag trials are not on file. A full-form ship may be harder to steady than the model."
    ),
    "fine_hull_in_shallows": N_(
        "The shallow-water corrections were checked on a tanker only. A finer hull may turn differently."
    ),
    "outside_estimates": N_(
        "The estimates were fitted to block coefficients of 0.51 to 0.65 and lengths of 2.6 to 7.1 beams. She lies outside that."
    ),
    "mccallum_follows_mmg": N_(
        "McCallum's constants are fitted to her trials, and to the MMG model where trial data are missing."
    ),
    "berth_method": N_(
        "The gust speed is used, from the worst direction within 30°. Bow and stern tugs work 0.4 ship lengths from midships."
    ),
    "worst_wind_direction": N_("The wind's direction is not known, so the worst one is taken."),
    "strip_errs_low": N_(
        "For short, wide hulls, strip theory gives motions up to 15% smaller than a 3-D solver. The reserve of a “Go” covers that; a “Caution” may not."
    ),
    "stream_diamond": N_("The stream is from the tidal diamond, by the high water and the range at {station}."),
    "stream_imported": N_("The stream is the imported prediction for {name}."),
    "streams_along": N_(
        "She enters the channel at the time of the job, and takes {duration:min}. Each part has the stream of the time that she gets there, and the strongest is shown."
    ),
    "rule_date": N_("The departure rule is the {year} version. Check the latest text."),
    "worst_heading": N_("The course or the waves' direction is not known, so the worst heading is taken."),
    "worst_period": N_("The wave period is not known, so the worst likely one is taken."),
    "wind_sea": N_("A wave period can hide short wind waves, so wind waves of {height:m} were also tried."),
    "wind_with_waves": N_(
        "The wind's direction is not given, so its waves are taken to come from the waves' direction."
    ),
    "bow_margin": N_(
        "At this low speed the model gives too little pitch. So deck wetness, slamming and vertical acceleration are multiplied by {margin:ratio}."
    ),
    "gm_from_period": N_(
        "Her motions use a GM of {gm:m}, which fits her roll period. The checks of GM and heel use {least:m}, which is the safe side for them."
    ),
    "damping_in_doubt": N_(
        "Her roll damping is an estimate, and with less of it she would roll too much. Only a roll decay test can settle that."
    ),
    "sea_parts": N_(
        "The sea is taken as the forecast's wind sea of {wind_sea:m} and swell of {swell:m}, each with its own period and direction."
    ),
    **fast_craft.NOTES,
    "generated_hull": N_("Her hull offsets are not on file. A hull was generated from her main particulars."),
    "stations_from_aft": N_("The numbered stations of her offsets are taken to count from the stern."),
    "waterlines_in_metres": N_("The waterlines of her offsets have no unit, and are taken as metres above the keel."),
    "ikeda_held": N_(
        "Her proportions ({names}) are outside the range of the roll-damping formula, so the nearest valid values were used."
    ),
    "damping_effect": N_(
        "Her roll period is {period:s}. With half the viscous roll damping the largest danger is {half:ratio}; with twice, {twice:ratio}."
    ),
}
_LISTED_PER_REASON = 10


def sentence(note: Note) -> str:
    if note.code == "need_tide" and note.values["tide"] <= 0:
        return fill(_(_NOTES["need_little_tide" if note.values["tide"] else "need_datum"]), fall=-note.values["tide"])
    if note.code == "tide_cautions":
        station = note.values["station"]
        return " ".join([_("The tide is that of {name}.").format(name=station.label), *station_warnings(station)])
    if note.code == "other_stage":
        return fill(_(_NOTES[note.code]), **note.values | {"check": cause_name(note.values["check"])})
    return fill(_(_NOTES[note.code]), **note.values)


def dropped_sentences(dropped: pd.DataFrame, kind: str = "dropped") -> list[str]:
    """The first few values for each reason, and a count of the rest. `kind` is "suspect" for those that were kept."""
    notes = []
    for (quantity, reason), rows in dropped.groupby(["quantity", "reason"]):
        code = {"not_a_time": "dropped_row", "not_a_row": "not_a_row"}.get(str(reason), kind)
        notes += [Note(code, **row) for row in rows.head(_LISTED_PER_REASON).to_dict("records")]
        if len(rows) > _LISTED_PER_REASON:
            notes.append(Note(f"{kind}_more", count=len(rows) - _LISTED_PER_REASON, quantity=quantity, reason=reason))
    return [sentence(note) for note in notes]
