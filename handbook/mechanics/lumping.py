"""Joint masses from the bars' own weight."""

from handbook.truss.structure import Structure


def bar_volume(structure: Structure) -> float:
    """Of all bars, in m³."""
    return sum(lumped_masses(structure, 1.0).values())


def lumped_masses(structure: Structure, density: float) -> dict[int, float]:
    """Half of each bar's mass goes to either end. The density is in kg/m³."""
    masses = dict.fromkeys(range(len(structure.joints)), 0.0)
    for bar, length in zip(structure.truss.bars, structure.lengths, strict=True):
        for joint in (bar.start, bar.end):
            masses[joint] += density * structure.values.area(bar.group) * length / 2
    return masses
