"""Outlooks.

Each decision judges every record of a KMA buoy year, with the hull solved and the kernel compiled, and finds
the windows and the monthly shares. The ten years are that year and nine perturbed copies.
Set `BUOY_YEAR` to a real file; without it, a made-up year stands in.
"""

from functools import partial

from core.decisions.areas import all_zones, by_season, decide_areas, fleet
from core.decisions.depart import Sailing
from core.decisions.outlook import Job, look_ahead
from core.places.areas import AREAS
from core.ships import SHIPS, load_ship
from core.weather.ongoing import Weather
from core.weather.reader import read_weather
from tools.validation import approach, berthing

from .measure import Result, ratio, seconds, timed
from .records import buoy_year, years_of_weather


def _outlook(job: Job, weather: Weather) -> object:
    outlook = look_ahead(job, weather)
    return outlook.windows, outlook.by_month()


def run() -> list[Result]:
    year, decade = (Weather(read_weather([years_of_weather(years)])) for years in (1, 10))
    entering = approach.ApproachPlan(ship=load_ship("container-241m"), entrance=approach.plan("north").entrance)
    results = [Result("The year", f"{buoy_year()[0]}, {len(year.series or ()):,} records")]
    jobs = {
        "Berth": Job(berthing.plan()),
        "Approach": Job(entering),
        "Departure": Job(Sailing(ship=load_ship("ferry-a"))),
    }
    for name, job in jobs.items():
        _outlook(job, year)
        one, ten = (timed(partial(_outlook, job, weather), 5) for weather in (year, decade))
        results += [seconds(f"{name}, one year", one, 2), ratio(f"{name}, ten years over one", ten / one, most=10)]
    zones, ships = all_zones(AREAS.everything()[0]), fleet(SHIPS.everything()[0])
    winter = partial(decide_areas, ships, zones, [by_season(zone, "winter") for zone in zones])
    winter()
    return [*results, seconds("Four ferries in every sea area", timed(winter, 5))]
