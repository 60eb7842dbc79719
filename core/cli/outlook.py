"""`searoom outlook`"""

import argparse
from typing import Any

from ..decisions.outlook import Job, Outlook, Window, look_ahead
from ..errors import InputError
from ..i18n import _
from ..units import HOUR, require_range
from ..verdict import Verdict
from ..wording import sentence
from ..wording.notes import dropped_sentences
from ..wording.outlook import next_window_sentence, outlook_figures, window_rows
from . import approach, berth, depart, options
from .compiling import progress_shown
from .output import print_json, print_table

_WINDOWS_PRINTED = 10


def add_options(parser: argparse.ArgumentParser) -> None:
    jobs = parser.add_subparsers(dest="job", required=True)
    for name, module in {"berth": berth, "approach": approach, "depart": depart}.items():
        job = jobs.add_parser(name)
        module.add_options(job)
        job.add_argument("--duration", type=options.number(HOUR), metavar="H", help="that the job takes")
        job.add_argument("--accept", choices=["go", "caution"], default="go", help="the worst verdict that is workable")


def run(args: argparse.Namespace) -> None:
    if args.job == "berth" and (args.approach or args.method != "full"):
        raise InputError(
            "An outlook uses the full method at one entry speed: drop --method and --approach, or give --speed."
        )
    job = (
        depart.job_of(args) if args.job == "depart" else Job((berth if args.job == "berth" else approach).plan_of(args))
    )
    weather = options.weather_of(args, job.places)
    if weather.series is None:
        raise InputError(
            " ".join(map(sentence, weather.notes)) or "An outlook needs a series: give --weather FILE or --live."
        )
    require_range(args.duration, 0, 720, "--duration", "h")
    with progress_shown():
        outlook = look_ahead(job, weather, Verdict[args.accept.upper()])
    time = options.time_of(args) if args.at else outlook.series.present_or_start()
    duration = job.duration if args.duration is None else args.duration
    window = outlook.next_window(time, duration)
    warnings = [*map(sentence, [*weather.notes, *outlook.series.notes]), *dropped_sentences(outlook.series.dropped)]
    if args.json:
        print_json(_keys(outlook, window, duration) | {"warnings": warnings})
        return
    print(next_window_sentence(window, time), end="\n\n")
    print_table([figure.name, figure.value, figure.remark] for figure in outlook_figures(outlook, window, time))
    for note in weather.notes:
        print(_("Note:"), sentence(note))
    if rows := window_rows([each for each in outlook.windows if each.end >= time][:_WINDOWS_PRINTED], duration):
        print()
        print_table([rows[0], *(row.values() for row in rows)])


def _keys(outlook: Outlook, window: Window | None, duration: float) -> dict[str, Any]:
    def entry(each: Window) -> dict[str, Any]:
        return {
            "start": each.start.isoformat(),
            "end": each.end.isoformat(),
            "closed_by": each.closed_by,
            "long_enough": each.length >= duration,
        }

    series, codes = outlook.series, [verdict.code for verdict in Verdict]
    return {
        "hours": [
            {"time": time, "verdict": codes[verdict], "governed_by": code}
            for time, verdict, code in zip(series.iso_times, outlook.verdicts, outlook.governing, strict=True)
        ],
        "windows": [entry(each) for each in outlook.windows],
        "next_window": window and entry(window),
        "months": outlook.by_month().rename_axis("month").reset_index().to_dict("records"),
    }
