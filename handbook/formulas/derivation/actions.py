"""The actions that a scheme gets formulas for."""

from handbook.formulas.derivation.samples import Samples
from handbook.mechanics.compatibility import Compatibility, Source
from handbook.model.scheme.actions import Action, settling
from handbook.model.truss.imposed import links_of, strains_of
from handbook.model.truss.quantities import Quantity


def actions_of(samples: Samples, n: int) -> list[Action]:
    """The weight of bars whose directions vary along the span would need a sum of sums, so it is left out."""
    scheme = samples.exact(n).truss.scheme
    weights = [Action("weight", group) for group in scheme.bars if group not in samples.fanning]
    return [*strains_of(scheme), *_settlement(samples, n), *weights]


def _settlement(samples: Samples, n: int) -> list[Action]:
    """Of one support whose settlement strains the truss: the first pier, or else the last at an end."""
    exact = samples.exact(n)
    truss, along = exact.truss, exact.truss.scheme.along

    def strains(action: Action) -> bool:
        if samples.scheme.bracing:
            return bool(Compatibility(exact).rows(Source(action.name)))
        return any(exact.of(Quantity("gap", action.name, x.load)) for x in samples.scheme.redundants)

    def is_pier(action: Action) -> bool:
        return truss.joints[truss.links[links_of(truss, action)[0]].joint][along] not in truss.extent(along)

    found = list(filter(strains, settling(truss.scheme)))
    return list(filter(is_pier, found))[:1] or found[-1:]
