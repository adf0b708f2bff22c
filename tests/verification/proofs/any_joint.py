"""Ways to spoil a formula for any joint, and one for each hypothesis of step 7."""

from dataclasses import replace

from handbook.formulas.pieces import IndexRange, Piece, PieceClass, sum_of_terms, terms_of
from handbook.verification.proofs import checker, signs
from tests.verification.proofs.tampering import catalogued

POINT, UNIFORM, LINE = "curve.point", "curve.uniform", "influence.diagonals-1"
TENSION, COMPRESSION, REVERSAL = (f"envelope.diagonals-1.{x}" for x in ("tension", "compression", "reversal"))
WEB = (LINE, TENSION, COMPRESSION, REVERSAL)


def changed(name, change, keeping=(), **of_class):
    """Returns the Warren truss's proof for one formula, whose pieces have gone through `change`."""
    case = catalogued("warren")
    formulas = {x: y for x, y in case.entry.formulas.items() if x in (name, *keeping)}
    (counts,) = formulas[name].classes
    counts = counts._replace(pieces=tuple(change(list(counts.pieces))), **of_class)
    return case.with_entry(formulas=formulas | {name: replace(formulas[name], classes=(counts,))}, sums={})


def first_term(change):
    def in_pieces(pieces):
        piece = next(x for x in pieces if x.value)
        first, *rest = terms_of(piece.value)
        return [x._replace(value=sum_of_terms([*change(*first), *rest])) if x is piece else x for x in pieces]

    return in_pieces


def plus(tree):
    return first_term(lambda coefficient, factor: [(("+", coefficient, tree), factor)])


def with_ranges(*ranges):
    return lambda pieces: [pieces[0]._replace(ranges=tuple(IndexRange(*x) for x in ranges)), *pieces[1:]]


def cut_at(end):
    """Cuts the one piece in two after this i."""
    return lambda pieces: [
        Piece((IndexRange(*rows), *pieces[0].ranges[1:]), pieces[0].value)
        for rows in ((0, end), (("+", end, 1), "n"))
    ]


def unproved(case, name):
    """Checks a case whose other formulas may be proved, and returns the verdict on this one."""
    proof = case.check()
    return replace(proof, proved=proof.proved & {name})


def signs_of(coefficient):
    piece = Piece((IndexRange(0, "n"), IndexRange(0, "n")), sum_of_terms([(coefficient, 1)]))
    line = replace(catalogued("warren").entry.formulas[LINE], classes=(PieceClass(2, 1, (piece,)),))
    return signs.require_signs(line, 30, 2)


def in_steps(step):
    return lambda pieces: [pieces[0]._replace(ranges=(IndexRange(x, "n", step),)) for x in range(step)]


def beside(*ranges):
    """Adds a piece whose value is zero."""
    return lambda pieces: [*pieces, Piece(tuple(IndexRange(*x) for x in ranges), 0)]


FAR_POLE = ("/", 0, ("+", "n", -200))
# It follows the truth for a hundred n.
LATE = ("*", *(("+", "n", -n) for n in range(2, 101)))
GUARDS = {
    "differs from the exact": lambda: changed(POINT, plus(1)).check(),
    "do not cover each value": lambda: changed(POINT, lambda pieces: pieces * 2).check(),
    "degree is above that of the true value": lambda: changed(UNIFORM, plus(LATE)).check(),
    "does not divide that of the true value": lambda: changed(POINT, plus(FAR_POLE)).check(),
    "divides by an index": lambda: changed(POINT, plus(("/", 0, ("+", "i", 1)))).check(),
    "holds more than n": lambda: changed(POINT, plus(("*", 0, "a"))).check(),
    "not a quotient": lambda: changed(POINT, plus(("sqrt", 0))).check(),
    "stands twice": lambda: changed(POINT, first_term(lambda *term: [term, term])).check(),
    "malformed": lambda: changed(POINT, with_ranges(("i", "n"), ("i", "n"))).check(),
    "not linear": lambda: changed(POINT, with_ranges((0, "n"), ("i", ("*", "n", "n")))).check(),
    "fractional end": lambda: changed(UNIFORM, cut_at(("/", "n", 2))).check(),
    "neither with a zone": lambda: changed(UNIFORM, cut_at(("/", "n", 4)), start=4, period=4).check(),
    "nor with the other index": lambda: changed(POINT, beside((0, "n"), (("*", 2, "i"), -1))).check(),
    "pieces settle": lambda: changed(UNIFORM, list, start=400).check(),
    "at too large an n": lambda: changed(UNIFORM, list, start=228).check(),
    "too long a period": lambda: changed(UNIFORM, in_steps(13)).check(),
    "has no name": lambda: changed(POINT, list).with_entry(lengths={}).check(),
    "rests on has no formula": lambda: changed(TENSION, list).check(),
    "influence line that it rests on": lambda: unproved(changed(LINE, list, WEB, period=2), TENSION),
    "rests on is not proved": lambda: changed(LINE, plus(FAR_POLE), WEB).check(),
    "keep its sign": lambda: signs_of(("+", "j", -3)),
    "sign on each piece": lambda: signs_of(("+", ("*", "i", "j"), 1)),
    "not what its parts give": lambda: unproved(
        changed(REVERSAL, lambda pieces: [x._replace(value=0) for x in pieces], WEB), REVERSAL
    ),
    "chord does not run along": lambda: checker._chord_repeats(
        catalogued("warren").scheme, replace(catalogued("warren").frame, axis=1), None
    ),
}
