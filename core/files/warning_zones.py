"""KMA's warning zones (특보구역), which both a place's file and a list of warnings name.

A sea zone's key is KMA's code. A land zone's is the Korean name that KMA's names for it begin with.
"""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ..i18n import _, in_language
from .shipped import shipped_table

CODE = re.compile(r"[SL]\d{7}")


class WarningZone(NamedTuple):
    """`kind` is group, near, far, smooth, coastal or land."""

    key: str
    kind: str
    lies_in: tuple[str, ...]
    name: str
    name_ko: str

    @property
    def label(self) -> str:
        name = in_language(self.name, self.name_ko)
        return _("{name} (land)").format(name=name) if self.kind == "land" else name


@cache
def warning_zones() -> dict[str, WarningZone]:
    """By key. A zone that replaced part of an older one lies in that one."""
    return {
        row["key"]: WarningZone(
            row["key"], row["kind"], tuple((row["replaces"] or row["lies_in"]).split()), row["name"], row["name_ko"]
        )
        for row in shipped_table("warning_zones")
    }


def zone_label(key: str) -> str:
    """Its name in the user's language, or the key itself if the table lacks it."""
    return zone.label if (zone := warning_zones().get(key)) else key


def is_land(key: str) -> bool:
    return not (key.startswith("S") and CODE.fullmatch(key))


def bare(name: str) -> str:
    """A Korean name without what varies between KMA's lists: spaces, dots, and the province's new name."""
    return re.sub(r"[\s·.ㆍ]", "", name).replace("전남광주", "전남")


@cache
def around(key: str) -> frozenset[str]:
    """The zone, and every zone that it lies in."""
    zone = warning_zones().get(key)
    return frozenset({key}.union(*map(around, zone.lies_in if zone else ())))


def overlaps(key: str, others: Iterable[str]) -> bool:
    """Whether the zone is one of the `others`, lies in one, or holds one."""
    return any(key in around(other) or other in around(key) for other in others)


@cache
def _sea_zones_by_name() -> dict[str, str]:
    return {bare(zone.name_ko): key for key, zone in warning_zones().items() if zone.kind != "land"}


@cache
def _zones_by_name() -> dict[str, str]:
    """In either language. Of two with one name, the first."""
    zones = reversed(warning_zones().values())
    return {bare(name).casefold(): zone.key for zone in zones for name in (zone.name, zone.name_ko)}


def sea_zone_named(name: str) -> str | None:
    """The key of the sea zone with the longest Korean name that `name` begins with."""
    names = _sea_zones_by_name()
    return names.get(max(filter(bare(name).startswith, names), key=len, default=""))


def zone_key(text: str) -> str:
    """The key for a code or a name in either language. A code that the table lacks is kept. Raises ValueError."""
    if CODE.fullmatch(code := text.strip().upper()):
        return code
    if key := _zones_by_name().get(bare(text).casefold()):
        return key
    raise ValueError(_("“{name}” is not the code or the name of a warning zone.").format(name=text))
