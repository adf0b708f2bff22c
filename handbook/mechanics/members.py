"""Sorts the members of a truss by what they put into a Maxwell-Mohr sum, Σ q q' l³/EF."""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache

from handbook.algebra.exact import Rational
from handbook.algebra.lengths import Scaled, product, root_of
from handbook.model.scheme.elements import SUPPORTS, Measure
from handbook.model.truss.model import Truss


@lru_cache(maxsize=4096)
def slant(differences: tuple[Rational, ...], units: tuple[Measure, ...]) -> Scaled:
    """Returns the length of a step of so many units along each axis."""
    squares: dict[str, Fraction] = {}
    for difference, unit in zip(differences, units, strict=True):
        size = str(unit.size)
        squares[size] = squares.get(size, Fraction(0)) + (difference * unit.factor) ** 2 * unit.root
    return root_of(squares)


def measured(measure: Measure) -> Scaled:
    return slant((1,), (measure,))


def member_classes(truss: Truss, groups: Collection[str]) -> list[tuple[Scaled, list[int]]]:
    """Groups the members by their weight l³/EF.

    An elastic link of length f along the unit u weighs u²f/EF.
    """
    units = truss.scheme.units
    bars: dict[tuple[str, tuple[Rational, ...]], list[int]] = {}
    for member, (bar, step) in enumerate(zip(truss.bars, truss.steps, strict=True)):
        if bar.group in groups:
            bars.setdefault((bar.group, step), []).append(member)
    links: dict[tuple[Measure, Measure], list[int]] = {}
    for member, link in enumerate(truss.links, len(truss.bars)):
        if link.length and SUPPORTS in groups:
            links.setdefault((units[link.axis], link.length), []).append(member)
    return [(_bar_weight(*key, units), members) for key, members in bars.items()] + [
        (_link_weight(*key), members) for key, members in links.items()
    ]


@lru_cache(maxsize=4096)
def _bar_weight(group: str, step: tuple[Rational, ...], units: tuple[Measure, ...]) -> Scaled:
    factor, monomial = product([(slant(step, units), 3)])
    return factor, monomial._replace(groups=(group,))


@lru_cache(maxsize=256)
def _link_weight(unit: Measure, length: Measure) -> Scaled:
    factor, monomial = product([(measured(unit), 2), (measured(length), 1)])
    return factor, monomial._replace(groups=(SUPPORTS,))
