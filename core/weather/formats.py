"""Tell a weather file's format by its content."""

from ..files.source import MEGABYTE, Source
from ..files.tables import read_table, squeezed
from ..i18n import _
from .columns import header_score
from .tidy import Sheet

UNPACKED_LIMIT = 128 * MEGABYTE


def sheets_of(source: Source) -> list[Sheet]:
    table = read_table(source, header_score, UNPACKED_LIMIT, _("a time and the wind or the waves"))
    return [Sheet(table, "kma_csv" if {"지점", "일시"} <= set(map(squeezed, table.header)) else "table")]
