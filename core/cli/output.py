"""A decision as text or as JSON."""

import argparse
import json
import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..i18n import _
from ..units import shown
from ..verdict import Check, Decision
from ..wording import check_name, reason, sentence
from ..wording.summary import Summary, disclaimer, not_checked_sentence


def print_json(content: Mapping[str, Any]) -> None:
    print(json.dumps(_plain(content), allow_nan=False))


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.10g}") if math.isfinite(value) else None
    return value.item() if isinstance(value, np.generic) else value


def write_file(path: str, content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from error


def check_json(check: Check) -> dict[str, Any]:
    return {
        "code": check.code,
        "name": check_name(check.code),
        "value": shown(check.value, check.unit),
        "limit": shown(check.limit, check.unit),
        "unit": check.unit,
        "verdict": check.verdict.code,
    }


def decision_json(decision: Decision) -> dict[str, Any]:
    return {
        "verdict": decision.verdict.code,
        "reason": reason(decision.checks),
        "checks": [check_json(check) for check in decision.checks],
        "remedies": [sentence(note) for note in decision.remedies],
        "warnings": [sentence(note) for note in decision.warnings],
        "assumptions": [sentence(note) for note in decision.assumptions],
        "not_checked": decision.not_checked,
        "inputs": [
            {
                "code": entry.code,
                "value": entry.value if isinstance(entry.value, str) else shown(entry.value, entry.unit),
                "unit": entry.unit,
                "origin": None if entry.value is None else entry.origin.value,
            }
            for entry in decision.inputs
        ],
    }


def report(args: argparse.Namespace, decision: Decision, summary: Summary, keys: Mapping[str, Any]) -> None:
    if args.json:
        print_json(decision_json(decision) | dict(keys))
        return
    print(f"{decision.verdict.code.upper()}: {summary.subject}\n{reason(decision.checks)}")
    for note in decision.remedies:
        print(f"- {sentence(note)}")
    print()
    print_table([figure.name, figure.value, figure.remark] for figure in summary.figures)
    print()
    for note in decision.warnings:
        print(_("Note:"), sentence(note))
    print(not_checked_sentence(decision), disclaimer(), sep="\n")


def print_table(rows: Iterable[Iterable[str]]) -> None:
    table = [list(row) for row in rows]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
