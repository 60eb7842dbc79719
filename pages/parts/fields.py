"""Inputs whose values live in the scenario, so that a page can read one without drawing it.

No widget has limits of its own: Streamlit would keep the old value, and the old verdict, under the refused one.
The decisions refuse bad values instead, and name them.
"""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import streamlit as st

from core.errors import InputError
from core.i18n import _, language
from core.units import SI_PER_UNIT, parse_direction, parse_number, require_range

from . import markup, scenario


@dataclass(frozen=True)
class Field:
    key: str
    label: str  # untranslated
    default: str = ""
    help: str = ""

    @property
    def text(self) -> str:
        return scenario.settings().get(self.key, self.default)

    @property
    def is_set(self) -> bool:
        return self.key in scenario.settings()

    def set(self, text: str) -> None:
        scenario.settings()[self.key] = text

    def clear(self) -> None:
        scenario.settings().pop(self.key, None)

    def _bound(
        self, current: Any, to_text: Callable[[Any], str], then: Callable[[], None] | None = None
    ) -> dict[str, Any]:
        """The arguments that tie a widget to this field."""
        key = f"field.{language.get()}.{self.key}"  # a widget keeps the names of its options, so each language has its own
        if key not in st.session_state or st.session_state[key] != current:
            st.session_state[key] = current

        def changed() -> None:
            value = st.session_state[key]
            self.set("" if value is None else to_text(value))
            if then:
                then()

        return {"key": key, "on_change": changed, "help": _(self.help) or None}


@dataclass(frozen=True)
class Text(Field):
    def draw(self, placeholder: str = "") -> None:
        st.text_input(_(self.label), placeholder=placeholder, **self._bound(self.text, str.strip))


@dataclass(frozen=True)
class Direction(Text):
    @property
    def value(self) -> float | None:
        return parse_direction(self.text, _(self.label)) if self.text else None


@dataclass(frozen=True)
class Number(Field):
    unit: str = ""
    step: float = 1.0

    @property
    def value(self) -> float | None:
        """In SI."""
        return parse_number(self.text, _(self.label)) * SI_PER_UNIT.get(self.unit, 1.0) if self.text else None

    def within(self, low: float, high: float) -> float:
        if self.value is None:
            raise InputError(_("{field} is empty.").format(field=_(self.label)))
        require_range(self.value, low, high, _(self.label), self.unit)
        return self.value

    def whole(self, low: int, high: int) -> int:
        value = self.within(low, high)
        if value != int(value):
            raise InputError(_("{field} must be a whole number.").format(field=_(self.label)))
        return int(value)

    def draw(self, otherwise: float | str | None = None, unit: str | None = None) -> None:
        """`otherwise` is shown while the field is empty: an SI value, or words. `unit` shows it in another unit."""
        unit = unit or self.unit
        scale = SI_PER_UNIT.get(unit, 1.0)
        current = None
        with suppress(InputError):
            current = None if self.value is None else round(self.value / scale, 3)
        if isinstance(otherwise, float):
            otherwise = f"{round(otherwise / scale, 2):g}" if math.isfinite(otherwise) else ""
        to_own = scale / SI_PER_UNIT.get(self.unit, 1.0)
        title = f"{_(self.label)} ({unit})" if unit else _(self.label)
        bound = self._bound(current, lambda value: f"{value * to_own:.10g}")
        st.number_input(title, value=None, step=float(self.step), format="%g", placeholder=otherwise or None, **bound)


@dataclass(frozen=True)
class Switch(Field):
    @property
    def value(self) -> bool:
        return self.text == "1"

    def draw(self) -> None:
        st.toggle(_(self.label), **self._bound(self.value, lambda on: str(int(on))))


@dataclass(frozen=True)
class Choice(Field):
    """`options` map each value to its translated name."""

    def among(self, options: Mapping[str, Any]) -> str:
        if self.text not in options:
            raise InputError(
                _("{field}: “{text}” is not known here. Choose another.").format(field=_(self.label), text=self.text)
            )
        return self.text

    def draw(self, options: Mapping[str, str], then: Callable[[], None] | None = None) -> None:
        names = _distinct(options)
        bound = self._bound(self.text if self.text in names else None, str, then)
        index = 0 if self.text in names else None
        st.selectbox(_(self.label), list(names), index, format_func=names.__getitem__, placeholder=_("Choose"), **bound)

    def draw_buttons(
        self, options: Mapping[str, str], labelled: bool = True, then: Callable[[], None] | None = None
    ) -> None:
        st.segmented_control(
            _(self.label),
            list(options),
            format_func=lambda value: markup.plain(options[value]),
            required=True,
            label_visibility="visible" if labelled else "collapsed",
            **self._bound(self.text if self.text in options else None, str, then),
        )


def _distinct(options: Mapping[str, str]) -> dict[str, str]:
    """Streamlit tells options apart by their names."""
    names = list(options.values())
    return {key: name if names.count(name) == 1 else f"{name} ({key})" for key, name in options.items()}
