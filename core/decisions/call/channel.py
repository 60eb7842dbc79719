"""A channel's checks for many starts at once."""

import numpy as np

from ...units import Bools, Ints
from ...verdict import Verdict, governing_by_hour, stated, worst_by_hour
from ...weather.conditions import Hours
from ..guesses import CODE
from ..transit.guesses import Retrials
from ..transit.survey import Survey
from ..transit.unsteered import Bottom, unsteered_checks
from .draughts import Keel
from .steering import Steering


def channel_verdicts(steering: Steering, hours: Hours, already: Ints) -> tuple[Ints, np.ndarray]:
    """For each of `hours`, the verdict and its check. She is steered only where that can matter, given the verdicts
    that those hours have `already`.
    """
    verdicts, codes = governing_by_hour(unsteered_checks(steering.plan, hours), len(hours))
    so_far = np.maximum(verdicts, already)
    rows = np.flatnonzero(so_far <= Verdict.CAUTION)
    for part, found in steering.groups(hours.take(rows), so_far[rows]):
        some = hours.take(rows[part])
        checks = [stated(each.check.code, each.check.verdict) for each in found]
        checks += Bottom.under([water for each in found for water in each.survey.waters]).checks(some)
        if (worst_by_hour(checks, len(some)) == Verdict.GO).any():
            checks.append(stated(CODE, np.where(_aground_at_bad_ends(found[0].retrials, some), Verdict.CAUTION, 0)))
        steered, why = governing_by_hour(checks, len(some))
        worse = steered > verdicts[rows[part]]
        verdicts[rows[part][worse]], codes[rows[part][worse]] = steered[worse], why[worse]
    return verdicts, codes


def _aground_at_bad_ends(retrials: Retrials, hours: Hours) -> Bools:
    bottoms = [Bottom.under(survey.waters) for survey in retrials.worst_for_her_keel]
    return worst_by_hour((check for each in bottoms for check in each.checks(hours)), len(hours)) == Verdict.NO_GO


def channel_keels(survey: Survey, retrials: Retrials, hours: Hours) -> list[Keel]:
    """Her budgets in `hours` at the speeds of these runs: as she is, and at the bad ends of the guesses."""
    worst = retrials.worst_for_her_keel
    return [Keel(Bottom.under(each.waters).budget(hours), each is not survey) for each in (survey, *worst)]
