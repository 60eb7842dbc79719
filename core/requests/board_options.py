"""A job's options as a timetable writes them: by keyword, flag or label, in either language."""

from collections.abc import Iterable, Sequence
from contextvars import copy_context
from functools import cache
from typing import Any

from ..errors import InputError
from ..files.tables import plain, split_heading, squeezed
from ..i18n import LANGUAGES, _, language
from ..units import SPEED_UNITS
from ..wording import label
from . import request_type
from .fields import Choice, Direction, Field, Number, Output, Switch
from .request import Request

_ALSO = {"draft": "draught", "흘수": "draught", "예선": "tugs", "예선척수": "tugs", "속력": "speed", "특보": "alert"}
_ON, _OFF = ("1", "1.0", "yes", "y", "true", "o", "예", "네"), ("0", "0.0", "no", "n", "false", "아니오", "아니요")
_ALERTS = {"없음": "none", "주의보": "advisory", "경보": "warning", "태풍": "typhoon"}
_DEGREES = ("deg", "°", "도")


def option_texts(
    request: type[Request], options: Iterable[tuple[str, str]], job: str
) -> dict[str, str | Sequence[str]]:
    """By the names of the `request`'s inputs. `job` is what an error calls it. Raises InputError."""
    texts: dict[str, list[str]] = {}
    for heading, text in options:
        field, unit = _field(request, heading, job)
        if field.name in texts and not field.repeats:
            raise InputError(_("{field} is given twice.").format(field=_(field.label)))
        texts.setdefault(field.name, []).append(_as_typed(field, _with_unit(field, text, unit, heading)))
    return {name: each if request.fields[name].repeats else each[0] for name, each in texts.items()}


def _field(request: type[Request], heading: str, job: str) -> tuple[Field[Any], str]:
    known = _by_heading(request.command)
    for name, unit in ((squeezed(heading), ""), split_heading(heading)):
        if field := known.get(name) or known.get(_ALSO.get(name, "")):
            return field, unit
    raise InputError(_("“{name}” is not an option of this kind of job ({job}).").format(name=heading[:40], job=job))


@cache
def _by_heading(command: str) -> dict[str, Field[Any]]:
    """The board sets the time, the ship and the place, and writes no file."""
    request = request_type(command)
    fields = [
        field
        for name, field in request.fields.items()
        if not isinstance(field, Output) and name not in ("at", "ship", request.place)
    ]
    labelled = {word: field for field in fields[::-1] for word in _in_every_language(_, field.label)}
    return labelled | {squeezed(field.name): field for field in fields}


def _in_every_language(words: Any, code: str) -> list[str]:
    def spoken(tongue: str) -> str:
        language.set(tongue)
        return squeezed(words(code))

    return [copy_context().run(spoken, tongue) for tongue in LANGUAGES]


def _with_unit(field: Field[Any], text: str, unit: str, heading: str) -> str:
    """A heading's unit must be the input's own, or one that a speed may carry."""
    own = field.range.unit if isinstance(field, Number) else "deg" * isinstance(field, Direction)
    if unit in ("", "척", own.lower()) or (own == "deg" and unit in _DEGREES) or (unit, field.name) == ("hp", "tug_hp"):
        return text
    if own in SPEED_UNITS and unit in SPEED_UNITS:
        return text + unit
    raise InputError(_("The unit in the heading “{heading}” is not that of this option.").format(heading=heading[:40]))


def _as_typed(field: Field[Any], text: str) -> str:
    if isinstance(field, Switch):
        return "1" if plain(text) in _ON else "0" if plain(text) in _OFF else text
    if field.name == "alert" and plain(text) in _ALERTS:
        return _ALERTS[plain(text)]
    if isinstance(field, Choice):
        named = [
            code for code in field.codes_known if squeezed(text) in (squeezed(code), *_in_every_language(label, code))
        ]
        return named[0] if len(named) == 1 else text
    return text
