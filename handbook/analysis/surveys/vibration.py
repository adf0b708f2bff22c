"""The vibration of a scheme over n: true spectra, and how far each formula and each model is from them."""

from dataclasses import dataclass, replace

from handbook.analysis.pipeline.lookup import results
from handbook.analysis.solving import Solutions
from handbook.formulas.entry import Entry
from handbook.model.scheme.values import Values
from handbook.model.truss.inertia import Inertia, equal_masses


@dataclass(frozen=True)
class Vibration:
    """Holds the frequencies of one structure with equal masses, in rad/s and rising."""

    spectrum: list[float]  # with the masses moving along the scheme's axis alone
    in_all_directions: list[float]
    estimates: dict[str, float]  # what each frequency formula gives, by id
    errors: dict[str, float]  # of those, in per cent; negative where the formula is low


def vibration(solved: Solutions, entry: Entry, values: Values) -> Vibration:
    solution = solved(values)
    spectra = [
        solution.modes(equal_masses(solution.structure, x), shapes=0).frequencies.tolist()
        for x in (False, True)
    ]
    about = {name: formula for name, formula in entry.formulas.items() if formula.kind.mode}
    computed = results(solved.scheme, values, replace(entry, formulas=about), solved)
    kinds = {name: kind for name in computed.numbers if (kind := computed.formulas[name].kind).mode}
    true = {name: spectra[kind.all_directions][kind.mode - 1] for name, kind in kinds.items()}
    estimates = {name: computed.numbers[name] for name in kinds}
    return Vibration(
        spectra[0], spectra[1], estimates, {x: 100 * (estimates[x] / true[x] - 1) for x in kinds}
    )


def with_bar_masses(solved: Solutions, values: Values) -> float:
    """Return the first frequency if the bars together weigh as much as the equal masses do."""
    solution = solved(values)
    equal = equal_masses(solution.structure)
    volumes = list(map(solution.structure.bar_volume, range(len(solution.truss.bars))))
    density = sum(equal.at_joints.values()) / sum(volumes)
    inertia = Inertia(equal.axes, {}, tuple(density * x for x in volumes))
    return solution.modes(inertia, shapes=0).frequencies[0]


@dataclass(frozen=True)
class Survey:
    """A survey holds trusses that differ in n alone, and have a mass that moves."""

    trusses: dict[int, Vibration]

    @classmethod
    def of(cls, solved: Solutions, entry: Entry, values: Values, ns: list[int]) -> "Survey":
        trusses = {n: vibration(solved, entry, replace(values, n=n)) for n in ns}
        return cls({n: truss for n, truss in trusses.items() if truss.spectrum})

    @property
    def spectra(self) -> dict[int, list[float]]:
        return {n: truss.spectrum for n, truss in self.trusses.items()}

    @property
    def errors(self) -> dict[str, dict[int, float]]:
        """Return the error of each formula in per cent, by its id and by n."""
        errors: dict[str, dict[int, float]] = {}
        for n, truss in self.trusses.items():
            for name, error in truss.errors.items():
                errors.setdefault(name, {})[n] = error
        return errors


def other_proportions(values: Values) -> tuple[str, Values] | None:
    """Return the size that a comparison changes, and the new values: twice the height, else shorter
    supports.
    """
    for size, factor in (("h", 2), ("f", 1 / 4)):
        if size in values.sizes:
            return size, replace(values, sizes=values.sizes | {size: factor * values.sizes[size]})
    return None
