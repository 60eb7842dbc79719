"""Comparisons, and their Markdown."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class Comparison(NamedTuple):
    name: str
    ours: float
    theirs: float

    @property
    def error(self) -> float:
        return self.ours / self.theirs - 1


def number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def percent(share: float) -> str:
    return f"{round(100 * share, 1) + 0.0:+.1f}%"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def compared(theirs: str, comparisons: Iterable[Comparison]) -> str:
    rows = [(each.name, number(each.theirs), number(each.ours), percent(each.error)) for each in comparisons]
    return table(["Figure", theirs, "Searoom", "Difference"], rows)
