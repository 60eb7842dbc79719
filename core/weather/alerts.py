"""The weather alerts that can be in force, and how a stated one joins what KMA's list says of an hour."""

from functools import cache
from typing import Literal, get_args

import numpy as np

from ..units import Ints
from ..verdict import Input, Origin

Alert = Literal["none", "advisory", "warning", "typhoon"]
ALERTS: tuple[Alert, ...] = get_args(Alert)
#: The bits of an hour's `listed`, which is 0 with no list. The first three are the alerts in force.
IN_FORCE = {"advisory": 1, "warning": 2, "typhoon": 4}
LISTED = 8  # a list was given
COMPLETE = 16  # it is known to hold every alert of that place and hour
EXPECTED = 32  # a preliminary warning covers the hour
POSSIBLE = 64  # it has an alert that may be in force there, but that cannot be placed, read or trusted
NO_LAND = 128  # the place names no land zone, so a storm surge would be missed
NOT_KNOWN = -1


def levels(stated: Alert | None, listed: Ints) -> Ints:
    """For each hour, the alert as an index of ALERTS, or NOT_KNOWN. Beside a list, a `stated` one only makes it worse."""
    own = ALERTS.index(stated) if stated else NOT_KNOWN
    bits = [*reversed(IN_FORCE.values()), COMPLETE]
    found = np.select([listed & bit > 0 for bit in bits], [3, 2, 1, 0], NOT_KNOWN)
    return np.where(listed > 0, np.maximum(found, own or NOT_KNOWN), own)


@cache
def alert_of(stated: Alert | None, listed: int) -> Alert | None:
    """As `levels`, for one hour. None is not known."""
    level = int(levels(stated, np.array([listed]))[0])
    return None if level == NOT_KNOWN else ALERTS[level]


def alert_input(stated: Alert | None, listed: int) -> Input:
    """The alert of one hour, as an input of a decision."""
    alert = alert_of(stated, listed)
    return Input("alert", alert, "", Origin.FILE if listed and alert == alert_of(None, listed) else Origin.ENTERED)


def alerts_not_checked(stated: Alert | None, listed: int) -> list[str]:
    """The codes of what is not known of the alerts. One that is known from a doubtful list may not be the worst."""
    if not (listed & COMPLETE if listed else stated):
        return ["alerts"]
    return ["storm_surge"] if listed & NO_LAND else []
