"""The checks that Berth, Approach and Channel share."""

import math
from dataclasses import replace

import numpy as np

from ..loads.squat import squat
from ..places.berths import WARNING_WIND
from ..places.schema import KeelBands
from ..ships import Ship
from ..units import KNOT, Floats, Numbers
from ..verdict import Check, CheckSeries, Note, Verdict, at_least, at_most, stated

LEAST_BEAMS_CLEAR = 0.6  # between her hull and the edge of a fairway or lane; `go` needs a whole beam


def _go_from(ship: Ship, bands: KeelBands) -> float:
    return max(bands.go_share * ship.draught, bands.least_m)


def under_keel(
    ship: Ship, water_depth: Numbers, bands: KeelBands, speed: Numbers = 0.0, canal_width: float | None = None
) -> CheckSeries:
    """`water_depth` includes the tide."""
    clearance = water_depth - ship.draught - squat(ship, speed, water_depth, canal_width)
    return at_least("under_keel", clearance, bands.least_m, "m", _go_from(ship, bands))


def tide_needed(
    ship: Ship, charted_depth: float, bands: KeelBands, speed: float = 0.0, canal_width: float | None = None
) -> float:
    """The least height of tide, in whole decimetres, that gives `go`. It is negative where she has water to spare."""
    tide = math.floor(10 * (ship.draught + _go_from(ship, bands) - charted_depth))
    while under_keel(ship, charted_depth + tide / 10, bands, speed, canal_width).at().verdict is not Verdict.GO:
        tide += 1
    return tide / 10


def tide_remedy(check: Check, ship: Ship, charted_depth: float, bands: KeelBands, speed: float = 0.0) -> list[Note]:
    if check.verdict is Verdict.GO:
        return []
    return [Note("need_tide", tide=tide_needed(ship, charted_depth, bands, speed))]


def side_clearance(code: str, ship: Ship, clearance: Numbers) -> CheckSeries:
    return at_least(code, clearance, LEAST_BEAMS_CLEAR * ship.beam, "m", ship.beam)


def speed_limit(speed: Numbers, limit_kn: float) -> CheckSeries:
    """She may make the limit itself. It uses no reserve, so it is never the closest check of a `go`."""
    check = at_most("speed_limit", speed, limit_kn * KNOT + 1e-6, "kn", limit_kn * KNOT + 1e-6)
    return replace(check, used=check.used * (check.verdicts > Verdict.GO))


def storm(wind: Floats) -> list[CheckSeries]:
    """At KMA's warning level a port may close and a pilot may not board, however well she steers."""
    stormy = wind >= WARNING_WIND
    return [stated("storm", np.where(stormy, Verdict.CAUTION, Verdict.GO))] if stormy.any() else []
