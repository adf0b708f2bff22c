"""The primary structure of the force method: an indeterminate scheme with its redundants cut out."""

from dataclasses import dataclass, fields
from typing import Any, NamedTuple, Self

from handbook.model.scheme.elements import Family, Support
from handbook.model.scheme.model import Scheme


class Redundant(NamedTuple):
    """A bar or a support's link that is cut out. A load case on what is left stands for its force."""

    load: str  # that case, which pulls along the bar or the link
    words: str
    group: str  # whose EF it has
    link: Support | None = None
    marked: str | None = None  # its name as a characteristic bar


@dataclass(frozen=True, eq=False, kw_only=True)
class PrimaryScheme(Scheme):
    """A determinate scheme that was cut from an indeterminate one, the `original`."""

    original: Scheme

    @classmethod
    def cut_from(cls, original: Scheme, **changes: Any) -> Self:
        """Makes the primary scheme, without the load cases that have no formulas: they may name a cut bar."""
        kept: dict[str, Any] = {field.name: getattr(original, field.name) for field in fields(original)}
        kept.update(cases={}, parts={}, **changes)
        return cls(**kept, original=original)

    @property
    def uncut(self) -> Scheme:
        return self.original

    def all_families(self) -> list[Family]:
        """A named bar counts even if it is cut.

        It is listed by its ends, as a tie reaches across the span.
        """
        cut = (families for name, families in self.original.forces.items() if name not in self.forces)
        return [*super().all_families(), *(end for families in cut for bar in families for end in bar.ends())]


@dataclass(frozen=True, eq=False, kw_only=True)
class WithoutRedundants(PrimaryScheme):
    """A primary scheme in which the same few bars or links are cut at every n."""

    redundants: tuple[Redundant, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class WithoutCounters(PrimaryScheme):
    """A primary scheme in which one diagonal is cut in each panel."""

    diagonals: tuple[tuple[str, int], ...]  # the families of all diagonals, by group and place

    def all_families(self) -> list[Family]:
        uncut = (family for families in self.original.bars.values() for family in families)
        return [*super().all_families(), *uncut]


def redundants_of(scheme: Scheme) -> tuple[Redundant, ...]:
    """Returns the redundants that have a load case of their own in this scheme."""
    return scheme.redundants if isinstance(scheme, WithoutRedundants) else ()
