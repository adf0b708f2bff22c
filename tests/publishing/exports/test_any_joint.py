"""The formulas for any joint as copied code, and their hashes."""

from dataclasses import replace

import pytest

from handbook.formulas.evaluate import Evaluation
from handbook.formulas.pieces import IndexRange, sum_of_terms, terms_of
from handbook.formulas.printing.stiffnesses import with_one_stiffness
from handbook.model.scheme.values import resolve
from handbook.publishing.citation.hashes import formula_hash
from handbook.publishing.exports.infix import identifier
from handbook.publishing.exports.python import python
from handbook.publishing.exports.snippet import pieces_snippet
from handbook.publishing.exports.spreadsheet import spreadsheet
from tests.schemes import listed


@pytest.mark.parametrize("name", ["whipple", "half-portal"])
def test_copied_python_gives_every_formula_and_refuses_other_indices(name):
    scheme, entry = listed(name)
    values = resolve(scheme, {"n": 7})
    evaluation = Evaluation(entry, values)
    for formula in entry.positions.values():
        for form in dict.fromkeys([with_one_stiffness(formula).classes, formula.classes]):
            snippet = pieces_snippet(scheme, entry, replace(formula, classes=form), values, [])
            exec(python(snippet), space := {})
            function = space[identifier(formula.id)]
            given = {identifier(key): x for key, x in snippet.inputs.items()} | {"n": 7}
            for indices, expected in evaluation.sampled(formula, 1).items():
                at = dict(
                    zip(formula.indices, indices[::-1] if formula.kind.is_symmetric else indices, strict=True)
                )
                assert function(**given | at) == pytest.approx(expected, rel=1e-9, abs=1e-12), formula.id
            with pytest.raises(ValueError, match="holds for"):
                function(**given | {formula.indices[-1]: 99})


def test_the_longest_formula_fits_the_cells_of_a_spreadsheet():
    scheme, entry = listed("baltimore")
    text = spreadsheet(pieces_snippet(scheme, entry, entry.formulas["curve.point"], resolve(scheme), []))
    assert max(map(len, text.splitlines())) < 8192


def test_a_hash_follows_the_values_and_not_the_cuts():
    _, entry = listed("warren")
    formula = entry.formulas["curve.point"]
    (counts,) = formula.classes
    (piece,) = counts.pieces

    def hashed(*pieces):
        return formula_hash(entry, replace(formula, classes=(counts._replace(pieces=pieces),)))

    cut = [piece._replace(ranges=(IndexRange(first, "n", 2), piece.ranges[1])) for first in (0, 1)]
    (first, top), (second, bottom), third = terms_of(piece.value)
    assert hashed(*cut) == formula_hash(entry, formula)
    assert hashed(piece._replace(value=sum_of_terms([(second, top), (first, bottom), third]))) != hashed(
        piece
    )
