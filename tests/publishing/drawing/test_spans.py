"""The dimensions say what the joints do."""

import re
from itertools import product

import pytest
import sympy

from handbook.model import catalogue
from handbook.model.scheme.binding import bind, binding
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.expand import lay_out
from handbook.publishing.drawing.spans import dimension_lines

SIZES = {"a": 1.7, "b": 2.3, "h": 3.1, "f": 0.9}
# With equal sizes, one could be taken for the other.
PROPORTIONS = [SIZES, {"a": 2, "b": 0.3, "h": 1.1, "f": 4.7}, dict.fromkeys(SIZES, 2)]
GIRDER = """
format = 1
sizes = {{ x = "a", y = ["h", "f"] }}
counts_k = "steps"
joints = {{ L = "(i*a, 0) for i = 0..n", U = "(i*a, {top}) for i = 0..n" }}
bars = {{ all = ["L[i] - L[i+1] - U[i] - U[i+1] for i = 0..n-1", "L[i] - U[i] for i = 0..n"] }}
supports = {{ A = {{ at = "L[0]", holds = "pin" }}, B = {{ at = "L[n]", holds = "roller" }} }}
"""


def metres(label, values):
    text = re.sub(r"√(\d+)", r"(\1**0.5)", label).replace("−", "-")
    return float(sympy.sympify(re.sub(r"(?<=[\da-z)])(?=[a-z(])", "*", text), values))


def laid_out(scheme, n, k, sizes):
    return lay_out(bind(scheme, binding(scheme, k, sizes)), n * scheme.has_n)


def labels(truss):
    return [(row.axis, [span.label for span in row.spans]) for row in dimension_lines(truss)]


def check_labels(scheme, n, k, sizes):
    truss = laid_out(scheme, n, k, sizes)
    rows = dimension_lines(truss)
    for row in rows:
        unit = scheme.units[row.axis].metres(sizes)
        for start, end, label in row.spans:
            assert {start, end} <= {joint[row.axis] for joint in truss.joints}
            assert metres(label, sizes | {"n": n, "k": k}) == pytest.approx(float(end - start) * unit)
    return set("".join(span.label for row in rows for span in row.spans))


@pytest.mark.parametrize("scheme", catalogue.schemes(), ids=lambda scheme: scheme.id)
def test_each_label_is_the_distance_that_it_spans(scheme):
    symbols = {*(unit.size for unit in scheme.units), *dict(scheme.secondary_sizes)}
    symbols |= {count.symbol for count in scheme.counts}
    ns = (scheme.first_n, 5, 8) if scheme.has_n else (0,)
    ks = (scheme.second.first, 5) if scheme.second else (0,)
    for n, k, sizes in product(ns, ks, PROPORTIONS if scheme.secondary_sizes else [SIZES]):
        assert check_labels(scheme, n, k, sizes) >= symbols


@pytest.mark.parametrize(
    "scheme", [x for x in catalogue.schemes() if x.secondary_sizes or x.second], ids=lambda scheme: scheme.id
)
def test_the_labels_are_the_same_for_any_counts_and_proportions(scheme):
    drawn = labels(lay_out(scheme, int(scheme.defaults["n"]) if scheme.has_n else 0))
    for (n, k), sizes in zip([(3, 3), (4, 7), (7, 2)], PROPORTIONS, strict=True):
        assert labels(laid_out(scheme, n, k, sizes)) == drawn


@pytest.mark.parametrize(
    ("top", "expected"),
    [
        ("h + i*f", [["h", "nf"]]),
        ("k*h + i*f/n", [["kh", "f"]]),
        ("h + f", [["h + f"]]),
        ("h - i*f/n", [["h"], ["h − f"]]),
        ("h + i*i*f", []),
        ("h + k*i*f", []),
    ],
)
def test_a_height_in_two_sizes_is_given_in_general_or_not_at_all(top, expected):
    scheme = parse_scheme(GIRDER.format(top=top) + "defaults = { h = 3, f = 1 }")
    assert [row for axis, row in labels(laid_out(scheme, 4, 2, SIZES)) if axis] == expected
    check_labels(scheme, 5, 3, SIZES)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("k-truss", [(0, ["a"]), (0, ["na"]), (1, ["h"])]),
        ("pratt-overhangs", [(0, ["a"]), (0, ["2a", "na", "2a"]), (1, ["h"])]),
        ("roof-scissors", [(0, ["a"]), (0, ["na", "na"]), (1, ["h/2", "h/2"]), (1, ["nh"])]),
        ("trapezoidal-arch", [(0, ["a"]), (0, ["na", "2na", "na"]), (1, ["h", "h"]), (1, ["(n + 1)h"])]),
        ("tower-k", [(0, ["a"]), (1, ["h"]), (1, ["nh"])]),
        ("compound-fink", [(0, ["a"]), (0, ["8a"]), (1, ["h"])]),
        ("gambrel", [(0, ["a"]), (0, ["4a"]), (1, ["h", "f"])]),
        ("lenticular", [(0, ["a"]), (0, ["na", "na"]), (1, ["f", "h"])]),
        ("tower-tapered", [(0, ["b", "a", "b"]), (1, ["h"]), (1, ["nh"])]),
        ("portal-any-height", [(0, ["a"]), (0, ["2(n + 1)a"]), (1, ["kh", "h"]), (1, ["(k + 1)h"])]),
        ("pratt-unequal-spans", [(0, ["a"]), (0, ["2na", "2ka"]), (1, ["h"])]),
        ("rectangular-cover", [(0, ["a"]), (0, ["2na"]), (1, ["b"]), (1, ["2kb"]), (2, ["h"])]),
    ],
)
def test_a_panel_and_the_whole_are_given(name, expected):
    assert labels(laid_out(catalogue.find(name), 4, 3, SIZES)) == expected
