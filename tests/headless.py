"""A page, run with no browser."""

import html
import re

from streamlit import config
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest, local_script_runner
from streamlit.util import calc_hash

_poll = local_script_runner.require_widgets_deltas


def _wait(runner, timeout):
    """Streamlit's own wait wakes a thousand times a second, and each time takes the GIL from the page."""
    runner._script_thread.join(timeout)
    if not runner.script_stopped():
        _poll(runner, 0)  # which stops the page, and raises the time-out


local_script_runner.require_widgets_deltas = _wait
config.set_option("runner.postScriptGC", False)  # as `searoom serve` does


def started(app):
    """An `AppTest` after its first run."""
    app._bidi_component_manager = BidiComponentManager()  # or it searches every installed package for components
    return app.run()


def opened(page, tab=None, **settings):
    """The real app at a route. `tab` is the label of the tab that is open."""
    app = AppTest.from_string("import app\napp.main()", default_timeout=120)
    app._page_hash = calc_hash(page)  # `switch_page` knows only pages that are files
    app.query_params.update(settings)
    if tab:
        app.session_state[f"tabs_{page}_{settings.get('lang', 'en')}"] = tab
    return started(app)


def problems(app):
    return [element.value.replace("\\", "").replace("\u2060", "") for element in (*app.exception, *app.error)]


def markup(app):
    return "".join(
        element.proto.body for element in app.main.get("html") if not element.proto.body.startswith("<style")
    )


def words(text):
    """As a user reads it."""
    text = html.unescape(re.sub(r"<[^>]+>", " ", text)).replace("\\", "").replace("\u2060", "")
    return " ".join(text.split())


def text_of(app):
    others = [element.value for element in (*app.main.caption, *app.main.markdown, *app.main.subheader)]
    return words(" ".join([markup(app), *others]))


def verdicts(app):
    return re.findall(r'data-verdict="([^"]+)"', markup(app))
