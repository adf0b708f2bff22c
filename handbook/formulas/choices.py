"""Which choices a formula rests on, and whether a survey far from the defaults upsets any of them."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import product

from handbook.errors import SchemeError
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.kinds.positions import REACTION_LINE
from handbook.formulas.kinds.statics import THRUST
from handbook.model.scheme.actions import TOP
from handbook.model.scheme.binding import bind
from handbook.model.scheme.model import Scheme
from handbook.model.truss.choices import SHOWN, Choice, JointOrder, LeftAbutment, OneJoint, top_chord
from handbook.model.truss.chord import loaded_chord
from handbook.model.truss.expand import lay_out
from handbook.model.truss.invariants import is_plainly_one_joint
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity

_STEPS = (0, 1, SHOWN, SHOWN + 1)  # beyond the least value of a count
_RATIOS = (Fraction(1, 1009), Fraction(37, 53), Fraction(71, 53), Fraction(1009))  # in no simple relation


def choices_behind(scheme: Scheme, formula: Formula) -> list[Choice]:
    """They follow from the formula's sums, so a new kind of result cannot forget one."""
    choices = [choice for quantity in formula.sums.values() for choice in _of_sum(scheme, quantity)]
    if formula.kind is THRUST:
        choices.append(LeftAbutment(str(formula.subject.of)))
    if formula.indices:
        choices += _of_load(scheme, str(formula.load))
    if formula.kind.topic == Topic.ANY_JOINT and (chord := loaded_chord(scheme)):
        choices.append(chord)
    if formula.kind is REACTION_LINE:
        choices += _of_sum(scheme, Quantity("reaction", None, formula.subject.of, formula.subject.axis))
    return list(dict.fromkeys(choices))


def _of_sum(scheme: Scheme, quantity: Quantity) -> Iterator[Choice]:
    action = quantity.action
    if action and action.is_strain and action.kind != "settlement" and action.target == TOP:
        if TOP not in scheme.bars:
            yield top_chord(scheme)
    elif isinstance(quantity.load, str):
        yield from _of_load(scheme, quantity.load)
    if quantity.kind in ("reaction", "added-reaction"):
        held = (x for x in scheme.supports if (x.name, x.axis) == (quantity.of, quantity.axis))
        if not all(is_plainly_one_joint(support.at) for support in held):
            yield OneJoint(str(quantity.of), quantity.axis or 0)


def _of_load(scheme: Scheme, name: str) -> list[Choice]:
    """With one size along the span, the order of joints is the same for all sizes."""
    load = scheme.loads.get(name)
    is_ordered = load and (load.spreads or load.normal) and scheme.has_several_sizes(scheme.along)
    return [JointOrder(scheme, name)] if is_ordered else []


def why_unsettled(scheme: Scheme, formula: Formula) -> str:
    """Gives the reason for leaving a formula out, if one of its choices is known to be wrong at times."""
    return next((x.fault(scheme) for x in choices_behind(scheme, formula) if _is_upset(scheme, x)), "")


def conditions_text(scheme: Scheme, formula: Formula) -> str:
    """Returns the sentence that a formula is printed with unless it is proved; most have none."""
    conditions = " and that ".join(choice.condition(scheme) for choice in choices_behind(scheme, formula))
    return conditions and f"It assumes that {conditions}."


@lru_cache(maxsize=256)
def _is_upset(scheme: Scheme, choice: Choice) -> bool:
    return not all(map(choice.holds_in, _surveyed(scheme)))


@lru_cache(maxsize=4)
def _surveyed(scheme: Scheme) -> list[Truss]:
    """Lays out small and middling trusses, with each size far below, near and far above its unit."""
    values = {count.symbol: [count.first + step for step in _STEPS] for count in scheme.counts}
    ns = values.pop("n", [0])
    variables = [[(name, x) for x in (*values.get(name, _RATIOS), usual)] for name, usual in scheme.bound]
    trusses = []
    for bound, n in product(product(*variables), ns):
        with suppress(SchemeError):  # where the file gives no truss, no formula is claimed
            trusses.append(lay_out(bind(scheme, bound), n))
    return trusses
