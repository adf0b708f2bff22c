"""Steps 2 to 5: from a certificate to rigidity, mechanisms and closed forms for all n."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from flint import fmpq_poly
from numpy.typing import NDArray

from handbook.algebra.closed_form import polynomial_at
from handbook.algebra.polynomials import fraction, polynomials
from handbook.formulas.definitions import bracket, definitions
from handbook.formulas.model import Entry, Sum
from handbook.mechanics.statics import Statics, equilibrium_rows
from handbook.mechanics.sums import Sums
from handbook.proofs.certificate import (
    POWERS,
    Certificate,
    Frame,
    Inverse,
    Items,
    Unproved,
    Velocities,
    require,
)
from handbook.proofs.periodicity import check_periodicity
from handbook.scheme.model import Scheme
from handbook.truss.expand import expand
from handbook.truss.mirror import find_mirror
from handbook.truss.model import Truss
from handbook.truss.quantities import Quantity

# Each quantity sums, over `indices` members and joints, a product of `factors` entries of the inverse
# and a polynomial of degree `extra` in their positions: (factors, indices, extra).
SHAPES = {
    "masses": (0, 1, 0),
    "force": (1, 2, 0),
    "reaction": (1, 2, 0),
    "trace": (2, 2, 0),
    "displacement": (2, 3, 0),
    "web": (2, 3, 0),
    "flexibility": (2, 3, 0),
    "beam": (2, 4, 3),
    "square": (4, 4, 0),
    "other-square": (4, 4, 0),
    "moment2": (4, 5, 0),
    "moment3": (6, 7, 0),
}
MOST_INDICES = max(indices for _, indices, _ in SHAPES.values())
_ZERO = Sum({}, (), (), ())


@dataclass
class Proof:
    validity: bool = False  # rigid for every n declared valid, and a mechanism for every other
    proved: set[str] = field(default_factory=set)
    reasons: dict[str, str] = field(default_factory=dict)  # why each other formula is only checked
    largest_n: int = 0  # that the argument needed


def check(scheme: Scheme, entry: Entry, certificate: Certificate) -> Proof:
    """Raises `Unproved` if the certificate fails; a formula that fails alone gets a reason."""
    validity, period = entry.validity, len(certificate)
    frames = [part.frame for part in certificate]
    require(period and all(frame.period == period for frame in frames), "the classes differ in period")
    require(
        {frame.start % period for frame in frames} == set(range(period)), "a residue class of n is missing"
    )
    require(
        validity.first == scheme.first_n and period % validity.period == 0,
        "the mechanisms have another period",
    )
    proof, faults = Proof(validity=True), {}
    sums = entry.sums | {Quantity("other-square"): entry.sums.get(Quantity("other-square"), _ZERO)}
    sums = {quantity: found for quantity, found in sums.items() if quantity.kind in SHAPES}
    for part in certificate:
        frame = part.frame
        require(
            frame.start > max((validity.first, *validity.exceptions)), "an exception lies beyond the start"
        )
        require(
            validity.holds(frame.start) == isinstance(part, Inverse), f"n = {frame.start} is declared wrongly"
        )
        check_periodicity(scheme, frame)
        degree = _check_identity(scheme, part)
        counts = {}
        if isinstance(part, Inverse):
            for quantity, found in sums.items():
                try:
                    counts[quantity] = _terms_needed(quantity, found, part, degree)
                except Unproved as error:
                    faults[quantity] = str(error)
        proof.largest_n = max(proof.largest_n, frame.n(max(counts.values(), default=degree + 1) - 1))
        faults |= _check_terms(
            scheme, entry, frame, {quantity: (sums[quantity], count) for quantity, count in counts.items()}
        )
    _judge(scheme, entry, faults, proof)
    return proof


def _check_identity(scheme: Scheme, part: Inverse | Velocities) -> int:
    """Steps 2 and 3: A·G = D·I, or Aᵀ·v = 0, for k = 0..degree. Returns the degree."""
    frame = part.frame
    require(
        part.polynomials.dtype.kind == "i" and part.polynomials.shape[1:] == (len(POWERS),),
        "coefficients are not whole",
    )
    degree = max([1, *(sum(POWERS[column]) for column in np.flatnonzero(part.polynomials.any(axis=0)))])
    if isinstance(part, Inverse):
        require(_never_zero(part.denominator), "the denominator may vanish")
        degree = max(degree, len(part.denominator) - 1)
    for k in range(degree + 1):
        truss = expand(scheme, frame.n(k))
        spots = [frame.spot(joint)[frame.axis] for joint in truss.joints]
        longest = max(abs(spots[bar.start] - spots[bar.end]) for bar in truss.bars)
        require(
            shortest_stretch(frame) >= stretch_needed(frame, longest, degree),
            "the certificate starts at too small an n",
        )
        rows = [
            {member: int(x * frame.scale) for member, x in row.items()} for row in equilibrium_rows(truss)
        ]
        if isinstance(part, Inverse):
            inverse = _inverse(part, truss, k, max(sum(map(abs, row.values())) for row in rows))
            diagonal = polynomial_at(part.denominator, k) * frame.scale
            for number, row in enumerate(rows):
                product = np.array(list(row.values()), dtype=np.int64) @ inverse[list(row)]
                require(int(product[number]) == diagonal and np.count_nonzero(product) == 1, "A·G is not D·I")
        else:
            _check_velocities(part, frame.freedoms(truss, k), rows, k)
    return degree


def shortest_stretch(frame: Frame) -> int:
    return min(right.low - left.high for left, right in pairwise(frame.zones))


def stretch_needed(frame: Frame, longest_bar: int, degree: int) -> int:
    """For step 2, and for step 4."""
    return max(
        3 * (frame.reach + longest_bar) + (degree + 3) * frame.repeat, (MOST_INDICES + 1) * frame.reach + 1
    )


def _never_zero(coefficients: tuple[int, ...] | list[int]) -> bool:
    """For all arguments that are not negative; the constant term comes first."""
    return any(coefficients[:1]) and all(c * coefficients[0] >= 0 for c in coefficients)


def _numbers(items: Items, known: dict) -> NDArray:
    require(all(label in known for label in items.labels), "a cell is missing from the certificate")
    return np.array([known[label] for label in items.labels])


def _inverse(part: Inverse, truss: Truss, k: int, row_weight: int) -> NDArray:
    members, freedoms = part.frame.members(truss, k), part.frame.freedoms(truss, k)
    cells = part.cells[
        _numbers(members, part.members)[:, None],
        _numbers(freedoms, part.freedoms),
        part.frame.sides(members, freedoms),
    ]
    require(cells.min() >= 0, "a cell is missing from the certificate")
    largest = max(k, 1, int(members.repeats.max()), int(freedoms.repeats.max())) ** 3
    coefficient = max(int(part.polynomials.max()), -int(part.polynomials.min()))
    require(coefficient * largest * len(POWERS) * row_weight < 2**63, "the numbers could overflow")
    inverse = np.zeros(cells.shape, dtype=np.int64)
    for column, (u, v, power) in zip(part.polynomials.T.astype(np.int64), POWERS, strict=True):
        if column.any():
            inverse += column[cells] * np.outer(members.repeats**u, freedoms.repeats**v * k**power)
    return inverse


def _check_velocities(part: Velocities, freedoms: Items, rows: list[dict[int, int]], k: int) -> None:
    coefficients = part.polynomials[_numbers(freedoms, part.freedoms)].tolist()
    require(any(map(_never_zero, coefficients)), "the velocities may all vanish")
    rates = [0] * len(rows)
    for row, own, repeat in zip(rows, coefficients, freedoms.repeats.tolist(), strict=True):
        velocity = sum(c * repeat ** (u + v) * k**power for c, (u, v, power) in zip(own, POWERS, strict=True))
        for member, entry in row.items():
            rates[member] += entry * velocity
    require(not any(rates), "the velocities strain a bar")


def _terms_needed(quantity: Quantity, found: Sum, part: Inverse, degree: int) -> int:
    """Step 4: times a power of D, the true sum and its closed form are polynomials in k with this many terms."""
    frame, (factors, indices, extra) = part.frame, SHAPES[quantity.kind]
    count = factors * degree + indices + extra + 1
    require(not found.series and not found.factors, "it is not a closed form in n")
    require(quantity.kind != "beam" or frame.axis == 0, "the truss does not run along x")
    n, cleared = fmpq_poly([frame.start, frame.period]), fmpq_poly(list(part.denominator)) ** factors
    for form in found.terms.values():
        ratio = form.classes[frame.start % form.period]
        require(
            ratio and frame.period % form.period == 0, "its period does not divide that of the certificate"
        )
        require(
            all(special < frame.start for special, _ in form.exceptions),
            "it has an exception beyond the start",
        )
        numerator, denominator = polynomials(ratio)  # type: ignore[arg-type]
        require(not cleared % denominator(n), "its denominator does not divide that of the true sum")
        require(
            (numerator(n) * cleared // denominator(n)).degree() < count,
            "its degree is above that of the true sum",
        )
    return count


def _check_terms(
    scheme: Scheme, entry: Entry, frame: Frame, wanted: dict[Quantity, tuple[Sum, int]]
) -> dict[Quantity, str]:
    """Step 5: every n of the class below the start, and as many from it on as step 4 asks for."""
    faults, mirrors = {}, set()
    for k in range(
        -((frame.start - entry.validity.first) // frame.period),
        max((c for _, c in wanted.values()), default=0),
    ):
        n = frame.n(k)
        statics = Statics(expand(scheme, n))
        require(statics.is_mechanism != entry.validity.holds(n), f"n = {n} is declared wrongly")
        require(
            statics.is_mechanism or entry.validity.holds(frame.start),
            "a class of mechanisms holds a rigid truss",
        )
        sums = Sums(statics)
        for quantity, (found, count) in wanted.items():
            if k < count and not statics.is_mechanism:
                terms = sums.terms(quantity)
                if {m: fraction(x) for m, x in terms.items()} != {
                    m: x for m, f in found.terms.items() if (x := f.at(n))
                }:
                    faults[quantity] = f"it differs from the exact solution at n = {n}"
                if k >= 0 and quantity.kind == "square":
                    mirrors.add(_lasting_mirror(statics.truss, frame, k))
    if len(mirrors) > 1 or "passing" in mirrors:
        faults[Quantity("square")] = "its mirror symmetry is not shown to hold for all n"
    return faults


def _lasting_mirror(truss: Truss, frame: Frame, k: int) -> object:
    """The truss's mirror, if any; "passing" unless it also maps the zones onto each other for every k."""
    mirror = find_mirror(truss)
    if mirror is None:
        return None
    lasting = not any(zone.drift[mirror.axis] for zone in frame.zones)
    if mirror.axis == frame.axis:
        growth = frame.zones[0].drift[frame.axis] + frame.zones[-1].drift[frame.axis]
        span = sum(truss.extent(frame.axis)) * frame.scale - k * growth
        drifts = [
            tuple(growth - x if axis == frame.axis else x for axis, x in enumerate(z.drift))
            for z in frame.zones
        ]
        images = [
            (span - zone.high, span - zone.low, drift)
            for zone, drift in zip(frame.zones, drifts, strict=True)
        ]
        lasting = len(images) % 2 == 1 and images[::-1] == list(frame.zones)
    return (mirror.axis, mirror.parity) if lasting else "passing"


def _judge(scheme: Scheme, entry: Entry, faults: dict[Quantity, str], proof: Proof) -> None:
    """A formula is proved if its sums are, and it is made of them as its definition says."""
    defined = definitions(expand(scheme, entry.validity.leading(12)[-1]))
    if not entry.sums.get(Quantity("other-square")):
        defined |= {formula.id: formula for formula in bracket(mirrored=False)}
    for name, formula in entry.formulas.items():
        needed = set(formula.sums.values())
        if Quantity("square") in needed:
            needed.add(Quantity("other-square"))
        if any(quantity.kind not in SHAPES for quantity in needed):
            proof.reasons[name] = "its factors are fitted to computed frequencies"
        elif name not in defined or (formula.expression, formula.sums) != (
            defined[name].expression,
            defined[name].sums,
        ):
            proof.reasons[name] = "its expression is not its definition"
        elif failed := sorted(faults[quantity] for quantity in needed & set(faults)):
            proof.reasons[name] = failed[0]
        else:
            proof.proved.add(name)
