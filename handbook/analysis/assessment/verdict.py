"""The one verdict on a truss, what governs it, and what it does not cover."""

from collections.abc import Iterator
from typing import NamedTuple

from handbook.analysis.assessment.brief import Brief
from handbook.analysis.assessment.checks import Checks
from handbook.analysis.assessment.envelope import first_greatest
from handbook.analysis.assessment.screening import Group, Verdict, worst
from handbook.mechanics.buckling import FIRST_ORDER

LEFT_OUT = (
    "joints, welds and bolt holes",
    "bending of the bars, from loads between joints or from rigid or eccentric joints",
    "torsional buckling, and local buckling of a section given by its area and I",
    "the lower yield stress of thick material",
    "imperfections of the whole truss, and second-order forces",
    "the lateral bracing, and the bearings and their anchorage",
    "movement across the main load, and wind along the diagonal of a tower",
    "loads that are not entered, such as drifts, ponding, vehicles, earthquake and erection",
    "the response to footfall or gusts",
    "fatigue, brittle fracture, creep, corrosion and fire",
)
_OTHER_POSITIONS = "loads on part of the span, and wind from the other side"
_CHORDS = {"top": "the top chord", "bottom": "the bottom chord"}
_DEFLECTIONS = {"total": "the deflection under total load", "variable": "the deflection under variable load"}


class Finding(NamedTuple):
    topic: str  # its key among the verdicts of the JSON
    subject: str
    verdict: Verdict
    ratio: float  # of the demand to the limit, as far as it is known
    reason: str = ""  # why it is open


class Overall(NamedTuple):
    verdict: Verdict
    governing: Finding
    by_topic: dict[str, Verdict]

    @property
    def text(self) -> str:
        if self.verdict == "open":
            return f"Not checked: {self.governing.reason}"
        return f"{'OK' if self.verdict == 'pass' else 'Fails'}; {self.governing.subject} governs"


def left_out(brief: Brief) -> tuple[str, ...]:
    """Lists what the verdict does not cover. Loads with one factor act only as they are given."""
    return (_OTHER_POSITIONS, *LEFT_OUT) if brief.schedule.gamma else LEFT_OUT


def judge(brief: Brief, checks: Checks, hertz: list[float]) -> Overall:
    findings = list(_findings(brief, checks, hertz))
    verdict = worst(x.verdict for x in findings)
    deciding = [x for x in findings if x.verdict == verdict]
    topics = dict.fromkeys(x.topic for x in findings)
    by_topic = {topic: worst(x.verdict for x in findings if x.topic == topic) for topic in topics}
    return Overall(verdict, deciding[first_greatest([x.ratio for x in deciding])], by_topic)


def _findings(brief: Brief, checks: Checks, hertz: list[float]) -> Iterator[Finding]:
    for name, check in checks.deflections.items():
        yield Finding("sag", _DEFLECTIONS[name], "pass" if check.ratio <= 1 else "fail", check.ratio)
    yield from (_of_group(name, group) for name, group in checks.groups.items())
    subject, reason = "the stability of the whole truss", "the whole truss needs a second-order analysis"
    if checks.stability:
        least = checks.stability[0]
        ratio = (1 if least.verdict == "fail" else FIRST_ORDER) / least.alpha_cr
        yield Finding("stability", subject, least.verdict, ratio, reason)
    else:
        yield Finding("stability", subject, "pass", 0)
    if brief.fmin and hertz:
        yield Finding(
            "frequency", "the frequency", "pass" if hertz[0] >= brief.fmin else "fail", brief.fmin / hertz[0]
        )
    elif brief.fmin:
        yield Finding("frequency", "the frequency", "open", 0, "the frequency needs a mass that can move")
    for name in _missing_masses(brief):
        yield Finding("loads", name, "open", 0, f"the frequency leaves out the mass of the load {name}")
    yield from (
        Finding("loads", x, "open", 0, f"no combination holds the load {x}") for x in _idle(brief, checks)
    )


def _missing_masses(brief: Brief) -> list[str]:
    """Names the loads that the bars are checked for, but whose mass the check of the frequency lacks."""
    if not (brief.fmin and brief.mass == "load" and brief.share):
        return []
    return [name for name in brief.schedule.only_combined if brief.schedule.kinds[name] != "wind"]


def _idle(brief: Brief, checks: Checks) -> list[str]:
    """Names the loads that take no part in the check of the bars."""
    schedule = brief.schedule
    combined = {name for factors in schedule.as_given.values() for name, _ in factors}
    kinds = {kind for rule in schedule.rules for kind, factor in rule.items() if factor.adverse}
    return [*schedule.idle, *(x.name for x in checks.loads if x.kind not in kinds and x.name not in combined)]


def _of_group(name: str, group: Group) -> Finding:
    subject, strut = _CHORDS.get(name, f"the group “{name}”"), group.strut
    if group.yielding is None:
        ratio = -strut.factored / strut.euler if strut and strut.euler else 0
        return Finding("bars", subject, group.verdict, ratio, "only steel bars get a verdict by a code")
    reason = (
        f"the wall of {subject} buckles locally"
        if group.local_buckling
        else f"choose a section for {subject}"
    )
    return Finding("bars", subject, group.verdict, group.utilisation or group.yielding, reason)
