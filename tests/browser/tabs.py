"""Browser tabs that reach no other host, and the ways in which they spare a machine with no graphics card."""

import base64
import re
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlparse

from playwright.sync_api import Error
from streamlit.file_util import get_static_dir
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

PATIENCE = 120_000  # ms. It is only ever spent on a failure, or on a very busy machine.
#: Chromium finds no other host. Playwright's routes could stop the requests too, but they turn its caches off.
NO_OTHER_HOST = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]
_ELSEWHERE = re.compile(r"(http|ws)s?://(?!127\.0\.0\.1[:/])")
#: With no graphics card, a spinner takes the core that the server needs.
_STILL = """const still = new CSSStyleSheet();
still.replaceSync('*, ::before, ::after { animation: none !important; transition: none !important; }');
document.adoptedStyleSheets = [still];"""
#: Holds a run's messages until its last, so that the page is drawn once and not for every few of them.
#: A message's kind is the number of its first field after the hash and the metadata.
_WHOLE_RUNS = """(begins, ends) => {
    const kind = data => {
        const bytes = new Uint8Array(data);
        let at = 0;
        const number = () => bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * number();
        while (at < bytes.length) {
            const field = number() >> 3;
            if (field > 2) return field;
            const length = number();
            at += length;
        }
    };
    const listen = WebSocket.prototype.addEventListener;
    WebSocket.prototype.addEventListener = function (type, hear) {
        if (type !== 'message') return listen.apply(this, arguments);
        const held = [];
        let running = false;
        listen.call(this, type, message => {
            held.push(message);
            running = {[begins]: true, [ends]: false}[kind(message.data)] ?? running;
            if (!running) setTimeout(() => running || held.splice(0).forEach(hear), 10);
        });
    };
}"""


class Tab:
    """A tab with storage of its own. `leaks` lists what it asked of other hosts."""

    def __init__(self, browser, locale, maps, charts, whole_runs=False):
        self.context = browser.new_context(locale=locale)
        self.context.set_default_timeout(PATIENCE)
        self.leaks, self._sheet = [], None
        self.context.on("request", self._note)
        self.context.add_init_script(_STILL)
        if whole_runs:
            kinds = ForwardMsg.NEW_SESSION_FIELD_NUMBER, ForwardMsg.SCRIPT_FINISHED_FIELD_NUMBER
            self.context.add_init_script(f"({_WHOLE_RUNS}){kinds}")
        self.page = self.context.new_page()
        left_out = [name for name, drawn in (("DeckGlJsonChart", maps), ("PlotlyChart", charts)) if not drawn]
        if left_out:
            self._devtools = self.context.new_cdp_session(self.page)
            self._devtools.on("Fetch.requestPaused", self._stand_in)
            self._devtools.send("Fetch.enable", {"patterns": [{"urlPattern": f"*/{n}.*.js"} for n in left_out]})

    def _note(self, request):
        if _ELSEWHERE.match(request.url):
            self.leaks.append(request.url)

    def _stand_in(self, paused):
        """Under every name that the real module exports, as its bundler chose them."""
        module = Path(get_static_dir(), urlparse(paused["request"]["url"]).path.lstrip("/"))
        names = re.findall(r" as (\w+)", module.read_text("utf-8").rpartition("export{")[2])
        exports = ", ".join(f"blank as {name}" for name in names)
        body = f"const blank = () => null; blank.default = blank; export {{ {exports} }}"
        reply = {
            "requestId": paused["requestId"],
            "responseCode": 200,
            "responseHeaders": [{"name": "Content-Type", "value": "text/javascript"}],
            "body": base64.b64encode(body.encode()).decode(),
        }
        with suppress(Error):  # the tab has left the page that asked
            self._devtools.send("Fetch.fulfillRequest", reply)

    @property
    def sheet(self):
        """A second page, for what is printed."""
        self._sheet = self._sheet or self.context.new_page()
        return self._sheet

    def clear(self):
        """Forget the user. Only Streamlit's code stays, fetched and compiled, which is most of a visit's cost."""
        if self.page.url.startswith("http"):
            self.page.evaluate("localStorage.clear(), sessionStorage.clear()")
        self.page.goto("about:blank")
        self.page.mouse.move(0, 0)
        self.context.clear_cookies()
        self.leaks = []
