"""A map drawn from our own coast data, over tiles if the user asks for them. Points are rows of (latitude, longitude)."""

import json
import math
from collections import defaultdict
from functools import lru_cache
from itertools import pairwise
from typing import Any
from urllib.parse import quote

import numpy as np
import pydeck
import shapely
import streamlit as st
from numpy.typing import ArrayLike
from pydeck.bindings.json_tools import default_serialize
from pydeck.types import String

from core.i18n import _
from core.places.land import Bounds, covers, land_within
from core.units import NAUTICAL_MILE

from ..markup import plain
from . import tiles

SEA, LAND, COAST, INK, FAIRWAY, TRACK = "#e9f4fb", "#dfd5b9", "#9a917a", "#16202a", "#a1398f", "#14527a"
#: With no style of our own, the map asks a tile server for one, even when it is told to show none.
_STYLE = {
    "version": 8,
    "sources": {},
    "layers": [{"id": "sea", "type": "background", "paint": {"background-color": SEA}}],
}
_WIDTH = 440  # px: the narrowest that a map is laid out, which its subject must fit
PREVIEW_HEIGHT, _PREVIEW_WIDTH = 340, 290  # px, of a map in a form, which is that narrow on a phone
_METRES_PER_DEGREE = 111_320
_WRITTEN = "written"  # stands for a polygon layer's data until the map is written
_COMPACT = (",", ":")
if hasattr(pydeck.bindings.deck, "has_jupyter_extra"):  # it tries an import that fails, five times for every map
    pydeck.bindings.deck.has_jupyter_extra = lambda: False


class _Deck(pydeck.Deck):
    """A map whose `polygons` are JSON already: those of each such layer, in order."""

    __slots__ = ("_polygons",)  # pydeck writes out all that is in `vars`

    def __init__(self, polygons: list[str], *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._polygons = polygons

    def to_json(self) -> str:
        """Without pydeck's indentation, which makes a map five times the size and far slower to write."""
        written = json.dumps(self, default=default_serialize, separators=_COMPACT, check_circular=False)
        first, *rest = written.split(f'"data":"{_WRITTEN}"')
        return first + "".join(f'"data":[{data}]{after}' for data, after in zip(self._polygons, rest, strict=True))


def _rgba(colour: str, opacity: float = 1.0) -> list[int]:
    return [*bytes.fromhex(colour[1:]), round(255 * opacity)]


def _lon_lat(points: ArrayLike) -> Any:
    return np.asarray(points, dtype=float)[..., ::-1].round(6).tolist()


def continuous(points: ArrayLike, near: float | None = None) -> np.ndarray:
    """With no jump in longitude at 180°, starting within half the world of the longitude `near`."""
    line = np.array(points, dtype=float)
    line[:, 1] = np.unwrap(np.r_[line[0, 1] if near is None else near, line[:, 1]], period=360)[1:]
    return line


class Canvas:
    """Shows everything in `subject`. Shapes are drawn in the order: water areas, land, areas, lines, dots, labels."""

    def __init__(self, subject: ArrayLike, height: int = 440, margin: float = 0.12) -> None:
        points = np.reshape(np.asarray(subject, dtype=float), (-1, 2))
        low, high = points.min(axis=0), points.max(axis=0)
        self.subject, self.centre, self.height = points, (low + high) / 2, height
        self.width = _PREVIEW_WIDTH if height == PREVIEW_HEIGHT else _WIDTH
        self.squeeze = max(math.cos(math.radians(self.centre[0])), 0.05)
        spans = np.maximum((high - low) * [1, self.squeeze], 0.002) * (1 + 2 * margin)
        self.pixel = float(max(spans[0] / height, spans[1] / self.width))  # degrees of latitude
        self._shapes: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self._polygons: dict[str, list[str]] = defaultdict(list)  # as JSON
        self._decimals = min(math.ceil(-math.log10(self.pixel / 10)), 5)  # of a degree, for a tenth of a pixel

    def area(
        self,
        outline: Any,
        fill: str,
        opacity: float = 1.0,
        edge: str = INK,
        width: float = 1.0,
        under_land: bool = False,
        key: str = "",
    ) -> None:
        """`outline` is a ring of points, or shapely polygons in (longitude, latitude)."""
        is_shape = isinstance(outline, shapely.Geometry)
        polygons = _outlines(outline, self._decimals) if is_shape else [json.dumps([_lon_lat(outline)])]
        style = {"fill": _rgba(fill, opacity), "edge": _rgba(edge), "width": width, "key": key}
        rest = json.dumps(style, separators=_COMPACT).removeprefix("{")
        self._polygons["water" if under_land else "areas"] += [f'{{"polygon":{rings},{rest}' for rings in polygons]

    def line(self, points: ArrayLike, colour: str = TRACK, width: float = 2.0, opacity: float = 1.0) -> None:
        path = np.asarray(points, dtype=float)[:, ::-1].round(6).ravel().tolist()  # flat: a list a point is slow
        self._shapes["lines"].append({"path": path, "colour": _rgba(colour, opacity), "width": width})

    def dot(self, point: ArrayLike, colour: str, radius: float = 5.0, opacity: float = 1.0) -> None:
        self._shapes["dots"].append({"at": _lon_lat(point), "fill": _rgba(colour, opacity), "radius": radius})

    def label(
        self,
        point: ArrayLike,
        text: str,
        offset: tuple[float, float] = (0, 0),
        colour: str = INK,
        size: int = 13,
        key: str = "",
    ) -> None:
        """`offset` is in pixels, right and down; the text runs away from the point."""
        anchor = "middle" if offset[0] == 0 else "start" if offset[0] > 0 else "end"
        text = text.replace("@@", "@\u200b@")  # deck.gl's mark for an expression
        self._shapes["labels"].append(
            {
                "at": _lon_lat(point),
                "text": text,
                "offset": offset,
                "anchor": anchor,
                "colour": _rgba(colour),
                "size": size,
                "key": key,
            }
        )

    def at_pixels(self, right: float, down: float) -> np.ndarray:
        """The point that many pixels from the centre, at the first zoom."""
        return self.centre + self.pixel * np.array([-down, right / self.squeeze])

    def _room(self, right: float, down: float) -> float:
        """How far a point is from the subject."""
        return float(np.hypot(*((self.subject - self.at_pixels(right, down)) * [1, self.squeeze]).T).min())

    def arrow(self, bearing: float, text: str, slot: int = 0, colour: str = INK) -> None:
        """Pointing along `bearing`, in whichever left corner is further from the subject."""
        x, top, bottom = 26 - self.width / 2, 28 - self.height / 2, self.height / 2 - 64
        y = top + 44 * slot if self._room(x + 50, top) > self._room(x + 50, bottom) else bottom - 44 * slot

        def towards(angle: float, length: float) -> np.ndarray:
            return self.at_pixels(x + length * math.sin(angle), y - length * math.cos(angle))

        self.line([towards(bearing, -17), towards(bearing, 17)], colour, 3)
        self.line([towards(bearing - 0.9, 10), towards(bearing, 17), towards(bearing + 0.9, 10)], colour, 3)
        self.label(self.at_pixels(x, y), text, (24, 0), colour)

    def _scale(self) -> None:
        """A bar on the map itself, so that it stays true at any zoom."""
        metres = 110 * self.pixel * _METRES_PER_DEGREE
        unit, name = (NAUTICAL_MILE, _("{length:g} miles")) if metres > 2 * NAUTICAL_MILE else (1.0, "{length:g} m")
        decade = 10 ** math.floor(math.log10(metres / unit))
        length = decade * max(step for step in (1, 2, 5) if step * decade * unit <= metres)
        left, bottom, span = 14 - self.width / 2, self.height / 2 - 14, 110 * length * unit / metres
        left = max((left, -left - span), key=lambda x: self._room(x + span / 2, bottom) * (2 if x < 0 else 1))
        self.line([self.at_pixels(left + x, bottom - y) for x, y in ((0, 6), (0, 0), (span, 0), (span, 6))], INK, 2)
        self.label(self.at_pixels(left + span / 2, bottom), name.format(length=length), (0, -14), size=12)

    def _land(self) -> str:
        """Only what is in view on a wide screen, and a little more, simplified to the zoom."""
        (south, west), (north, east) = self.at_pixels(-900, 1.3 * self.height), self.at_pixels(900, -1.3 * self.height)
        bounds = (round(west, 3), round(south, 3), round(east, 3), round(north, 3))
        return _coast(bounds, float(f"{0.5 * self.pixel:.1g}"), self._decimals)

    def show(self, title: str = "", caption: str = "", **options: Any) -> None:
        self._scale()
        shapes, server = self._shapes, tiles.in_use()
        water, areas = (",".join(self._polygons[name]) for name in ("water", "areas"))
        coast = self._land()
        edged = {"get_polygon": "polygon", "line_width_units": String("pixels")}
        styled = {
            **edged,
            "get_fill_color": "fill",
            "get_line_color": "edge",
            "get_line_width": "width",
            "pickable": "on_select" in options,
        }
        layers = [
            pydeck.Layer("PolygonLayer", water and _WRITTEN, id="water", **styled),
            pydeck.Layer(
                "PolygonLayer",
                coast and _WRITTEN,
                id="land",
                get_fill_color=_rgba(LAND, 0.3 if server else 1.0),  # it still shows if the tiles do not come
                get_line_color=_rgba(COAST),
                get_line_width=0.7,
                **edged,
            ),
            pydeck.Layer("PolygonLayer", areas and _WRITTEN, id="areas", **styled),
            pydeck.Layer(
                "PathLayer",
                shapes["lines"],
                id="lines",
                get_path="path",
                position_format=String("XY"),
                get_color="colour",
                get_width="width",
                width_units=String("pixels"),
                joint_rounded=True,
            ),
            pydeck.Layer(
                "ScatterplotLayer",
                shapes["dots"],
                id="dots",
                get_position="at",
                get_fill_color="fill",
                get_radius="radius",
                radius_units=String("pixels"),
                stroked=True,
                get_line_color=_rgba(INK),
                get_line_width=1,
                line_width_units=String("pixels"),
            ),
            pydeck.Layer(
                "TextLayer",
                shapes["labels"],
                id="labels",
                get_position="at",
                get_text="text",
                get_color="colour",
                get_size="size",
                get_pixel_offset="offset",
                get_text_anchor="anchor",
                character_set=String("auto"),
                font_family=String("sans-serif"),
                font_weight=600,
                font_settings={"fontSize": 28},
                background=True,
                get_background_color=[255, 255, 255, 205],
                background_padding=[3, 1],
                pickable="on_select" in options,
            ),
        ]
        zoom = math.log2(360 * self.squeeze / (512 * self.pixel))
        view = pydeck.ViewState(
            latitude=float(self.centre[0]), longitude=float(self.centre[1]), zoom=zoom, min_zoom=zoom - 1
        )
        # The wheel scrolls the page; the buttons and a pinch zoom the map.
        views = [pydeck.View(type="MapView", controller={"scrollZoom": False, "dragRotate": False})]
        deck = _Deck(
            [each for each in (water, coast, areas) if each],
            [layer for layer in layers if layer.data],
            views,
            map_provider=None,
            map_style="data:application/json," + quote(json.dumps(server.added_to(_STYLE) if server else _STYLE)),
            initial_view_state=view,
            tooltip=False,
        )
        if title:
            st.markdown(f"##### {title}")
        st.pydeck_chart(deck, height=self.height, **options)
        st.caption(plain(f"{caption} {self._credit(server)}".strip()))

    def _credit(self, server: tiles.TileServer | None) -> str:
        """Whose coast it shows, or how to get one."""
        parts = [_("Coast © OpenStreetMap contributors.")] if covers(*self.centre) else []
        if server:
            parts.append(_("Map tiles: {credit}.").format(credit=server.credit))
        elif not parts:
            parts.append(_("There is no coast data for this place."))
            parts += [_("For a coast, turn on “Map tiles” in the sidebar.")] if tiles.offered() else []
        return " ".join(parts)


@lru_cache(maxsize=32)
def _coast(bounds: Bounds, tolerance: float, decimals: int) -> str:
    """The land layer's items as JSON. They are most of a map, and stay the same as the weather changes."""
    polygons = _rings(land_within(bounds, tolerance), decimals)
    return json.dumps([{"polygon": rings} for rings in polygons], separators=_COMPACT)[1:-1]


@lru_cache(maxsize=256)
def _outlines(geometry: shapely.Geometry, decimals: int) -> list[str]:
    """Each polygon's rings as JSON. Only their colours change with the weather."""
    return [json.dumps(rings, separators=_COMPACT) for rings in _rings(geometry, decimals)]


def _rings(geometry: shapely.Geometry, decimals: int) -> list[list[Any]]:
    """The points of each ring of each polygon."""
    polygons = [part for part in shapely.get_parts(geometry) if isinstance(part, shapely.Polygon) and not part.is_empty]
    if not polygons:
        return []
    _kind, coordinates, (ring_starts, polygon_starts) = shapely.to_ragged_array(polygons, include_z=False)
    points = coordinates.round(decimals).tolist()
    rings = [points[start:end] for start, end in pairwise(ring_starts)]
    return [rings[start:end] for start, end in pairwise(polygon_starts)]
