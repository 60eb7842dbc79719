"""A Searoom server and a Chromium to drive it, for the browser tests and the benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.browser.tabs import NO_OTHER_HOST, PATIENCE, Tab

ROOT = Path(__file__).parents[2]
FLAGS = [
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--disable-gpu-compositing",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    *NO_OTHER_HOST,
]
DESKTOP, TABLET, PHONE = 1440, 820, 390
#: The page has drawn a run later than `before` to its end, and has cleared away what the run before it drew.
_RAN = """before => {
    const ends = [...document.querySelectorAll('.sr-end')];
    return ends.length === 1 && +ends[0].dataset.run > before
        && document.querySelector('[data-testid=stApp]').dataset.testScriptState === 'notRunning';
}"""
_OFF_THE_SHEET = """[...document.querySelectorAll('td, th, td *, li')]
    .filter(each => each.getBoundingClientRect().right > document.body.getBoundingClientRect().right - 11)
    .map(each => each.textContent)"""
expect.set_options(timeout=PATIENCE)


def find_chromium():
    names = [
        os.environ.get("SEAROOM_CHROMIUM", "chromium-headless-shell"),
        "chromium",
        "chromium-browser",
        "google-chrome",
    ]
    return next(filter(None, map(shutil.which, names)), None)


class _Address(str):
    pid: int


@contextmanager
def serve(home, command=(sys.executable, "-m", "core"), cwd=ROOT, **environment):
    """Gives its address, which also has the server's `pid`."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    arguments = [*command, "serve", "--port", str(port), "--no-browser"]
    environment = {**os.environ, "SEAROOM_HOME": str(home), **environment}
    process = subprocess.Popen(arguments, cwd=cwd, env=environment, stdout=subprocess.DEVNULL)
    address = _Address(f"http://127.0.0.1:{port}")
    address.pid = process.pid
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _attempt in range(PATIENCE // 100):
            try:
                direct.open(f"{address}/_stcore/health", timeout=1).close()
                break
            except OSError:
                time.sleep(0.1)
        yield address
    finally:
        process.kill()
        process.wait()


@contextmanager
def chromium(*flags):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=[*FLAGS, *flags])
        yield browser
        browser.close()


def _as_read(text):
    return text.replace("\u2060", "").replace("\u00a0", " ")


def _wording(text):
    """A pattern for text as a page sets it, with its joiners and unbreakable spaces."""
    return re.compile("\u2060?".join("[ \u00a0]" if letter == " " else re.escape(letter) for letter in text))


class User:
    """One browser tab. Every request that is not for localhost is stopped and recorded.

    An action returns when the run that it starts has ended. Each `expect_…` retries until it holds.
    With no graphics card a map costs some ten seconds, so its drawing is left out unless `maps` asks for it.
    Charts take half of a run's time, and a test of something else can do without `charts`.
    """

    def __init__(self, browser, address, width=DESKTOP, locale="en-GB", height=1000, maps=False, charts=True, tab=None):
        self.tab = tab or Tab(browser, locale, maps, charts)
        self.context, self.page, self.leaks = self.tab.context, self.tab.page, self.tab.leaks
        self.address, self.actions = address, 0
        self.page.set_viewport_size({"width": width, "height": height})
        self.cards = self.page.locator(".sr-card")
        self.problems = self.page.locator('[data-testid="stAlertContentError"], [data-testid="stException"]')

    def open(self, path=""):
        self.page.goto(f"{self.address}/{path}")
        self.page.wait_for_function(_RAN, arg=0, polling=30)
        return self

    def open_cold(self, path):
        """As the first visitor of a server, which has yet to learn its pages."""
        self.open(path)
        assert self.page.url.startswith(f"{self.address}/{path.partition('?')[0]}")
        assert "Page not found" not in self.text
        expect(self.page.locator(".st-key-navigation")).to_be_visible()
        self.expect_no_errors()
        return self

    @contextmanager
    def rerun(self):
        """Around an action that makes the page run again."""
        before = int(self.page.locator(".sr-end").last.get_attribute("data-run"))
        yield
        self.actions += 1
        self.page.wait_for_function(_RAN, arg=before, polling=30)

    def box(self, label):
        """The page's own if it shows one, as it does for the wind while the sidebar is shut."""
        return self._within_reach().locator(f'input[aria-label^="{label}"]').first

    def fill(self, label, text):
        with self.rerun():
            self.box(label).fill(str(text))
            self.box(label).press("Enter")

    def type_in(self, label, text):
        """In a dialog's form, where nothing runs until it is saved."""
        self.page.get_by_role("dialog").locator(f'input[aria-label^="{label}"]').first.fill(str(text))
        self.actions += 1

    def pick(self, label, option):
        """In a dialog's form."""
        box = self.page.locator(f'input[role=combobox][aria-label*="{label}"]').first
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option).first.click()
        self.actions += bool(self.page.get_by_role("dialog").count())

    def tick(self, option):
        """A round button of a dialog's form."""
        self.page.get_by_role("dialog").get_by_text(option, exact=True).click()
        self.actions += 1

    def choose(self, label, option):
        with self.rerun():
            self.pick(label, option)

    def unfold(self, text):
        """Or any other click that starts no run."""
        self._within_reach().get_by_text(text, exact=True).locator("visible=true").first.click()

    def _within_reach(self):
        """A shut sidebar only lies off the screen, so its widgets still count as visible."""
        shut = self.page.get_by_test_id("stExpandSidebarButton").count()
        return self.page.locator('[data-testid="stMain"], [role="dialog"]' if shut else "body")

    def click(self, text):
        with self.rerun():
            self.unfold(text)

    def go_to(self, title):
        """On a narrow screen, through its group's menu."""
        row = self.page.locator(".st-key-navigation")
        link = row.get_by_role("link", name=title, exact=True, include_hidden=True)
        expect(link).to_be_attached()
        if not link.is_visible():
            group = link.locator('xpath=ancestor::*[contains(@class, "st-key-group_")]').get_attribute("class")
            first = re.search(r"st-key-group_(\w+)", group)[1]
            row.locator(f".st-key-menu_open_{first}, .st-key-menu_shut_{first}").get_by_role("button").click()
            self.actions += 1
            link = self.page.get_by_test_id("stPopoverBody").get_by_role("link", name=title, exact=True)
        with self.rerun():
            link.click()

    def begin_upload(self, label, *paths):
        uploader = self.page.get_by_test_id("stFileUploader").filter(has_text=label).first
        uploader.locator("input[type=file]").set_input_files([str(path) for path in paths])

    def upload(self, label, *paths):
        with self.rerun():
            self.begin_upload(label, *paths)
        expect(self.page.get_by_test_id("stFileChip")).to_have_count(0)

    def download(self, text, folder):
        with self.page.expect_download() as waiting:
            self.page.get_by_role("button", name=text).first.click()
        self.actions += 1
        waiting.value.save_as(path := Path(folder) / waiting.value.suggested_filename)
        return path

    def printed(self, path):
        """A downloaded brief, opened with no network: its text, and the number of A4 sheets that it takes."""
        page, asked = self.tab.sheet, []
        page.on("request", note := lambda request: asked.append(request.url))
        page.goto(Path(path).as_uri())
        assert asked == [Path(path).as_uri()] and not page.locator("script").count()
        assert page.evaluate(_OFF_THE_SHEET) == []
        pdf, text = page.pdf(prefer_css_page_size=True, path=Path(path).with_suffix(".pdf")), page.inner_text("body")
        page.remove_listener("request", note)
        return _as_read(text), len(re.findall(rb"/Type\s*/Page\b", pdf))

    def expect_verdicts(self, *verdicts):
        expect(self.cards).to_have_count(len(verdicts))
        for index, verdict in enumerate(verdicts):
            expect(self.cards.nth(index)).to_have_attribute("data-verdict", verdict)

    def expect_text(self, text):
        expect(self.page.locator("body")).to_contain_text(_wording(text))

    def expect_on_card(self, text):
        expect(self.cards.first).to_contain_text(_wording(text))

    def expect_error(self, text):
        expect(self.problems.filter(has_text=_wording(text))).not_to_have_count(0)

    def expect_no_errors(self):
        expect(self.problems).to_have_count(0)

    @property
    def text(self):
        return _as_read(self.page.inner_text("body"))

    @property
    def card_text(self):
        return _as_read(self.cards.first.inner_text())
