"""The vibration of a scheme over n: true spectra, and how far each formula and each model is from them."""

from dataclasses import dataclass, replace
from functools import cached_property

from handbook.formulas.kinds import KINDS
from handbook.formulas.model import Entry
from handbook.mechanics.lumping import bar_volume, lumped_masses
from handbook.mechanics.response import Response
from handbook.pipeline.lookup import results
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values
from handbook.truss.structure import Structure

BOTH_DIRECTIONS = "frequency.dunkerley-xy"  # the one formula that is about motion along every axis


@dataclass(frozen=True)
class Vibration:
    """One truss. Frequencies are in rad/s and rising."""

    scheme: Scheme
    entry: Entry
    values: Values

    @cached_property
    def response(self) -> Response:
        return Response(Structure.of(self.scheme, self.values))

    @cached_property
    def spectrum(self) -> list[float]:
        """With equal masses that move along the scheme's axis."""
        return self.response.modes().frequencies.tolist()

    @cached_property
    def in_all_directions(self) -> list[float]:
        return self.response.modes(list(range(self.scheme.dimension))).frequencies.tolist()

    @cached_property
    def with_bar_masses(self) -> list[float]:
        """The bars together weigh as much as the equal masses do, and each joint gets its share of them."""
        structure = self.response.structure
        density = self.values.m * len(structure.truss.masses) / bar_volume(structure)
        return self.response.modes(masses=lumped_masses(structure, density)).frequencies.tolist()

    @cached_property
    def estimates(self) -> dict[str, float]:
        """What each frequency formula gives, by id."""
        about = {name: formula for name, formula in self.entry.formulas.items() if formula.kind.mode}
        found = results(self.scheme, self.values, replace(self.entry, formulas=about))
        return {name: number for name, number in found.numbers.items() if found.formulas[name].kind.mode}

    def true_value(self, name: str) -> float:
        """The frequency that the formula with this id is about."""
        kind = next(kind for kind in KINDS if kind.id == name)
        return (self.in_all_directions if kind.all_directions else self.spectrum)[kind.mode - 1]

    def error(self, name: str) -> float:
        """In per cent; negative where the formula is low."""
        return 100 * (self.estimates[name] / self.true_value(name) - 1)


@dataclass(frozen=True)
class Survey:
    """Trusses that differ in n alone."""

    trusses: dict[int, Vibration]

    @classmethod
    def of(cls, scheme: Scheme, entry: Entry, values: Values, ns: list[int]) -> "Survey":
        return cls({n: Vibration(scheme, entry, replace(values, n=n)) for n in ns})

    @property
    def spectra(self) -> dict[int, list[float]]:
        return {n: truss.spectrum for n, truss in self.trusses.items()}

    @cached_property
    def errors(self) -> dict[str, dict[int, float]]:
        """By formula id and n."""
        errors: dict[str, dict[int, float]] = {}
        for n, truss in self.trusses.items():
            for name in truss.estimates:
                errors.setdefault(name, {})[n] = truss.error(name)
        return errors


def other_proportions(values: Values) -> tuple[str, Values] | None:
    """The size that a comparison changes, and the new values: twice the height, else shorter supports."""
    for size, factor in (("h", 2), ("f", 1 / 4)):
        if size in values.sizes:
            return size, replace(values, sizes=values.sizes | {size: factor * values.sizes[size]})
    return None
