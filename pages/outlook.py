"""When does the next window open, and how many hours can be worked?"""

import datetime as dt
from dataclasses import replace

import streamlit as st

from core.decisions.approach import ApproachDecision
from core.decisions.berth import BerthDecision
from core.decisions.outlook import Job, Outlook, look_ahead
from core.geo import Position
from core.i18n import N_, _
from core.verdict import Decision, Verdict
from core.weather.ongoing import Weather
from core.weather.series import STALE_AFTER
from core.wording import check_name, fill, sentence
from core.wording.approach import summarise_approach
from core.wording.berth import summarise_berth
from core.wording.depart import summarise_departure
from core.wording.outlook import next_window_sentence, outlook_figures, window_rows
from core.wording.summary import Summary
from pages.parts import handover, layout, markup, memory, shell, sidebar
from pages.parts.charts import outlook as charts
from pages.parts.charts.base import show
from pages.parts.charts.weather import rows_around
from pages.parts.fields import Choice, Number, Switch
from pages.parts.inputs import approach, berth, departure, weather

JOB = Choice("job", N_("Job"), "depart")
DURATION = Number("duration", N_("Time that the job takes"), unit="h", step=0.5)
CAUTION = Switch("accept_caution", N_("Count “Caution” as workable"))
LONG_RECORD = dt.timedelta(days=28)
_WINDOWS_LISTED = 10


def _names() -> dict[str, str]:
    return {"berth": _("Berth"), "approach": _("Approach"), "depart": _("Departure")}


def _job(kind: str) -> Job:
    return departure.job() if kind == "depart" else Job(berth.plan() if kind == "berth" else approach.plan())


def _places(kind: str) -> list[Position]:
    return berth.places() if kind == "berth" else approach.places() if kind == "approach" else departure.places()


def render() -> None:
    examples = {"berth": berth.EXAMPLE_SHIP, "approach": approach.example_ship()}
    sidebar.draw(examples.get(JOB.text, departure.EXAMPLE_SHIP), lambda: _places(JOB.text), needs_series=True)
    st.subheader(_("When is the next window?"), anchor=False)
    top = st.container()
    first, second, third = st.columns([4, 3, 3], vertical_alignment="bottom")
    with first:
        JOB.draw_buttons(_names())
    with third:
        CAUTION.draw()
    with shell.problems_shown(top):
        job, ahead = _job(JOB.among(_names())), weather.ongoing(_places(JOB.text))
        with second:
            DURATION.draw(job.duration)
        if ahead.series is None:
            top.info(
                markup.plain(" ".join(map(sentence, ahead.notes))) or _("Add a forecast or a buoy record at the side.")
            )
            return
        outlook = _whole(job, ahead)
        time = weather.time_in(outlook.series) if weather.TIME.text else outlook.series.present_or_start()
        duration = DURATION.within(0, 720) if DURATION.text else job.duration
        with top:
            _answer(outlook, ahead, time, duration)
        _strips(outlook, time, duration)
        markup.table(_listed(outlook, time, duration))
        if outlook.series.times[-1] - outlook.series.times[0] >= LONG_RECORD:
            _months(outlook, ahead)


def _whole(job: Job, ahead: Weather) -> Outlook:
    with st.spinner(_("Judging every hour…")):
        outlook = memory.remembered("outlook", (job, ahead.series, ahead.typed), lambda: look_ahead(job, ahead))
    return replace(outlook, accepts=Verdict.CAUTION if CAUTION.value else Verdict.GO)


def _answer(outlook: Outlook, ahead: Weather, time: dt.datetime, duration: float) -> None:
    notes = [sentence(note) for note in ahead.notes]
    series, window = outlook.series, outlook.next_window(time, duration)
    row = series.nearest(time)
    stale = abs(series.seconds[row] - time.timestamp()) > STALE_AFTER
    verdict = Verdict.NO_DATA if stale else Verdict(outlook.verdicts[row])
    why = (
        []
        if stale or verdict is Verdict.GO
        else [_("What holds her back now: {check}.").format(check=check_name(outlook.governing[row]))]
    )
    if verdict is Verdict.GO and (window is None or window.start > time):
        verdict, why = Verdict.CAUTION, [_("This hour is fair, but the fair weather is not known to last for the job.")]
    source = weather.source_name(series)
    subject = " · ".join(
        filter(
            None,
            [
                outlook.job.plan.ship.label,
                _names()[outlook.job.kind],
                outlook.job.route.label if outlook.job.route else "",
            ],
        )
    )
    when, figures = (
        fill("{source} {time:time}", source=source, time=time).strip(),
        outlook_figures(outlook, window, time),
    )
    markup.draw("card", verdict, subject, next_window_sentence(window, time), why, when)
    markup.draw("figures", figures)
    layout.warnings(notes)
    hint = _("For your own forecast, choose “File” at the side.") if not weather.is_real() else ""
    st.caption(
        f"{_('The tugs, speeds, route and alert are those of each page, and so is what is not checked.')} {hint}"
    )

    def brief() -> handover.Brief:
        decision, summary = _single(outlook.job, ahead, window.start if window else time)
        working = fill(
            _("The job takes {duration:h}. The checks and inputs here are those of {time:time}."),
            duration=max(duration, getattr(decision, "duration", 0.0)),
            time=window.start if window else time,
        )
        whole = handover.of_decision(
            _("When is the next window?"),
            decision,
            summary,
            when,
            _("Hour by hour"),
            charts.windows(outlook, time),
            **{_("Windows"): _listed(outlook, time, duration)},
        )
        lists = {**whole.lists, _("The working"): [working, *summary.working]}
        return replace(
            whole,
            verdict=verdict,
            subject=subject,
            reason=next_window_sentence(window, time),
            remedies=why,
            figures=figures,
            lists=lists,
        )

    handover.draw(brief)


def _single(job: Job, ahead: Weather, time: dt.datetime) -> tuple[Decision, Summary]:
    decision = job.decide(ahead, time)
    if isinstance(decision, BerthDecision):
        return decision, summarise_berth(decision)
    return decision, summarise_approach(decision) if isinstance(decision, ApproachDecision) else summarise_departure(
        decision
    )


def _listed(outlook: Outlook, time: dt.datetime, duration: float) -> list[dict[str, str]]:
    return window_rows([window for window in outlook.windows if window.end >= time][:_WINDOWS_LISTED], duration)


def _strips(outlook: Outlook, time: dt.datetime, duration: float) -> None:
    shown = outlook.series.times[rows_around(outlook.series, time + dt.timedelta(days=3))]
    week = outlook.series.between(shown[0], shown[-1])
    rows = (outlook.series.times >= shown[0]) & (outlook.series.times <= shown[-1])
    outlooks = {}
    for kind, name in _names().items():
        theirs = weather.ongoing(_places(kind)[:1])
        if kind == outlook.job.kind:
            outlooks[name] = replace(outlook, series=week, verdicts=outlook.verdicts[rows])
        elif theirs.series and (series := theirs.series.between(shown[0], shown[-1])).times.equals(week.times):
            outlooks[name] = look_ahead(
                _job(kind), replace(theirs, series=series)
            )  # where its own place has weather for the same hours
    show(charts.strips(week, outlooks, time, outlook.next_window(time, duration)), _("Hour by hour"))
    st.caption(markup.plain("; ".join(f"{name}: {each.job.plan.ship.label}" for name, each in outlooks.items())))


def _months(outlook: Outlook, ahead: Weather) -> None:
    outlooks = {_("As planned"): outlook}
    if eased := outlook.job.eased():
        outlooks[sentence(eased[0])] = _whole(eased[1], ahead)
    show(charts.by_month(outlooks), _("Workable hours by month, of those with data"))


if __name__ == "__main__":
    from app import main

    main()
