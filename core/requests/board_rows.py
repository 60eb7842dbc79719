"""The board's rows. Jobs that differ only in their time are judged together, and share one look ahead."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np

from ..answers.board import STRIP_HOURS, Row, Span
from ..board.jobs import BoardJob
from ..decisions.outlook import Outlook
from ..errors import InputError
from ..units import HOUR
from ..verdict import Decision, Verdict
from ..wording import reason
from ..wording.caveats import caveats
from .board_jobs import request_of
from .caller import Caller
from .job import JobRequest
from .outlook import outlook_of
from .request import Texts
from .ship_inputs import ShipRequest
from .weather_inputs import WeatherRequest, time_text

DAY = 24 * HOUR
_TOGETHER = 7 * DAY  # jobs that lie further apart get looks ahead of their own
_AHEAD, _AHEAD_ON_THE_TIDE = 7, 2  # days in which the next window is sought
Timed = tuple[BoardJob, dt.datetime]
Ahead = tuple[Span | None, list[Verdict]]


def rows_of(jobs: Sequence[Timed], conditions: Texts, caller: Caller) -> list[Row]:
    """In order of time. A job that cannot be asked gets a row that says why."""
    jobs, groups = sorted(jobs, key=lambda each: each[1]), defaultdict(list)
    for index, (job, time) in enumerate(jobs):
        week = (time - jobs[0][1]).total_seconds() // _TOGETHER
        groups[job.kind, job.ship, job.place, job.options, week].append(index)
    rows: dict[int, Row] = {}
    for indices in groups.values():
        rows.update(zip(indices, _alike([jobs[index] for index in indices], conditions, caller), strict=True))
    return [rows[index] for index in range(len(jobs))]


def _alike(jobs: list[Timed], conditions: Texts, caller: Caller) -> list[Row]:
    try:
        requests = [request_of(job, time, conditions, caller) for job, time in jobs]
        (first := requests[0]).check()
        place, ship = first.value(first.place), cast(ShipRequest, first).loaded
        judged = list(_jobs(requests) if isinstance(first, JobRequest) else _calls(requests))
    except InputError as error:
        if len(jobs) > 1:  # the fault may be of one time alone
            return [row for each in jobs for row in _alike([each], conditions, caller)]
        ((job, time),) = jobs
        return [
            Row(
                job=job,
                time=time,
                ship=job.ship,
                place=job.place,
                verdict=Verdict.NO_DATA,
                reason=str(error),
                is_bad=True,
            )
        ]
    return [
        Row(
            job=job,
            time=time,
            ship=ship.label,
            place=place.label if place else "",
            verdict=decision.verdict,
            reason=why,
            warnings=caveats(decision),
            next_window=window,
            strip=[decision.verdict, *strip[1:]] if strip else [],
            texts=request.given,
            command=request.command_line(),
        )
        for (job, time), request, (decision, why, (window, strip)) in zip(jobs, requests, judged, strict=True)
    ]


def _jobs(requests: list[WeatherRequest]) -> Iterator[tuple[Decision, str, Ahead]]:
    first = cast(JobRequest, requests[0])
    job, times = first.job(), [request.time for request in requests]
    outlook = None if job.kind == "transit" else _outlook(first, times[-1])  # a channel's takes most of a minute
    for time, decision in zip(times, job.verdicts_at(first.weather, times), strict=True):
        ahead = _ahead(outlook, time, decision.verdict) if outlook else (None, [])
        yield decision, reason(decision.checks, decision.at_worst), ahead


def _outlook(first: JobRequest, last: dt.datetime) -> Outlook | None:
    """None where nothing changes with the time, or the weather does not reach these days."""
    kind = outlook_of(first.command)
    days = (last - first.time).total_seconds() / DAY + (_AHEAD if first.series else _AHEAD_ON_THE_TIDE)
    texts = {name: text for name, text in first.given.items() if name in kind.fields}
    request = kind(texts | {"at": time_text(first.time), "days": f"{days:g}"}, first.caller)
    try:
        return request.outlook(first.job())
    except InputError:
        return None


def _ahead(outlook: Outlook, time: dt.datetime, verdict: Verdict) -> Ahead:
    starts = time.timestamp() + HOUR * np.arange(STRIP_HOURS)
    worse = np.maximum(*(outlook.verdicts[rows] for rows in outlook.series.around(starts)))
    strip = np.where(outlook.series.is_stale(starts), Verdict.NO_DATA, worse)
    window = outlook.next_window(time)
    if window and window.start <= time and verdict is not Verdict.GO:  # her own verdict is the closer look
        window = outlook.next_window(window.end + dt.timedelta(seconds=1))
    return Span(window.start, outlook.last_start(window)) if window else None, list(map(Verdict, strip))


def _calls(requests: list[WeatherRequest]) -> Iterator[tuple[Decision, str, Ahead]]:
    from ..decisions.call import decide_call, with_prospects
    from ..wording.call import call_reason
    from .call import CallRequest

    first, last = cast(CallRequest, requests[0]), requests[-1]
    call = first.call().for_checks_only()
    decisions = [decide_call(call, first.weather, request.time) for request in requests]
    days = (last.time - first.time).total_seconds() / DAY + _AHEAD_ON_THE_TIDE
    prospects = with_prospects(decisions[0], first.weather, days).prospects
    spans = prospects.spans if prospects else []
    for decision in decisions:
        time, is_go = decision.start, decision.verdict is Verdict.GO
        starts = [time + dt.timedelta(hours=hour) for hour in range(STRIP_HOURS)]
        strip = [max(span.verdict for span in spans if span.start <= start <= span.end) for start in starts]
        windows = (Span(span.start, span.end) for span in spans if span.verdict is Verdict.GO and span.end >= time)
        window = next((each for each in windows if is_go or each.start > time), None)
        yield decision, call_reason(decision), (window and Span(max(window.start, time), window.end), strip)
