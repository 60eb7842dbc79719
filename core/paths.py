"""Where the shipped data and the user's own files live."""

import os
from pathlib import Path

import platformdirs

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "data"


def user_home() -> Path:
    """The folder of the user's own ships and places. It may not exist yet."""
    return Path(os.environ.get("SEAROOM_HOME") or platformdirs.user_data_dir("searoom", appauthor=False))
