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
from urllib.parse import urlparse

from playwright.sync_api import sync_playwright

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
]
DESKTOP, TABLET = 1440, 820
#: When the page last asked for a run (field 11 of Streamlit's BackMsg), heard back, ended a run, drew a chart, and had a key pressed.
_CLOCKS = """
    const mark = name => window[name] = performance.now();
    const watch = (attribute, then) => new MutationObserver(then).observe(document, {subtree: true, attributeFilter: [attribute]});
    const heard = () => window.endedAt = mark('heardAt');  // a quick run may never show as running
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (data) {
        if (data[0] === (11 << 3 | 2)) mark('askedAt');
        this.addEventListener('message', heard);
        return send.call(this, data);
    };
    watch('data-test-script-state', changes => changes.at(-1).target.dataset.testScriptState === 'notRunning' && mark('endedAt'));
    watch('d', () => mark('chartedAt'));
    addEventListener('keydown', () => mark('pressedAt'), true);
    window.askedAt = window.heardAt = 0;
"""


def find_chromium():
    names = [os.environ.get("SEAROOM_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def serve(home, command=(sys.executable, "-m", "core"), cwd=ROOT, **environment):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    arguments = [*command, "serve", "--port", str(port), "--no-browser"]
    environment = {**os.environ, "SEAROOM_HOME": str(home), **environment}
    process = subprocess.Popen(arguments, cwd=cwd, env=environment, stdout=subprocess.DEVNULL)
    address = f"http://127.0.0.1:{port}"
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _attempt in range(300):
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
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=FLAGS)
        yield browser
        browser.close()


def _as_read(text):
    return text.replace("\u2060", "").replace("\u00a0", " ")


def _blank_map(route):
    """Under every name that the real module exports, as its bundler chose them."""
    names = re.findall(r" as (\w+)", route.fetch().text().rpartition("export{")[2])
    exports = ", ".join(f"blank as {name}" for name in names)
    body = f"const blank = () => null; blank.default = blank; export {{ {exports} }}"
    route.fulfill(body=body, content_type="text/javascript")


class User:
    """One browser tab. Every request that is not for localhost is stopped and recorded.

    With no graphics card a map costs some ten seconds, so its drawing is left out unless `maps` asks for it.
    """

    def __init__(self, browser, address, width=DESKTOP, locale="en-GB", height=1000, maps=False):
        self.context = browser.new_context(viewport={"width": width, "height": height}, locale=locale)
        self.context.set_default_timeout(60_000)
        self.address, self.leaks, self.actions = address, [], 0
        self.context.route(lambda url: urlparse(url).hostname not in ("127.0.0.1", None), self._stop)
        if not maps:
            self.context.route("**/DeckGlJsonChart.*.js", _blank_map)
        self.context.add_init_script(_CLOCKS)
        self.page = self.context.new_page()

    def _stop(self, route):
        self.leaks.append(route.request.url)
        route.abort()

    def open(self, path=""):
        self.page.goto(f"{self.address}/{path}")
        self.page.locator('[data-testid="stMain"] [data-testid="stCaptionContainer"]').first.wait_for(state="attached")
        self.settle()
        return self

    def settle(self):
        """Wait until the script has stopped and stays stopped."""
        self.page.evaluate("window.busyAt = performance.now()")
        self.page.wait_for_function(
            """() => {
                const state = document.querySelector('[data-testid=stApp]').dataset.testScriptState;
                if (state !== 'notRunning' || askedAt > heardAt || document.querySelector('[data-testid=stSkeleton]'))
                    window.busyAt = performance.now();
                // Counted in polls: one long task could pass for a quiet spell.
                const since = Math.max(busyAt, heardAt);
                [window.quiet, window.quietSince] = [since === window.quietSince ? window.quiet + 1 : 0, since];
                return quiet >= 12;
            }""",
            polling=30,
        )

    def _acted(self):
        self.actions += 1
        self.settle()

    def fill(self, label, text):
        field = self.page.locator(f'input[aria-label^="{label}"]').first
        field.fill(str(text))
        field.press("Enter")
        self._acted()

    def type_in(self, label, text):
        """In a dialog's form, where nothing runs until it is saved."""
        self.page.get_by_role("dialog").locator(f'input[aria-label^="{label}"]').first.fill(str(text))
        self.actions += 1

    def choose(self, label, option):
        self.page.locator(f'input[role=combobox][aria-label*="{label}"]').first.click()
        self.page.keyboard.press("Control+A")
        self.page.keyboard.type(option)
        self.page.get_by_role("option", name=option).first.click()
        self._acted()

    def click(self, text):
        self.page.get_by_text(text, exact=True).locator("visible=true").first.click()
        self._acted()

    def go_to(self, title):
        self.page.locator(".st-key-navigation").get_by_role("link", name=title, exact=True).click()
        self._acted()

    def upload(self, label, *paths):
        uploader = self.page.get_by_test_id("stFileUploader").filter(has_text=label).first
        before = self.page.evaluate("askedAt")
        with self.page.expect_response(lambda response: "upload_file" in response.url):
            uploader.locator("input[type=file]").set_input_files([str(path) for path in paths])
        self.page.wait_for_function("before => askedAt > before", arg=before, polling=30)  # slow on a busy machine
        self._acted()

    def download(self, text, folder):
        with self.page.expect_download() as waiting:
            self.page.get_by_role("button", name=text).first.click()
        self.actions += 1
        waiting.value.save_as(path := Path(folder) / waiting.value.suggested_filename)
        return path

    def printed(self, path):
        """A downloaded brief, opened with no network: its text, and the number of A4 sheets that it takes."""
        page = self.context.new_page()
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(Path(path).as_uri())
        assert asked == [Path(path).as_uri()] and not page.locator("script").count()
        pdf, text = page.pdf(prefer_css_page_size=True, path=Path(path).with_suffix(".pdf")), page.inner_text("body")
        page.close()
        return _as_read(text), len(re.findall(rb"/Type\s*/Page\b", pdf))

    @property
    def verdicts(self):
        return [card.get_attribute("data-verdict") for card in self.page.locator(".sr-card").all()]

    @property
    def text(self):
        return _as_read(self.page.inner_text("body"))

    @property
    def card_text(self):
        return _as_read(self.page.locator(".sr-card").first.inner_text())

    @property
    def errors(self):
        alerts = self.page.locator('[data-testid="stAlertContentError"], [data-testid="stException"]')
        return [text.replace("\u2060", "") for text in alerts.all_inner_texts()]
