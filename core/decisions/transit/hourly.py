"""The checks of `decide_transit` for many hours, with as few runs as give the same answers.

Hours that differ only in their tide, within one step of `steering_tide`, share their runs, unless the stream is
predicted by the hour. Hours that are `no-go` whatever the runs show get none.
"""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ...manoeuvring.study import Progress
from ...threads import in_parallel
from ...units import Floats, known
from ...verdict import Check, CheckSeries, Origin, Verdict, governing, stated
from ...weather.conditions import QUANTITIES, Conditions, Hours
from ..guesses import CODE
from .cases import Case, lanes_of, open_cases, steering_tide
from .decide import survey_checks
from .guesses import Retrials, failing_checks
from .plan import TransitPlan
from .survey import Survey, worst
from .unsteered import on_her_track

Checks = dict[str, Check]  # of one hour, by code
_STRAIGHT = 5e-4  # m: how near to a straight line the clearance must lie, between two tides that are judged
_FAR = 1e9  # m


def transit_time(plan: TransitPlan) -> float:
    """Seconds from one end of the channel to the other, at her speed and in still water."""
    lane = next(iter(lanes_of(plan).values()))
    return float(lane.distance[lane.inside][-1]) / plan.way


@dataclass(frozen=True, eq=False)
class Transits:
    """A plan's transits in any hours. It keeps its runs, so that hours which are asked for later share them."""

    plan: TransitPlan
    threads: int | None = None
    _steered: dict[bytes, tuple[Survey, Retrials]] = field(default_factory=dict, repr=False)

    def checks(self, hours: Hours, progress: Progress | None = None) -> list[CheckSeries]:
        """As `decide_transit` finds them. Where no runs were needed, they are for her planned track and speed."""
        groups, still_open = self._alike(hours), []
        found: dict[int, Checks] = {}
        for key, rows in groups.items():
            if key in self._steered or _verdict((bare := self._unsteered(hours, rows)).at(rows[-1])) < Verdict.NO_GO:
                still_open.append(key)
            else:
                found |= bare.judged(rows)

        def steer(key: bytes, threads: int | None = 1) -> dict[int, Checks]:
            rows = groups[key]
            if key not in self._steered:
                conditions = _conditions(hours, rows[0])
                survey = Survey.of(self.plan.at(conditions.job_time), conditions, threads=threads)
                self._steered[key] = survey, Retrials(survey, threads)
            return _Tides(hours, *self._steered[key]).judged(rows)

        for key in still_open[:1]:  # on this thread, which shows the progress of a first compilation
            found |= steer(key, self.threads)
        for done, more in enumerate(in_parallel(steer, still_open[1:], self.threads), 2):
            found |= more
            if progress:
                progress(done / len(still_open))
        return _as_series([found[row] for row in range(len(hours))])

    def checks_without_runs(self, hours: Hours) -> list[CheckSeries]:
        """For a ship that holds her planned track and speed. Runs can only make them worse."""
        found: dict[int, Checks] = {}
        for rows in self._alike(hours).values():
            found |= self._unsteered(hours, rows).judged(rows)
        return _as_series([found[row] for row in range(len(hours))])

    def _alike(self, hours: Hours) -> dict[bytes, list[int]]:
        """The hours that can share their runs, each from its lowest tide to its highest."""
        columns = [
            getattr(hours, name) for name in (*QUANTITIES, "doubted", "listed", "period_from_file") if name != "tide"
        ]
        columns += [hours.job_time] if self.plan.by_the_hour else []
        table = np.column_stack([*columns, steering_tide(self.plan, hours.tide_or_datum)])
        keys = np.nan_to_num(table, nan=-_FAR) + 0.0
        groups: dict[bytes, list[int]] = {}
        for row in np.argsort(hours.tide_or_datum, kind="stable").tolist():
            groups.setdefault(keys[row].tobytes(), []).append(row)
        return groups

    def _unsteered(self, hours: Hours, rows: list[int]) -> "_Tides":
        conditions = _conditions(hours, rows[0])
        plan = self.plan.at(conditions.job_time)
        cases = {(case.side, case.tide, case.set_angle): case for case in open_cases(plan, conditions)}
        return _Tides(hours, Survey(plan, conditions, {case: on_her_track(case.lane) for case in cases.values()}))


class _Tides:
    """One survey's runs, judged at several heights of tide. With no `retrials`, the guesses are left out."""

    def __init__(self, hours: Hours, survey: Survey, retrials: Retrials | None = None) -> None:
        self.hours, self.survey, self.retrials = hours, survey, retrials
        self.cases: list[Case] = open_cases(survey.plan, survey.conditions)
        self.known: dict[float, Checks] = {}  # by tide

    def judged(self, rows: list[int]) -> dict[int, Checks]:
        """The `rows` run from the lowest tide to the highest. More water worsens no check, so where three of them
        agree in every verdict and lie on a line, those between are read off it.
        """
        tides = self.hours.tide_or_datum
        if len(rows) <= 3:
            return {row: self.at(row) for row in rows}
        half = len(rows) // 2
        ends = [rows[0], rows[half], rows[-1]]
        checks = [self.at(row) for row in ends]
        if not _on_a_line(tides[ends], checks):
            return self.judged(rows[: half + 1]) | self.judged(rows[half:])
        return dict(zip(rows, _interpolated(tides[rows], tides[ends], checks), strict=True))

    def at(self, row: int) -> Checks:
        """The checks of that hour."""
        tide = float(self.hours.tide_or_datum[row])
        if tide not in self.known:
            conditions = _conditions(self.hours, row)
            checks = survey_checks(replace(self.survey, conditions=conditions), self.cases)
            if worst(checks) is Verdict.GO and self._rests_on_a_guess(conditions):
                checks.append(stated(CODE, Verdict.CAUTION))
            self.known[tide] = {check.code: check.at() for check in checks}
        return self.known[tide]

    def _rests_on_a_guess(self, conditions: Conditions) -> bool:
        return self.retrials is not None and self.retrials.fails(
            lambda survey: failing_checks(replace(survey, conditions=conditions))
        )


def _conditions(hours: Hours, row: int) -> Conditions:
    values: dict[str, Any] = {name: known(getattr(hours, name)[row]) for name in (*QUANTITIES, "job_time")}
    origins = {"wave_period": Origin.FILE} if hours.period_from_file[row] else {}
    return Conditions(doubted=int(hours.doubted[row]), listed=int(hours.listed[row]), origins=origins, **values)


def _verdict(checks: Checks) -> Verdict:
    return max(check.verdict for check in checks.values())


def _on_a_line(tides: Floats, three: list[Checks]) -> bool:
    outlines = {
        (governing(list(checks.values())).code, *((code, check.verdict) for code, check in checks.items()))
        for checks in three
    }
    low, middle, high = (checks["under_keel"].value or 0.0 for checks in three)
    return len(outlines) == 1 and abs(np.interp(tides[1], tides[::2], [low, high]) - middle) < _STRAIGHT


def _interpolated(tides: Floats, at: Floats, three: list[Checks]) -> list[Checks]:
    found = [dict(three[0]) for _tide in tides]
    for code, first in three[0].items():
        if first != three[-1][code]:
            value, limit, used = (
                np.interp(tides, at, np.array([getattr(checks[code], name) for checks in three], dtype=float))
                for name in ("value", "limit", "used")
            )
            for row, checks in enumerate(found):
                checks[code] = replace(first, value=known(value[row]), limit=known(limit[row]), used=known(used[row]))
    return found


def _as_series(hours: list[Checks]) -> list[CheckSeries]:
    """A check that an hour lacks is a `go` there. The checks keep their order, which settles a tie."""
    codes: list[str] = []
    for listed in dict.fromkeys(tuple(checks) for checks in hours):
        place = 0
        for code in listed:
            if code not in codes:
                codes.insert(place, code)
            place = codes.index(code) + 1
    series = []
    for code in sorted(codes, key=lambda code: code == CODE):
        checks = [hour.get(code) or Check(code, None, None, "", Verdict.GO) for hour in hours]
        value, limit, used = np.array([(check.value, check.limit, check.used) for check in checks], dtype=float).T
        verdicts = np.array([check.verdict for check in checks], dtype=np.int64)
        subject = next((check.subject for check in checks if check.subject), None)
        series.append(CheckSeries(code, value, limit, max(check.unit for check in checks), verdicts, used, subject))
    return series
