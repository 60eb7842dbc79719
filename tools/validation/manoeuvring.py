"""The manoeuvring models against a tank, sea trials and the drift paper."""

import math
import tomllib

import tomli_w

from core.files.source import Source
from core.manoeuvring.calibration import calibrate, manoeuvring_model
from core.manoeuvring.trials import Trial, trial_figures, when
from core.ships import SHIPS, Ship, load_ship, read_ship
from core.ships.estimates import unit_of
from core.units import KNOT, shown
from core.wording import label

from .report import Comparison, compared, number, percent, table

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


def section() -> list[str]:
    tank = [
        [
            label(own.name) + (", L" if own.name.endswith("_m") else ", °"),
            own.theirs,
            *(f"{number(each.ours)} ({percent(each.error)})" for each in (own, guess)),
        ]
        for own, guess in zip(against_the_tank(True), against_the_tank(False), strict=True)
    ]
    trials = []
    for ship in ("bulk-225m", "car-carrier-190m"):
        fits = [calibrate(load_ship(ship), model) for model in ("mmg", "mccallum")]
        trials += [
            [
                f"`{ship}`",
                label(key),
                f"{shown(value, unit_of(key)):g} {unit_of(key)}",
                *(percent(fit.errors[key]) for fit in fits),
            ]
            for key, value in fits[0].measured.items()
        ]
    return [
        "## Manoeuvring",
        "### The 7 m KVLCC2",
        "Free-running tests by Yasukawa and Yoshimura (2015). The turns agree. **The zig-zag overshoots are too small**,\n"
        "and far too small from main particulars alone: the estimated ship is too course-stable.",
        table(["Figure", "Experiment", "Her published coefficients", "Main particulars alone"], tank),
        "### Shallow water",
        "Lengths that KVLCC2 advances at 7 kn before she has turned 40°, against one published source. The trend agrees.\n"
        "**The model is far more sluggish**, which errs on the safe side in a bend but overstates her course stability.",
        compared("Source", in_shallow_water()),
        "### Calibrated to sea trials",
        "These figures are fitted, so they show the error that remains. The bulk carrier's steady speed, diameter and\n"
        "rate of turn disagree among themselves by 10%, which no model can remove.",
        table(["Ship", "Figure", "Trial", "MMG", "McCallum"], trials),
    ]
