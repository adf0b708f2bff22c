"""Steps 4 and 5: how many n prove a closed form, and the comparison at each of them."""

from flint import fmpq_poly

from handbook.algebra.polynomials import fraction, polynomials
from handbook.formulas.kinds import KINDS
from handbook.formulas.kinds.model import Degree
from handbook.formulas.model import Entry, Sum
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.proofs.certificate import (
    Frame,
    Inverse,
    require,
)
from handbook.scheme.model import Scheme
from handbook.truss.expand import expand
from handbook.truss.mirror import find_mirror
from handbook.truss.model import Truss
from handbook.truss.quantities import Quantity

MOST_INDICES = max(x.degree.indices for kind in KINDS for x in kind.sums.values() if x.degree)


def degree_of(quantity: Quantity) -> Degree | None:
    """As the kinds of result declare it; None if no proof covers this sum."""
    (degree,) = {x.degree for kind in KINDS for x in kind.sums.values() if x.quantity == quantity.kind}
    return degree


def terms_needed(quantity: Quantity, found: Sum, part: Inverse, degree: int) -> int:
    """Times a power of D, the true sum and its closed form are polynomials in k of so many terms."""
    declared = degree_of(quantity)
    assert declared
    frame, (factors, indices, extra) = part.frame, declared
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


def check_terms(
    scheme: Scheme, entry: Entry, frame: Frame, wanted: dict[Quantity, tuple[Sum, int]]
) -> dict[Quantity, str]:
    """Every n of the class below the start, and as many from it on as are needed."""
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
        exact = ExactTerms(statics)
        for quantity, (found, count) in wanted.items():
            if k < count and not statics.is_mechanism:
                terms = exact.of(quantity)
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
