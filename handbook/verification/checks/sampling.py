"""The seeded random structures on which a scheme's formulas are checked."""

import math
import random
from dataclasses import replace
from functools import singledispatch

from handbook.formulas.domain import AnySizes, Domain, TwoCounts
from handbook.formulas.entry import Entry
from handbook.model.scheme.actions import EXAMPLE
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values

FAR = 2.5  # times the largest n that induction saw


def sample_values(scheme: Scheme, entry: Entry) -> list[Values]:
    generator = random.Random(scheme.id)
    counts = _counts(entry.domain, entry, generator)
    return [
        with_actions(replace(random_values(scheme, n, generator, place), k=k), entry)
        for place, (n, k) in enumerate(counts)
    ]


def _reach(entry: Entry) -> int:
    return max((n for found in entry.sums.values() for n in found.fitted + found.unseen), default=24)


@singledispatch
def _counts(domain: Domain, entry: Entry, generator: random.Random) -> list[tuple[int, int]]:
    """Chooses each small n, a few at random, and one far beyond the fit in every residue class."""
    validity, reach = entry.validity, _reach(entry)
    forms = [form for found in entry.sums.values() for form in found.terms.values()]
    period = math.lcm(validity.period, *(form.period for form in forms), *entry.piece_periods)
    small = {*validity.leading(6), *(n for form in forms for n, _ in form.exceptions)}
    middle = [next(validity.onwards(generator.randint(8, max(reach, 8)))) for _ in range(3)]
    start = int(FAR * reach) + generator.randrange(10)
    return [(n, 0) for n in (*sorted(small), *middle, *filter(validity.holds, range(start, start + period)))]


@_counts.register
def _one_truss(domain: AnySizes, entry: Entry, generator: random.Random) -> list[tuple[int, int]]:
    """The one truss is tried with each variant of `random_values`."""
    return [(0, 0)] * 4


@_counts.register
def _pairs(domain: TwoCounts, entry: Entry, generator: random.Random) -> list[tuple[int, int]]:
    """Chooses small pairs, and odd and even ones beyond the fit in n, in k and in both."""
    pairs = domain.pairs
    reach, first = _reach(entry), entry.validity.first
    far, half = 2 * reach + generator.randrange(4), reach // 2 + 1
    starts = [(first, 0), (first + 1, pairs.first + 2), (first + 2, pairs.first + 1), (first + 3, 0)]
    starts += [(far, 0), (far + 1, pairs.first + 1), (first + 1, far), (first, far + 1), (half + 1, half)]
    return [(next(pairs.at(k).onwards(n)), k) for n, least in starts for k in [next(pairs.onwards(least))]]


def with_actions(values: Values, entry: Entry) -> Values:
    """With an amount of each action that has formulas."""
    amounts = {action: EXAMPLE[action.amount] for action in entry.actions}
    return replace(values, amounts=amounts, properties=values.properties | {"expansion": EXAMPLE["alpha"]})


def random_values(scheme: Scheme, n: int, generator: random.Random, variant: int = 1) -> Values:
    """Near the defaults. `variant` picks one EF or one for each group, and elastic or rigid supports."""

    def near(name: str, spread: float) -> float:
        return scheme.defaults[name] * spread ** generator.uniform(-1, 1)

    sizes = {size: near(size, 1.6) for size in scheme.sizes}
    areas = {group: near("F", 3) for group in scheme.groups} if variant % 4 else {}
    modulus, area, mass, load = (near(name, 2) for name in "EFmP")
    return Values(n, sizes, modulus, area, mass, load, areas, variant % 4 == 3, k=scheme.k)
