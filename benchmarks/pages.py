"""Pages.

In Chromium on the same machine as the server, from pressing Enter on a new value to the end of the page's run: the
median of nine values that the server has not seen. The peer is a Streamlit page with one field and no work, and it
takes turns with each page. The maps are computed and sent, but not painted, because this machine has no graphics card.
Call and Channel first draw their verdict, figures and inputs. Call then adds two days of windows and the passage, and
Channel its limiting wind. The runs that find a limiting wind are kept, so Channel repeats them for new waves, but not
for a new wind. With the wind's direction left open, it tries some fifty cases. Each page has its first tab open.
Five users then change their weather at once, ten times each, and every answer is compared with the one that the same
weather gives to a user alone.
"""

import statistics
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from threading import Barrier
from typing import Any

from core.paths import ROOT
from tests.browser.driver import User, chromium, serve

from .measure import Result, seconds

#: Title: address, the field that is changed, its values, and the most bare pages that it may take.
_WIND = ("Mean wind", [8 + step / 2 for step in range(10)])
_WAVES = ("Wave height", [round(0.9 + step / 20, 2) for step in range(10)])
_SEA = "wind=7&wind_from=045&wave_height=0.7"
_CALL = f"call?{_SEA}&berth=busan/new-port&tugs=3&at=2030-01-10+05:30"
_BOARD = "Today, with forty sailings a day for two days"
PAGES: dict[str, tuple[str, str, Sequence[object], float]] = {
    "Today, with its examples": (f"?{_SEA}", *_WIND, 6),
    "Call": (_CALL, *_WIND, 6),
    "Call, in new waves": (_CALL, *_WAVES, 6),
    "Berth": (f"berth?{_SEA}", *_WIND, 6),
    "Approach": (f"approach?{_SEA}", *_WIND, 6),
    "Channel": (f"channel?{_SEA}", *_WIND, 10),
    "Channel, in a wind of any direction": ("channel?wind=7&wave_height=0.7", *_WIND, 10),
    "Channel, in new waves": (f"channel?{_SEA}", *_WAVES, 10),
    "Departure": (f"departure?{_SEA}", *_WAVES, 6),
    "Departure, on a route": (f"departure?route=incheon-deokjeokdo&{_SEA}", *_WAVES, 6),
    "Outlook": ("outlook", "Time that the job takes", range(1, 11), 6),
    "Sea areas": (f"areas?basis=same&{_SEA}", *_WAVES, 6),
    "Weather": ("weather?weather=example", "Time", [f"2030-01-10 {hour:02d}:00" for hour in range(1, 11)], 6),
    "Tides": ("tides", "Korean time", [f"2030-01-{day:02d} 05:30" for day in range(1, 11)], 6),
    "Ship": ("ship?bulk-225m.draught=12", "Draught", [round(11 + step / 10, 1) for step in range(10)], 6),
    _BOARD: (f"?{_SEA}", *_WIND, 6),  # last, since its jobs stay
}
USERS, ROUNDS = 5, 10
#: When a key was last pressed; when the page's last line was drawn; and when the page
#: last heard from the server or was marked as no longer running.
_CLOCKS = """
    const mark = name => window[name] = performance.now();
    const heard = () => mark('endedAt');  // a quick run may never show as running
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (data) {
        this.addEventListener('message', heard);
        return send.call(this, data);
    };
    new MutationObserver(changes => changes.at(-1).target.dataset.testScriptState === 'notRunning' && mark('endedAt'))
        .observe(document, {subtree: true, attributeFilter: ['data-test-script-state']});
    new MutationObserver(changes => {
        const ended = node => node.matches?.('.sr-end') || node.querySelector?.('.sr-end');
        if (changes.some(each => [...each.addedNodes].some(ended))) mark('drawnAt');
    }).observe(document, {subtree: true, childList: true});
    addEventListener('keydown', () => mark('pressedAt'), true);
"""


def _user(browser: Any, address: str, path: str = "", locale: str = "en-GB") -> User:
    user = User(browser, address, locale=locale)
    user.context.add_init_script(_CLOCKS)
    return user.open(path)


def _redraw(user: User, label: str, value: object) -> tuple[float, float]:
    """Seconds until the page is drawn, and until its run has ended."""
    user.fill(label, value)
    user.page.wait_for_timeout(400)  # a chart may still be drawn, which must not count against the next value
    drawn, ended = user.page.evaluate("[drawnAt - pressedAt, endedAt - pressedAt]")
    return drawn / 1000, ended / 1000


def _in_turns(user: User, bare: User, label: str, values: Sequence[object]) -> tuple[float, float, float]:
    """The medians of `_redraw`, and that of the bare page. The first value only warms them up."""
    times = [(*_redraw(user, label, value), _redraw(bare, _WIND[0], step)[1]) for step, value in enumerate(values, 1)]
    for each in (user, bare):
        each.context.close()
    drawn, ended, unit = map(statistics.median, zip(*times[1:], strict=True))
    return drawn, ended, unit


def _row(title: str, taken: float, unit: float, most: float | None = None) -> Result:
    measured = f"{seconds(title, taken).measured}, {taken / unit:.1f}×"
    return Result(title, measured, f"≤ {most:g}×" if most else "", not most or taken <= most * unit)


def _timetable(folder: Path) -> Path:
    """Forty daily sailings, by two ferries on two routes."""
    runs = ("ferry-a,wando-cheongsando", "ferry-d,tongyeong-yokjido")
    rows = [f"{6 + number // 3:02d}:{20 * (number % 3):02d},{runs[number % 2]}" for number in range(40)]
    (path := folder / "sailings.csv").write_text("\n".join(["time,ship,route", *rows]), "utf-8")
    return path


def _session(address: str, together: Barrier | None, number: int) -> tuple[list[str], int, list[float]]:
    """One user's answers, errors and waits. Each has a page, a language and winds of their own."""
    page = ("berth", "approach", "departure")[number % 3]
    with chromium() as browser:
        user = _user(browser, address, f"{page}?{_SEA}", ("en-GB", "ko-KR")[number % 2])
        answers, errors, waits = [], 0, []
        for step in range(ROUNDS):
            if together:
                together.wait(120)
            waits.append(_redraw(user, ("Mean wind", "평균풍속")[number % 2], 2 + 2 * step + number / 10)[1])
            answers.append(user.page.inner_text('[data-testid="stMain"] .sr-figures') + user.card_text)
            errors += user.problems.count()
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
        peer = serve(home, (sys.executable, "-c", bare, *options), STREAMLIT_SERVER_ADDRESS="127.0.0.1")
        units, rows = [], []
        with chromium() as browser, peer as peers_address:
            for title, (path, label, values, most) in PAGES.items():
                user = _user(browser, address, path)
                if title == _BOARD:
                    user.upload("Import a timetable", _timetable(Path(home)))
                drawn, ended, unit = _in_turns(user, _user(browser, peers_address), label, values)
                units.append(unit)
                rows.append(_row(title, ended, unit, most))
                if title in ("Call", "Channel"):
                    rows.append(_row(f"{title}, to its verdict and inputs", drawn, unit))
        return [seconds("A bare Streamlit page", statistics.median(units)), *rows, *_crowd(address)]
