"""The second choice of a plan: whether the same few bars repeat along the span, or their lengths vary."""

from typing import TYPE_CHECKING

from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.plan.checkers import Checker
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.quantities import Quantity

if TYPE_CHECKING:
    from handbook.formulas.derivation.fields import NumberField
    from handbook.formulas.derivation.sampler import FoundSums
    from handbook.formulas.derivation.samples import Samples

_SHOWN = 8  # panels more than the fewest, at which a pattern shows
_PERIOD = 12


class Geometry:
    checker: Checker
    repeats: bool  # the forces in a family are then polynomials in the bar index
    has_ratios = False
    coefficient_unit = "m³"  # of a coefficient that holds the sizes

    def field(self, scheme: Scheme) -> "NumberField":
        """Returns the numbers that its trusses are solved in."""
        from handbook.formulas.derivation.fields import NumberField

        return NumberField()

    def sums(self, samples: "Samples", users: dict[Quantity, Formula]) -> "FoundSums":
        """Derives these sums for all n. `users` holds, for each, a formula to blame if it fails."""
        raise NotImplementedError

    def why_not(self, formula: Formula) -> str:
        """Gives the reason why it derives no such formula, if there is one."""
        return ""

    def why_no_action(self, action: Action) -> str:
        return ""


class Repeating(Geometry):
    """The same few bar lengths serve at every n, so every sum has a closed form."""

    checker, repeats = Checker.REPEATS, True

    def sums(self, samples: "Samples", users: dict[Quantity, Formula]) -> "FoundSums":
        from handbook.formulas.derivation.sums import repeating_sums

        return repeating_sums(samples, users)


class Varying(Geometry):
    """New bar lengths keep turning up as n grows, as in a roof, and are summed over one by one."""

    checker, repeats = Checker.ROOF, False

    def sums(self, samples: "Samples", users: dict[Quantity, Formula]) -> "FoundSums":
        from handbook.formulas.derivation.sums import varying_sums

        return varying_sums(samples, users)

    def why_not(self, formula: Formula) -> str:
        if formula.kind.topic == Topic.ANY_JOINT:
            return "formulas for any joint need panels that repeat, and here the bar lengths vary"
        if is_long(formula):
            return "the bar lengths vary along the span, which makes the expression too long to use"
        return ""

    def why_no_action(self, action: Action) -> str:
        return "" if action.is_strain else "those bars differ in slope"


class InRatios(Varying):
    """An axis has several sizes, so the bar lengths vary with their ratios."""

    has_ratios = True
    coefficient_unit = "metres"

    def field(self, scheme: Scheme) -> "NumberField":
        from handbook.formulas.derivation.fields import RatioField

        return RatioField(scheme)

    def why_not(self, formula: Formula) -> str:
        if any(quantity.kind == "beam" for quantity in formula.sums.values()):
            return "the comparison with a beam takes one size along each axis, and this scheme has more"
        return super().why_not(formula)


def is_long(formula: Formula) -> bool:
    """Tells whether it is a frequency bound that is short enough only with few lengths and one count."""
    return formula.kind.over_pairs or bool(formula.kind.mode and formula.steps)


def has_new_lengths(scheme: Scheme) -> bool:
    """Tells whether a larger truss of the same residue class has a bar that a smaller one lacks."""

    def bars(n: int) -> set[tuple[object, ...]]:
        truss = lay_out(scheme, n)
        return {(bar.group, step) for bar, step in zip(truss.bars, truss.steps, strict=True)}

    shown = scheme.first_n + _SHOWN
    return any(bars(n + _PERIOD) - bars(n) for n in (shown, shown + 1))
