"""The results that a truss has, each as the formula that defines it in a determinate truss."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from handbook.formulas import force_method
from handbook.formulas.formula import Formula, subject_of
from handbook.formulas.kinds import KINDS
from handbook.formulas.kinds.model import ResultKind, Subject, Topic
from handbook.formulas.kinds.statics import DEFLECTION, FORCE, REACTION, SHIFT, THRUST
from handbook.model.scheme.actions import Action
from handbook.model.truss.model import Truss


def definitions(truss: Truss, mirrored: bool = True, actions: Sequence[Action] = ()) -> dict[str, Formula]:
    """Returns the formulas by id, by topic and then by load case, with those of the actions last.

    Any one truss of the scheme tells which results apply.
    """
    formulas = [defined(truss, kind, x, mirrored) for kind in KINDS for x in kind.subjects(truss)]
    topics, loads = list(Topic), list[object]([None, *truss.loads])
    formulas.sort(key=lambda formula: (topics.index(formula.kind.topic), loads.index(formula.load)))
    formulas += [formula for action in actions for formula in _of_action(truss, action)]
    return {formula.id: formula for formula in formulas}


def _of_action(truss: Truss, action: Action) -> Iterator[Formula]:
    """Yields the results of an action. A strain moves any truss, but stresses only an indeterminate one."""
    kinds = [DEFLECTION, SHIFT] if action.is_strain else [DEFLECTION, REACTION, THRUST]
    if action.is_strain and truss.surplus > 0:
        kinds += [REACTION, THRUST, FORCE]
    alone = replace(truss, loads={action.name: {}})
    for kind in kinds:
        for subject in kind.subjects(alone):
            formula = defined(truss, kind, subject._replace(load=action))
            yield replace(formula, expression=force_method.scaled("X", action.scale))


def defined(truss: Truss, kind: ResultKind, subject: Subject, mirrored: bool = True) -> Formula:
    words = subject.words()
    number = list(truss.marked).index(subject.of) + 1 if subject.of in truss.marked else 0
    expression, sums = kind.parts(subject, mirrored)
    return Formula(
        id=kind.id.format(**words),
        kind=kind,
        subject=subject_of(sums) if sums else subject,
        symbol=kind.symbol.format(**words, number=number),
        claim=kind.claim,
        unit=kind.unit,
        expression=expression,
        sums=sums,
    )


def kind_of(name: str, subject: Subject) -> ResultKind:
    """Finds the kind that gives this id to a stored result about this subject."""
    words = subject.words()
    for kind in KINDS:
        if kind.id.format(**words) == name:
            return kind
    raise ValueError(f"{name} is no known kind of result")
