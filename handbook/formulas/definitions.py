"""Which formulas a scheme gets."""

from collections.abc import Mapping
from dataclasses import replace

from handbook.formulas import force_method
from handbook.formulas.kinds import KINDS
from handbook.formulas.kinds.frequencies import DUNKERLEY, LOWER
from handbook.formulas.kinds.model import ResultKind, Subject, Topic
from handbook.formulas.model import Entry, Formula, subject_of
from handbook.truss.model import Truss
from handbook.truss.quantities import Quantity
from handbook.truss.redundants import whole_truss


def definitions(truss: Truss, mirrored: bool = True) -> dict[str, Formula]:
    """By id, in the order of topics and then of load cases. Any one truss of the scheme tells which apply."""
    if truss.scheme.redundants:
        return _by_force_method(truss)
    formulas = [_formula(truss, kind, x, mirrored) for kind in KINDS for x in kind.subjects(truss)]
    topics, loads = list(Topic), [None, *truss.loads]
    formulas.sort(key=lambda formula: (topics.index(formula.kind.topic), loads.index(formula.load)))
    return {formula.id: formula for formula in formulas}


def _by_force_method(released: Truss) -> dict[str, Formula]:
    """The results of the load cases, for the truss that this one was cut from."""
    formulas = {}
    for name, formula in definitions(whole_truss(released)).items():
        if formula.load:
            expression, sums = force_method.parts(formula.sums["X"], len(released.scheme.redundants))
            formulas[name] = replace(formula, expression=expression, sums=sums)
    return formulas


def _formula(truss: Truss, kind: ResultKind, subject: Subject, mirrored: bool) -> Formula:
    words = subject.words()
    number = subject.of in truss.marked and list(truss.marked).index(str(subject.of)) + 1
    symbol = kind.symbol.format(**words, number=number)
    return Formula(
        kind.id.format(**words), kind, symbol, kind.claim, kind.unit, *kind.parts(subject, mirrored)
    )


def kind_of(name: str, sums: Mapping[str, Quantity]) -> ResultKind:
    """Of a stored formula: the kind that gives this id to a result about these sums."""
    words = subject_of(sums).words()
    for kind in KINDS:
        if kind.id.format(**words) == name:
            return kind
    raise ValueError(f"{name} is no known kind of result")


def lacks_bracket(entry: Entry) -> bool:
    """Whether it has frequencies but no bounds of them in n, which happens where the bar lengths vary."""
    return DUNKERLEY.id in entry.formulas and LOWER.id not in {*entry.formulas, *entry.withdrawn}
