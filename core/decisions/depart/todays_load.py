"""What a load other than her file's leaves in doubt."""

from dataclasses import replace

import numpy as np

from ...seakeeping import criteria
from ...ships import Ship
from ...ships.ranges import is_guess
from ...units import WATER_DENSITY, Bools
from ...verdict import Origin
from ...weather.conditions import Hours
from .sailing import HEEL_LIMIT, LEAST_GM

MOST_FREEBOARD_LOST = 0.25  # of that at her design draught; twice this at an end (both assumed)
LEAST_GM_KEPT = 1 / 3  # of her file's (assumed)
_GM, _MASS = "loading.gm_m", "hull.displacement_t"


def load_doubts(ship: Ship, hours: Hours) -> dict[str, Bools]:
    """By the code of each check, the hours in which it is a `caution`."""
    filed = ship.as_filed
    if filed is None:
        return {}
    added = 0.0 if is_guess(filed, _MASS) else ship.mass - filed.mass  # else it only corrects an estimate
    by_weight = filed.draught + added / (WATER_DENSITY * filed.form.integral(2 * filed.form.half_breadths))
    loaded = max(filed.draught, filed.design_draught)
    most = MOST_FREEBOARD_LOST * (filed.freeboard + filed.draught - loaded)
    sinkage = max(ship.draught, by_weight if _is_entered(ship, _MASS) else 0.0) - loaded
    at_an_end = ship.deepest_draught - max(filed.deepest_draught, loaded)
    changed = ship.draught != filed.draught or added != 0
    return {
        "overloaded": np.array(sinkage > most or at_an_end > 2 * most),
        "stability_carried": _may_be_too_tender(ship, filed, hours) & changed,
        "gm_fallen": np.array(ship.gm < LEAST_GM_KEPT * filed.gm and not is_guess(filed, _GM)),
    }


def _is_entered(ship: Ship, *keys: str) -> bool:
    return any(each.origin is Origin.ENTERED for each in ship.particulars(*keys))


def _may_be_too_tender(ship: Ship, filed: Ship, hours: Hours) -> Bools:
    """With no GM for today, her KG is kept. But the weight may have left her keel, or come aboard twice as high as G."""
    if _is_entered(ship, _GM, "loading.roll_period_s") or is_guess(ship, _GM):
        return np.array(False)
    least = ship.gm - ship.kg * abs(ship.mass - filed.mass) / ship.mass
    if least < LEAST_GM:
        return np.array(True)
    return criteria.wind_heel(replace(ship, gm=least), hours.design_gust) >= HEEL_LIMIT
