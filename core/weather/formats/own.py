"""A table with named columns: a user's own sheet, or a download from KMA's portal."""

from ...files.source import MEGABYTE, Source
from ...files.tables import Table, read_table
from ...i18n import _
from ..columns import header_score

UNPACKED_LIMIT = 128 * MEGABYTE


def find_table(source: Source) -> Table:
    return read_table(source, header_score, UNPACKED_LIMIT, _("a time and the wind or the waves"))
