"""The kinds of input that a request declares. Every input arrives as text, and one parser here reads it."""

import enum
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar, overload

from ..errors import InputError
from ..files.library import Shelf
from ..geo import Position
from ..i18n import _
from ..places.coordinates import parse_position
from ..places.schema import on_earth
from ..units import SI_PER_UNIT, Range, parse_direction, parse_number, parse_speed
from ..wording import label

if TYPE_CHECKING:
    from .request import Request

T = TypeVar("T")
R = TypeVar("R")
#: Text, or a function of the request that gives it.
Default = str | Callable[[Any], str]


class Where(enum.Enum):
    """Where a page asks for an input."""

    TOP = enum.auto()  # the row under the verdict
    MORE = enum.auto()  # the fold under that row
    SHIP = enum.auto()  # at the side, with the ship
    WEATHER = enum.auto()  # at the side, with the weather
    OWN = enum.auto()  # where the page itself puts it, such as beside an uploader
    NOWHERE = enum.auto()


@dataclass(eq=False)
class Field(Generic[T]):
    """One input. Read from a request, it gives its value in SI; read from the class, this declaration."""

    label: str  # untranslated, like `help` and `otherwise`
    _: KW_ONLY
    help: str = ""
    default: Default = ""
    otherwise: str = ""  # in words, what is taken without it
    name: str = ""  # its keyword and, with dashes, its flag; by default the attribute's name
    plan: str = ""  # the plan's attribute that takes its value
    codes: tuple[str, ...] = ()  # of the decision's inputs that are "entered" only if this is given
    # On a page:
    key: str = ""  # in the address, by default `name`. "{ship}" stands for the ship's id.
    page_default: Default = ""  # where the page's differs from the command's
    where: Where = Where.MORE
    offered: Callable[[Any], bool] | bool = True  # if not, it is drawn only while it has a value
    unless: tuple[str, ...] = ()  # it is put aside while one of these inputs is given
    of_place: bool = False  # it is cleared when another place is chosen
    clears: tuple[str, ...] = ()  # the inputs that a new value of this one clears

    metavar: ClassVar[str] = "TEXT"
    annotation: ClassVar[str] = "str"  # of its keyword in Python
    repeats: ClassVar[bool] = False
    may_be_blank: ClassVar[bool] = True  # blank text is the same as none

    def __set_name__(self, _owner: type, attribute: str) -> None:
        self.name = self.name or attribute
        self.key = self.key or self.name

    @overload
    def __get__(self, request: None, owner: type) -> Self: ...
    @overload
    def __get__(self, request: "Request", owner: type) -> T: ...
    def __get__(self, request: "Request | None", owner: type) -> Any:
        return self if request is None else request.value(self.name)

    @property
    def flag(self) -> str:
        return "--" + self.name.rstrip("_").replace("_", "-")  # as `from_`, where Python has taken the word

    @property
    def shape(self) -> str:
        """What follows the flag in `--help`."""
        return self.metavar

    def changed(self, **changes: Any) -> Self:
        """The same input, as another request declares it."""
        return replace(self, **changes)

    def blank(self) -> Any:
        """Its value where it has no text."""
        return None

    def parse(self, text: str, name: str, request: "Request") -> Any:
        """`name` is what an error calls the input."""
        return text

    def from_address(self, text: str) -> str:
        return text

    def from_python(self, value: Any) -> list[str]:
        return [str(value)]


class Text(Field[str]):
    """Text that the request itself reads."""

    def blank(self) -> str:
        return ""


class Time(Text):
    metavar = "TIME"
    annotation = "str | datetime"


class File(Text):
    metavar = "FILE"
    annotation = "str | PathLike[str]"


class Output(File):
    """A file that the answer is written to, in the format that is this input's name."""


class Several(Field[list[str]]):
    """A flag that may be repeated. In Python, one value or a list."""

    metavar = "ID|FILE"
    annotation = "str | PathLike[str] | Sequence[str | PathLike[str]]"
    repeats = True

    def from_python(self, value: Any) -> list[str]:
        return list(map(str, value)) if is_list(value) else [str(value)]


class Files(Several):
    metavar = "FILE"


class Pairs(Several):
    """KEY=VALUE, which may be repeated. In Python, also a dictionary."""

    metavar = "KEY=VALUE"
    annotation = "str | Sequence[str] | Mapping[str, float | str]"

    def from_python(self, value: Any) -> list[str]:
        pairs = [f"{key}={item}" for key, item in value.items()] if isinstance(value, Mapping) else value
        return super().from_python(pairs)


@dataclass(eq=False)
class Number(Field[float | None]):
    """In its range's unit. A speed may carry another unit, such as 25kn."""

    label: str = field(default="", kw_only=True)
    range: Range = field(default=Range("", "", 0, 0))
    _: KW_ONLY
    step: float = 1.0
    filed: Callable[[Any], float | None] | None = None  # in SI, the figure that is taken without it

    annotation = "float | str"
    may_be_blank = False

    def __post_init__(self) -> None:
        self.label = self.label or self.range.label

    @property
    def shape(self) -> str:
        return self.range.unit.upper().replace("²", "2") or "N"

    def parse(self, text: str, name: str, request: "Request") -> Any:
        unit = self.range.unit
        scale = SI_PER_UNIT.get(unit, 1.0)
        is_speed = unit in ("m/s", "kn") and not re.fullmatch(r"[\d.]+e[-+]?\d+", text)
        return self.within(parse_speed(text, name, scale) if is_speed else parse_number(text, name) * scale, name)

    def within(self, value: float, name: str, allowed: Range | None = None) -> float:
        try:
            (allowed or replace(self.range, label=self.label)).require(value)
        except InputError as error:
            raise (error if name == _(self.label) else InputError(f"{name}: {error}")) from None
        return value


@dataclass(eq=False)
class Whole(Number):
    listed: tuple[int, ...] = field(default=(), kw_only=True)  # a page offers these

    annotation = "int | str"

    def parse(self, text: str, name: str, request: "Request") -> int:
        value = super().parse(text, name, request)
        if value != int(value):
            raise InputError(_("{field} must be a whole number.").format(field=name))
        return int(value)


class Direction(Field[float | None]):
    """Degrees true, or a compass point."""

    metavar = "DEG"
    annotation = "float | str"
    may_be_blank = False

    def parse(self, text: str, name: str, request: "Request") -> float:
        return parse_direction(text, name)


class Switch(Field[bool]):
    metavar = ""
    annotation = "bool"

    def blank(self) -> bool:
        return False

    def parse(self, text: str, name: str, request: "Request") -> bool:
        if text not in ("0", "1"):
            raise InputError(_("{field}: “{text}” is neither on (1) nor off (0).").format(field=name, text=text))
        return text == "1"

    def from_python(self, value: Any) -> list[str]:
        return [{"True": "1", "False": "0"}.get(str(value), str(value))]


@dataclass(eq=False)
class Choice(Field[Any]):
    """`options` are codes that `label` names; or names by code; or a function of the request that gives such names."""

    options: Iterable[str] | Callable[[Any], Mapping[str, str]] = ()
    _: KW_ONLY
    unset: str = ""  # the address's word for no choice
    filed: Callable[[Any], str] | None = None  # the choice that is taken without it

    @property
    def codes_known(self) -> list[str]:
        """Empty where they depend on the place."""
        return [] if callable(self.options) else list(self.options)

    @property
    def shape(self) -> str:
        return "|".join(self.codes_known) or "NAME"

    def names(self, request: "Request") -> Mapping[str, str]:
        if callable(self.options):
            return self.options(request)
        return self.options if isinstance(self.options, Mapping) else {code: label(code) for code in self.options}

    def parse(self, text: str, name: str, request: "Request") -> str:
        if text not in (names := self.names(request)):
            cause = _("{key} must be one of {expected}, not “{given}”.")
            raise InputError(cause.format(key=name, expected=", ".join(names) or "–", given=text))
        return text

    def from_address(self, text: str) -> str:
        return "" if text == self.unset else text


class Either(Choice):
    """A choice of two, which a page shows as a switch. The second option is "on"."""

    def from_address(self, text: str) -> str:
        return {"0": "", "1": self.codes_known[1]}.get(text, text)


@dataclass(eq=False)
class Record(Field[R]):
    """A ship or a place: its id, or its file."""

    shelf: Shelf[Any] = field(kw_only=True)

    metavar = "ID|FILE"
    annotation = "str | PathLike[str]"

    def parse(self, text: str, name: str, request: "Request") -> Any:
        return request.caller.record(self.shelf, text, name)


class Point(Field[T]):
    """In Python, it may be a pair of a latitude and a longitude."""

    annotation = "str | tuple[float, float]"

    def from_python(self, value: Any) -> list[str]:
        return [",".join(map(str, value)) if is_list(value) else str(value)]


class Place(Point[Position | None]):
    metavar = "LAT,LON"
    may_be_blank = False

    def parse(self, text: str, name: str, request: "Request") -> Position:
        try:
            return on_earth(parse_position(text))
        except ValueError as error:
            raise InputError(f"{name}: {error}") from error


class Numbers(Number):
    """Several, with commas or spaces between. In Python, also a list."""

    annotation = "float | str | Sequence[float | str]"
    may_be_blank = True

    @property
    def shape(self) -> str:
        return f"{super().shape},…"

    def parse(self, text: str, name: str, request: "Request") -> tuple[float, ...]:
        return tuple(self.one(word, name, request) for word in self.split(text) or [text])

    def split(self, text: str) -> list[str]:
        return re.findall(r"[^\s,;]+", text)

    def one(self, word: str, name: str, request: "Request") -> float:
        return Number.parse(self, word, name, request)

    def from_python(self, value: Any) -> list[str]:
        """An empty list is refused as it stands: it must not become the default."""
        return [(" ".join(map(str, value)) if is_list(value) else "") or str(value)]


def is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)
