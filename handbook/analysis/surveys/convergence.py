"""How far the simple forms of an indeterminate truss are from its exact formulas, over n."""

from dataclasses import replace
from decimal import Decimal, localcontext
from typing import NamedTuple

from handbook.algebra.numeric import PRECISE, value
from handbook.formulas.braced import short_form
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.printing.beam import Beam
from handbook.formulas.printing.limits import Limit, corrected, has_limits, limits
from handbook.formulas.printing.resolved import is_short, resolved
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values

_FACTORS = (1, 2, 4)  # on the n of the example
_NEAR = 1.35
_SURVEYED = 40  # values of n
LIGHT_WEB = 4  # the chords' area over the web's


class Approach(NamedTuple):
    limit: Limit
    ratios: dict[int, float]  # the exact value over the limit, by n
    symbols: list[str]  # of all results that equal it


def approaches(scheme: Scheme, entry: Entry, values: Values) -> list[Approach]:
    """Return how each result nears its limit, with the panel of these values and one EF.

    Left out are results that only mirror an earlier one, and limits that no truss of a usual length is near.
    """
    if not has_limits(scheme, entry):
        return []
    beam = Beam(scheme, entry.validity)
    kept: list[Approach] = []
    for limit in limits(scheme, entry, beam):
        ns = (values.n * factor for factor in _FACTORS)
        ratios = {n: ratio(entry, limit, beam, replace(values, n=n)) for n in ns}
        if not 1 / _NEAR < ratios[values.n * _FACTORS[-1]] < _NEAR or not 1 / 3 < ratios[values.n] < 3:
            continue
        twin = next((x for x in kept if all(abs(x.ratios[n] - y) < 1e-12 for n, y in ratios.items())), None)
        if twin is None:
            kept.append(Approach(limit, ratios, [limit.formula.symbol]))
        elif twin.limit.tree == limit.tree:
            twin.symbols.append(limit.formula.symbol)
    return kept


def corrected_limit(scheme: Scheme, entry: Entry, found: list[Approach]) -> tuple[Formula, Layout] | None:
    """Return the deflection as its limit times a correction, unless its resolved form is short."""
    for limit in (x.limit for x in found if x.limit.formula.kind.topic == Topic.DEFLECTION):
        answer = resolved(entry, limit.formula)
        if answer and is_short(answer):
            return None
        if form := corrected(entry, limit, Beam(scheme, entry.validity)):
            return limit.formula, form
    return None


def ratio(entry: Entry, limit: Limit, beam: Beam, values: Values) -> float:
    evaluation, size = Evaluation(entry, _alike(values)), values.sizes[beam.size]
    given = {
        "w": values.P / size,
        "L": size * (beam.per_n * values.n + beam.fixed),
        "E": values.E,
        "F": values.F,
    }
    with localcontext(PRECISE):
        tending = value(limit.tree, evaluation.known | {name: Decimal(x) for name, x in given.items()})
    return (evaluation.result(limit.formula) or 0.0) / float(tending)


class ShortError(NamedTuple):
    """The errors of the short form are given in per cent of the exact value."""

    least_n: int
    worst: float  # in magnitude, from `least_n` to `last_n`
    last_n: int
    at_example: float  # with one area


def short_error(scheme: Scheme, entry: Entry, formula: Formula, values: Values) -> ShortError:
    """Measure the short form against the exact `formula`, for the proportions of these values.

    It is tried with one area and with a light web.
    """

    def error(n: int, web: float) -> float:
        areas = dict.fromkeys(scheme.web, values.F / web)
        evaluation = Evaluation(entry, replace(_alike(values), n=n, areas=areas))
        short, exact = (evaluation.result(x) or 0.0 for x in (short_form(formula), formula))
        return 100 * (short / exact - 1) if exact else 0.0

    ns = range(max(min(4, values.n), formula.first), _SURVEYED + 1)
    worst = max((abs(error(n, web)) for n in ns for web in (1, LIGHT_WEB)), default=0.0)
    return ShortError(ns.start, worst, _SURVEYED, error(values.n, 1))


def _alike(values: Values) -> Values:
    return replace(values, areas={}, properties={}, rigid=False)
