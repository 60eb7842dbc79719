"""Compilation, its cache on disk, and its progress."""

import hashlib
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

F = TypeVar("F", bound=Callable[..., Any])

_DIGEST = hashlib.sha256(
    b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
).hexdigest()[:10]
#: No flag that assumes finite values: NaN marks a balance that does not exist.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "fastmath": {"contract", "arcp", "nsz"}}
_functions: list[str] = []


def compiled(function: F) -> F:
    """`njit`, with a cache that is safe to keep.

    numba's cache crashes when one file is imported under two names, and serves stale code when a callee in another
    file changes. So the module's name and a digest of all the kernel's sources go into the name that it files under.
    """
    function.__qualname__ = f"{function.__qualname__}_{function.__module__.replace('.', '_')}_{_DIGEST}"
    _functions.append(function.__qualname__)
    try:
        return cast(F, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # nowhere to write a cache
        return cast(F, numba.njit(**_OPTIONS)(function))


class _Progress(event.Listener):
    def __init__(self, report: Callable[[float], object]) -> None:
        self.report, self.thread, self.done = report, threading.get_ident(), 0

    def on_start(self, happening: Any) -> None:
        if threading.get_ident() == self.thread and happening.data["dispatcher"].py_func.__qualname__ in _functions:
            self.report(min(self.done / len(_functions), 1.0))
            self.done += 1

    def on_end(self, happening: Any) -> None:
        """Only starts are counted."""


@contextmanager
def compile_progress(report: Callable[[float], object]) -> Iterator[None]:
    """Calls `report` with the share done whenever this thread has to compile, and never when the cache serves."""
    with event.install_listener("numba:compile", _Progress(report)):
        yield
