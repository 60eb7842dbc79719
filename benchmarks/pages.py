"""Pages.

In Chromium on the same machine as the server, from pressing Enter on a new value to the end of the page's run: the
median of five values that the server has not seen. The peer is a Streamlit page with one field and no work.
The maps are computed and sent, but not painted, because this machine has no graphics card.
The Channel page draws its verdict, maps and charts first, and then fills in the limiting wind and the least width.
With the wind's direction left open it tries some fifty cases, and takes several times as long.
Five users then change their weather at once, ten times each, and every answer is compared with the one that the same
weather gives to a user alone.
"""

import statistics
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

from core.paths import ROOT
from tests.browser.driver import User, chromium, serve

from .measure import Result, seconds

#: Title: address, the field that is changed, its values.
_WIND = ("Mean wind", (8, 9, 10, 11, 12, 13))
_WAVES = ("Wave height", (0.9, 1.0, 1.1, 1.2, 1.3, 1.4))
PAGES = {
    "Home": ("", *_WIND),
    "Berth": ("berth", *_WIND),
    "Approach": ("approach", *_WIND),
    "Channel": ("channel?wave_height=0.7", *_WIND),
    "Departure": ("departure", *_WAVES),
    "Departure, on a route": ("departure?route=incheon-deokjeokdo", *_WAVES),
    "Outlook": ("outlook", "Time that the job takes", (1, 2, 3, 4, 5, 6)),
    "Sea areas": ("areas?basis=same&wind=6", *_WAVES),
    "Weather": ("weather?weather=example", "Time", tuple(f"2030-01-10 0{hour}:00" for hour in range(1, 7))),
    "Ship": ("ship?bulk-225m.draught=12", "Draught", (11.1, 11.2, 11.3, 11.4, 11.5, 11.6)),
}
USERS, ROUNDS = 5, 10


def _redraw(user: User, label: str, value: object, until: str = "endedAt") -> float:
    user.fill(label, value)
    return user.page.evaluate(f"({until} - pressedAt) / 1000")


def _median(user: User, label: str, values: Sequence[object], until: str = "endedAt") -> float:
    times = [_redraw(user, label, value, until) for value in values][1:]
    user.context.close()
    return statistics.median(times)


def _session(address: str, together: Barrier | None, number: int) -> tuple[list[str], int, list[float]]:
    """One user's answers, errors and waits. Each has a page, a language and winds of their own."""
    page = ("berth", "approach", "departure")[number % 3]
    with chromium() as browser:
        user = User(browser, address, locale=("en-GB", "ko-KR")[number % 2]).open(page)
        answers, errors, waits = [], 0, []
        for step in range(ROUNDS):
            if together:
                together.wait(120)
            waits.append(_redraw(user, ("Mean wind", "평균풍속")[number % 2], 2 + 2 * step + number / 10))
            answers.append(user.page.inner_text('[data-testid="stMain"] .sr-figures') + user.card_text)
            errors += len(user.errors)
    return answers, errors, waits


def _crowd(address: str) -> list[Result]:
    with ThreadPoolExecutor(USERS) as pool:
        crowd = list(pool.map(partial(_session, address, Barrier(USERS)), range(USERS)))
    with tempfile.TemporaryDirectory() as home, serve(home) as fresh:
        alone = [_session(fresh, None, number)[0] for number in range(USERS)]
    mixed = sum(a != b for each, own in zip(crowd, alone, strict=True) for a, b in zip(each[0], own, strict=True))
    errors = sum(each[1] for each in crowd)
    return [
        Result("Five users at once: errors", str(errors), "0", not errors),
        Result("Five users at once: answers that differ", f"{mixed} of {USERS * ROUNDS}", "0", not mixed),
        seconds("Five users at once: median wait", statistics.median(wait for each in crowd for wait in each[2])),
    ]


def run() -> list[Result]:
    bare = "import sys; from streamlit.web.cli import main; main(['run', *sys.argv[1:4], '--server.port', sys.argv[6]])"
    options = [
        str(ROOT / "benchmarks/peers/bare_page.py"),
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
    ]
    with tempfile.TemporaryDirectory() as home, serve(home) as address:
        with chromium() as browser:
            with serve(home, (sys.executable, "-c", bare, *options), STREAMLIT_SERVER_ADDRESS="127.0.0.1") as peer:
                results = [seconds("A bare Streamlit page", _median(User(browser, peer).open(), *_WIND))]
            for title, (path, label, values) in PAGES.items():
                results.append(seconds(title, _median(User(browser, address).open(path), label, values), 1))
            user = User(browser, address).open("channel?wave_height=0.6")
            results.append(seconds("Channel, to its last chart", _median(user, *_WIND, "chartedAt"), 1))
        return results + _crowd(address)
