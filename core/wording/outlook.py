"""An outlook in words."""

import datetime as dt

from ..decisions.outlook import Outlook, Window
from ..i18n import _
from ..verdict import Verdict
from .checks import check_name
from .numbers import UNKNOWN, fill, quantity
from .summary import Figure


def closed_by(window: Window) -> str:
    causes = {"gap": _("a gap in the data"), "end_of_data": _("the end of the data")}
    return causes.get(window.closed_by) or check_name(window.closed_by)


def next_window_sentence(window: Window | None, time: dt.datetime) -> str:
    if window is None:
        return fill(_("No window long enough opens from {time:time} to the end of the data."), time=time)
    if window.start <= time:
        return fill(_("A window is open now, until {end:time}."), end=window.end)
    return fill(
        _("The next window opens at {start:time}, and lasts until {end:time}."), start=window.start, end=window.end
    )


def outlook_figures(outlook: Outlook, window: Window | None, time: dt.datetime) -> list[Figure]:
    judged = outlook.verdicts != Verdict.NO_DATA
    return [
        Figure(_("Wait"), quantity((window.start - time).total_seconds(), "h") if window else UNKNOWN),
        Figure(
            _("The window lasts"),
            quantity(window.length, "h") if window else UNKNOWN,
            _("closed by: {cause}").format(cause=closed_by(window)) if window else "",
        ),
        Figure(
            _("Workable, of the whole record"),
            quantity(float(outlook.workable[judged].mean()) if judged.any() else None, "%"),
            _("{count:,} records have no data").format(count=int((~judged).sum())) if not judged.all() else "",
        ),
    ]


def window_rows(windows: list[Window], duration: float) -> list[dict[str, str]]:
    return [
        {
            _("Opens"): fill("{time:time}", time=window.start),
            _("Last good record"): fill("{time:time}", time=window.end),
            _("Length"): quantity(window.length, "h") + ("" if window.length >= duration else " " + _("(too short)")),
            _("Closed by"): closed_by(window),
        }
        for window in windows
    ]
