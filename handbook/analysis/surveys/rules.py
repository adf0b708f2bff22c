"""Rules of thumb beside the exact values."""

from typing import NamedTuple

from handbook.analysis.assessment.assess import assess
from handbook.analysis.assessment.brief import read_brief
from handbook.analysis.solving import solve
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve

JOIST_DIVISOR = 1.15  # on the second moment of the chords
FREQUENCY_FACTOR = 18.0  # f·√δ, in Hz and mm


class Split(NamedTuple):
    """The chords and the web each cause a part of the ringed joint's deflection under the first load per
    length.
    """

    chords: float
    web: float


def split(scheme: Scheme, entry: Entry, **given: float) -> Split:
    """`given` has n, the sizes, E, w, and the areas `chords` and `web`."""
    chords, web, w = given.pop("chords"), given.pop("web"), given.pop("w")
    formula = entry.formulas[f"deflection.{scheme.per_length(next(iter(scheme.loads)))}"]
    given["P"] = w * given[str(scheme.units[scheme.along].size)]

    def deflection(of_chords: float, of_web: float) -> float:
        areas = {f"F.{x}": of_web if x in scheme.web else of_chords for x in scheme.bars}
        return Evaluation(entry, resolve(scheme, given | areas)).result(formula) or 0.0

    # It is linear in 1/area, so doubling one area halves that part.
    total = deflection(chords, web)
    in_chords = 2 * (total - deflection(2 * chords, web))
    return Split(in_chords, total - in_chords)


def true_divisor(scheme: Scheme, entry: Entry, n: int, web: float) -> float:
    """Return what I = A·h²/2 must be divided by for 5wL⁴/384EI to be exact, with n square panels.

    `web` is the area of a web bar over that of a chord.
    """
    true_sag = sum(split(scheme, entry, n=n, a=1, h=1, E=1e9, w=1e3, chords=1, web=web))
    return true_sag / (5e3 * n**4 / 384 / 0.5e9)


def frequency_factor(scheme: Scheme, n: int) -> float:
    """Return f·√δ in Hz and mm, at the default size and load with one area; δ is the sag under its weight."""
    brief = read_brief(scheme, {"v": 2, "n": n, "F": scheme.defaults["F"]})
    assessment = assess(solve(scheme, brief.values), brief)
    return assessment.hertz[0] * (1e3 * abs(assessment.largest.moved)) ** 0.5


def laced_stiffness(scheme: Scheme, posts: bool) -> float:
    """Return EN 1993-1-1's shear stiffness of one plane of lacing over E·A, for square panels and
    equal bars.
    """
    step = min(family.step[0] for family in scheme.bars["diagonals"] if family.step)
    run = float(step) * float(scheme.units[0].factor)
    diagonal = (run**2 + 1) ** 0.5
    return run / diagonal**3 / (1 + posts / diagonal**3)


def shear_ratio(scheme: Scheme, entry: Entry, n: int, posts: bool) -> float:
    """Return the web's true share of the deflection over wL²/8S, with or without the posts in S."""
    web = split(scheme, entry, n=n, a=1, h=1, E=1e9, w=1e3, chords=1, web=1).web
    return web / (1e3 * n**2 / 8 / (1e9 * laced_stiffness(scheme, posts)))
