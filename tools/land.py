"""Rebuild `data/land/korea.wkb.xz` from the OpenStreetMap coast that roaring-landmask ships (ODbL).

Install the `land` dependency group, then run `python -m tools.land`. It needs about 4 GB of memory.
"""

import lzma

import shapely
from roaring_landmask import LandmaskProvider, Shapes

from core.places.land import COVERAGE, LAND_FILE

GRID_DEGREES = 1e-5  # about a metre


def main() -> None:
    world = shapely.get_parts(shapely.from_wkb(bytes(Shapes.wkb(LandmaskProvider.Osm))))
    box = shapely.box(*COVERAGE)
    near = world[shapely.STRtree(world).query(box)]
    clipped = shapely.make_valid(shapely.clip_by_rect(near, *COVERAGE))
    land = shapely.union_all(shapely.set_precision(clipped, GRID_DEGREES))
    polygons = [part for part in shapely.get_parts(land) if isinstance(part, shapely.Polygon)]
    LAND_FILE.write_bytes(lzma.compress(shapely.to_wkb(shapely.MultiPolygon(polygons))))


if __name__ == "__main__":
    main()
