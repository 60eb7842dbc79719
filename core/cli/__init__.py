"""The command line. Exit status 0 for any verdict; 2 for bad input, with one message on standard error."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from .. import __version__
from ..errors import InputError
from ..i18n import language

#: Each is a module here with `add_options(parser)` and `run(args)`, imported only when it is asked for.
COMMANDS = {
    "serve": "start the dashboard (the default)",
    "berth": "can she berth in this wind, and with how many tugs?",
    "approach": "at what speed can she pass the breakwater?",
    "transit": "can she keep her lane through a channel?",
    "depart": "may she sail?",
    "outlook": "a decision hour by hour over a weather file, and its windows",
    "areas": "which sea areas are dangerous, for which ships?",
    "motions": "her motions in regular waves",
    "trial": "her turning circles, zig-zags and stopping, against the IMO limits",
    "weather": "show what a weather file holds",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("--") and words[0] not in ("--help", "--version")):
        words.insert(0, "serve")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack a sign
    parser = _Parser(prog="searoom", description="Ship-handling decisions. `searoom COMMAND --help` lists the options.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)
    for name, purpose in COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=purpose)
        if name == words[0]:
            module = importlib.import_module(f".{name}", __name__)
            module.add_options(command)
            command.set_defaults(run=module.run)
    try:
        args = parser.parse_args(words)
        language.set(getattr(args, "lang", "en"))
        args.run(args)
    except InputError as error:
        print(f"searoom: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
