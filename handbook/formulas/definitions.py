"""Which formulas a scheme gets, and how each is made from its sums."""

from collections.abc import Iterator

from handbook.algebra.tree import Tree
from handbook.formulas.model import Entry, Formula
from handbook.scheme.model import AXES
from handbook.truss.model import Truss
from handbook.truss.quantities import Quantity

# These need sums over pairs of bars, which have a usable form in n only if few bar lengths occur.
BRACKET = ("frequency.lower", "frequency.upper", "frequency2.lower")


def lacks_bracket(entry: Entry) -> bool:
    """Whether it has frequencies but no bounds of them in n, which happens where the bar lengths vary."""
    return "frequency.dunkerley" in entry.formulas and BRACKET[0] not in entry.formulas


def definitions(truss: Truss) -> dict[str, Formula]:
    """By id. Any one truss of the scheme tells which apply."""
    formulas = [*_displacements(truss), *_beam_analogy(truss), *_reactions(truss), *_forces(truss)]
    if truss.masses:
        formulas += [*_one_sided_frequencies(truss), *bracket(mirrored=True)]
    return {formula.id: formula for formula in formulas}


def _per_load(name: str, symbol: str, unit: str, quantity: Quantity) -> Formula:
    return Formula(name, symbol, "exact", unit, ("*", "P", "X"), {"X": quantity})


def _displacements(truss: Truss) -> Iterator[Formula]:
    for probe in truss.probes:
        for load in truss.loads:
            symbol = "Delta" if probe == "deflection" else "delta"
            yield _per_load(f"{probe}.{load}", symbol, "m", Quantity("displacement", load, probe))


def _beam_analogy(truss: Truss) -> Iterator[Formula]:
    if not (truss.scheme.web and "uniform" in truss.loads and "deflection" in truss.probes):
        return
    sag, web, beam = (Quantity(kind, "uniform", "deflection") for kind in ("displacement", "web", "beam"))
    up = truss.dimension - 1
    if truss.probes["deflection"][1].axis == up and not any(
        any(f[:up]) for f in truss.loads["uniform"].values()
    ):
        yield Formula("stiffness.equivalent", "EI", "exact", "N·m²", ("/", "B", "U"), {"B": beam, "U": sag})
    yield Formula("share.web", "eta", "exact", "", ("/", "W", "U"), {"W": web, "U": sag})


def _reactions(truss: Truss) -> Iterator[Formula]:
    links = [
        link
        for link in truss.links
        if sum(o.name == link.name and o.axis == link.axis for o in truss.links) == 1
    ]
    abutments = sorted((truss.joints[link.joint][0], link.name) for link in links if link.axis == 0)
    for load, forces in truss.loads.items():
        vertical = not any(any(force[:-1]) for force in forces.values())
        thrust = vertical and len(abutments) == 2 and abutments[0][0] < abutments[1][0]
        for link in links:
            if not (thrust and link.axis == 0):
                letter = AXES[link.axis]
                quantity = Quantity("reaction", load, link.name, link.axis)
                name = f"reaction.{link.name.lower()}-{letter}.{load}"
                yield _per_load(name, f"{letter.upper()}_{link.name}", "N", quantity)
        if thrust:
            yield _per_load(f"thrust.{load}", "H", "N", Quantity("reaction", load, abutments[0][1], 0))


def _forces(truss: Truss) -> Iterator[Formula]:
    for load in truss.loads:
        for number, bar in enumerate(truss.marked, 1):
            yield _per_load(f"force.{bar}.{load}", f"S_{number}", "N", Quantity("force", load, bar))


def _frequency(flexibility: Tree, factor: int = 1) -> Tree:
    return ("sqrt", ("/", factor, ("*", "m", flexibility)))


def _one_sided_frequencies(truss: Truss) -> Iterator[Formula]:
    axis = truss.scheme.masses.axis
    trace = Quantity("trace", axis=axis)
    yield Formula("frequency.dunkerley", "omega_D", "lower bound", "rad/s", _frequency("D"), {"D": trace})
    if truss.dimension == 2:
        both = {f"D_{AXES[along]}": Quantity("trace", axis=along) for along in (1, 0)}
        yield Formula(
            "frequency.dunkerley-xy", "omega_Dxy", "lower bound", "rad/s", _frequency(("+", *both)), both
        )
    if "deflection" in truss.probes and truss.probes["deflection"][1].axis == axis:
        sums = {"K": Quantity("masses"), "X": Quantity("flexibility", of="deflection")}
        yield Formula(
            "frequency.simplified", "omega_*", "estimate", "rad/s", _frequency(("*", "K", "X"), 2), sums
        )


def bracket(mirrored: bool) -> list[Formula]:
    """The bounds of the first two frequencies. With no mirror, T_2 is zero and is left out."""
    squares = {"T_1": Quantity("square")} | ({"T_2": Quantity("other-square")} if mirrored else {})
    moments = {"M_2": Quantity("moment2"), "M_3": Quantity("moment3")}

    def from_square(square: Tree) -> Tree:
        largest = ("max", square, "T_2") if mirrored else square
        return ("sqrt", ("sqrt", ("/", 1, ("*", ("^", "m", 2), largest))))

    rest = ("+", "T_1", ("neg", ("^", ("/", "M_3", "M_2"), 2)))
    return [
        Formula(BRACKET[0], "omega_L", "lower bound", "rad/s", from_square("T_1"), squares),
        Formula(
            BRACKET[1], "omega_U", "upper bound", "rad/s", ("sqrt", ("/", "M_2", ("*", "m", "M_3"))), moments
        ),
        Formula(BRACKET[2], "omega_2L", "lower bound", "rad/s", from_square(rest), squares | moments),
    ]


def collocation() -> Formula:
    """The simplified estimate, with a fitted factor on each length's term."""
    sums = {"K": Quantity("masses"), "X": Quantity("collocation", of="deflection")}
    return Formula(
        "frequency2.collocation", "omega_2*", "estimate", "rad/s", _frequency(("*", "K", "X"), 2), sums
    )
