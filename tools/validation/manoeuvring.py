"""The manoeuvring models against a tank, sea trials and the drift paper."""

import math
import tomllib

import tomli_w

from core.files.source import Source
from core.manoeuvring.calibration import manoeuvring_model
from core.manoeuvring.trials import Trial, trial_figures, when
from core.ships import SHIPS, Ship, load_ship, read_ship
from core.units import KNOT

from .report import Comparison

EXPERIMENT = {
    "turn_starboard.advance_m": 3.25,
    "turn_starboard.tactical_diameter_m": 3.34,
    "turn_port.advance_m": 3.11,
    "turn_port.tactical_diameter_m": 3.08,
    "zigzag_10.first_overshoot_deg": 8.2,
    "zigzag_10.second_overshoot_deg": 21.9,
    "zigzag_20.first_overshoot_deg": 13.7,
}


def tank_model(published: bool) -> Ship:
    """The 7 m KVLCC2 of Yasukawa and Yoshimura (2015), with her coefficients or from her main particulars alone."""
    scale = math.sqrt(320 / 7)
    content = {
        "format": 1,
        "name": "KVLCC2, 7 m",
        "type": "tanker",
        "hull": {"lpp_m": 7.0, "beam_m": 1.27, "draught_m": 0.46, "displacement_t": 3.27 * 1.025},
        "engine": {"speed_kn": 15.5 / scale, "propeller_diameter_m": 0.216},
        "rudder": {"area_m2": 0.0539, "aspect_ratio": 1.827, "rate_deg_s": 1.76 * scale},
    }
    if published:
        full_size = tomllib.loads(SHIPS.shipped()["kvlcc2"].read_text(encoding="utf-8"))["mmg"]
        content["mmg"] = full_size | {"xG": 0.25, "HR": 0.345, "w": 0.4, "R0": 0.0187}
    return read_ship(Source("kvlcc2-7m.toml", tomli_w.dumps(content).encode()))


def against_the_tank(published: bool) -> list[Comparison]:
    """Lengths in ship lengths, angles in degrees."""
    ship = tank_model(published)
    ours = trial_figures(Trial(manoeuvring_model(ship), ship.speed))
    return [
        Comparison(key, ours[key] / 7 if key.endswith("_m") else math.degrees(ours[key]), value)
        for key, value in EXPERIMENT.items()
    ]


def in_shallow_water() -> list[Comparison]:
    ship, comparisons = load_ship("kvlcc2"), []
    for ratio, theirs in ((2.0, 1.61), (1.5, 1.69), (1.2, 2.00)):
        run = Trial(manoeuvring_model(ship), 7 * KNOT, ratio * ship.draught).turn(1)
        comparisons.append(
            Comparison(f"Depth {ratio} draughts", when(run.heading, math.radians(40), run.north) / ship.length, theirs)
        )
    return comparisons
