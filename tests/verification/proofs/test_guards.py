"""Every hypothesis that the proofs test can fail, and says so."""

import ast
import inspect
import re
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from pathlib import Path

import numpy as np

from handbook.algebra import affine as affine_module
from handbook.algebra.affine import Affine, affine
from handbook.algebra.claims import Unproved
from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.formulas.kinds.statics import FAMILY_FORCE
from handbook.formulas.pieces import IndexRange, Piece
from handbook.formulas.plan.redundancy import primary_of
from handbook.formulas.sums import FiniteSum
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.expand import expand, lay_out
from handbook.model.truss.quantities import Quantity
from handbook.verification import proofs
from handbook.verification.proofs import counting, frames, search
from handbook.verification.proofs.certificate import Zone
from handbook.verification.proofs.identity import check_identity
from handbook.verification.proofs.periodicity import check_lever_rule, check_periodicity, strands
from handbook.verification.proofs.prove import prove
from handbook.verification.proofs.roofs import search as roof_search
from handbook.verification.proofs.roofs.sections import UnitLoads
from handbook.verification.proofs.roofs.statics import check_rigidity
from handbook.verification.proofs.roofs.stations import check_heights, stations
from handbook.verification.proofs.surds import Region, evaluate
from handbook.verification.proofs.verdict import solved
from tests.examples.indeterminate import TIED
from tests.examples.texts import LEVERS
from tests.schemes import listed, warren
from tests.verification.proofs import any_joint, bracing, single, sized, towers, two_counts
from tests.verification.proofs.tampering import FORMULA, catalogued, girder, ratio, roof, searched

N = {"n": Affine.of(5, 2), "i": Affine.of(0)}
CHORD, RAFTER = "bars.bottom-1.uniform", "bars.top-1.uniform"
ZERO, ONE = Ratio((), (1,)), Ratio((1,), (1,))


def bare():
    return girder().only()


def tie_that_pushes():
    cut = primary_of(parse_scheme(TIED, "test"))
    load = cut.loads["redundant 1"]
    forces = tuple((at, tuple(-x for x in force)) for at, force in load.forces)
    return replace(cut, loads=cut.loads | {"redundant 1": load._replace(forces=forces)})


def lattice():
    return catalogued("triple-lattice-girder").only()


def periodic(case):
    check_periodicity(case.scheme, case.frame)


def lever(case, **changes):
    check_lever_rule(expand(case.scheme, case.frame.start), replace(case.frame, **changes))


def per_length(over, more=""):
    return bare().with_text('uniform = "U"', f'uniform = {{ at = "U", over = "{over}"{more} }}')


def drifting(case, *drifts):
    zones = tuple(zone._replace(drift=x) for zone, x in zip(case.frame.zones, drifts, strict=True))
    return case.with_frame(zones=zones)


def earlier(case, w):
    zones = tuple(Zone(low - w * x[0], high - w * x[0], x) for low, high, x in case.frame.zones)
    return case.with_frame(start=case.frame.n(-w), zones=zones)


def polynomials(case, change, place=0):
    part = case.certificate[place]
    check_identity(case.scheme, replace(part, polynomials=change(part.polynomials)))


def at_stations(case, check):
    truss = expand(case.scheme, case.frame.start)
    check(truss, stations(truss, case.frame))


def sections(truss, places):
    for bar in truss.bars:
        if min(truss.joints[end][0] for end in bar[:2]) in places:
            UnitLoads(truss, places, 1).squares(bar)


def without_first(mapping):
    return dict(list(mapping.items())[1:])


def roof_densities(change):
    forces = roof().certificate[0]
    return (
        roof().only().with_part(densities={case: change(x) for case, x in forces.densities.items()}).check()
    )


def beam_up_the_page():
    case, quantity = girder(), Quantity("beam", "uniform", "deflection")
    part = case.with_frame(axis=1).certificate[0]
    counting.terms_needed(quantity, case.entry.sums[quantity], part, 2)


def mirror_off_the_zones():
    """The truss is symmetric, but these zones are not."""
    case = catalogued("warren-verticals").only("frequency.lower")
    first, *others = case.frame.zones
    return case.with_frame(zones=(first._replace(low=first.low - 1), *others)).check()


def too_few_masses():
    scheme = warren(("[probes]", '[masses]\nat = "L"\n[probes]'))
    return searched(scheme).with_formula("frequency2.lower", first=2).check()


def with_pair_sums():
    case = roof().only()
    return case.with_entry(sums={Quantity("square"): roof().entry.sums[Quantity("masses")]}).check()


def fitted_flexibility():
    return roof().with_sum(lambda _: {"factors": {(("a", 1),): "1"}}, "frequency.simplified").check()


def changed_search(module, name, *replacements):
    scheme, entry = listed(name)
    text = scheme.text
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    module.search(parse_scheme(text), entry)


def late_sum(tree):
    """It is right at first, so only the search at larger n can tell."""
    case = roof().plus_series(tree)
    return prove(case.scheme, case.entry)


def late_piece():
    (piece,) = girder().entry.formulas[CHORD].classes[0].pieces
    case = girder().with_piece(CHORD, force=("+", piece.value, ("//", "n", 60)))
    return prove(case.scheme, case.entry)


def levers():
    scheme = parse_scheme(LEVERS)
    return scheme, replace(bare().entry, validity=bare().entry.validity._replace(first=1))


_POSTS = (
    (
        'U = "(i, i) for',
        'M = "(i, i/3) for i = 1..n mirrored"\nN = "(i, 2i/3) for i = 1..n mirrored"\nU = "(i, i) for',
    ),
    ("L[i] - U[i] for", "L[i] - M[i] - N[i] - U[i] for"),
)


def laid_out(case, *replacements):
    """Whether or not it is determinate."""
    for old, new in replacements:
        case = case.with_text(old, new)
    truss = lay_out(case.scheme, case.frame.start, 10_000)
    return truss, stations(truss, case.frame)


GUARDS = {
    # Linear patterns
    "not linear in n and i": lambda: affine(("*", "n", "n"), N),
    "not linear in n and i, so": lambda: affine(("sqrt", "n"), N),
    "a division by zero": lambda: affine(("/", "n", 0), N),
    "has no meaning here": lambda: affine("a", N),
    "% has a longer period": lambda: affine(("//", "n", 3), N),
    # The classes of n
    "differ in period": lambda: bare().with_frame(period=4).check(),
    "class is missing": lambda: bare()._replace(certificate=bare().certificate[:1] * 2).check(),
    "start at another n": lambda: bare().with_validity(first=1).check(),
    "mechanisms have another period": lambda: bare().with_validity(period=3).check(),
    "an exception lies beyond": lambda: bare().with_validity(exceptions=(1000,)).check(),
    "n = 4, where the truss is rigid": lambda: bare().with_validity(exceptions=(4,)).check(),
    "gives no determinate truss": lambda: solved(warren(('"L[n//2]"', '"L[3]"')), bare().entry, 2),
    # Step 1
    "another dimension": lambda: drifting(bare(), (0,), (2,), (4,)).check(),
    "out of range": lambda: periodic(bare().with_frame(repeat=0)),
    "fewer than two zones": lambda: periodic(bare().with_frame(zones=bare().frame.zones[:1])),
    "outside the zones of the certificate": lambda: periodic(bare().with_text('"L[n//2]"', '"L[5]"')),
    "needs an even period": lambda: list(strands(warren(("0..n-1", "0..n-1 if n even")), 25, 1)),
    "index range has a longer period": lambda: list(
        strands(warren(('"U"', '"U[i] for i = 0..n-1 step 3"')), 24, 2)
    ),
    "begins or ends at a larger n": lambda: periodic(bare().with_text('"U"', '"U[i] for i = 200..n-1"')),
    "from one zone into another": lambda: periodic(
        bare().with_text("[supports]", 'tie = "L[0] - L[n]"\n[supports]')
    ),
    "does not fit the repeat": lambda: periodic(bare().with_frame(repeat=1)),
    "leaves its stretch": lambda: periodic(kinked()),
    "grow by whole repeats": lambda: bare().with_frame(repeat=6).frame.shifts,
    "not a whole translation": lambda: drifting(bare(), (0, 0), (4, 1), (8, 2)).frame.shifts,
    "coordinate fractional": lambda: bare().frame.spot((Fraction(1, 3), 0)),
    "does not run along the panels": lambda: lever(per_length("U"), axis=1),
    "does not repeat from panel to panel": lambda: lever(per_length("L[i*n] for i = 0..1")),
    "load per length ends outside": lambda: lever(
        drifting(per_length("L", ", half = true"), (0, 0), (0, 0), (4, 0))
    ),
    # Steps 2 and 3
    "not whole": lambda: polynomials(girder(), lambda x: x * 1.0),
    "denominator may vanish": lambda: bare().with_part(denominator=(100, -1)).check(),
    "too small an n": lambda: earlier(bare(), 5).check(),
    "a label is missing": lambda: (
        bare().with_part(members=without_first(bare().certificate[0].members)).check()
    ),
    "a cell is missing": lambda: bare().with_part(cells=np.minimum(bare().certificate[0].cells, -1)).check(),
    "could overflow": lambda: polynomials(girder(), lambda x: x * 2**48),
    "is not D·I": lambda: polynomials(girder(), lambda x: 2 * x),
    "may all vanish": lambda: polynomials(lattice(), lambda x: 0 * x, 2),
    "strain a bar": lambda: polynomials(lattice(), lambda x: x + np.eye(*x.shape, -5, dtype=int), 2),
    # Steps 4 and 5
    "not a closed form": lambda: (
        girder().with_sum(lambda x: {"series": (FiniteSum(min(x.terms), 1),)}).check()
    ),
    "does not run along x": beam_up_the_page,
    "period does not divide": lambda: girder().plus(ClosedForm((*[ZERO] * 61, ONE))).check(),
    "exception beyond the start": lambda: girder().plus(ClosedForm((ZERO,), ((61, Fraction(1)),))).check(),
    "denominator does not divide": lambda: girder().plus(ratio((1,), (1, 1))).check(),
    "degree is above": lambda: girder().plus(ratio((0,) * 40 + (1,))).check(),
    "n = 2, where it differs": lambda: girder().plus(ratio((1,), (10**9,))).check(),
    "it has no value": lambda: counting.value_at(ratio((1,), (-3, 1)), 3),
    "mirror symmetry": mirror_off_the_zones,
    "too few masses": too_few_masses,
    "fitted to computed": lambda: (
        girder()
        .with_formula(kind=listed("double-lattice-thrust")[1].formulas["frequency2.collocation"].kind)
        .check()
    ),
    "sums is missing": lambda: girder().only(FORMULA).with_entry(sums={}).check(),
    "what its definition says": lambda: girder().with_formula(expression=("*", 2, "P", "X")).check(),
    # Step 6
    "malformed": lambda: girder().with_family(CHORD, place=7).check(),
    "along one axis": lambda: (
        girder().only(CHORD).with_text('uniform = "U"', 'uniform = { at = "U", force = [1, 1] }').check()
    ),
    "piece has a fractional end": lambda: girder().with_piece(CHORD, first=("/", 1, 2)).check(),
    "do not cover the bars": lambda: girder().with_piece(CHORD, first=1).check(),
    "false at n = 2, where it differs": lambda: girder().with_piece(CHORD, force=("/", "a", "h")).check(),
    "length times a polynomial": lambda: girder().with_piece(CHORD, force="a").check(),
    "settle at too large": lambda: girder().with_piece(CHORD, first=1000).check(),
    "too long a period": lambda: girder().with_piece(CHORD, step=13).check(),
    # Roots
    "keep its sign": lambda: evaluate(("/", 1, ("+", 9, ("neg", "n"))), N, Region()),
    "where a rational function": lambda: evaluate(("/", 1, ("sqrt", "a")), N, Region()),
    "root of zero": lambda: evaluate(("sqrt", 0), N, Region()),
    "root of a negative": lambda: evaluate(("sqrt", ("neg", "a")), N, Region()),
    "does not understand": lambda: evaluate(("max", "a", "h"), N, Region()),
    # Roofs
    "spatial or at times": lambda: roof().with_validity(mechanisms=(0,)).check(),
    "supports are elastic": lambda: roof().with_text('"roller"', '"roller", length = "h"').check(),
    "along x alone": lambda: roof().with_frame(axis=1).check(),
    "no whole repeat": lambda: at_stations(earlier(roof(), 5), check_heights),
    "several bars of one family": lambda: at_stations(
        roof().with_frame(repeat=2), lambda truss, places: [x.indices(truss.bars[0]) for x in places.values()]
    ),
    "meet only for some n": lambda: at_stations(
        roof().with_text('deflection = "L[n]"', f'deflection = "(n, n - {roof().frame.start})"'),
        check_heights,
    ),
    "three links": lambda: check_rigidity(*laid_out(roof(), ('"roller"', '"pin"'))),
    "joint by joint": lambda: check_rigidity(
        *laid_out(roof(), ("[supports]", 'x = "L[0] - U[2]"\n[supports]'))
    ),
    "load case is missing": lambda: roof().with_part(densities={}).check(),
    "force is missing": lambda: roof_densities(without_first),
    "not in equilibrium": lambda: roof_densities(lambda x: x | {next(iter(x)): 7}),
    "no proof covers this sum": with_pair_sums,
    "holds fitted factors": fitted_flexibility,
    "equal the true sum": lambda: roof().plus_series(("sum", 1, "n", ("*", "i", vanishing(20)))).check(),
    "n = 2, where it differs from": lambda: roof().plus_series(1).check(),
    "condition is no equation": lambda: roof().plus_series(("cases", ("if", ("*", "n", "n"), 0))).check(),
    "sum has a fractional end": lambda: roof().plus_series(("sum", 1, ("/", "n", 2), 0)).check(),
    "sum shrinks": lambda: roof().plus_series(("sum", "n", 3, 0)).check(),
    "pass each other": lambda: roof().plus_series(("sum", 61, "n", 1)).check(),
    "no sum of a polynomial": lambda: roof().plus_series(("sum", 1, "n", ("/", 1, "i"))).check(),
    "more than three bars": lambda: sections(
        *laid_out(roof(), ("[supports]", 'x = "L[1] - U[3]"\n[supports]'))
    ),
    "posts at both its ends": lambda: sections(*laid_out(roof(), *_POSTS)),
    "its period does not divide": lambda: roof().with_family(RAFTER, period=2).check(),
    "kind of formula with indices": lambda: girder().with_formula(CHORD, kind=replace(FAMILY_FORCE)).check(),
    "starts later": lambda: roof().with_family(RAFTER, start=99).check(),
    "skips bars": lambda: roof().with_piece(RAFTER, step=2).check(),
    "ends between the zones": lambda: (
        roof().with_family(RAFTER, pieces=(Piece((IndexRange(3, 6),), 0),)).check()
    ),
    "equal the true force": lambda: (
        roof().with_family(RAFTER, pieces=(Piece((IndexRange(0, ("+", "n", -1)),), 0),)).check()
    ),
    "^false at n = 2": lambda: (
        roof().with_family(RAFTER, pieces=(Piece((IndexRange(0, ("+", "n", -1)),), 1),)).check()
    ),
    "its redundants are others": lambda: solved(tie_that_pushes(), listed("warren")[1], 4),
    # The searches
    "a coordinate or an index": lambda: list(frames.periods(warren(("(2i + 1, 1)", "(2i + 1, i*i + 1)")), 1)),
    "follow each other along one axis": lambda: changed_search(
        search, "warren", ("[bars]", 'M = "(0, i) for i = 2..n"\n[bars]')
    ),
    "change length as n grows": lambda: changed_search(search, "warren", ("[bars]", 'M = "(0, n)"\n[bars]')),
    "not polynomials of degree 3": lambda: search.search(*levers()),
    "and it is at times a mechanism": lambda: roof_search.search(*lattice()[:2]),
    "follow each other along x": lambda: roof_search.along_x(*listed("tower-diagonal")),
    "as a roof's do": lambda: roof_search.search(*roof().with_validity(exceptions=(200,))[:2]),
    "not rational in i and n": lambda: roof_search.search(*levers()),
    "false at n = \\d\\d+, where": lambda: late_sum(("sum", 61, "n", 1)),
    "false at n = \\d\\d+, where it": late_piece,
}


def vanishing(last):
    return ("*", *(("+", "n", -n) for n in range(1, last + 1)))


def kinked():
    """A zone in the middle that climbs, on a girder that does not."""
    case = bare().with_text('point = "L[n//2]"', "").with_text('deflection = "L[n//2]"', "")
    return drifting(case, (0, 0), (2, 1), (4, 0))


def guards():
    """The lines of each, by file."""
    for path in [*Path(proofs.__file__).parent.rglob("*.py"), Path(affine_module.__file__)]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in (
                "require",
                "Unproved",
                "Refuted",
            ):
                yield str(path), range(node.lineno, node.end_lineno + 1)


def test_each_guard_is_tripped(monkeypatch, subtests):
    raised, tripped = [], set()

    def record(fault, message):
        Exception.__init__(fault, message)
        frame = inspect.currentframe().f_back
        while frame.f_code.co_filename.endswith("claims.py"):
            frame = frame.f_back
        raised.append((message, frame.f_code.co_filename, frame.f_lineno))

    monkeypatch.setattr(Unproved, "__init__", record)
    others = (any_joint, bracing, single, sized, towers, two_counts)
    for reason, trip in chain(GUARDS.items(), *(module.GUARDS.items() for module in others)):
        with subtests.test(reason):
            raised.clear()
            try:
                proof = trip()
            except Unproved:
                del raised[:-1]
            else:
                assert proof and not proof.proved
            own = {(path, line) for message, path, line in raised if re.search(reason, message)}
            assert own, raised
            tripped |= own
    idle = [x for x in guards() if not any(path == x[0] and line in x[1] for path, line in tripped)]
    assert not idle
