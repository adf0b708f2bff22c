"""The materials that the calculator offers."""

import math
from typing import NamedTuple

from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import STEEL_MODULI, Values, resolve


class Material(NamedTuple):
    name: str
    E: float  # Pa
    density: float  # kg/m³
    expansion: float = 1.2e-5  # 1/K


MATERIALS = (
    Material("Steel, 210 GPa", 210e9, 7850),
    Material("Steel, 200 GPa", 200e9, 7850),
    Material("Steel, 29000 ksi", 29000 * 6894757.293168361, 490 * 0.45359237 / 0.3048**3),
    Material("Aluminium, 70 GPa", 70e9, 2700, 2.3e-5),
    Material("Softwood, 11 GPa", 11e9, 420, 5e-6),
)


def is_steel(modulus: float) -> bool:
    return STEEL_MODULI[0] <= modulus <= STEEL_MODULI[1]


def groups_no_longer_steel(scheme: Scheme, values: Values) -> list[str]:
    """Lists the groups whose section the scheme chose for steel, and that now have another modulus."""
    written = resolve(scheme)
    return [x for x in scheme.sections if is_steel(written.modulus(x)) and not is_steel(values.modulus(x))]


def nearest_material(modulus: float) -> Material:
    return min(MATERIALS, key=lambda material: abs(math.log(material.E / modulus)))
