"""One truss as JSON. docs/cli.md describes it, and its keys are kept for ever."""

from typing import Any

from handbook.model.truss.inertia import stated_masses
from handbook.model.truss.loading import LoadCases
from handbook.model.truss.structure import Structure


def structure_json(structure: Structure) -> dict[str, Any]:
    truss, cases, inertia = structure.truss, LoadCases(structure), stated_masses(structure)
    loads = {
        name: [{"joint": joint, "force": force} for joint, force in case.float_forces().items()]
        for name, case in cases.items()
    }
    bars = [
        {"ends": [bar.start, bar.end], "EF": stiffness, "group": bar.group}
        for bar, stiffness in zip(truss.bars, structure.stiffnesses, strict=True)
    ]
    for bar, mass in zip(bars, inertia.of_bars, strict=False):
        bar["mass"] = mass
    return {
        "joints": structure.joints,
        "bars": bars,
        "supports": [
            {"joint": link.joint, "axis": link.axis, "flexibility": flexibility}
            | ({"axis": None, "direction": link.direction} if link.direction else {})
            for link, flexibility in zip(truss.links, structure.link_flexibilities, strict=True)
        ],
        "masses": [
            {"joint": joint, "axis": axis, "mass": mass}
            for joint, mass in inertia.at_joints.items()
            for axis in inertia.axes
        ],
        "displacements": {
            f"{probe}.{name}": {
                "loads": loads[name],
                "joint": joint,
                "direction": list(map(float, direction.vector(truss.dimension))),
            }
            for probe, (joint, direction) in truss.probes.items()
            for name, case in cases.items()
            if not (case.elongations or case.settlements)
        },
        "loads": loads,
        "names": truss.names,
        "elongations": {
            name: [{"bar": bar, "length": float(x)} for bar, x in case.elongations.items()]
            for name, case in cases.items()
            if case.elongations
        },
        "settlements": {
            name: [{"support": link, "movement": float(x)} for link, x in case.settlements.items()]
            for name, case in cases.items()
            if case.settlements
        },
        "bar_mass": structure.values.bar_mass if inertia.of_bars else "none",
        "indeterminacy": truss.surplus,
    }
