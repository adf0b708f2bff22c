"""The deflection under a load w per length as an engineer reads it: bending, shear and a remainder.

I and GA are those of the equivalent beam, and all else comes from the formula per bar group.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from flint import fmpq, fmpq_poly

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.factored import ratio_tree
from handbook.algebra.fraction_field import expanded_terms, simplest
from handbook.algebra.lengths import Monomial, length_tree
from handbook.algebra.polynomials import polynomials, ratio_of
from handbook.algebra.tree import Tree, add, multiply, nodes, operands, operator, power, rational, symbols
from handbook.formulas.entry import Entry
from handbook.formulas.equivalent.growth import ON_SHEAR, TermsByArea, leading, terms_by_area, under_line_load
from handbook.formulas.equivalent.section import CHORDS, Section, equivalent_section, legend
from handbook.formulas.formula import Formula
from handbook.formulas.layout import Layout
from handbook.formulas.printing.beam import Beam
from handbook.formulas.printing.classes import gathered
from handbook.formulas.sum_writer import Definition, monomial_tree
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.scheme.model import Scheme

REMAINDER = "Delta_r"
_RESERVED = {"w", "I", "L"}  # the letters of this form

_Quotient: TypeAlias = tuple[fmpq_poly, fmpq_poly]


@dataclass(frozen=True)
class EngineersForm:
    """The deflection in the form of a beam's, in w, E, the areas, n and the sizes.

    The only sum of the layout is the remainder, and its factors are I, GA and L.
    """

    formula: Formula
    layout: Layout
    areas: dict[str, str]  # the symbol for each bar group
    beam: Beam
    terms: TermsByArea

    def legend(self) -> dict[str, str]:
        """Names the bars that each area in the form belongs to."""
        return legend(self.areas, self.layout)


def _reads_as_beam(scheme: Scheme, entry: Entry) -> bool:
    """Tells whether the scheme has a web, a size for span and one for depth, and leaves the letters free."""
    span, depth = scheme.units[scheme.along], scheme.units[scheme.direction.axis]
    if not scheme.web or len({span.size, depth.size} - {None}) != 2 or span.root != 1:
        return False
    return scheme.has_n and not entry.in_ratios and not _RESERVED & {*scheme.sizes, *entry.lengths}


def engineers_form(scheme: Scheme, entry: Entry) -> EngineersForm | None:
    """Returns the form, or None unless the truss acts as a beam.

    In a beam the share of the chords grows as n⁴, and that of the web as n². With a redundant in each panel,
    this rewrites the short form of the deflection.
    """
    formula, section = under_line_load(scheme, entry), equivalent_section(scheme, entry)
    if not (formula and isinstance(section, Section) and _reads_as_beam(scheme, entry)):
        return None
    areas = section.areas
    terms = terms_by_area(entry.sums[formula.sums["X"]].terms, areas)
    beam = Beam(scheme, entry.validity)
    if len(leading(terms, CHORDS, 4)) != 1 or not beam.per_n:
        return None
    writer = _Writer(entry, formula, beam, terms, section)
    if not (writer.on_bending > 0 and writer.on_shear > 0 and writer.shear):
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


class _Writer:
    def __init__(
        self, entry: Entry, formula: Formula, beam: Beam, terms: TermsByArea, section: Section
    ) -> None:
        self.entry, self.formula, self.beam, self.terms, self.section = entry, formula, beam, terms, section
        ((self.chords, self.growth),) = leading(terms, CHORDS, 4).items()
        self.length = fmpq_poly([_number(beam.fixed), _number(beam.per_n)])
        self.inertia = simplest(("/", section.bending_stiffness, "E"))
        bending = self._shares(section.bending_stiffness, 4).get((CHORDS, self.chords))
        self.on_bending = self.growth / bending if bending else Fraction(0)
        shares = self._shares(section.shear_stiffness, 2)
        web = set(section.areas.values()) - {CHORDS, section.areas.get(SUPPORTS)}
        growths = {(area, monomial): x for area in web for monomial, x in leading(terms, area, 2).items()}
        ratios = {growths.get(key, 0) / x for key, x in shares.items()}
        is_shear_alone = len(ratios) == 1 and growths.keys() == shares.keys()
        # Where the web does more than carry the shear, the remainder takes what the beam's term leaves.
        self.on_shear = ratios.pop() if is_shear_alone else ON_SHEAR.get(self.on_bending, Fraction(0))
        self.shear = {key: self.on_shear * x for key, x in shares.items()}
        self._is_plain_shear = is_shear_alone and len(shares) == 1

    def _shares(self, stiffness: Tree, degree: int) -> dict[tuple[str, Monomial], Fraction]:
        """Returns each term's factor on n^degree in w·L^degree/stiffness, or {} if a term is missing."""
        beam, shares = self.beam, {}
        scale = multiply([rational(beam.per_n**degree), power(beam.size, degree - 1), "E"])
        for part in expanded_terms(("/", scale, stiffness)):
            for area, monomial in self.terms:
                ratio = simplest(multiply([part, area], [monomial_tree(self.entry, monomial)]))
                if not symbols(ratio) and all(node[0] == "/" for node in nodes(ratio)):
                    shares[area, monomial] = Fraction(*operands(ratio, "/"))  # type: ignore[arg-type]
                    break
            else:
                return {}
        return shares

    def written_for(self, n: int, remainder: bool = True) -> Layout:
        on_bending, on_shear = rational(self.on_bending), rational(self.on_shear)
        left = {key: _quotient(form, n) for key, form in self.terms.items()}
        bending = multiply([on_bending, "w", power("L", 4)], ["E", "I"])
        bending = _corrected(bending, left.pop((CHORDS, self.chords)), self._ideal(self.growth, 4))
        shear = multiply([on_shear, "w", power("L", 2)], ["GA"])
        for key, growth in self.shear.items():
            above, below = left.pop(key)
            if self._is_plain_shear:
                shear = _corrected(shear, (above, below), self._ideal(growth, 2))
            else:
                left[key] = above - self._ideal(growth, 2) * below, below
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
        return Layout(head, sums, factors=self._section())

    def _ideal(self, growth: Fraction, degree: int) -> fmpq_poly:
        """Returns the multiple of length^degree whose factor on n^degree is `growth`."""
        return _number(growth / self.beam.per_n**degree) * self.length**degree

    def _section(self) -> list[Definition]:
        return [
            Definition("I", self.inertia),
            Definition("GA", self.section.shear_stiffness),
            Definition("L", self.beam.length()),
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
