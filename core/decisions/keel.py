"""Under-keel clearance, the check that Berth, Approach and Channel share."""

import math

from ..loads.squat import squat
from ..places.schema import KeelBands
from ..ships import Ship
from ..units import Numbers
from ..verdict import Check, CheckSeries, Note, Verdict, at_least


def _go_from(ship: Ship, bands: KeelBands) -> float:
    return max(bands.go_share * ship.draught, bands.least_m)


def under_keel(ship: Ship, water_depth: Numbers, bands: KeelBands, speed: Numbers = 0.0) -> CheckSeries:
    """`water_depth` includes the tide."""
    clearance = water_depth - ship.draught - squat(ship, speed, water_depth)
    return at_least("under_keel", clearance, bands.least_m, "m", _go_from(ship, bands))


def tide_needed(ship: Ship, charted_depth: float, bands: KeelBands, speed: float = 0.0) -> float:
    """The least height of tide, in whole decimetres, that gives `go`."""
    tide = math.floor(10 * (ship.draught + _go_from(ship, bands) - charted_depth))
    while under_keel(ship, charted_depth + tide / 10, bands, speed).at().verdict is not Verdict.GO:
        tide += 1
    return tide / 10


def tide_remedy(check: Check, ship: Ship, charted_depth: float, bands: KeelBands, speed: float = 0.0) -> list[Note]:
    if check.verdict is Verdict.GO:
        return []
    return [Note("need_tide", tide=tide_needed(ship, charted_depth, bands, speed))]
