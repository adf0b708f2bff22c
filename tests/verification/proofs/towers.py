"""A tower that the checker for roofs takes on its side, and the guards of that and of a roof's outline."""

from handbook.model.truss.choices import TopChord
from handbook.model.truss.expand import lay_out
from handbook.verification.proofs.roofs.outline import check_outline
from handbook.verification.proofs.roofs.stations import stations_at_one_n
from tests.schemes import warren
from tests.verification.proofs.tampering import roof


def outline_of(scheme, *families):
    truss = lay_out(scheme, 4)
    check_outline(truss, stations_at_one_n(truss), TopChord(families))


GUARDS = {
    "only a planar tower": lambda: roof().only().with_part(is_turned=True).check(),
    "a bar passes a joint": lambda: outline_of(warren()),
    "is not its top chord": lambda: outline_of(roof().with_text("\ntop = ", "\nupper = ").scheme),
}
