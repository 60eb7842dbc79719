"""`searoom motions`"""

import argparse

import numpy as np

from ..errors import InputError
from ..seakeeping.raos import WAVE_AMPLITUDE, raos
from ..units import DEGREE, require_range
from . import options
from .output import print_json, print_table

MAX_FREQUENCIES = 5000


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_ship(parser, "ferry-a")
    parser.add_argument("--speed", type=options.knots, metavar="KN", help="her service speed by default")
    parser.add_argument("--heading", type=options.number(DEGREE), default="180", metavar="DEG", help="180 is head seas")
    parser.add_argument("--omega", metavar="W1,W2,…", help="wave frequencies, rad/s (default: 0.3 to 3)")
    parser.add_argument(
        "--amplitude",
        type=options.number(),
        default=WAVE_AMPLITUDE,
        metavar="M",
        help="of the waves, for the roll damping",
    )
    options.add_json(parser)


def run(args: argparse.Namespace) -> None:
    ship = options.ship_of(args)
    speed = ship.speed if args.speed is None else args.speed
    require_range(speed, 0, 80, "--speed", "kn")
    require_range(args.heading, -180, 360, "--heading", "deg")
    require_range(args.amplitude, 0.001, 15, "--amplitude", "m")
    frequencies = (
        np.arange(3, 31) / 10 if args.omega is None else np.array(options.numbers(args.omega, "--omega", 0.01, 30))
    )
    if len(frequencies) > MAX_FREQUENCIES:
        raise InputError(f"--omega takes at most {MAX_FREQUENCIES} frequencies.")
    result = raos(ship, speed, args.heading, frequencies, args.amplitude)
    columns = {
        "omega_rad_s": frequencies,
        "heave_m_per_m": result.heave,
        "pitch_deg_per_m": np.degrees(result.pitch),
        "roll_deg_per_m": np.degrees(result.roll),
        "sway_m_per_m": result.sway,
        "yaw_deg_per_m": np.degrees(result.yaw),
    }
    rows = np.column_stack(list(columns.values())).tolist()
    if args.json:
        print_json({"raos": [dict(zip(columns, row, strict=True)) for row in rows]})
    else:
        print_table([columns, *([f"{value:.3f}" for value in row] for row in rows)])
