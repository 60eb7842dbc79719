import os
from collections import defaultdict
from contextlib import ExitStack
from functools import partial

import pytest

from tests.browser.driver import User, chromium, find_chromium, serve
from tests.browser.tabs import Tab
from tests.standin import open_meteo


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        stop = pytest.fail if os.environ.get("SEAROOM_REQUIRE_BROWSER") else pytest.skip
        stop("no Chromium on the PATH or in SEAROOM_CHROMIUM")
    # A page lives too briefly to repay the best compiler, and no core is idle to collect garbage on.
    with chromium("--js-flags=--no-turbofan --single-threaded-gc --no-flush-bytecode") as running:
        yield running


@pytest.fixture(scope="session")
def server_home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="session")
def forecasts():
    """The stand-in that the shared server asks for a live forecast."""
    with open_meteo() as service:
        yield service


@pytest.fixture(scope="session")
def server(browser, server_home, forecasts):
    nowhere = dict.fromkeys(("SEAROOM_KMA_URL", "SEAROOM_KHOA_URL"), "not-an-address")
    with serve(server_home, **forecasts.settings, **nowhere) as address:
        yield address


@pytest.fixture
def serve_own(home, solved):
    """Starts a server for this test alone, on `home`. It shares only the solved hulls."""
    home.mkdir()
    (home / "cache").symlink_to(solved)
    return partial(serve, home)


@pytest.fixture(scope="session")
def spare_tabs():
    return defaultdict(list)


@pytest.fixture
def visit(browser, server, server_home, solved, spare_tabs, request):
    """Opens a page as a new user, and sees when he leaves that nothing was asked of any other host.

    He gets a tab that an earlier user has left, which draws each run whole. A test of what happens during a run,
    or one that alters its tab, asks for a `fresh` one: it draws a run as it comes, and is closed afterwards.
    """
    present = []

    def open_page(path="", address=server, locale="en-GB", maps=False, charts=None, fresh=False, **size):
        if not (server_home / "cache").exists():  # a test may have emptied the data folder
            server_home.mkdir(exist_ok=True)
            (server_home / "cache").symlink_to(solved)
        kind = locale, maps, not request.node.get_closest_marker("without_charts") if charts is None else charts
        spare = None if fresh or maps else spare_tabs[kind]
        tab = spare.pop() if spare else Tab(browser, *kind, whole_runs=spare is not None)
        user = User(browser, address, tab=tab, **size)
        user.leave = partial(leave, user, spare)
        present.append(user)
        return user if path is None else user.open(path)

    def leave(user, spare):
        present.remove(user)
        if spare is None:
            user.context.close()
        else:
            user.tab.clear()
            spare.append(user.tab)
        assert not user.leaks

    yield open_page
    with ExitStack() as leaving:
        for user in present:
            leaving.callback(user.leave)
