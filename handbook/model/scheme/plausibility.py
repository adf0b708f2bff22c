"""Values that no real truss has, which as a rule means that a unit was left out."""

from collections.abc import Iterator
from typing import NamedTuple

from handbook.model.scheme.model import Scheme
from handbook.model.scheme.units import si_unit
from handbook.model.scheme.values import Values

_LONGEST_BAR = 60.0  # m


class _Range(NamedTuple):
    low: float
    high: float
    units: dict[str, float]  # in which people write it, the likeliest first
    usual: tuple[float, float]  # where it must land in one of those


_RANGES = {
    "E": _Range(
        1e8, 1.5e12, {"GPa": 1e9, "MPa": 1e6, "ksi": 6.894757e6, "psi": 6894.757, "kPa": 1e3}, (2e9, 2.2e11)
    ),
    "F": _Range(0, 1.2, {"cm2": 1e-4, "mm2": 1e-6, "in2": 6.4516e-4}, (5e-5, 0.08)),
    "density": _Range(30, 25e3, {"t/m3": 1e3, "t/mm3": 1e12, "kg/mm3": 1e9, "lb/in3": 27679.9}, (300, 9e3)),
    "expansion": _Range(0, 1e-3, {"e-6/K": 1e-6, "e-5/K": 1e-5}, (3e-6, 3e-5)),
}


def implausible(scheme: Scheme, values: Values, longest_bar: float | None = None) -> Iterator[str]:
    """Yield a sentence for each implausible value.

    A value of exactly 1 is taken to be meant, as in work with unit sizes.
    """
    longest = longest_bar or max(values.sizes.values(), default=0)
    used = {f"F.{x}" if x in values.areas else "F" for x in scheme.groups}
    used |= {f"E.{x}" if f"E.{x}" in values.properties else "E" for x in scheme.groups}
    for name, value in values.to_json().items():
        stem = name.partition(".")[0]
        expected = _RANGES.get(stem)
        if expected is None or value in (0, 1) or (stem in ("E", "F") and name not in used):
            continue
        # No bar is a third as thick as it is long.
        high = min(expected.high, max(0.05, (longest / 3) ** 2)) if stem == "F" else expected.high
        if not expected.low <= abs(value) <= high:
            low, top = expected.usual
            meant = [
                f'"{value:g}{unit}"' if unit.startswith("e") else f'"{value:g} {unit}"'
                for unit, x in expected.units.items()
                if low <= value * x <= top
            ]
            advice = f"did you mean {' or '.join(meant[:2])}?" if meant else "check its unit."
            yield f"{name} = {value:g} {si_unit(name)} is implausible. A bare number is SI; {advice}"
    if longest > _LONGEST_BAR:
        unit = "mm" if longest > 700 else "in, cm or mm"
        if scheme.sizes:
            size = max(values.sizes, key=values.sizes.__getitem__)
            yield (
                f"{size} = {values.sizes[size]:g} m makes implausibly long bars. A bare number is in "
                f"metres; is it in {unit}?"
            )
        else:
            yield (
                f"a bar {longest:,.0f} m long is implausible. Are the coordinates in {unit}? "
                f'Then put units = "{unit[:2]}" at the top of the file.'
            )
