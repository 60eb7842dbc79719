"""One GET, with a time-out, bounded retries and a limit of size. The user's key never leaves it."""

import logging
import re
import time
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from ..errors import InputError
from ..i18n import _

if TYPE_CHECKING:
    from ssl import SSLContext

LONGEST_PAUSE = 5.0  # s. A server that asks for more is not tried again.
HIDDEN = "***"
_LOGGERS = ("httpx", "httpcore.connection", "httpcore.http11", "httpcore.http2", "httpcore.proxy", "httpcore.socks")


class Patience(NamedTuple):
    """How long a download may take, and how large it may be."""

    time_out: float  # s of silence; a whole reply may take twice that
    pauses: Sequence[float]  # s before each retry
    limit: int  # bytes
    too_large: str  # the cause, for a reply beyond the limit


class Fault(NamedTuple):
    """Why a reply is of no use, and whether another try may do better."""

    cause: str
    may_pass: bool = False


def spellings(key: str) -> str:
    """A pattern for the key: plain, percent-encoded any number of times, or escaped as in JSON or XML."""

    def of(letter: str) -> str:
        if letter.isalnum():
            return letter
        code = ord(letter)
        forms = rf"\\?{re.escape(letter)}|%(?:25)*{code:02x}|\\u{code:04x}|&#0*{code};|&#x0*{code:x};"
        return f"(?i:{forms}{'|[+ ]' * (letter in '+ ')})"

    return "".join(map(of, key))


class _KeyFilter(logging.Filter):
    """httpx logs each address, and httpcore each reply's headers."""

    def __init__(self) -> None:
        super().__init__()
        self.keys: frozenset[str] = frozenset()

    def filter(self, record: logging.LogRecord) -> bool:
        message = record.getMessage()
        for key in self.keys:
            message = re.sub(spellings(key), HIDDEN, message)
        record.msg, record.args = message, ()
        return True


_FILTER = _KeyFilter()


def download(
    address: str, query: dict[str, str], key: str, fault_of: Callable[[int, bytes], Fault | None], patience: Patience
) -> bytes:
    """The reply, with `key` blotted out. `fault_of` judges each by its status and body.

    It tries again after a time-out, a broken connection, and a fault that may pass. It follows no redirection, which
    would take the key elsewhere. Its InputError is raised outside any handler, so no traceback holds the address.
    """
    import httpx  # slow to import, and needed only for a fetch

    if key:
        _FILTER.keys |= {key}
        for name in _LOGGERS:
            logging.getLogger(name).addFilter(_FILTER)
    pauses = iter(patience.pauses)
    while True:
        pause = next(pauses, None)
        fault: Fault | None
        asked_pause = 0.0
        try:
            status, asked_pause, body = _request(address, query, patience)
        except httpx.TimeoutException:
            fault = Fault(_("the server did not answer in time."), True)
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError):
            fault = Fault(_("the server cannot be reached. Is there a network?"), True)
        else:
            body = re.sub(spellings(key).encode(), HIDDEN.encode(), body) if key else body
            fault = fault_of(status, body)
        if fault is None:
            return body
        if not fault.may_pass or pause is None or asked_pause > LONGEST_PAUSE:
            raise InputError(fault.cause)
        time.sleep(max(pause, asked_pause))


@cache
def _certificates() -> "SSLContext":
    """httpx's own, which it would load anew for every request, in a tenth of a second."""
    import httpx

    return httpx.create_ssl_context()


def _request(address: str, query: dict[str, str], patience: Patience) -> tuple[int, float, bytes]:
    import httpx

    deadline, body = time.monotonic() + 2 * patience.time_out, bytearray()
    with httpx.stream("GET", address, params=query, timeout=patience.time_out, verify=_certificates()) as reply:
        for chunk in reply.iter_bytes():
            body += chunk
            if len(body) > patience.limit:
                raise InputError(patience.too_large)
            if time.monotonic() > deadline:
                raise httpx.ReadTimeout("")
    wait = reply.headers.get("Retry-After", "")
    return reply.status_code, float(wait) if wait.isdecimal() else 0.0, bytes(body)
