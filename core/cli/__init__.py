"""The command line. Exit status 0 for any verdict; 2 for bad input, with one message on standard error."""

import gc
import io
import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext

from ..errors import InputError
from ..i18n import language
from . import backup, serve
from .parser import language_in, parse


@contextmanager
def _quick_imports() -> Iterator[None]:
    """Modules live as long as the process, so looking among them for garbage only takes a fifth of a command's time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command in `argv`, by default the process's own. Returns the exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack a sign
    if argv is None:  # before numpy is imported. Its matrices are small, and idle threads would spin on the cores
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        code, words = language_in(sys.argv[1:] if argv is None else argv)
        language.set(code)
        with _quick_imports() if argv is None else nullcontext():
            args, request = parse(words)
        if request is None:
            (backup if args.command == "backup" else serve).run(args)
        else:
            from .compiling import progress_shown  # `--version` and `serve` need not wait for the physics

            with progress_shown():
                answer = request.run()
            print(json.dumps(answer.to_dict(), allow_nan=False) if args.json else answer)
    except InputError as error:
        print(f"searoom: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
