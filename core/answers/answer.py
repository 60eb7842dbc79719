"""What every answer can do."""

import math
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextvars import copy_context
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from ..i18n import _, language
from ..verdict import Verdict
from ..wording import html
from ..wording.summary import Headline, disclaimer

T = TypeVar("T")


@dataclass(frozen=True)
class Asked:
    """What an answer keeps of its request. `when` names the weather; `tag` says why the verdict is not for acting on."""

    command: str
    language: str
    when: str = ""
    tag: str = ""


class Answer:
    """`to_dict()` is what the command prints with --json, `answer[key]` one value of it, and `str(answer)` its text.

    A subclass gives `_json`, `_lines`, and the key of its table. It stays in the language that it was asked in.
    """

    table_key = ""

    def __init__(self, asked: Asked) -> None:
        self.asked = asked

    @property
    def command(self) -> str:
        """The command line that repeats this answer."""
        return self.asked.command

    def to_dict(self) -> dict[str, Any]:
        """Plain values in users' units. An unknown or unbounded number is None."""
        return _plain(self._spoken(self._json))

    def to_frame(self) -> pd.DataFrame:
        """Its main table."""
        return pd.json_normalize(self.to_dict()[self.table_key])

    def export(self, kind: str) -> bytes:
        """The file that `--csv` or `--geojson` writes."""
        return self._spoken(lambda: self._exports()[kind]())

    def __getitem__(self, key: str) -> Any:
        return self.to_dict()[key]

    def __str__(self) -> str:
        return "\n".join(self._spoken(self._lines))

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return str(self.to_frame().to_html(max_rows=30, index=False))

    def _json(self) -> dict[str, Any]:
        raise NotImplementedError

    def _lines(self) -> list[str]:
        raise NotImplementedError

    def _exports(self) -> Mapping[str, Callable[[], bytes]]:
        return {}

    def _spoken(self, make: Callable[[], T]) -> T:
        context = copy_context()
        context.run(language.set, self.asked.language)
        return context.run(make)


class VerdictAnswer(Answer):
    """An answer with a verdict. In a notebook it shows as its card. A subclass gives `_headline`."""

    @cached_property
    def headline(self) -> Headline:
        """The card, the key figures and the warnings, in words."""
        return self._spoken(self._headline)

    @property
    def verdict(self) -> str:
        """One of "go", "caution", "no-go" and "no-data"."""
        return self.headline.verdict.code

    @property
    def reason(self) -> str:
        return self.headline.reason

    def _headline(self) -> Headline:
        raise NotImplementedError

    def _rows(self) -> Sequence[Mapping[str, Any]]:
        """A table that its text ends with."""
        return []

    def _tables(self) -> list[Sequence[Mapping[str, Any]]]:
        return [self._rows()]

    def _lines(self) -> list[str]:
        top = self.headline
        tables = [[rows[0], *(map(_cell, row.values()) for row in rows)] for rows in self._tables() if rows]
        word = f"{top.verdict.code.upper()} ({top.tag})" if top.tag else top.verdict.code.upper()
        return [
            f"{word}: {' · '.join(filter(None, [top.subject, top.when]))}",
            top.reason,
            *(f"- {remedy}" for remedy in top.remedies),
            "",
            *aligned([figure.name, figure.value, figure.remark] for figure in top.figures),
            "",
            *(line for table in tables for line in (*aligned(table), "")),
            *noted(top.warnings),
            top.not_checked,
            disclaimer(),
        ]

    def _repr_html_(self) -> str:
        return self._spoken(lambda: html.whole_headline(self.headline))


def noted(warnings: Iterable[str]) -> list[str]:
    return [f"{_('Note:')} {warning}" for warning in warnings]


def aligned(rows: Iterable[Iterable[str]]) -> list[str]:
    """A table for a terminal, in which a Korean letter is two columns wide."""

    def width(text: str) -> int:
        return sum(1 + (unicodedata.east_asian_width(letter) in "WF") for letter in text)

    table = [list(row) for row in rows]
    widths = [max(map(width, column)) for column in zip(*table, strict=True)]
    return [
        "  ".join(cell + " " * (room - width(cell)) for cell, room in zip(row, widths, strict=True)).rstrip()
        for row in table
    ]


def _cell(cell: Any) -> str:
    return cell.code if isinstance(cell, Verdict) else str(cell)


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.10g}") if math.isfinite(value) else None
    return value.item() if isinstance(value, np.generic) else value
