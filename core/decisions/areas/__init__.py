"""Which sea areas are dangerous, and for which ships?"""

from .decide import AreasReport, ShipInZone, ZoneReport, decide_areas, fleet
from .zones import SEASONS, Zone, ZoneWeather, all_zones, by_season, from_stations

__all__ = [
    "SEASONS",
    "AreasReport",
    "ShipInZone",
    "Zone",
    "ZoneReport",
    "ZoneWeather",
    "all_zones",
    "by_season",
    "decide_areas",
    "fleet",
    "from_stations",
]
