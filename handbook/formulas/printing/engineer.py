"""The deflection under a load w per length as an engineer reads it: bending, shear and a remainder.

I comes from where the chords lie in a cross-section, and all else from the formula per bar group.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from flint import fmpq, fmpq_poly

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.factored import ratio_tree
from handbook.algebra.lengths import Monomial, leading_length, length_tree, product
from handbook.algebra.polynomials import polynomials, ratio_of, total
from handbook.algebra.tree import Tree, add, multiply, operands, operator, power, rational
from handbook.formulas.braced import short_form
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.layout import Layout
from handbook.formulas.printing.beam import Beam
from handbook.formulas.printing.classes import gathered
from handbook.formulas.sum_writer import Definition, monomial_tree
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.scheme.model import Scheme

CHORDS, REMAINDER = "A_c", "Delta_r"
# The factors on wL⁴/EI and on wL²/S.
SIMPLE_BEAM, CANTILEVER = (Fraction(5, 384), Fraction(1, 8)), (Fraction(1, 8), Fraction(1, 2))

_RESERVED = {"w", "I", "S", "L"}  # the letters of this form

TermsByArea: TypeAlias = dict[tuple[str, Monomial], ClosedForm]  # by the symbol of the area
_Quotient: TypeAlias = tuple[fmpq_poly, fmpq_poly]


@dataclass(frozen=True)
class EngineersForm:
    """The deflection in the form of a beam's, in w, E, the areas, n and the sizes.

    The only sum of the layout is the remainder, and its factors are I, S and L.
    """

    formula: Formula
    layout: Layout
    areas: dict[str, str]  # the symbol for each bar group
    beam: Beam
    terms: TermsByArea

    def legend(self) -> dict[str, str]:
        """Names the bars that each area in the form belongs to."""
        used = self.layout.inputs()
        return {x: "chords" if x == CHORDS else group for group, x in self.areas.items() if x in used}


def _reads_as_beam(scheme: Scheme, entry: Entry) -> bool:
    """Tells whether the scheme has a web, a size for span and one for depth, and leaves the letters free."""
    span, depth = scheme.units[scheme.along], scheme.units[scheme.direction.axis]
    if not scheme.web or len({span.size, depth.size} - {None}) != 2 or span.root != 1:
        return False
    return scheme.has_n and not entry.in_ratios and not _RESERVED & {*scheme.sizes, *entry.lengths}


def _terms_by_area(terms: Mapping[Monomial, ClosedForm], areas: dict[str, str]) -> TermsByArea:
    """Adds up the terms of the bar groups that share the symbol of their area."""
    shares: dict[tuple[str, Monomial], list[ClosedForm]] = defaultdict(list)
    for monomial, form in terms.items():
        shares[areas[monomial.groups[0]], monomial._replace(groups=())].append(form)
    return {key: form for key, forms in shares.items() if (form := total(forms))}


def engineers_form(scheme: Scheme, entry: Entry) -> EngineersForm | None:
    """Returns the form, or None unless the truss acts as a beam.

    In a beam the share of the chords grows as n⁴, and that of the web as n². With a redundant in each panel,
    this rewrites the short form of the deflection.
    """
    formula = entry.formulas.get(f"deflection.{scheme.per_length(next(iter(scheme.loads), ''))}")
    if not formula or formula.steps or not _reads_as_beam(scheme, entry):
        return None
    formula = short_form(formula)
    found, areas = entry.sums[formula.sums["X"]], _area_symbols(scheme)
    terms = _terms_by_area(found.terms, areas)
    chords, web = leading(terms, CHORDS, 4), leading(terms, areas[scheme.web[0]], 2)
    if found.series or len(chords) != 1 or not web:
        return None
    writer = _Writer(entry, formula, Beam(scheme, entry.validity), terms, areas[scheme.web[0]])
    if not (writer.beam.per_n and writer.factors()):
        return None
    layout = gathered(entry, formula, writer.written_for)
    if [x.value for x in layout.sums] == [0]:
        layout = gathered(entry, formula, partial(writer.written_for, remainder=False))
    used = layout.inputs()
    layout.lengths = [Definition(name, length_tree(x)) for name, x in entry.lengths.items() if name in used]
    return EngineersForm(formula, layout, areas, writer.beam, terms)


def bending_factor(form: EngineersForm) -> Tree:
    """Returns the factor by which the panels change the beam's bending term, case by case."""

    def factor(tree: Tree) -> Tree:
        bending = operands(tree, "+")[0]
        return operands(bending, "*")[1] if operator(bending) == "*" else 1

    head = form.layout.head.value
    if operator(head) != "cases":
        return factor(head)
    cases = (operands(case, "if") for case in operands(head, "cases"))
    return ("cases", *(("if", condition, factor(then)) for condition, then in cases))


def web_stiffness(entry: Entry, form: EngineersForm) -> Tree:
    """Returns the shear stiffness for large n of a simple beam whose web has the one area A_w."""
    shares: dict[Monomial, Fraction] = defaultdict(Fraction)
    for area in set(form.areas.values()) - {CHORDS}:
        for monomial, growth in leading(form.terms, area, 2).items():
            shares[monomial] += growth
    return _shear_stiffness(entry, form.beam, "A_w", shares, SIMPLE_BEAM[1])


def _shear_stiffness(
    entry: Entry, beam: Beam, area: str, growths: dict[Monomial, Fraction], factor: Fraction
) -> Tree:
    """Returns the S with which these terms in n² equal factor·wL²/S."""
    weights = {monomial: x / (factor * beam.per_n**2) for monomial, x in sorted(growths.items())}
    scale = math.lcm(*(x.denominator for x in weights.values()))
    terms = [multiply([rational(x * scale), _times(entry, m, 1, beam.depth, 2)]) for m, x in weights.items()]
    return multiply([scale, "E", area, beam.size, power(beam.depth, 2)], [add(terms)])


def _times(entry: Entry, monomial: Monomial, exponent: int, size: str, times: int) -> Tree:
    """Returns monomial^exponent·size^times."""
    factor, result = product([((1, monomial), exponent), ((1, Monomial(1, ((((size, 1),), 1),))), times)])
    return multiply([rational(factor), monomial_tree(entry, result)])


def leading(terms: TermsByArea, area: str, degree: int) -> dict[Monomial, Fraction]:
    """Returns the factor on n^degree of each term of this area that grows so in all classes alike."""
    found = {}
    for (symbol, monomial), form in terms.items():
        tops = {
            (len(x.numerator) - len(x.denominator), Fraction(x.numerator[-1], x.denominator[-1]))
            if x.numerator
            else (0, Fraction(0))
            for x in form.classes
            if x
        }
        if symbol == area and len(tops) == 1 and (top := tops.pop())[0] == degree:
            found[monomial] = top[1]
    return found


def _area_symbols(scheme: Scheme) -> dict[str, str]:
    """Names the areas: A_d for the diagonals, and so on. A letter that is taken gives way to a number."""
    symbols = dict.fromkeys(scheme.groups, CHORDS)
    groups = [*scheme.web, SUPPORTS] if SUPPORTS in scheme.groups else scheme.web
    for place, group in enumerate(groups, 1):
        free = group[0].isascii() and group[0].islower() and f"A_{group[0]}" not in symbols.values()
        symbols[group] = f"A_{group[0] if free else place}"
    return symbols


class _Writer:
    def __init__(self, entry: Entry, formula: Formula, beam: Beam, terms: TermsByArea, web: str) -> None:
        self.entry, self.formula, self.beam, self.terms, self.web = entry, formula, beam, terms, web
        ((self.chords, self.growth),) = leading(terms, CHORDS, 4).items()
        self.shear = leading(terms, web, 2)
        self.length = fmpq_poly([_number(beam.fixed), _number(beam.per_n)])
        # A sloping chord of length √(weight·a² + …) counts with the cube of its cosine.
        weight = dict(leading_length(self.chords)).get(beam.size, 0)
        root = math.isqrt(weight)
        self.inertia = beam.inertia() * root**3 if root**2 == weight else Fraction(0)

    def factors(self) -> tuple[Fraction, Fraction] | None:
        """Returns the factors on wL⁴/EI and on wL²/S, or None if the terms are not those of a beam."""
        beam = self.beam
        bending = self.growth * self.inertia / beam.per_n**4
        usual = CANTILEVER if beam.is_clamped else SIMPLE_BEAM
        if bending == usual[0]:
            return usual
        shear = beam.shear_stiffness() * sum(self.shear.values()) / beam.per_n**2
        return (bending, shear) if bending > 0 and shear > 0 and len(self.shear) == 1 else None

    def written_for(self, n: int, remainder: bool = True) -> Layout:
        on_bending, on_shear = self.factors() or SIMPLE_BEAM
        left = {key: _quotient(form, n) for key, form in self.terms.items()}
        bending = multiply([rational(on_bending), "w", power("L", 4)], ["E", "I"])
        bending = _corrected(bending, left.pop((CHORDS, self.chords)), self._ideal(self.growth, 4))
        shear = multiply([rational(on_shear), "w", power("L", 2)], ["S"])
        for monomial, growth in self.shear.items():
            above, below = left.pop((self.web, monomial))
            if len(self.shear) == 1:
                shear = _corrected(shear, (above, below), self._ideal(growth, 2))
            else:
                left[self.web, monomial] = above - self._ideal(growth, 2) * below, below
        rest = [
            multiply(
                ["w", "L", monomial_tree(self.entry, monomial), _tree(above, below * self.length)],
                ["E", area],
            )
            for (area, monomial), (above, below) in left.items()
            if remainder
        ]
        head = Definition(self.formula.symbol, add([bending, shear, REMAINDER if rest else 0]))
        sums = [Definition(REMAINDER, add(rest))] if rest else []
        return Layout(head, sums, factors=self._section(on_shear))

    def _ideal(self, growth: Fraction, degree: int) -> fmpq_poly:
        """Returns the multiple of length^degree whose factor on n^degree is `growth`."""
        return _number(growth / self.beam.per_n**degree) * self.length**degree

    def _section(self, on_shear: Fraction) -> list[Definition]:
        beam = self.beam
        chords = _times(self.entry, self.chords, -1, beam.size, 3)
        return [
            Definition("I", multiply([rational(self.inertia), CHORDS, chords])),
            Definition("S", _shear_stiffness(self.entry, beam, self.web, self.shear, on_shear)),
            Definition("L", multiply([_tree(self.length, fmpq_poly([1])), beam.size])),
        ]


def _corrected(term: Tree, exact: _Quotient, ideal: fmpq_poly) -> Tree:
    """Multiplies the beam's term by the factor that makes it exact for the truss."""
    above, below = exact
    excess = _tree(above - ideal * below, ideal * below)
    return term if excess == 0 else ("*", term, ("+", 1, excess))


def _quotient(form: ClosedForm, n: int) -> _Quotient:
    ratio = form.classes[n % form.period]
    if ratio and n not in dict(form.exceptions):
        return polynomials(ratio)
    return fmpq_poly([_number(form.at(n))]), fmpq_poly([1])


def _tree(above: fmpq_poly, below: fmpq_poly) -> Tree:
    return ratio_tree(ratio_of(above, below))


def _number(number: Fraction) -> fmpq:
    return fmpq(number.numerator, number.denominator)
