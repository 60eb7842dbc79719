"""`searoom trial`"""

import argparse
from typing import Any

from ..decisions.trial import run_trials
from ..manoeuvring.coefficients import MODELS
from ..ships.estimates import unit_of
from ..units import shown
from ..wording.trial import summarise_trials
from . import options
from .compiling import progress_shown
from .output import report


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_ship(parser, "kvlcc2")
    parser.add_argument("--model", choices=MODELS, default="mmg")
    parser.add_argument("--speed", type=options.knots, metavar="KN", help="her service speed by default")
    parser.add_argument("--depth", type=options.number(), metavar="M", help="deep by default")
    options.add_json(parser)


def run(args: argparse.Namespace) -> None:
    with progress_shown():
        trials = run_trials(options.ship_of(args), args.model, args.speed, args.depth)
    keys: dict[str, Any] = {"model": args.model, "speed_kn": shown(trials.trial.speed, "kn")}
    for key, value in trials.figures.items():
        group, _dot, name = key.rpartition(".")
        (keys.setdefault(group, {}) if group else keys)[name] = shown(value, unit_of(key))
    fit = trials.calibration
    keys["calibration"] = [
        {
            "figure": key,
            "measured": shown(value, unit_of(key)),
            "model": shown(fit.fitted[key], unit_of(key)),
            "error": fit.errors[key],
        }
        for key, value in fit.measured.items()
    ]
    report(args, trials, summarise_trials(trials), keys)
