"""Which formulas a scheme gets."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from handbook.formulas import braced, force_method
from handbook.formulas.kinds import KINDS
from handbook.formulas.kinds.frequencies import DUNKERLEY, LOWER
from handbook.formulas.kinds.model import ResultKind, Subject, Topic
from handbook.formulas.kinds.statics import DEFLECTION, FORCE, REACTION, SHIFT, THRUST
from handbook.formulas.model import Entry, Formula, subject_of
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity
from handbook.model.truss.redundants import uncut_truss


def definitions(truss: Truss, mirrored: bool = True, actions: Sequence[Action] = ()) -> dict[str, Formula]:
    """By id, in the order of topics and then of load cases, with those of the actions last.

    Any one truss of the scheme tells which apply. For a released truss they are those of the whole one.
    """
    whole = uncut_truss(truss)
    formulas = [_formula(whole, kind, x, mirrored) for kind in KINDS for x in kind.subjects(whole)]
    topics, loads = list(Topic), [None, *whole.loads]
    formulas.sort(key=lambda formula: (topics.index(formula.kind.topic), loads.index(formula.load)))
    formulas += [formula for action in actions for formula in _of_action(whole, action)]
    if truss.scheme.whole:
        formulas = [x for formula in formulas if (x := _with_redundants(truss.scheme, formula))]
    return {formula.id: formula for formula in formulas}


def _of_action(truss: Truss, action: Action) -> Iterator[Formula]:
    """A strain moves a determinate truss, and stresses only an indeterminate one."""
    kinds = [DEFLECTION, REACTION, THRUST] if action.kind == "weight" else [DEFLECTION, SHIFT]
    kinds += [REACTION, THRUST, FORCE] * (action.is_strain and truss.surplus > 0)
    alone = replace(truss, loads={action.name: {}})
    for formula in (_formula(alone, kind, x, True) for kind in kinds for x in kind.subjects(alone)):
        yield replace(formula, expression=force_method.scaled("X", action.scale))


def _with_redundants(released: Scheme, formula: Formula) -> Formula | None:
    count, scale = len(released.redundants), formula.action.scale if formula.action else "P"
    if formula.load and released.bracing:
        parts = braced.parts(formula.sums["X"], scale)
    elif formula.load:
        parts = force_method.parts(formula.sums["X"], scale, count)
    elif 0 < count <= force_method.MOST_FOR_DUNKERLEY and {x.kind for x in formula.sums.values()} == {
        "trace"
    }:
        parts = force_method.stiffened(formula.expression, formula.sums, count)
    else:
        return None
    return replace(formula, expression=parts[0], sums=parts[1], steps=parts[2])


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
    lacks = DUNKERLEY.id in entry.formulas and LOWER.id not in {*entry.formulas, *entry.withdrawn}
    return lacks and entry.is_determinate
