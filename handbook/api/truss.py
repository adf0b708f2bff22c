"""One truss with numbers for all its parameters."""

from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from handbook.drawing.scheme import scheme_drawing
from handbook.errors import InputError
from handbook.figures.force_diagram import force_diagram
from handbook.figures.motion import mode_drawing
from handbook.formulas.display import values_text
from handbook.mechanics.response import Response
from handbook.pipeline.analysis import load_case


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
    """One truss, solved. Get one from `Scheme.truss`.

    Attributes:
        values: All its parameters in SI units, defaults included.
    """

    def __init__(self, response: Response) -> None:
        self._response = response
        self._structure = response.structure
        self.values: dict[str, Any] = response.structure.values.to_json()

    def forces(self, load: str | None = None) -> dict[str, float]:
        """The force in each bar under a load case, by default the first. In N; tension is positive."""
        forces = load_case(self._response, load)[1].forces.tolist()
        return {self._structure.truss.bar_name(bar): force for bar, force in enumerate(forces)}

    def spectrum(self, all_directions: bool = False) -> NDArray:
        """Every natural frequency in rad/s, rising. By default the masses move along the scheme's axis."""
        axes = list(range(self._structure.truss.dimension)) if all_directions else None
        return self._response.modes(axes).frequencies

    def drawing(self) -> Drawing:
        """The truss with dimensions, supports and the first load case."""
        return Drawing(scheme_drawing(self._structure))

    def force_diagram(self, load: str | None = None) -> Drawing:
        """The `forces` in units of P: red in tension, blue in compression."""
        forces = load_case(self._response, load)[1].forces / self._structure.values.P
        return Drawing(force_diagram(self._structure, forces.tolist()))

    def mode_shape(self, mode: int) -> Drawing:
        """The shape of one of the first six modes, counted from 1."""
        shapes = self._response.modes().shapes
        if not isinstance(mode, int) or not 1 <= mode <= len(shapes):
            raise InputError(
                f"mode = {mode!r} is out of range; this truss shows {len(shapes)}, counted from 1"
            )
        return Drawing(mode_drawing(self._structure, shapes[mode - 1].tolist(), mode))

    def __repr__(self) -> str:
        return f"<Truss {self._structure.truss.scheme.id}: {values_text(self._structure.values)}>"

    def _repr_svg_(self) -> str:
        return self.drawing().svg
