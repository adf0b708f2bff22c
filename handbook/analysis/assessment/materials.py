"""The materials that the calculator offers."""

import math
from typing import NamedTuple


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


def nearest_material(modulus: float) -> Material:
    return min(MATERIALS, key=lambda material: abs(math.log(material.E / modulus)))
