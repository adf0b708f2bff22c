"""Why each result that an entry lacks has no formula. Commands, pages and the book all say it from here."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from handbook.formulas.choices import why_unsettled
from handbook.formulas.definitions import defined, definitions
from handbook.formulas.entry import Entry, Omission
from handbook.formulas.formula import Formula
from handbook.formulas.kinds import KINDS
from handbook.formulas.kinds.model import Subject, Topic
from handbook.formulas.plan import Plan
from handbook.model.scheme.actions import Action, Cause, case_title, settling
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.imposed import strains_of
from handbook.model.truss.invariants import acts_along
from handbook.model.truss.model import Truss

ZERO = "the value is always zero"


def with_omissions(plan: Plan, entry: Entry) -> Entry:
    scheme = plan.scheme
    truss = lay_out(scheme, entry.validity.leading(12)[-1])
    truss = replace(truss, loads={name: truss.loads.get(name, {}) for name in scheme.cases})
    actions = [*strains_of(scheme), *settling(scheme), *(Action("weight", group) for group in scheme.bars)]
    omitted = dict(_undefined(truss))
    for name, formula in definitions(truss, actions=actions).items():
        if name not in entry.formulas and _has_members(truss, formula):
            what, reason = _what(truss, entry, formula), _reason(plan, entry, truss, formula)
            is_unsettled = reason == why_unsettled(scheme, formula)
            omitted[name] = Omission(what, reason, formula.kind.topic, formula.action, is_unsettled)
    return replace(entry, omitted=omitted)


def _undefined(truss: Truss) -> Iterator[tuple[str, Omission]]:
    """Yields the results that the scheme file does not say enough for."""
    for kind in KINDS:
        if kind.why_absent and not list(kind.subjects(truss)):
            for load in truss.loads if kind.per_load else [None]:
                formula = defined(truss, kind, Subject(load))
                name = kind.id.format(**Subject(load).words())
                yield (
                    name,
                    Omission(_noun(formula.heading(truss.scheme)), kind.why_absent, kind.topic),
                )


def _has_members(truss: Truss, formula: Formula) -> bool:
    """Tells whether a result is about any bar at all.

    A family can be empty, as the mirror image of a centre post is, or have bars for odd n only.
    """
    if any(True for _ in formula.kind.members(truss, formula.subject)):
        return True
    family = formula.subject.family
    return bool(family and family.of(truss.scheme).parity is not None)


def _reason(plan: Plan, entry: Entry, truss: Truss, formula: Formula) -> str:
    kind, action = formula.kind, formula.action
    if formula.id in entry.withdrawn:
        return f"the formula that smaller n show is {entry.withdrawn[formula.id]}"
    if formula.load and not action and formula.load not in plan.scheme.loads:
        return "formulas take only load cases of forces on joints, in exact multiples of P"
    if isinstance(reason := plan.composed(formula), str):
        return reason
    if kind.mode > len(truss.free_masses()):
        return "too few masses can move"
    if action and action not in entry.actions:
        return plan.why_no_action(action)
    if kind.omit_zero or formula.is_strain_force:
        return ZERO
    if kind.topic == Topic.ANY_JOINT:
        return "the values along the chord follow no pattern in n and the joint numbers"
    if formula.indices:
        if not any(acts_along(truss, str(formula.load), axis) for axis in range(truss.dimension)):
            return "the load acts along more than one axis"
        return "the forces along the family follow no pattern in i and n"
    if kind.fitted:
        return "it builds on the bound of the second frequency, which has no formula"
    return "it would divide by the movement of a joint that stands still"


def _what(truss: Truss, entry: Entry, formula: Formula) -> str:
    scheme, load = truss.scheme, formula.load
    if formula.kind.topic == Topic.ANY_JOINT and not entry.positions:
        return "a load at any joint"
    if formula.kind.topic == Topic.EVERY_BAR and not entry.bar_forces:
        return "the forces in the bars that the drawing does not number"
    if load and all(x.load != load for x in entry.formulas.values()):
        return load.noun(scheme) if isinstance(load, Action) else f"the load case {_case(scheme, load)}"
    if formula.kind.mode and not any(x.kind.mode for x in entry.formulas.values()):
        return "the natural frequencies"
    if formula.kind.over_pairs:
        return "the close bounds of the first two frequencies"
    heading = _noun(formula.heading(scheme))
    return f"{heading} under {_case(scheme, load)}" if load else heading


def _case(scheme: Scheme, load: Cause) -> str:
    """A load per length has the same title as the load on its joints."""
    spreads = isinstance(load, str) and load in scheme.loads and scheme.loads[load].spreads
    return f"“{case_title(scheme, load)}”{' per length' if spreads else ''}"


def _noun(heading: str) -> str:
    """Turns a title such as "First frequency, lower bound" into "the first frequency (lower bound)"."""
    subject, _, detail = heading.partition(", ")
    noun = f"the {subject[0].lower()}{subject[1:]}"
    return f"{noun} ({detail})" if detail and "(" not in heading else f"the {heading[0].lower()}{heading[1:]}"


def reasons_json(omitted: Mapping[str, Omission]) -> dict[str, str]:
    return {name: omission.reason for name, omission in omitted.items()}


def sentences(omissions: Iterable[Omission]) -> list[str]:
    """Returns one sentence for each reason. What is always zero needs none."""
    by_reason: dict[str, dict[str, None]] = {}
    for what, reason, *_ in omissions:
        if reason != ZERO:
            by_reason.setdefault(reason, {})[what] = None
    return [f"There is no formula for {_listed(list(x))}, as {reason}." for reason, x in by_reason.items()]


def _listed(names: list[str]) -> str:
    *earlier, last = names
    return f"{', '.join(earlier)} or {last}" if earlier else last
