"""What a derivation in n needs if an axis has several sizes. Its samples are at one huge ratio of them."""

from dataclasses import replace
from fractions import Fraction

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.factored import polynomial, residue_condition
from handbook.algebra.induction.ratios import Ratios
from handbook.algebra.lengths import Monomial
from handbook.algebra.multivariate import factored
from handbook.algebra.tree import Tree, multiply, power
from handbook.errors import NoClosedFormError
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.model import Series, Sum
from handbook.model.scheme.binding import bind
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out

_SURVEYED = 12


def require_steady_posts(samples: Samples) -> None:
    """The length of a bar along an axis is taken as a polynomial, so it must not pass through zero."""
    scheme = samples.scheme
    tiny = bind(scheme, tuple((size, Fraction(1, ratio)) for size, ratio in scheme.bound))
    for n in samples.validity.leading(_SURVEYED):
        trusses = samples.statics(n).truss, lay_out(tiny, n)
        for step, *bars in zip(trusses[0].steps, *(truss.bars for truss in trusses), strict=True):
            ways = {x.joints[bar.start] < x.joints[bar.end] for x, bar in zip(trusses, bars, strict=True)}
            if len(ways) > 1 and sum(map(bool, step)) == 1:
                raise NoClosedFormError(f"{scheme.origin}: a bar has no length at some ratio of its sizes")


def taken_inside(scheme: Scheme, monomial: Monomial) -> tuple[Monomial, Tree]:
    """Without the units of axes that have further sizes, and those; they cancel against the coefficient."""
    units = {((unit, 1),) for _, unit in scheme.secondary_sizes}
    inside = [(length[0][0], x) for length, x in monomial.powers if length in units]
    return monomial._replace(powers=tuple(x for x in monomial.powers if x[0] not in units)), multiply(
        [power(size, x) for size, x in inside if x > 0], [power(size, -x) for size, x in inside if x < 0]
    )


def for_any_ratio(found: Sum, scheme: Scheme, ratios: Ratios) -> Sum:
    """A closed form that holds the ratio becomes a tree in the sizes."""
    terms, series = {}, []
    for monomial, form in found.terms.items():
        numbers = [c for ratio in form.classes if ratio for part in ratio for c in part]
        if ratios.enter(*numbers, *(x for _, x in form.exceptions)):
            monomial, inside = taken_inside(scheme, monomial)
            series.append(Series(monomial, _tree(form, inside, ratios)))
        else:
            terms[monomial] = form
    return replace(found, terms=terms, series=(*series, *found.series))


def _tree(form: ClosedForm, factor: Tree, ratios: Ratios) -> Tree:
    cases = [(("=", "n", n), ((x.numerator,), (x.denominator,))) for n, x in form.exceptions]
    cases += [(residue_condition(form.period, r), x) for r, x in enumerate(form.classes) if x]  # type: ignore[misc]
    trees = [("if", test, factored(("*", factor, ratios.tree(*map(polynomial, x))))) for test, x in cases]
    return ("cases", *trees) if len(trees) > 1 else trees[0][2]
