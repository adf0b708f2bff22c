"""Steps 4 and 5: how many n prove a closed form, and the comparison at each of them."""

from fractions import Fraction

from flint import fmpq_poly

from handbook.algebra.claims import Refuted, require
from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.polynomials import fraction, polynomials
from handbook.formulas.kinds import KINDS
from handbook.formulas.sums import Sum
from handbook.mechanics.terms import ExactTerms
from handbook.model.truss.mirror import find_mirror
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity
from handbook.verification.proofs.certificate import Frame, Inverse
from handbook.verification.proofs.verdict import degree_of

MOST_INDICES = max(x.degree.indices for kind in KINDS for x in kind.sums.values() if x.degree)


def terms_needed(quantity: Quantity, fitted: Sum, part: Inverse, degree: int) -> int:
    """Return at how many w a closed form must agree with the true sum.

    Times a power of D, both are polynomials in w with at most that many coefficients.
    """
    declared = degree_of(quantity)
    assert declared
    frame, (factors, indices, extra) = part.frame, declared
    count = factors * degree + indices + extra + 1
    require(not fitted.series and not fitted.factors, "it is not a closed form in n")
    require(quantity.kind != "beam" or frame.axis == 0, "the truss does not run along x")
    n, cleared = fmpq_poly([frame.start, frame.period]), fmpq_poly(list(part.denominator)) ** factors
    for form in fitted.terms.values():
        numerator, denominator = polynomials(class_ratio(form, frame))
        require(
            denominator and not cleared % denominator(n),
            "its denominator does not divide that of the true sum",
        )
        require(
            (numerator(n) * cleared // denominator(n)).degree() < count,
            "its degree is above that of the true sum",
        )
    return count


def compare(exact: ExactTerms, quantity: Quantity, fitted: Sum) -> None:
    n = exact.truss.n
    claimed = {monomial: x for monomial, form in fitted.terms.items() if (x := value_at(form, n))}
    if claimed != {monomial: fraction(x) for monomial, x in exact.of(quantity).items()}:
        raise Refuted(n)


def value_at(form: ClosedForm, n: int) -> Fraction:
    try:
        return form.at(n)
    except (ValueError, ZeroDivisionError):
        raise Refuted(n, "it has no value") from None


def class_ratio(form: ClosedForm, frame: Frame) -> Ratio:
    """Return the one ratio that the form follows for every w."""
    ratio = form.classes[frame.start % form.period]
    require(ratio and frame.period % form.period == 0, "its period does not divide that of the certificate")
    require(all(n < frame.start for n, _ in form.exceptions), "it has an exception beyond the start")
    assert ratio
    return ratio


def splits(other_square: Sum, frame: Frame) -> bool:
    """Tell whether the frequency bounds use a mirror in this class of n."""
    return any(class_ratio(form, frame).numerator for form in other_square.terms.values())


def mirror_for_all_n(truss: Truss, frame: Frame, w: int) -> tuple[int, int] | None:
    """Return the axis and parity of the truss's mirror, if it also maps the zones onto each other for every
    w.
    """
    mirror = find_mirror(truss)
    if mirror is None:
        return None
    holds_for_all_n = not any(zone.drift[mirror.axis] for zone in frame.zones)
    if mirror.axis == frame.axis:
        growth = frame.zones[0].drift[frame.axis] + frame.zones[-1].drift[frame.axis]
        span = sum(truss.extent(frame.axis)) * frame.scale - w * growth
        drifts = [
            tuple(growth - x if axis == frame.axis else x for axis, x in enumerate(z.drift))
            for z in frame.zones
        ]
        images = [
            (span - zone.high, span - zone.low, drift)
            for zone, drift in zip(frame.zones, drifts, strict=True)
        ]
        holds_for_all_n = len(images) % 2 == 1 and images[::-1] == list(frame.zones)
    return (mirror.axis, mirror.parity) if holds_for_all_n else None
