"""What a page, a brief and the command line all say of a decision, beyond its verdict."""

from dataclasses import dataclass, field

from ..i18n import _
from ..units import HOUR
from ..verdict import Check, Decision, Input, Origin, Verdict
from .checks import check_name
from .labels import label
from .numbers import fill, quantity


@dataclass(frozen=True)
class Figure:
    name: str
    value: str
    remark: str = ""


@dataclass(frozen=True)
class Summary:
    subject: str  # the ship and the place
    figures: list[Figure]
    working: list[str] = field(default_factory=list)  # with the numbers put in


@dataclass(frozen=True, kw_only=True)
class Headline:
    """What is read first. `when` names the weather. A verdict with a `tag`, such as "Example", is not for acting on."""

    verdict: Verdict
    subject: str
    reason: str
    remedies: list[str]
    figures: list[Figure]
    warnings: list[str]
    not_checked: str
    when: str = ""
    tag: str = ""


def check_rows(checks: list[Check]) -> list[dict[str, str | Verdict]]:
    return [
        {
            _("Check"): " · ".join(filter(None, [check_name(check.code), check.where])),
            _("Value"): quantity(check.value, check.unit),
            _("Limit"): quantity(check.limit, check.unit),
            _("Verdict"): check.verdict,
        }
        for check in sorted(checks, key=lambda check: -check.verdict)
    ]


def input_rows(inputs: list[Input]) -> list[dict[str, str]]:
    def value(entry: Input) -> str:
        if entry.value is None:
            return _("not known")
        return label(entry.value) if isinstance(entry.value, str) else quantity(entry.value, entry.unit)

    return [
        {
            _("Input"): " · ".join(filter(None, [label(entry.code), entry.where])),
            _("Value"): value(entry),
            _("Origin"): "" if entry.value is None else label(entry.origin),
        }
        for entry in inputs
    ]


def tide_taken(entry: Input, official: bool = False) -> str:
    """For the card: the height of a tide that the user did not give. Empty for any other input."""
    if entry.code != "tide" or entry.origin not in (Origin.PREDICTED, Origin.ASSUMED) or entry.value == 0:
        return ""
    if official:
        return fill(_("KHOA's official tide {tide:m}"), tide=entry.value)
    template = (
        _("predicted tide {tide:m}, after its allowance")
        if entry.origin is Origin.PREDICTED
        else _("lowest tide, {tide:m}")
    )
    return fill(template, tide=entry.value)


def streams_taken(inputs: list[Input]) -> list[str]:
    """For the card: each predicted stream, with its hour from high water."""
    known = {entry.code: entry.value for entry in inputs if entry.origin is Origin.PREDICTED}
    templates = {
        "": _("predicted stream {rate:kn} towards {to:course}"),
        "entrance_": _("predicted stream at the entrance {rate:kn} towards {to:course}"),
    }
    said = []
    for at, template in templates.items():
        if f"{at}current" in known:
            since = known.get(f"{at}from_high_water")
            hour = (
                _("(HW {hours:+.1f} h)").format(hours=round(since / HOUR, 1) + 0.0) if isinstance(since, float) else ""
            )
            said.append(f"{fill(template, rate=known[f'{at}current'], to=known[f'{at}current_to'])} {hour}".strip())
    return said


def not_checked_sentence(decision: Decision) -> str:
    return unchecked_sentence(decision.not_checked)


def unchecked_sentence(codes: list[str]) -> str:
    return _("Not checked: {items}.").format(items="; ".join(map(label, codes)))


def disclaimer() -> str:
    return _("Decision support only: the master, the pilot and the authority decide. The maps are not charts.")


def following_current(current: float) -> list[str]:
    """A line of the working, after the stopping distance."""
    return (
        [fill(_("For that, {current:kn} of following current is added to her speed."), current=current)]
        if current >= 0.025
        else []
    )
