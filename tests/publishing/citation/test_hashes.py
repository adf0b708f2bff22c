from dataclasses import replace

import pytest

from handbook.algebra.tree import substitute
from handbook.analysis.pipeline.lookup import entry_of
from handbook.model import catalogue
from handbook.publishing.citation.hashes import formula_hash
from handbook.publishing.citation.identifiers import identifiers

POINT, TRACE = "deflection.point", "frequency.dunkerley"


def hash_of(entry, name):
    return formula_hash(entry, entry.formulas[name])


def test_presentation_leaves_the_hash_alone(roof, with_sum):
    formula = roof.formulas[POINT]
    restyled = replace(
        formula, symbol="w", expression=("*", "Y", "P"), sums={"Y": formula.sums["X"]}, first=0
    )
    assert formula_hash(roof, restyled) == hash_of(roof, POINT)
    for other in [
        replace(roof, proved=frozenset([POINT]) - roof.proved, digest=""),
        replace(roof, lengths={"q": roof.lengths["c"]}),
        with_sum(
            roof, POINT, lambda s: {"terms": dict(reversed(s.terms.items())), "fitted": (), "unseen": ()}
        ),
    ]:
        assert hash_of(other, POINT) == hash_of(roof, POINT)


def test_a_finite_sum_is_hashed_by_its_values(roof, with_sum):
    def rewritten(shift, end):
        def shifted(tree):
            if not isinstance(tree, tuple):
                return tree
            if tree[0] != "sum":
                return (tree[0], *map(shifted, tree[1:]))
            summand = substitute(tree[3], {"i": ("+", "i", -shift)})
            return ("sum", ("+", tree[1], shift), ("+", tree[2], end), summand)

        return with_sum(
            roof, TRACE, lambda s: {"series": tuple(x._replace(value=shifted(x.value)) for x in s.series)}
        )

    assert hash_of(rewritten(1, 1), TRACE) == hash_of(roof, TRACE) != hash_of(rewritten(1, 0), TRACE)


def test_content_changes_the_hash(roof, corrected, with_sum):
    def regrouped(found):
        return {"terms": {of._replace(groups=("top",)): form for of, form in found.terms.items()}}

    others = [
        corrected,
        with_sum(roof, POINT, regrouped),
        replace(roof, validity=roof.validity._replace(first=3)),
        replace(roof, validity=roof.validity._replace(period=2, mechanisms=(1,))),
        replace(roof, formulas={POINT: replace(roof.formulas[POINT], expression=("*", 2, "P", "X"))}),
    ]
    assert len({hash_of(entry, POINT) for entry in (roof, *others)}) == 1 + len(others)


def test_a_coefficient_keeps_its_hash_when_another_changes(roof, corrected):
    before, after = identifiers(roof), identifiers(corrected)
    changed = [name.split("/")[1:] for name in before if before[name].hash != after[name].hash]
    assert [parts[-1][0] for parts in changed if parts[0] == POINT] == ["d", "C", "G"]


def test_a_coefficient_of_several_bounds_has_one_id():
    known = identifiers(entry_of(catalogue.find("pratt-through")))
    assert known["pratt-through/frequency.lower/A1"].link == "schemes/pratt-through/#frequency.lower-A1"
    assert (
        known["pratt-through/frequency.upper/W1"].link == "schemes/pratt-through/bounds/#frequency.upper-W1"
    )
    assert not [name for name in known if name.startswith("pratt-through/frequency2.lower/")]


@pytest.mark.parametrize("name", ["roof-pratt", "pratt-through"])
def test_the_coefficients_of_one_sum_differ_in_role(name):
    known = identifiers(entry_of(catalogue.find(name)))
    roles = [found.role for key, found in known.items() if key.startswith(f"{name}/{POINT}/")]
    assert len(set(roles)) == len(roles) > 3
