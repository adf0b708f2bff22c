"""The independent solver, with a top chord that is found without the handbook's code."""

import numpy as np

from handbook.model.scheme.actions import CAMBER, TOP, WARM_CHORD
from handbook.model.truss.loading import LoadCase
from handbook.verification.checks.reference import Reference


def top_chord(structure):
    """Returns the group `top`, or else the bars outside the web whose middles are open to the sky."""
    truss = structure.truss
    if TOP in truss.scheme.bars:
        return [number for number, bar in enumerate(truss.bars) if bar.group == TOP]
    ends = np.array([sorted(structure.joints[joint] for joint in bar[:2]) for bar in truss.bars])
    (left, low), (right, high) = ends.transpose(1, 2, 0)
    tiny = 1e-9 * structure.size
    slopes = (high - low) / np.maximum(right - left, tiny)

    def is_hidden(bar):
        x, y = ends[bar].mean(axis=0)
        above = low + slopes * (x - left) > y + tiny
        return (above & (left - tiny < x) & (x < right + tiny) & (right - left > tiny)).any()

    sloping = np.flatnonzero(right - left > tiny).tolist()
    return [bar for bar in sloping if truss.bars[bar].group != "web" and not is_hidden(bar)]


class Truth(Reference):
    def __init__(self, structure, split):
        super().__init__(structure, split)
        chord, amounts = top_chord(structure), structure.values.amounts
        strain = structure.values.properties["expansion"] * amounts.get(WARM_CHORD, 0)
        self._on_chord = {
            WARM_CHORD: self.under(LoadCase(elongations={x: strain * structure.lengths[x] for x in chord})),
            CAMBER: self.under(LoadCase(elongations=dict.fromkeys(chord, amounts.get(CAMBER, 0)))),
        }

    def loaded(self, load):
        return self._on_chord.get(load) or super().loaded(load)
