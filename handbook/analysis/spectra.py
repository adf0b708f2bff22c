"""The spectrum of a structure with the masses that it is given, and the whole analysis."""

from handbook.analysis.cases import case_result
from handbook.analysis.results import Analysis, CaseResult, Spectrum
from handbook.mechanics.modes import SHAPES
from handbook.mechanics.solution import Solution
from handbook.model.scheme import limits
from handbook.model.truss.inertia import joints_with_m, stated_masses

_FEW_JOINTS = 100  # a whole spectrum of so many is quicker than loading the sparse solver
_NOTABLY_LOWER = 0.9


def spectrum(solution: Solution, all_directions: bool = False, lowest: int | None = None) -> Spectrum:
    structure = solution.structure
    inertia = stated_masses(structure, all_directions)
    modes = solution.modes(inertia, lowest, shapes=0)
    count = 0 if structure.values.m_stated else joints_with_m(structure, inertia)
    assumed = f"{structure.values.m:g} kg on {f'each of {count} joints' if count > 1 else 'one joint'}"
    return Spectrum(inertia, modes.frequencies.tolist(), assumed if count else "", modes.count)


def all_cases(solution: Solution) -> dict[str, CaseResult]:
    return {name: case_result(solution, name, case) for name, case in solution.cases.items()}


def analyse(solution: Solution) -> Analysis:
    found = spectrum(solution, lowest=None if len(solution.truss.joints) <= limits.DENSE_JOINTS else SHAPES)
    lower = _lower_frequency(solution, found)
    return Analysis(solution.structure, solution.indeterminacy, all_cases(solution), found, lower)


def _lower_frequency(solution: Solution, found: Spectrum) -> float | None:
    """Returns the first frequency in all directions, if it is notably below that along the spectrum's axes.

    Along one axis, a frame or a tower can seem many times stiffer than it is.
    """
    if not found.frequencies or len(found.inertia.axes) == solution.truss.dimension:
        return None
    first = spectrum(solution, True, None if len(solution.truss.joints) <= _FEW_JOINTS else 1).frequencies[0]
    return first if first < _NOTABLY_LOWER * found.frequencies[0] else None
