"""The force formulas of a roof's bar families, against the forces of the certificate."""

from handbook.algebra.affine import Affine
from handbook.algebra.claims import Refuted, require
from handbook.algebra.exact import Rational
from handbook.formulas.entry import Entry
from handbook.mechanics.one_truss import SolvedOnce
from handbook.model.truss.model import Truss
from handbook.verification.proofs.families import FamilyClaim, covered, ends
from handbook.verification.proofs.roofs.statics import Forces, bar_x, monomial_tree, squared_length
from handbook.verification.proofs.roofs.stations import Station
from handbook.verification.proofs.surds import Region, evaluate


def compare(exact: SolvedOnce, entry: Entry, forces: FamilyClaim) -> None:
    """Compares them with the exact forces at one n."""
    n = Affine.of(exact.truss.n)
    for piece in forces.pieces:
        ends(piece, n)
    for piece, i, bar in covered(exact.truss, forces):
        true = (("neg", ("*", x, monomial_tree(m))) for m, x in exact.force(forces.load, bar).items())
        if evaluate(("+", entry.written_out(piece.force), *true), {"n": n, "i": Affine.of(i)}, Region()):
            raise Refuted(exact.truss.n)


def check(
    truss: Truss, places: dict[Rational, Station], certificate: Forces, entry: Entry, forces: FamilyClaim
) -> None:
    """Proves them for every w.

    That no piece claims a bar too many shows for w = 0 and 1, as both counts are linear.
    """
    frame = certificate.frame
    require(frame.period % forces.period == 0, "its period does not divide that of the certificate")
    if (frame.start - forces.start) % forces.period:
        return
    require(forces.start <= frame.start, "it starts later than the certificate")
    spans = [(piece, *ends(piece, frame.count)) for piece in forces.pieces]
    for piece, first, last in spans:
        size = last.minus(first)
        require(
            piece.step == 1 and size.per_w >= 0 and size.fixed >= -1,
            "a piece skips bars, shrinks or begins late",
        )
    for bar in (truss.bars[number] for number in truss.family_bars(*forces.family).values()):
        if station := places.get(bar_x(truss, bar)):
            low, high = station.indices(bar)
            holding = [x for x, first, last in spans if min(*low.minus(first), *last.minus(high)) >= 0]
            require(len(holding) == 1, "a piece ends between the zones")
            density = certificate.density(("load", forces.load), truss, bar)
            true = ("*", density, ("sqrt", squared_length(truss, bar)))
            difference = ("+", entry.written_out(holding[0].force), ("neg", true))
            require(
                not station.value(difference, bar.family, bar.i), "it is not shown to equal the true force"
            )
