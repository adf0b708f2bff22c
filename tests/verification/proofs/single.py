"""Ways to spoil the proof for one truss, each with the words of the guard that must stop it."""

from functools import cache

from handbook.formulas.derive import derive
from handbook.formulas.plan.redundancy import primary_of
from handbook.model.truss.choices import LeftAbutment, top_chord
from handbook.model.truss.expand import lay_out
from handbook.model.truss.quantities import Quantity
from handbook.verification.proofs.single import checker, choices, search
from handbook.verification.proofs.single.frame import UNIT, Frame
from handbook.verification.proofs.single.loads import joint_forces
from handbook.verification.proofs.single.sums import TrueSums
from tests.examples.general import KING_POST, RAISED, changed, parsed
from tests.examples.routes import QUADRILATERAL
from tests.examples.texts import EXAMPLES
from tests.verification.proofs.tampering import Case, girder, ratio

SNOW = "deflection.snow"


def example(name):
    return (EXAMPLES / "proofs" / f"{name}.toml").read_text(encoding="utf-8")


@cache
def solved(text):
    scheme = parsed(text)
    entry, primary = derive(scheme), primary_of(scheme)
    return Case(primary, entry, search.search(primary, entry), checker)


def frame(text, *changes):
    return Frame(lay_out(parsed(text, *changes), 0))


def with_density(case, member, density):
    freedom = max(case.certificate)
    return case._replace(
        certificate=case.certificate | {freedom: case.certificate[freedom] | {member: density}}
    )


def in_the_cut():
    case = solved(QUADRILATERAL)
    (member,) = checker._cut_members(lay_out(case.scheme, 0), lay_out(case.scheme.original, 0)).values()
    return with_density(case, member, UNIT).check()


def outline(text, *changes):
    laid_out = frame(text, *changes)
    return choices.check_outline(laid_out, top_chord(laid_out.truss.scheme))


def true_sum(text, quantity):
    case = solved(text)
    return list(TrueSums(frame(text), case.certificate, {}).of(quantity))


# The ridge is h high and the tie f, so the truss is flat where they are equal.
FLAT_AT_TIMES = changed(RAISED, ("(a, h + f)", "(a, h)")) + "[defaults]\nh = 3\nf = 1\n"
TWO_ABUTMENTS = (
    'A = "pin"\nB = "roller"',
    'A = "roller"\nB = { at = "B", holds = "x" }\nC = { at = "C", holds = "x" }',
)

GUARDS = {
    "it has a count, which": lambda: checker.check(girder().scheme, girder().entry, {}),
    "a joint is not in equilibrium": lambda: with_density(solved(KING_POST), 0, UNIT + UNIT + UNIT).check(),
    "a member that is cut": in_the_cut,
    "rigid at every ratio of its sizes$": lambda: solved(FLAT_AT_TIMES).check(),
    "meet only at some ratios": lambda: frame(
        RAISED, ('post = "D - R"', 'post = "(a, h) - R"'), ("[forces]", "[defaults]\nh = 1\nf = 1\n[forces]")
    ),
    "^false, as": lambda: solved(KING_POST).plus(ratio((1,)), name=SNOW).check(),
    "^false, as it": lambda: solved(KING_POST).with_piece("bars.tie-1.snow", force=7).check(),
    "holds fitted factors$": lambda: (
        solved(KING_POST).with_sum(lambda x: {"factors": {(): "2"}}, name=SNOW).check()
    ),
    "does not cover this sum": lambda: true_sum(KING_POST, Quantity("moment2")),
    "along the beam": lambda: true_sum(example("snow-any-apex"), Quantity("beam", "snow", "deflection")),
    "order of the loaded joints is not": lambda: joint_forces(frame(example("wind-overhang")), "wind"),
    "order of the loaded joints is not shown": lambda: joint_forces(
        frame(example("snow-any-apex"), ('"B"] }', '"B"], half = true }')), "snow-per-length"
    ),
    "outline is not shown to be the same": lambda: outline(example("outline-flips")),
    "keep their sides": lambda: choices.check_abutments(
        frame(example("wind-overhang"), TWO_ABUTMENTS), LeftAbutment("C")
    ),
}
