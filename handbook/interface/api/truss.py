"""One truss with numbers for all its parameters."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray

from handbook.analysis import spectra
from handbook.analysis.cases import case_result, chosen_load
from handbook.analysis.cautions import structure_cautions
from handbook.analysis.exact_forces import exact_members, exact_ordinates
from handbook.analysis.influence import chosen_effect, influence_line
from handbook.analysis.results import CaseResult, warn_of
from handbook.errors import InputError
from handbook.formulas.display import values_text
from handbook.mechanics.modes import SHAPES
from handbook.mechanics.solution import Solution
from handbook.model.truss.inertia import stated_masses
from handbook.model.truss.loading import LoadCase
from handbook.publishing.drawing.scheme import scheme_drawing
from handbook.publishing.figures.force_diagram import force_diagram
from handbook.publishing.figures.motion import mode_drawing


@dataclass(frozen=True)
class Drawing:
    """A picture of a truss.

    Attributes:
        svg: The text of an SVG file.
    """

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


class Truss:
    """One truss, solved, whether statically determinate or not. Get one from `Scheme.truss`.

    A `load` is the name of a load case or a combination, or a text such as `"1.35 dead + 1.5 snow"`.
    By default it is the first case.

    Attributes:
        values: All its parameters in SI units, defaults included.
        loads: The names of its load cases and combinations.
        indeterminacy: The degree of static indeterminacy; 0 for a determinate truss.
        warnings: What makes its results doubtful whatever the load, such as being nearly a mechanism.
    """

    def __init__(self, solution: Solution) -> None:
        self._solution = solution
        self._structure = solution.structure
        self.values: dict[str, Any] = solution.structure.values.to_json()
        self.loads: list[str] = list(solution.truss.scheme.cases)
        self.indeterminacy: int = solution.indeterminacy
        self.warnings: list[str] = structure_cautions(solution)
        warn_of(self.warnings)

    def forces(self, load: str | None = None) -> dict[str, float]:
        """Returns the force in each bar, in N. Tension is positive."""
        return {bar.name: bar.force for bar in self._result(load).bars}

    def exact_forces(self, load: str | None = None) -> dict[str, sympy.Expr]:
        """Returns the `forces` of a determinate truss as exact numbers, such as `-2*sqrt(2)/3`."""
        truss, members = self._structure.truss, exact_members(self._solution, self._load(load)[1])
        return {truss.bar_name(bar): members[bar] for bar in range(len(truss.bars))}

    def reactions(self, load: str | None = None) -> dict[str, tuple[float, ...]]:
        """Returns the force of the supports on each held joint, by its name, in N along the axes."""
        result, found = self._result(load), dict[str, list[float]]()
        for reaction in result.reactions:
            parts = found.setdefault(
                result.joints[reaction.joint].name, [0.0] * self._structure.truss.dimension
            )
            parts[reaction.axis] += reaction.force
        return {name: tuple(parts) for name, parts in found.items()}

    def displacements(self, load: str | None = None) -> dict[str, tuple[float, ...]]:
        """Returns the displacement of each joint, by its name, in m along the axes."""
        return {joint.name: tuple(joint.displacement) for joint in self._result(load).joints}

    def influence(
        self,
        *,
        bar: str | None = None,
        joint: str | None = None,
        support: str | None = None,
        along: str | None = None,
        exact: bool = False,
    ) -> dict[str, Any]:
        """Returns an influence line: what 1 N on each joint of the loaded chord causes, by the joint's name.

        Name one `bar` for its force, one `joint` for its deflection in m, or one `support` for its reaction,
        as in `"A"` or `"A.x"`. `along` names other joints for the load, as in `"U"` or `"L[0], U, L[6]"`.
        With `exact`, a determinate truss gives exact numbers.
        """
        solution = self._solution
        line = influence_line(solution, chosen_effect(solution.truss, bar, joint, support), along)
        values = exact_ordinates(solution, line) if exact else [x.value for x in line.ordinates]
        return {x.joint: value for x, value in zip(line.ordinates, values, strict=True)}

    def spectrum(self, all_directions: bool = False, modes: int | None = None) -> NDArray:
        """Returns every natural frequency in rad/s, rising, or only the lowest `modes`.

        The lowest modes can be found for a far larger truss. The masses move as the scheme says, or with
        `all_directions` along every axis.
        """
        found = spectra.spectrum(self._solution, all_directions, modes)
        if found.assumed:
            warn_of([f"no mass is given, so the frequencies assume {found.assumed}"])
        return np.array(found.frequencies)

    def drawing(self) -> Drawing:
        """Draws the truss with its dimensions, its supports and the first load case."""
        return Drawing(scheme_drawing(self._structure))

    def force_diagram(self, load: str | None = None) -> Drawing:
        """Draws the `forces` in units of P: red in tension, blue in compression."""
        forces = [force / self._structure.values.P for force in self.forces(load).values()]
        return Drawing(force_diagram(self._structure, forces))

    def mode_shape(self, mode: int) -> Drawing:
        """Draws the shape of one of the first six modes, counted from 1."""
        solution = self._solution
        modes = solution.modes(stated_masses(self._structure), SHAPES)
        if not isinstance(mode, int) or not 1 <= mode <= len(modes.forces):
            raise InputError(
                f"mode = {mode!r} is out of range; this truss shows {len(modes.forces)}, counted from 1"
            )
        return Drawing(mode_drawing(self._structure, solution.shape(modes, mode - 1).tolist(), mode))

    def _load(self, load: str | None) -> tuple[str, LoadCase]:
        if not isinstance(load, str | None):
            raise InputError(f"expected the name of a load case, not {type(load).__name__}")
        return chosen_load(self._solution, [] if load is None else [load])

    def _result(self, load: str | None) -> CaseResult:
        result = case_result(self._solution, *self._load(load))
        warn_of(result.cautions)
        return result

    def __repr__(self) -> str:
        return f"<Truss {self._structure.truss.scheme.id}: {values_text(self._structure.values)}>"

    def _repr_svg_(self) -> str:
        return self.drawing().svg
