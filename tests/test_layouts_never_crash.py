"""However a route or a table of offsets is damaged, its reader gives a result or our own input error."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.errors import InputError
from core.files.source import Source
from core.places.routes import read_route
from core.ships.offsets import read_offsets
from tests import test_offsets as offsets
from tests import test_route_formats as routes


def hull(file):
    return read_offsets(file, 47.0).form(1.56)


FILES = ["jrc-route.csv", "eglobe-route.rte", "route-split-ko.csv", "route-hash-names.csv"]
LAYOUTS = ["matrix", "turned, numbered", "perpendiculars", "row of heights", "spacing", "korean", "mm in a row"]
CASES = {
    **{name: (read_route, routes.fixture(name).data) for name in FILES},
    **{name: (read_route, routes.KMLS[name].encode()) for name in ("joined tracks", "points", "path and points")},
    "polygon": (read_route, routes.kml(routes.mark(routes.POLYGON)).encode()),
    "kmz": (read_route, routes.kmz(doc=routes.KMLS["path"]).data),
    **{f"split {index}": (read_route, routes.TABLES[index].encode()) for index in (2, 4, 9, 12, 14)},
    **{name: (hull, offsets.GOOD[name].encode()) for name in LAYOUTS},
}
PIECES = [
    *"019,;.-\"'\n\t #()<>/\\NSW½°분",
    "",
    "nan",
    "1e999",
    "9" * 400,
    "#REF!",
    "//",
    "AP",
    "FP",
    "WL",
    "mm",
    ",,",
    "1/0",
]
edits = st.tuples(
    st.floats(0, 1),
    st.booleans(),
    st.sampled_from([0, 1, 1, 2, 5, 40]),
    st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=3),
)


@pytest.mark.thorough
@pytest.mark.parametrize("name", CASES)
@settings(max_examples=40)
@given(changes=st.lists(edits, min_size=1, max_size=4))
def test_a_damaged_file(name, changes):
    read, data = CASES[name]
    for share, in_header, removed, inserted in changes:
        at = round(share * 7919 % 1 * (80 if in_header else len(data)))
        data = data[:at] + inserted + data[at + removed :]
    with suppress(InputError):
        assert read(Source("damaged", data))
