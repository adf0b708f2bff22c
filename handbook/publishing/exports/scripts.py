"""One truss as a script for PyNite or OpenSees, which solves it and prints the results."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from handbook.formulas.display import values_text
from handbook.model.scheme.cases import Number
from handbook.model.truss.inertia import stated_masses
from handbook.model.truss.loading import LoadCases
from handbook.model.truss.structure import Structure
from handbook.version import __version__

# A bar this many times stiffer than any other stands in for a rigid link.
_STIFF = 1e6


def limitations(structure: Structure, program: str) -> list[str]:
    """Say what the program cannot take as it is, and what the script does about it."""
    truss, inertia, notes = structure.truss, stated_masses(structure), []
    name = "PyNite" if program == "pynite" else "OpenSees"
    links = zip(truss.links, structure.link_flexibilities, strict=True)
    if any(link.direction and not give for link, give in links):
        notes.append(
            f"{name} has no inclined roller, so a very stiff bar stands in; expect about five digits."
        )
    if program == "pynite" and any(case.elongations for case in LoadCases(structure).values()):
        notes.append(
            "PyNite has no temperature or lack of fit, so the script applies the equivalent joint forces, "
            "and corrects the bar forces that it prints. Those in PyNite's own model are not corrected."
        )
    if program == "pynite" and (inertia.of_bars or truss.given_masses):
        notes.append(
            "the PyNite script is static: the masses are left out, as PyNite would let pin-ended bars "
            "vibrate in bending."
        )
    if program == "opensees" and inertia.consistent and len(inertia.axes) < truss.dimension:
        notes.append(
            "OpenSees moves a consistent mass along every axis, so the bars' mass is lumped instead."
        )
    return notes


def script(structure: Structure, program: str, notes: list[str]) -> str:
    # Every value goes in through repr, so that a title stays a string.
    environment = Environment(
        loader=PackageLoader("handbook.publishing.exports"),
        finalize=repr,
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    truss, values = structure.truss, structure.values
    cases, inertia = LoadCases(structure), stated_masses(structure)
    stiff = _STIFF / min(structure.member_flexibilities[: len(truss.bars)])
    consistent = inertia.consistent and len(inertia.axes) == truss.dimension
    links = list(zip(truss.links, structure.link_flexibilities, strict=True))
    return environment.get_template(f"{program}.py.j2").render(
        title=f"{truss.scheme.title}: {values_text(values)}",
        origin=f"Truss Handbook {__version__}, {truss.scheme.id}",
        notes=notes,
        moduli={group: values.modulus(group) for group in truss.scheme.bars},
        areas={group: values.area(group) for group in truss.scheme.bars},
        joints=[(name, *position) for name, position in zip(truss.names, structure.joints, strict=True)],
        bars=[(bar.start, bar.end, bar.group) for bar in truss.bars],
        supports=[
            (link.joint, link.direction or link.axis, 1 / give if give else stiff if link.direction else None)
            for link, give in links
        ],
        loads={name: case.float_forces() for name, case in cases.items()},
        elongations={name: _floats(case.elongations) for name, case in cases.items() if case.elongations},
        settlements={name: _floats(case.settlements) for name, case in cases.items() if case.settlements},
        probes={probe: (joint, *direction) for probe, (joint, direction) in truss.probes.items()},
        mass_axes=inertia.axes,
        masses=inertia.at_joints if consistent else inertia.lumped(truss),
        densities={
            group: values.material("density", group) if consistent else 0.0 for group in truss.scheme.bars
        },
    )


def _floats(amounts: dict[int, Number]) -> dict[int, float]:
    return {member: float(amount) for member, amount in amounts.items()}
