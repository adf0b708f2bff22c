"""Cuts the redundants out of an indeterminate scheme, so that a determinate one is left for every n."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq_mat, fmpz_mat

from handbook.algebra.plain import plain
from handbook.algebra.tree import add, substitute
from handbook.errors import NoClosedFormError
from handbook.mechanics.statics import equilibrium_rows
from handbook.model.scheme.elements import AXES, SUPPORTS, Family, Load, Support, Vector
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import Redundant, WithoutRedundants
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Position, Truss
from handbook.model.truss.placement import indices
from handbook.model.truss.redundants import MOST, SURVEYED, case_name, pull

_MOST_JOINTS = 600  # the states of self-stress come from a dense matrix


class _Cut(NamedTuple):
    """The first member of a family of bars, or one joint of a support."""

    family: Family
    group: str
    support: Support | None
    members: list[int]  # its number in each surveyed truss


def surveyed(scheme: Scheme) -> list[Truss]:
    """Lays out the trusses in which the redundants are sought."""
    trusses = [lay_out(scheme, n) for n in range(scheme.first_n, scheme.first_n + SURVEYED)]
    if len(trusses[-1].joints) > _MOST_JOINTS:
        raise _refusal(f"and has over {_MOST_JOINTS} joints at n = {trusses[-1].n}")
    return trusses


@lru_cache(maxsize=128)
def without_redundants(scheme: Scheme) -> WithoutRedundants:
    """Returns the primary scheme. An error says why there is none, in words that end a sentence."""
    trusses = surveyed(scheme)
    degrees = [truss.surplus for truss in trusses]
    if len(set(degrees)) > 1:
        raise _refusal("to a degree that changes with its counts")
    if degrees[0] > MOST:
        raise _refusal(f"to degree {degrees[0]}, and formulas go up to {MOST}")
    states = list(map(_self_stresses, trusses))
    cuts: list[_Cut] = []
    for cut in (*_links(trusses), *_bars(trusses)):
        tried = [*cuts, cut]
        matrices = ([state[x.members[place]] for x in tried] for place, state in enumerate(states))
        if all(fmpz_mat(rows).rank() == len(tried) for rows in matrices):
            cuts = tried
    if len(cuts) < degrees[0]:
        raise _refusal("and no support or bar is a redundant at every n")
    result = _without(trusses[-1], cuts)
    small, large = (set(lay_out(result, trusses[-1].n + more).steps) for more in (0, SURVEYED))
    if large - small and not all(cut.support for cut in cuts):
        raise _refusal("within itself, and its bar lengths vary along the span")
    return result


def _refusal(words: str) -> NoClosedFormError:
    return NoClosedFormError(f"it is statically indeterminate {words}")


def _self_stresses(truss: Truss) -> list[list[int]]:
    """Returns each member's force density in each state of a basis of the states of self-stress."""
    members, rows = range(len(truss.bars) + len(truss.links)), equilibrium_rows(truss)
    matrix = fmpq_mat(len(rows), len(members))
    for place, row in enumerate(rows):
        for member, entry in row.items():
            matrix[place, member] = entry
    basis, count = matrix.numer_denom()[0].nullspace()
    if count > truss.surplus:
        raise _refusal(f"in one part and a mechanism in another at n = {truss.n}")
    return [[int(basis[member, state]) for state in range(count)] for member in members]


def _links(trusses: list[Truss]) -> list[_Cut]:
    """Lists the support links as an engineer would cut them: a pier first, then a thrust, from the
    far end.
    """
    last, cuts = trusses[-1], []
    along = last.scheme.along
    for support in reversed(last.scheme.supports):
        for family in (x for x in support.at if x.index is None and x.parity is None):
            places = [tuple(x(truss.n, range(1))[0] for x in family.compiled[0]) for truss in trusses]
            members = [_link_at(truss, support, at) for truss, at in zip(trusses, places, strict=True)]
            outer = places[-1][along] in last.extent(along)
            cuts.append(((outer, support.axis != along), _Cut(family, SUPPORTS, support, members)))
    return [cut for _, cut in sorted(cuts, key=lambda pair: pair[0])]


def _link_at(truss: Truss, support: Support, position: Position) -> int:
    links = [(link.name, link.axis, truss.joints[link.joint]) for link in truss.links]
    return len(truss.bars) + links.index((support.name, support.axis, position))


def _bars(trusses: list[Truss]) -> list[_Cut]:
    """Lists the bars that keep their direction: first those along an axis, and of those the named ones."""
    cuts = []
    for group, families in trusses[0].scheme.bars.items():
        for place, family in enumerate(families):
            members = [
                truss.family_bars(group, place).get(next(iter(indices(family, truss.n)), -1))
                for truss in trusses
            ]
            if None in members:
                continue
            cut = _Cut(family, group, None, [bar for bar in members if bar is not None])
            pulls = {
                pull(truss, *truss.bars[bar][:2]) for truss, bar in zip(trusses, cut.members, strict=True)
            }
            names = {_name(truss, bar) for truss, bar in zip(trusses, cut.members, strict=True)}
            if len(pulls) == len(names) == 1:
                slants = sum(map(bool, pulls.pop())) > 1
                cuts.append(((slants, not names.pop(), bool(family.index)), cut))
    return [cut for _, cut in sorted(cuts, key=lambda pair: pair[0])]


def _name(truss: Truss, bar: int) -> str | None:
    return next((name for name, marked in truss.marked.items() if marked == bar), None)


def _without(truss: Truss, cuts: list[_Cut]) -> WithoutRedundants:
    scheme = truss.scheme
    bars, supports, loads, redundants = dict(scheme.bars), list(scheme.supports), dict(scheme.loads), []
    for number, (family, group, support, members) in enumerate(cuts, 1):
        name, ends = case_name(number), list(_ends(family))
        if support:
            supports = [
                x._replace(at=tuple(f for f in x.at if f is not family))
                if (x.name, x.axis) == (support.name, support.axis)
                else x
                for x in supports
            ]
            forces: list[Vector] = [tuple(int(axis == support.axis) for axis in range(scheme.dimension))]
            redundant = Redundant(
                name, f"the reaction at {support.name} along {AXES[support.axis]}", group, support
            )
        else:
            bars[group] = tuple(x for f in bars[group] for x in (_later(f) if f is family else [f]))
            inwards = pull(truss, *truss.bars[members[-1]][:2])
            forces = [inwards, tuple(-x for x in inwards)]
            first = f" with i = {plain(family.index.first)}" if family.index else ""
            image = ", mirrored" if family.image else ""
            words = f"the force in the bar {' - '.join(family.labels)}{first}{image}"
            redundant = Redundant(name, words, group, marked=_name(truss, members[-1]))
        loads[name] = Load(redundant.words, tuple(((end,), x) for end, x in zip(ends, forces, strict=True)))
        redundants.append(redundant)
    return WithoutRedundants.cut_from(
        scheme,
        bars=bars,
        supports=tuple(x for x in supports if x.at),
        loads=loads,
        forces={name: x for name, x in scheme.forces.items() if all(name != y.marked for y in redundants)},
        redundants=tuple(redundants),
    )


def _ends(family: Family) -> Iterator[Family]:
    """Yields the joints of a family's first member, each as a family."""
    for point, label in zip(family.points, family.labels, strict=True):
        at = tuple(substitute(x, {"i": family.index.first}) for x in point) if family.index else point
        yield replace(family, points=(at,), index=None, labels=(label,))


def _later(family: Family) -> list[Family]:
    """Returns the family without its first member."""
    index = family.index
    return [replace(family, index=index._replace(first=add([index.first, index.step])))] if index else []
