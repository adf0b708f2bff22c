"""Where an action acts in a truss."""

from handbook.model.scheme.actions import ALL, CAMBER, TOP, WARM_ALL, WARM_CHORD, Action
from handbook.model.scheme.model import Scheme
from handbook.model.truss.choices import top_chord
from handbook.model.truss.model import Truss
from handbook.model.truss.outline import outline


def bars_of(truss: Truss, action: Action) -> list[int]:
    """Returns the bars of this very truss that warm, are made longer or weigh."""
    if action.kind == "settlement":
        return []
    if action.kind == "weight":
        return [k for k, bar in enumerate(truss.bars) if bar.group == action.target]
    if action.target == ALL:
        return list(range(len(truss.bars)))
    return top_chord(truss.scheme).bars(truss) if TOP in truss.scheme.bars else sorted(outline(truss))


def links_of(truss: Truss, action: Action) -> list[int]:
    """Returns the support links that settle."""
    held = (action.kind, action.target, truss.scheme.up)
    return [k for k, x in enumerate(truss.links) if ("settlement", x.name.lower(), x.axis) == held]


def strains_of(scheme: Scheme) -> list[Action]:
    """Lists the warmings and the camber that the scheme can undergo."""
    return [WARM_CHORD, WARM_ALL, CAMBER] if top_chord(scheme).families else [WARM_ALL]
