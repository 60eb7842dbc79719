"""The answer of `searoom call`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ..decisions.call import CallDecision, CallWindow, Draughts, StageDecision
from ..decisions.call.passage import Passage, passage_of
from ..i18n import _
from ..units import shown
from ..weather.ongoing import Weather
from ..wording import reason
from ..wording.call import call_reason, stage_rows, summarise_call, tide_rows, window_rows
from ..wording.summary import Headline, Summary
from .answer import Asked
from .decision import DecisionAnswer


class CallAnswer(DecisionAnswer):
    """Its table is the stages. `commands` ask each of them alone."""

    decision: CallDecision
    table_key = "stages"

    def __init__(self, asked: Asked, decision: CallDecision, commands: Sequence[str], weather: Weather) -> None:
        super().__init__(asked, decision)
        self.commands, self._weather = commands, weather

    @cached_property
    def passage(self) -> Passage:
        """Her passage moment by moment, in SI."""
        return passage_of(self.decision, self._weather)

    def _summary(self) -> Summary:
        return summarise_call(self.decision)

    def _headline(self) -> Headline:
        """Each stage has a tide and a stream of its own, so the card names none, but says if the tide is KHOA's."""
        official = [_("KHOA's official tide")] * any(note.code == "tide_official" for note in self.decision.assumptions)
        when = " · ".join(filter(None, [self.asked.when, *official]))
        return replace(super()._headline(), reason=call_reason(self.decision), when=when)

    def _tables(self) -> list[Sequence[Mapping[str, Any]]]:
        return [stage_rows(self.decision), window_rows(self.decision), tide_rows(self.decision)]

    def _own_json(self) -> dict[str, Any]:
        decision, ahead = self.decision, self.decision.prospects
        return {
            "leaving": decision.plan.leaving,
            "governing_stage": decision.governing_stage.stage.kind,
            "tugs_needed": decision.tugs_needed,
            "stages": [_stage(*each) for each in zip(decision.stages, self.commands, strict=True)],
            "windows": [_window(window) for window in ahead.windows] if ahead else None,
            **_draughts(decision.draughts),
            "tides": [
                {"high_water": tide.high_water.isoformat(), "height_m": tide.height}
                | {"start": tide.best.start.isoformat(), **_draughts(tide.best)}
                for tide in (ahead.tides if ahead else [])
            ],
        }


def _stage(each: StageDecision, command: str) -> dict[str, Any]:
    return {
        "stage": each.stage.kind,
        "place": each.stage.key,
        "begins": each.begins.isoformat(),
        "ends": each.ends.isoformat(),
        "verdict": each.verdict.code,
        "reason": reason(each.decision.checks, each.decision.at_worst),
        "under_keel_m": each.under_keel,
        "speed_kn": shown(each.speed, "kn"),
        "command": command,
    }


def _window(window: CallWindow) -> dict[str, Any]:
    after = window.closed_by
    return {
        "start": window.start.isoformat(),
        "end": window.end.isoformat(),
        "verdict": window.verdict.code,
        "closed_by": after and {"verdict": after.verdict.code, "stage": after.stage.kind, "check": after.code},
    }


def _draughts(draughts: Draughts | None) -> dict[str, float | None]:
    return {
        "deepest_draught_m": draughts.go if draughts else None,
        "deepest_with_caution_m": draughts.caution if draughts else None,
    }
