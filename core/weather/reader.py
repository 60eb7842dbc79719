"""Read weather files, whatever their format, into one series."""

from collections.abc import Sequence
from pathlib import Path

from ..files.source import MEGABYTE, Source
from .columns import Choices
from .formats import sheets_of
from .merging import merge
from .series import WeatherSeries
from .tidy import tidy

WEATHER_LIMIT = 64 * MEGABYTE


def read_part(source: Source, choices: Choices | None = None) -> list[WeatherSeries]:
    """One file, ready for `merge`."""
    return [tidy(sheet, choices or {}) for sheet in sheets_of(source.within(WEATHER_LIMIT))]


def read_weather(sources: Sequence[Source], choices: Choices | None = None) -> WeatherSeries:
    return merge([part for source in sources for part in read_part(source, choices)])


def load_weather(*paths: Path | str, choices: Choices | None = None) -> WeatherSeries:
    return read_weather([Source.from_path(path, WEATHER_LIMIT) for path in paths], choices)
