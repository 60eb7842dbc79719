"""How far each guess about a ship may be out, and the same ship with other figures. See `docs/methods/ships.md`."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from ..files.shipped import shipped_table
from ..i18n import N_, _
from ..kept import kept
from ..units import WATER_DENSITY
from ..verdict import Origin
from .form import midship_coefficient
from .ship import Ship
from .stability import is_assumed
from .today import windage_with_tiers
from .twin import WIDEST_DEMIHULL, form_for
from .typical import ALL_CARGO, CARGO, FITTED_AS

AIR_DRAUGHT = "hull.air_draught_m"
WET_DECK, DEMIHULL = "hull.wet_deck_m", "hull.demihull_beam_m"
#: The attribute of `Ship` for each key of the ship file that has a range.
RANGED = {
    "windage.lateral_m2": "lateral_area",
    "engine.power_kw": "power",
    "engine.speed_kn": "speed",
    "hull.displacement_t": "mass",
    "rudder.area_m2": "rudder_area",
    "hull.loa_m": "overall_length",
    "loading.gm_m": "gm",
    "hull.bilge_keel_width_m": "bilge_keel_width",
    "hull.bow_draught_m": "bow_draught",
    "hull.draught_aft_m": "draught_aft",
    AIR_DRAUGHT: "air_draught",
    WET_DECK: "wet_deck",
    DEMIHULL: "hull_beam",
}
_DEPENDENT = {"hull.block_coefficient": "block", "loading.kg_m": "kg", "windage.centroid_height_m": "windage_height"}
_FOLLOWS_FROM = {
    "hull.displacement_t": ("hull.block_coefficient",),
    "loading.gm_m": ("loading.kg_m", "loading.roll_period_s"),
}
_FROM_OFFSETS = ("hull.displacement_t", "hull.bow_draught_m", DEMIHULL)
_REASONS = {
    "fitted": N_("About nine in ten published ships like her lie in this range."),
    "assumed": N_("The range is assumed: too few published figures were found."),
    "deck_cargo": N_("Her deck may be empty, or stacked full of containers."),
    "tiers": N_("The tiers are known, but not the height of each box or the length of the stacks."),
    "loading": N_("GM changes with her loading, and her dimensions say little about it."),
    "no_keels": N_("She may have no bilge keels."),
    "ballast": N_("A ship in ballast is trimmed by the stern, by up to 1.5% of her length."),
    "masthead": N_("The height of her mast is assumed from her type and length. So is its range."),
    "two_hulls": N_("Her two hulls give most of her GM. Her KG may be out by half, and the range is assumed."),
    "ramp_bow": N_("A ramp bow or a raked stem may be only half as deep as her keel."),
    "ramp": N_("A ramp bow may be anything from a quarter as deep as her keel to just as deep."),
}
BALLAST_TRIM = 0.015  # of her length: the most that MARPOL allows a tanker
LIGHT = (0.6, 0.75)  # of her design draught: she may have all of that trim up to the first, and none from the second
LEAST_GM = 0.01  # m
BLOCKS = (0.3, 0.95)
FULL_DECK_PER_BEAM = 0.18  # tiers for each metre of beam (assumed): 6 on a Panamax, 11 on the widest


def is_guess(ship: Ship, key: str) -> bool:
    """Whether the value of this key of the ship file is neither stated, nor follows from what is stated."""
    if key in (WET_DECK, DEMIHULL) and ship.hulls == 1:
        return False
    measured_lines = ship.offsets and not is_assumed(ship.file, "hull.offsets")
    if measured_lines and key in _FROM_OFFSETS and ship.inputs[key].origin is not Origin.ASSUMED:
        return False
    if key == "windage.lateral_m2" and ship.tiers is not None:
        return True
    return not any(_is_stated(ship, each) for each in (key, *_FOLLOWS_FROM.get(key, ())))


def _is_stated(ship: Ship, key: str) -> bool:
    entries = (each.inputs.get(key) for each in (ship, ship.as_filed) if each)
    return any(entry and entry.origin in (Origin.FILE, Origin.ENTERED) for entry in entries)


@cache
def _rows() -> dict[tuple[str, str], dict[str, str]]:
    return {(row["key"], row["type"]): row for row in shipped_table("ranges")}


def _row(ship: Ship, key: str) -> dict[str, str]:
    kinds = [*["tiers"] * (ship.tiers is not None), *["two-hulls"] * (ship.hulls == 2), ship.type]
    kinds += [FITTED_AS.get(ship.type, ship.type), *[ALL_CARGO] * (ship.type in CARGO), ""]
    return next(_rows()[key, kind] for kind in kinds if (key, kind) in _rows())


@kept
def ship_ranges(ship: Ship) -> dict[str, tuple[float, float]]:
    """The plausible low and high value (SI) of each guess about her, by its key in the ship file."""
    ranges = {key: _range(ship, key) for key in RANGED if is_guess(ship, key)}
    return {key: (low, high) for key, (low, high) in ranges.items() if low < high}


def _range(ship: Ship, key: str) -> tuple[float, float]:
    value, row = getattr(ship, RANGED[key]), _row(ship, key)
    low, high = float(row["low"]) * value, float(row["high"]) * value
    if row["reason"] == "deck_cargo":
        high = max(high, windage_with_tiers(ship, round(FULL_DECK_PER_BEAM * ship.beam)))
    elif row["reason"] == "ballast":
        lightness = (LIGHT[1] - ship.draught / ship.design_draught) / (LIGHT[1] - LIGHT[0])
        high = value + min(max(lightness, 0.0), 1.0) * BALLAST_TRIM * ship.length / 2
    elif row["reason"] == "masthead":  # the shares are of its height above the keel
        low, high = (float(row[end]) * (value + ship.draught) - ship.draught for end in ("low", "high"))
        low = max(low, ship.freeboard)
    elif row["reason"] == "two_hulls":  # the shares are of her KG
        low, high = (max(value + ship.kg * (1 - float(row[end])), LEAST_GM) for end in ("high", "low"))
    elif key == WET_DECK:
        high = min(high, ship.freeboard)
    elif key == DEMIHULL:
        high = min(high, WIDEST_DEMIHULL * ship.beam)
        if ship.file.hull.displacement_t:
            low, high = max(low, value * ship.block / BLOCKS[1]), min(high, value * ship.block / BLOCKS[0])
    elif key == "engine.speed_kn" and ship.permit:
        high = min(high, ship.permit.top_speed)
    elif key == "hull.loa_m":
        low = max(low, ship.length)
    elif key == "hull.displacement_t":
        low, high = max(low, BLOCKS[0] * _box(ship)), min(high, BLOCKS[1] * _box(ship))
    elif key == "hull.bow_draught_m":
        high = min(high, ship.draught_fore)
    elif key == "loading.gm_m":
        high = min(high, ship.gm + ship.kg / 2)
    return min(low, value), max(high, value)


@kept
def tonnage_range(ship: Ship) -> tuple[float, float]:
    """The least and the most that her gross tonnage may be. It moves no physics, so it is not among `ship_ranges`."""
    if not is_guess(ship, "gross_tonnage"):
        return ship.gross_tonnage, ship.gross_tonnage
    row = _row(ship, "gross_tonnage")
    return float(row["low"]) * ship.gross_tonnage, float(row["high"]) * ship.gross_tonnage


def most_gross_tonnage(ship: Ship) -> float:
    """Her gross tonnage; or, where that is only estimated or assumed, the top of its range."""
    return tonnage_range(ship)[1]


def range_reason(ship: Ship, key: str) -> str:
    """Why this key of the ship file has its range, as a sentence in the user's language."""
    return _(_REASONS[_row(ship, key)["reason"]])


def with_values(ship: Ship, values: Mapping[str, float]) -> Ship:
    """The same ship with these `values` (SI, by the keys of `RANGED`). Nothing else is estimated again.

    Her form and block coefficient follow her displacement, and her KG follows her GM. Each origin is kept.
    """
    changed = tuple(sorted((key, float(value)) for key, value in values.items() if value != getattr(ship, RANGED[key])))
    return _with_values(ship, id(ship), changed) if changed else ship


@lru_cache(maxsize=512)
def _with_values(ship: Ship, _identity: int, values: tuple[tuple[str, float], ...]) -> Ship:
    """Equal ships may differ in their origins, so the cache goes by identity too."""
    changes: dict[str, Any] = {RANGED[key]: value for key, value in values}
    hull_beam = changes.get("hull_beam", ship.hull_beam)
    if "hull_beam" in changes:  # wider hulls displace more, unless her displacement is stated
        changes["mass"] = changes.get("mass", ship.mass)
        changes["mass"] *= 1 if ship.file.hull.displacement_t else hull_beam / ship.hull_beam
    if "gm" in changes and ship.roll_period:  # her inertia stays, and her period moves
        changes |= {"roll_period": None, "timed": ship, "keeps_timed_kg": True}
    if "mass" in changes:
        block = changes["block"] = changes["mass"] / _box(ship) * (ship.hull_beam / hull_beam)
        if not ship.offsets:
            changes["midship"] = midship_coefficient(min(block, 1.0))
            changes["form"] = form_for(ship.type, ship.length, ship.beam, hull_beam, ship.draught, block)
    if "form" in changes or "gm" in changes:
        metacentre = changes.get("form", ship.form).metacentre_height
        from_kg = not ship.is_estimated("loading.kg_m") and ship.is_estimated("loading.gm_m")
        changes.setdefault(
            "gm", max(ship.gm + metacentre - ship.form.metacentre_height, LEAST_GM) if from_kg else ship.gm
        )
        changes["kg"] = metacentre - changes["gm"]
    if changes.keys() & {"lateral_area", "overall_length"} and ship.is_estimated("windage.centroid_height_m"):
        side = changes.get("lateral_area", ship.lateral_area) / changes.get("overall_length", ship.overall_length)
        changes["windage_height"] = ship.windage_height * side / (ship.lateral_area / ship.overall_length)
    inputs = {
        key: replace(ship.inputs[key], value=changes[name])
        for key, name in (RANGED | _DEPENDENT).items()
        if name in changes
    }
    return replace(
        ship, inputs=ship.inputs | inputs, as_filed=ship.as_filed or ship, unvaried=ship.unvaried or ship, **changes
    )


def _box(ship: Ship) -> float:
    return WATER_DENSITY * ship.box_volume
