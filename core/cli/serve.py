"""Start the dashboard."""

import argparse
import gc
import os
import re
import runpy
import sys

from ..errors import InputError
from ..i18n import _
from ..paths import ROOT

USER_HEADER = "SEAROOM_USER_HEADER"  # how the pages learn of `--user-header`
#: Given as flags, because a wheel has no `.streamlit` folder.
SETTINGS = {
    "browser.gatherUsageStats": "false",
    "client.showErrorDetails": "none",
    "client.showSidebarNavigation": "false",
    "client.toolbarMode": "minimal",
    "global.developmentMode": "false",
    "runner.magicEnabled": "false",
    "runner.postScriptGC": "false",  # it stops the server for up to a second after every run
    "server.fileWatcherType": "none",
    "server.maxUploadSize": "64",
    "server.showEmailPrompt": "false",
    "theme.base": "light",
    "theme.primaryColor": "#14527a",
    "theme.secondaryBackgroundColor": "#eef3f7",
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, metavar="N", help=_("Port. Default: 8501, or the next free one."))
    parser.add_argument("--address", default="127.0.0.1", help=_("Address to listen on. Default: this machine only."))
    parser.add_argument("--no-browser", action="store_true", help=_("Do not open a browser"))
    trust = _("Take the log's names from this header. Only behind a proxy that always sets it, and is the only way in.")
    parser.add_argument("--user-header", metavar="NAME", help=trust)


def run(args: argparse.Namespace) -> None:
    settings = {**SETTINGS, "server.address": args.address}
    if args.port is not None:
        if not 1 <= args.port <= 65535:
            raise InputError(_("--port must be from 1 to 65535, not {port}.").format(port=args.port))
        settings["server.port"] = str(args.port)
    if args.user_header is not None:
        if not re.fullmatch(r"[A-Za-z0-9_-]+", args.user_header):
            raise InputError(_("--user-header must be a header's name, such as X-Forwarded-User."))
        os.environ[USER_HEADER] = args.user_header
    if args.no_browser:
        settings["server.headless"] = "true"
    if args.address in ("0.0.0.0", "::"):  # or Streamlit asks the internet for this machine's address
        settings["browser.serverAddress"] = "localhost"
    sys.argv = ["streamlit", "run", str(ROOT / "app.py"), *(f"--{key}={value}" for key, value in settings.items())]
    gc.set_threshold(20_000, 3, 5)  # by default, looking for garbage takes a twentieth of a page's run
    runpy.run_module("streamlit", run_name="__main__")
