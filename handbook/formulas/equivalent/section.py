"""The section of the equivalent beam: EA, EI, GA and the mass per length μ.

Each stiffness makes the beam store the energy that the panels do. EI is for pure bending, and GA counts the
web alone, so a Timoshenko beam that has both counts shear once.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from handbook.algebra.fraction_field import FractionField, simplest
from handbook.algebra.lengths import Length, Scaled, length_tree, name_lengths, root_of
from handbook.algebra.quotient import Quotient
from handbook.algebra.tree import Tree, add, multiply, power, rational, substitute, symbols
from handbook.formulas.entry import Entry
from handbook.formulas.equivalent import states
from handbook.formulas.equivalent.growth import ON_SHEAR, leading_tree, terms_by_area, under_line_load
from handbook.formulas.equivalent.panel import Panel, PanelBar, repeating_panel
from handbook.formulas.layout import Layout
from handbook.formulas.printing.beam import Beam
from handbook.formulas.sum_writer import Definition
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out

CHORDS = "A_c"
_LOCALLY = (
    "Where two chords of area A lie d apart, EI is about E·A·d²/2; sloping chords take a part of the shear"
)


@dataclass(frozen=True)
class Section:
    """Both layouts define EA, EI, GA and mu in this order, in E, the density rho and the sizes."""

    layout: Layout  # with one area for all chords
    by_group: Layout  # with the area F_group for each bar group
    areas: dict[str, str]  # the symbol in `layout` for each bar group
    panel: Panel

    @property
    def bending_stiffness(self) -> Tree:
        return self.layout.sums[0].value

    @property
    def shear_stiffness(self) -> Tree:
        return self.layout.sums[1].value

    @property
    def is_sloping(self) -> bool:
        return sum(map(bool, self.panel.period)) > 1


def equivalent_section(scheme: Scheme, entry: Entry) -> Section | str:
    """Returns the section, or the reason why there is none.

    The reason is empty for a truss that nobody would take for a beam, such as a frame or a roof.
    """

    def find() -> Section | str:
        found = _section(scheme, entry)
        return "" if isinstance(found, str) and not scheme.web else found

    return entry.remembered(None, ("section", scheme.k), find)


def area_symbols(scheme: Scheme, web: Iterable[str]) -> dict[str, str]:
    """Names the areas: A_d for the diagonals, and so on. A letter that is taken gives way to a number."""
    names = dict.fromkeys(scheme.groups, CHORDS)
    groups = [*web, SUPPORTS] if SUPPORTS in scheme.groups else web
    for place, group in enumerate(groups, 1):
        free = group[0].isascii() and group[0].islower() and f"A_{group[0]}" not in names.values()
        names[group] = f"A_{group[0] if free else place}"
    return names


def legend(areas: dict[str, str], layout: Layout) -> dict[str, str]:
    """Names the bars that each area in the layout belongs to."""
    used = layout.inputs()
    return {x: "chords" if x == CHORDS else group for group, x in areas.items() if x in used}


def _section(scheme: Scheme, entry: Entry) -> Section | str:
    if not scheme.has_n:
        return f"it has no panel that repeats. {_LOCALLY}"
    if not all(unit.size for unit in scheme.units) or scheme.direction.axis == scheme.along:
        return "that needs sizes for its units, and loads across its length"
    panel = repeating_panel(scheme, entry.validity)
    if not panel or not (scheme.web or _fills_the_truss(scheme, entry, panel)):
        return f"its depth or its panels change along its length. {_LOCALLY}"
    if entry.in_ratios:
        return f"its outline has several sizes along one axis, so its panels need not be alike. {_LOCALLY}"
    return _of_panel(scheme, entry, panel)


def _of_panel(scheme: Scheme, entry: Entry, panel: Panel) -> Section | str:
    across = scheme.direction.axis
    found = states.stretched(panel), states.bent(panel, across), states.sheared(panel, across)
    axial, moment, shear = found
    if not (axial and moment and shear):
        return "its panels alone cannot carry an axial force, a moment and a shear"
    writer = _Writer(scheme, entry, panel)
    along, depth = (scheme.units[axis].tree() for axis in (scheme.along, across))
    trees = {
        "EA": writer.stiffness(axial, along),
        "EI": writer.stiffness(moment, multiply([along, depth])),
        "GA": writer.stiffness(shear, depth, web_only=True),
        "mu": writer.mass(),
    }
    slanting = {bar.group for bar in panel.bars if not panel.is_chord(bar)}
    areas = area_symbols(scheme, scheme.web or [x for x in scheme.groups if x in slanting])
    own = {group: f"F_{group}" for group in scheme.groups}
    if panel.has_several_web_systems:
        trees["GA"] = _shear_of_the_truss(scheme, entry, areas, trees["EI"]) or trees["GA"]
    return Section(writer.layout(trees, areas), writer.layout(trees, own), areas, panel)


def _shear_of_the_truss(scheme: Scheme, entry: Entry, areas: dict[str, str], bending: Tree) -> Tree | None:
    """Reads GA off the deflection of a simple beam or a cantilever under a load per length.

    Where the web has several systems, the ends of a determinate truss decide how they share the shear.
    """
    formula = under_line_load(scheme, entry)
    if not formula:
        return None
    beam, found = Beam(scheme, entry.validity), entry.sums[formula.sums["X"]].terms
    panel = multiply([rational(beam.per_n), beam.size])
    chords = leading_tree(entry, terms_by_area(found, areas), [CHORDS], 4)
    inertia = substitute(bending, {"E": 1} | {f"F_{group}": area for group, area in areas.items()})
    factor = beam.per_n and simplest(multiply([chords, beam.size, inertia], [power(panel, 4)]))
    usual = Fraction(1, 8) if beam.is_clamped else Fraction(5, 384)
    web = [f"F_{group}" for group, area in areas.items() if area != CHORDS and group != SUPPORTS]
    flexibility = leading_tree(entry, terms_by_area(found, {x: f"F_{x}" for x in areas}), web, 2)
    if factor != rational(usual) or flexibility == 0:
        return None
    return multiply([rational(ON_SHEAR[usual]), "E", power(panel, 2)], [beam.size, flexibility])


def _fills_the_truss(scheme: Scheme, entry: Entry, panel: Panel) -> bool:
    """Tells whether the panel is as deep and as wide as the whole truss, as it is not in a frame."""
    truss = lay_out(scheme, next(entry.validity.onwards(8)))
    for axis in set(range(scheme.dimension)) - {scheme.along}:
        levels = [bar.start[axis] + reach for bar in panel.bars for reach in (0, bar.step[axis])]
        if panel.period[axis] or truss.extent(axis) != (min(levels), max(levels)):
            return False
    return True


class _Writer:
    def __init__(self, scheme: Scheme, entry: Entry, panel: Panel) -> None:
        self._panel, self._units = panel, scheme.units
        scaled = [self._scaled_length(bar) for bar in panel.bars]
        unnamed = {x for _, monomial in scaled for x, _ in monomial.powers} - set(entry.lengths.values())
        self._slanting = entry.lengths | name_lengths(unnamed, {*scheme.sizes, *entry.lengths})
        self._lengths = [self._length_tree(x) for x in scaled]
        self._period = multiply([rational(panel.period[panel.along]), scheme.units[panel.along].tree()])

    def stiffness(self, state: states.State, resultant: Tree, web_only: bool = False) -> Tree:
        """Returns resultant²·length over twice the least energy that a panel stores in this state."""
        bars: dict[Tree, list[int]] = defaultdict(list)
        for k, (bar, length) in enumerate(zip(self._panel.bars, self._lengths, strict=True)):
            if not (web_only and self._panel.is_chord(bar)):
                bars["/", power(length, 3), f"F_{bar.group}"].append(k)
        field, vectors = FractionField(bars), [*state.free, state.densities]

        def work(one: list[Fraction], other: list[Fraction]) -> Quotient:
            shares = ((sum((one[k] * other[k] for k in ks), Fraction(0)), x) for x, ks in bars.items())
            return field.of(add(("*", rational(share), x) for share, x in shares if share))

        energy = _condensed([[work(one, other) for other in vectors] for one in vectors])
        return multiply(["E", power(resultant, 2), self._period], [field.tree(energy)])

    def mass(self) -> Tree:
        volumes = (("*", f"F_{bar.group}", x) for bar, x in zip(self._panel.bars, self._lengths, strict=True))
        return multiply(["rho", add(volumes)], [self._period])

    def layout(self, trees: dict[str, Tree], areas: dict[str, str]) -> Layout:
        names: dict[str, Tree] = {f"F_{group}": area for group, area in areas.items()}
        head, *rest = (Definition(x, simplest(substitute(tree, names))) for x, tree in trees.items())
        used = set().union(*(symbols(x.value) for x in (head, *rest)))
        lengths = [Definition(name, length_tree(x)) for name, x in self._slanting.items() if name in used]
        return Layout(head, rest, lengths=lengths)

    def _scaled_length(self, bar: PanelBar) -> Scaled:
        squares: dict[str, Fraction] = defaultdict(Fraction)
        for x, unit in zip(bar.step, self._units, strict=True):
            squares[str(unit.size)] += (x * unit.factor) ** 2 * unit.root
        return root_of(squares)

    def _length_tree(self, scaled: Scaled) -> Tree:
        factor, (root, ((length, _),), _) = scaled
        names: dict[Length, str] = {x: name for name, x in self._slanting.items()}
        return multiply(
            [rational(factor), ("sqrt", root) if root > 1 else 1, names.get(length, length[0][0])]
        )


def _condensed(matrix: list[list[Quotient]]) -> Quotient:
    """Eliminates all unknowns but the last from a quadratic form, which leaves its least value."""
    while len(matrix) > 1:
        (pivot, *first), *others = matrix
        # A self-stress that stores no energy does no work on any other.
        ratios = [x.times(pivot.power(-1)) if pivot.above else x for x in first]
        matrix = [
            [x.minus(own.times(y)).lowest() for x, y in zip(row, ratios, strict=True)] for own, *row in others
        ]
    return matrix[0][0]
