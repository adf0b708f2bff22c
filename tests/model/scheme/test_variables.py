"""The keys for further sizes, a second count, parts and normal loads."""

import pytest

from handbook.errors import InputError
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from tests.examples.general import KING_POST, OVERHANG, RAISED, TAPERED, parsed

PART = '[parts]\nends = { of = "web", bars = "L[0] - U[0]" }\n[supports]'


def laid_out(text, *replacements, **given):
    scheme = parsed(text, *replacements)
    return Structure.of(scheme, resolve(scheme, given))


def test_a_coordinate_is_a_sum_of_sizes():
    structure = laid_out(TAPERED, n=4, a=2, h="50 cm", f=1.2)
    assert structure.joints[1] == pytest.approx([2, 0.3])
    assert structure.joints[-1] == pytest.approx([8, 1.7])


def test_the_digest_is_that_of_the_patterns_and_not_of_the_defaults():
    for text, default in ((TAPERED, "f = 3"), (OVERHANG, "k = 5")):
        assert parsed(f"{text}[defaults]\n{default}").digest == parsed(text).digest
    assert parsed(TAPERED, ("i*f/n", "i*f/(2n)")).digest != parsed(TAPERED).digest


def test_two_ranges_give_every_pair():
    grid = 'G = "(2i, j + 5) for i = 1..n step 2 for j = 0..k-2"\n[bars]'
    for k, expected in ((1, []), (3, [(2, 5), (6, 5), (2, 6), (6, 6)])):
        joints = laid_out(OVERHANG, ("[bars]", grid), n=4, k=k).truss.joints
        assert [joint for joint in joints if joint[1] > 4] == expected


@pytest.mark.parametrize(("k", "surplus"), [(2, 0), (3, 2)])
def test_a_line_can_apply_to_odd_k_alone(k, surplus):
    more = ("[supports]", 'ties = "L[i] - L[i+2] for i = 0..1 if k odd"\n[supports]')
    assert laid_out(OVERHANG, more, k=k).truss.surplus == surplus


def test_k_is_still_an_index_without_a_second_count():
    renamed = laid_out(TAPERED, ("(i*a, h + f) for i", "(k*a, h + f) for k"))
    assert renamed.joints == laid_out(TAPERED).joints


@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (TAPERED, "(i*a, h + f)", "(i, h + f)", "a coordinate is a length"),
        (TAPERED, "h + f)", "h + 1)", "a coordinate is a length"),
        (TAPERED, "h + f)", "h*f)", "a coordinate is a length"),
        (TAPERED, "h + f)", "h*h/f)", "a coordinate is a length"),
        (TAPERED, "h + f)", "h + a)", "a is no size along y"),
        (TAPERED, '"U[n]"', '"U[h]"', "cannot stand in an index"),
        (TAPERED, '["h", "f"]', '["h", "r"]', "unknown size 'r'"),
        (TAPERED, '["h", "f"]', '["h", "h"]', "several different ones"),
        (TAPERED, '["h", "f"]', '["h", "a"]', "must have the same first size"),
        (TAPERED, 'x = "a", ', "", "sizes.x: this key is missing"),
        (TAPERED, "[joints]", 'units = "a"\n[joints]', "either units or sizes"),
        (TAPERED, "[joints]", 'means = { b = "width" }\n[joints]', "unknown key 'b'"),
        (OVERHANG, "counts_k", "counts", "needs the key counts_k"),
        (OVERHANG, "(2i, 0) for i", "(2k, 0) for k", "an index such as i"),
        (OVERHANG, "[masses]", "[defaults]\nk = 0\n[masses]", "defaults.k"),
        (OVERHANG, "[supports]", PART.replace("web", "chords"), "no bar L[0]-U[0] in chords"),
        (OVERHANG, "[supports]", PART.replace("ends", "web"), "has this name already"),
        (OVERHANG, 'tip = "L[n+k]"', 'tip = { over = "U", direction = "normal" }', "with sizes and no n"),
        (KING_POST, "[joints]", "first_k = 1\n[joints]", "depends on the first, n"),
        (KING_POST, 'over = ["A", "R"],', 'at = "R",', "the key over alone"),
        (RAISED, 'over = ["A", "R"]', 'over = ["D", "R"]', "none of them above another"),
    ],
    ids=lambda x: x[:30],
)
def test_a_fault_is_named(text, old, new, cause):
    with pytest.raises(InputError) as error:
        laid_out(text, (old, new))
    assert cause in str(error.value)


@pytest.mark.parametrize(("k", "cause"), [("0", "starts at k = 1"), ("2.5", "k counts panels")])
def test_a_wrong_k_is_told_why(k, cause):
    with pytest.raises(InputError, match=cause):
        laid_out(OVERHANG, k=k)
