"""One truss in SI units."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, partial
from operator import mul

from handbook.model.scheme import limits
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, laid_out_for
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Link, Truss


@dataclass(frozen=True, eq=False)
class Structure:
    """A `Truss` with values: all that a numerical solver or a drawing needs, and nothing solved yet."""

    truss: Truss
    values: Values

    @classmethod
    def of(cls, scheme: Scheme, values: Values, most_joints: int = limits.JOINTS) -> "Structure":
        return cls(lay_out(laid_out_for(scheme, values), values.n, most_joints), values)

    @cached_property
    def units(self) -> list[float]:
        return [unit.metres(self.values.sizes) for unit in self.truss.scheme.units]

    @cached_property
    def joints(self) -> list[list[float]]:
        return [list(map(mul, position, self.units)) for position in self.truss.joints]

    @cached_property
    def size(self) -> float:
        """Returns the largest overall dimension."""
        return max(max(along) - min(along) for along in zip(*self.joints, strict=True))

    @cached_property
    def lengths(self) -> list[float]:
        # Exact differences keep their digits, however far from the origin the truss is.
        shared = {id(step): step for step in self.truss.steps}  # most families have one for all their bars
        lengths = {key: math.hypot(*map(mul, step, self.units)) for key, step in shared.items()}
        return [lengths[id(step)] for step in self.truss.steps]

    @cached_property
    def chords(self) -> list[list[float]]:
        """Returns the vector from the start of each bar to its end."""
        truss, units = self.truss, self.units
        return [
            [
                x * unit if end >= start else -x * unit
                for x, unit, start, end in zip(
                    step, units, truss.joints[bar.start], truss.joints[bar.end], strict=True
                )
            ]
            for bar, step in zip(truss.bars, truss.steps, strict=True)
        ]

    @cached_property
    def stiffnesses(self) -> list[float]:
        """Returns the EF of each bar, in N."""
        by_group = {group: self.values.stiffness(group) for group in self.truss.scheme.bars}
        return [by_group[bar.group] for bar in self.truss.bars]

    @cached_property
    def link_flexibilities(self) -> list[float]:
        """Returns the flexibility of each support link in m/N, which is 0 if it is rigid."""
        return list(map(self._flexibility, self.truss.links))

    def _flexibility(self, link: Link) -> float:
        if link.length:
            return link.length.metres(self.values.sizes) / self.values.stiffness(SUPPORTS)
        return 1 / link.stiffness if link.stiffness and not self.values.rigid else 0.0

    @cached_property
    def member_flexibilities(self) -> list[float]:
        """Returns the flexibilities of the bars and then of the links, in m/N."""
        bars = zip(self.lengths, self.stiffnesses, strict=True)
        return [*(length / stiffness for length, stiffness in bars), *self.link_flexibilities]

    def bar_volume(self, bar: int) -> float:
        return self.lengths[bar] * self.values.area(self.truss.bars[bar].group)

    def bar_mass(self, bar: int) -> float:
        return self.bar_volume(bar) * self._density(self.truss.bars[bar].group)

    @cached_property
    def _density(self) -> Callable[[str], float]:
        return cache(partial(self.values.material, "density"))
