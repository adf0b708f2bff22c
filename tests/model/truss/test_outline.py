"""Without a group named top, the top chord is what the sky sees."""

import re

import pytest

from handbook.formulas import ledger
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.outline import outline
from tests.examples.general import KING_POST, changed

WITHOUT_TOP = [scheme for scheme in catalogue.schemes() if "top" not in scheme.bars]


def test_an_apex_hides_the_tie_whose_middle_is_right_below_it():
    plain = changed(KING_POST, ("D = [1, 0]\n", ""), ('post = "D - R"\n', ""), ("A - D - B", "A - B"))
    truss = lay_out(parse_scheme(plain.partition("[loads]")[0]), 0)
    assert sorted(map(truss.bar_name, outline(truss))) == ["A-R", "R-B"]


@pytest.mark.parametrize("scheme", WITHOUT_TOP, ids=lambda scheme: scheme.id)
def test_the_outline_of_a_catalogue_scheme_has_one_level_at_each_place(scheme):
    truss = lay_out(scheme, next(iter(ledger.read(scheme.id).validity.onwards(5))))
    along, (across, _) = scheme.along, scheme.direction
    levels = {}
    for bar in outline(truss):
        for joint in truss.bars[bar][:2]:
            levels.setdefault(truss.joints[joint][along], set()).add(truss.joints[joint][across])
    spans = [sorted(truss.joints[j][along] for j in truss.bars[bar][:2]) for bar in outline(truss)]
    assert all(len(found) == 1 for found in levels.values())
    assert not any(left < place < right for left, right in spans for place in levels)


def test_the_end_diagonals_of_a_girder_that_names_no_web_are_no_top_chord():
    text = (catalogue.FOLDER / "warren.toml").read_text(encoding="utf-8").partition("[sections]")[0]
    text = re.sub("^top =", "upper =", re.sub("^web = .*", "", text, flags=re.M), flags=re.M)
    truss = lay_out(parse_scheme(text), 5)
    assert [truss.bars[bar].group for bar in outline(truss)] == ["upper"] * 4
