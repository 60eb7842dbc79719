"""A ship as she is loaded today, without a change to her file."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache

from ..errors import InputError
from ..files.records import checked
from ..files.source import Source
from ..i18n import _
from ..units import SI_PER_UNIT, require_range
from ..verdict import Origin
from .estimates import complete, unit_of
from .schema import ShipFile
from .ship import Ship

TIER_HEIGHT = 2.75  # m: a mix of standard and high-cube boxes
HATCH_HEIGHT = 2.0
_ENDS = "hull.draught_fore_m", "hull.draught_aft_m"
STACKED_SHARE = 0.85  # of the overall length


def windage_with_tiers(ship: Ship, tiers: int) -> float:
    """Her side windage (m²) with `tiers` of containers on deck: hull, stacks and accommodation (sizes assumed)."""
    stacks = STACKED_SHARE * ship.overall_length * (HATCH_HEIGHT + tiers * TIER_HEIGHT)
    accommodation = 0.05 * ship.overall_length * max(ship.bridge_height - ship.depth, 0.0)
    return ship.overall_length * ship.freeboard + stacks + accommodation


def with_tiers(ship: Ship, tiers: int) -> Ship:
    """The same ship with `tiers` of containers on deck. Her side windage is an estimate from them."""
    today, key = as_loaded(ship, None, windage_with_tiers(ship, tiers)), "windage.lateral_m2"
    return replace(today, tiers=tiers, inputs=today.inputs | {key: replace(today.inputs[key], origin=Origin.ESTIMATED)})


@lru_cache(maxsize=64)
def as_loaded(
    ship: Ship, draught: float | None = None, lateral_area: float | None = None, trim: float | None = None
) -> Ship:
    """The same ship at today's mean `draught` (m), with today's side windage, `lateral_area` (m²), and her `trim` (m)
    by the stern. None changes nothing.

    Her sides are taken as vertical. A known KG is kept, even one derived from a measured GM or roll period. So is the
    inertia that a measured roll period implies.
    """
    entered = {"hull.draught_m": draught, "windage.lateral_m2": lateral_area}
    entered = {key: value for key, value in entered.items() if value is not None}
    if not entered and trim is None:
        return ship
    mean = ship.draught if draught is None else draught
    changes = {} if mean == ship.draught else _at_draught(ship, mean)
    if changes or trim is not None:
        changes |= _trimmed(ship, mean, trim)
    return _changed(ship, changes | entered, [*entered, *(() if trim is None else _ENDS)])


@lru_cache(maxsize=64)
def with_entered(ship: Ship, key: str, value: float) -> Ship:
    """The same ship, as if her file gave this `value` (SI) for `key`. What was estimated from it is estimated again."""
    replaced: dict[str, dict[str, float | None]] = {
        "hull.loa_m": {"hull.lpp_m": ship.length},
        "hull.displacement_t": {"hull.block_coefficient": None, "engine.power_kw": ship.power},
        "loading.gm_m": {"loading.kg_m": None, "loading.roll_period_s": None},
        "loading.roll_period_s": {"loading.kg_m": None, "loading.gm_m": None},
    }
    return _changed(ship, replaced.get(key, {}) | {key: value}, [key])


def _changed(ship: Ship, changes: Mapping[str, float | None], entered: Collection[str]) -> Ship:
    """With these values (SI) put in her file. Those not `entered` keep their origin."""
    content = ship.file.model_dump()
    for key, value in changes.items():
        section, name = key.split(".")
        content[section][name] = value and value / SI_PER_UNIT.get(unit_of(key), 1.0)
    origins = {key: entry.origin for key, entry in ship.inputs.items()} | dict.fromkeys(entered, Origin.ENTERED)
    today = complete(checked(content, ShipFile, Source(ship.label, b"")), ship.offsets, origins)
    restated = bool({"loading.gm_m", "loading.roll_period_s"} & set(entered))
    outdated = bool(ship.roll_period) and (restated or not today.roll_period)
    return replace(
        today,
        as_filed=ship.as_filed or ship,
        is_fast_craft=today.is_fast_craft or (ship.is_fast_craft and not ship.is_estimated("engine.speed_kn")),
        timed=ship if outdated else ship.timed,
        keeps_timed_kg=not restated and (outdated or ship.keeps_timed_kg),
    )


def _at_draught(ship: Ship, draught: float) -> dict[str, float | None]:
    require_range(draught, 0.05, 35, _("Draught"), "m")
    rise = ship.draught - draught
    volume = ship.volume - rise * ship.form.integral(2 * ship.form.half_breadths)
    return {
        "hull.block_coefficient": min(max(volume / ship.box_volume * ship.draught / draught, 0.3), 1.0),
        "hull.displacement_t": None,
        "hull.freeboard_m": max(ship.freeboard + rise, 0.01),
        "hull.air_draught_m": ship.file.hull.air_draught_m and max(ship.air_draught + rise, 0.1),
        "hull.depth_m": ship.depth,
        "hull.design_draught_m": ship.design_draught,
        "loading.kg_m": None if ship.stability_is_estimated else ship.kg,
        "loading.gm_m": None,
        "loading.roll_period_s": None,
        "windage.lateral_m2": max(ship.lateral_area + rise * ship.overall_length, 0.1),
        "windage.frontal_m2": max(ship.frontal_area + rise * ship.beam, 0.1),
        "engine.power_kw": ship.power,
        "engine.propeller_diameter_m": ship.propeller_diameter,
        "rudder.area_m2": ship.rudder_area,
        **_tunnel(ship, rise),
    }


def _tunnel(ship: Ship, rise: float) -> dict[str, float | None]:
    if ship.wet_deck is None:
        return {}
    if ship.wet_deck + rise < 0.01:
        cause = _("At a draught of {draught:g} m her wet deck would be under water.")
        raise InputError(cause.format(draught=ship.draught - rise))
    return {"hull.wet_deck_m": ship.wet_deck + rise, "hull.demihull_beam_m": ship.hull_beam}


def _trimmed(ship: Ship, draught: float, trim: float | None) -> dict[str, float | None]:
    """With no `trim` she keeps that of her file. A trim in ballast fades as she is loaded to her design draught."""
    if trim is None:
        trim = ship.draught_aft - ship.draught_fore
        if ship.draught < min(draught, ship.design_draught):
            trim *= max(ship.design_draught - draught, 0.0) / (ship.design_draught - ship.draught)
        trim = min(max(trim, -draught), draught)
        ends = (draught - trim / 2, draught + trim / 2) if trim else (None, None)
    else:
        ends = draught - trim / 2, draught + trim / 2
    sinkage = draught - trim / 2 - ship.draught_fore
    forefoot = min(max(ship.bow_draught + sinkage, 0.01), draught + abs(trim) / 2)
    return {
        **dict(zip(_ENDS, ends, strict=True)),
        "hull.draught_m": draught,
        "hull.bow_height_m": max(ship.bow_height - sinkage, 0.01),
        "hull.bow_draught_m": None if ship.file.hull.bow_draught_m is None else forefoot,
    }
