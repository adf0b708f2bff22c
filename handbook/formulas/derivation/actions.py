"""The actions that a scheme gets formulas for."""

from collections.abc import Callable

from handbook.formulas.derivation.samples import Samples
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.actions import Action, settling
from handbook.model.truss.imposed import links_of, strains_of


def actions_of(samples: Samples, n: int, is_stressed: Callable[[ExactTerms, Action], bool]) -> list[Action]:
    """Lists the actions that get formulas.

    The weight of bars whose directions vary along the span would need a sum of sums, so it is left out.
    """
    scheme = samples.exact(n).truss.scheme
    weights = [Action("weight", group) for group in scheme.bars if group not in samples.fanning]
    return [*strains_of(scheme), *_settlement(samples.exact(n), is_stressed), *weights]


def _settlement(exact: ExactTerms, is_stressed: Callable[[ExactTerms, Action], bool]) -> list[Action]:
    """Chooses one support whose settlement causes forces: the first pier, or else the last at an end."""
    truss, along = exact.truss, exact.truss.scheme.along

    def is_pier(action: Action) -> bool:
        return truss.joints[truss.links[links_of(truss, action)[0]].joint][along] not in truss.extent(along)

    found = [action for action in settling(truss.scheme) if is_stressed(exact, action)]
    return list(filter(is_pier, found))[:1] or found[-1:]
