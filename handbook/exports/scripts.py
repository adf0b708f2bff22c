"""One truss as a script for PyNite or OpenSees, which solves it and prints the results."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from handbook.formulas.display import values_text
from handbook.truss.structure import Structure
from handbook.version import __version__


def pynite_script(structure: Structure) -> str:
    return _script("pynite.py.j2", structure)


def opensees_script(structure: Structure) -> str:
    return _script("opensees.py.j2", structure)


def _script(template: str, structure: Structure) -> str:
    # Every value goes in through repr, so that a title stays a string.
    environment = Environment(
        loader=PackageLoader("handbook.exports"),
        finalize=repr,
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    truss, values = structure.truss, structure.values
    return environment.get_template(template).render(
        title=f"{truss.scheme.title}: {values_text(values)}",
        origin=f"Truss Handbook {__version__}, {truss.scheme.id}",
        modulus=values.E,
        areas={group: values.area(group) for group in truss.scheme.bars},
        joints=[(name, *position) for name, position in zip(truss.names, structure.joints, strict=True)],
        bars=[(bar.start, bar.end, bar.group) for bar in truss.bars],
        supports=[
            (link.joint, link.axis, 1 / give if give else None)
            for link, give in zip(truss.links, structure.link_flexibilities, strict=True)
        ],
        loads={load: structure.forces(load) for load in truss.loads},
        probes={probe: (joint, *direction) for probe, (joint, direction) in truss.probes.items()},
        masses=(truss.scheme.masses.axis, structure.masses),
    )
