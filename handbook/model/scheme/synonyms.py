"""What other programs and books call our keys, so that a message can point to the right one."""

from collections.abc import Container

_OTHER_WORDS = {
    "joints": "nodes node points vertices coordinates nodal_coordinates",
    "bars": "members member elements element rods struts edges connectivity beams",
    "supports": (
        "restraints constraints boundary boundaries boundary_conditions bc bcs fixities bearings reactions"
    ),
    "loads": "load_cases loadcases cases actions loading nodal_loads",
    "combinations": "combos load_combinations load_combos",
    "areas": "sections cross_sections profiles",
    "materials": "material moduli densities",
    "defaults": "parameters params properties values",
    "title": "name",
    "units": "length_unit",
    "up": "vertical up_axis",
    "at": "node nodes joint joints",
    "on": "bar bars member members element elements group",
    "holds": "type fix fixed restrains dof dofs",
    "slope": "angle inclination incline",
    "stiffness": "k spring",
    "force": "value magnitude load",
    "per_length": "w q udl line_load distributed per_metre per_meter",
    "per_area": "pressure area_load",
    "spacing": "width tributary_width",
    "weight": "self_weight selfweight own_weight gravity",
    "temperature": "heat thermal dt delta_t",
    "misfit": "lack_of_fit fit elongation",
    "settlement": "displacement movement sinks",
    "E": "modulus young youngs_modulus",
    "m": "mass",
    "density": "rho",
    "expansion": "alpha cte",
}


def key_for(word: str, keys: Container[str]) -> str | None:
    """Return the one of these keys for which the word is another name, if there is one."""
    return next((key for key, words in _OTHER_WORDS.items() if key in keys and word in words.split()), None)


# Keys of a load case that people look for elsewhere, each with an example.
LOAD_KEYS = {
    "settlement": 'settlement = { B = "20 mm down" }',
    "temperature": 'temperature = { top = "30 K" }',
    "misfit": 'misfit = { "A - B" = "3 mm" }',
    "weight": "weight = true",
}
