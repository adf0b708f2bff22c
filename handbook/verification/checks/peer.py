"""The displacements again, by PyNite: a finite-element program that nobody here wrote."""

import math
import random
from collections.abc import Iterator
from typing import Any

import numpy as np

from handbook.errors import CheckError
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.kinds.solver import Expected
from handbook.model.scheme.actions import Cause
from handbook.model.scheme.model import Scheme
from handbook.model.truss.loading import LoadCase, LoadCases, total
from handbook.model.truss.structure import Structure
from handbook.verification.checks.sampling import random_values, with_actions

TOLERANCE = 1e-7


def check_with_pynite(scheme: Scheme, entry: Entry) -> dict[str, float]:
    """Returns the largest relative error of each displacement formula, at two successive valid n."""
    generator = random.Random(scheme.id)
    errors: dict[str, float] = {}
    first = next(entry.validity.onwards(max([4, *(formula.first for formula in entry.formulas.values())])))
    for n in sorted({first, next(entry.validity.onwards(first + 1))}):
        values = with_actions(random_values(scheme, n, generator), entry)
        results = Evaluation(entry, values).results()
        for name, expected in pynite_displacements(Structure.of(scheme, values)).items():
            if name not in entry.formulas:
                continue
            errors[name] = max(errors.get(name, 0.0), expected.error(results[name]))
            if not errors[name] <= TOLERANCE:
                found = f"it gives {results[name]:.12g} and PyNite {expected.value:.12g}"
                raise CheckError(f"{scheme.id}/{name}: at n = {n} {found}")
    return errors


def pynite_displacements(structure: Structure) -> dict[str, Expected]:
    """PyNite solves for a unit force on each probe, and Betti's theorem gives every case from that."""
    truss, cases = structure.truss, LoadCases(structure)
    causes: list[Cause] = [*truss.loads, *structure.values.amounts]
    loads = {cause: cases[cause] for cause in causes}
    if not (loads and truss.probes):
        return {}
    model = _model(structure)
    model.analyze_linear(check_stability=False)
    found = {}
    for probe in truss.probes:
        nodes = list(model.nodes.values())
        moved = np.array(
            [[getattr(node, f"D{x}")[probe] for x in "XYZ"[: truss.dimension]] for node in nodes]
        )
        reactions = [getattr(nodes[x.joint], f"RxnF{'XYZ'[x.axis]}")[probe] for x in truss.links]
        for load, case in loads.items():
            forces = total([case, *_held_bars(structure, case)]).float_forces()
            work = [
                *(moved[j] @ x for j, x in forces.items()),
                *(-reactions[link] * x for link, x in case.settlements.items()),
            ]
            strains = [*case.elongations.values(), *case.settlements.values()]
            loaded = np.abs(moved).max() * np.abs(list(case.float_forces().values())).max(initial=0)
            size = max(map(math.fabs, strains), default=0) + loaded
            found[f"{probe}.{load}"] = Expected(float(sum(work)), float(size) / 10)
    return found


def _model(structure: Structure) -> Any:
    from Pynite import FEModel3D  # takes a second to load

    truss, model = structure.truss, FEModel3D()
    rigid = {
        (x.joint, x.axis)
        for x, give in zip(truss.links, structure.link_flexibilities, strict=True)
        if not give
    }
    for joint, position in enumerate(structure.joints):
        model.add_node(f"J{joint}", *[*position, 0.0][:3])
        model.def_support(f"J{joint}", *((joint, axis) in rigid for axis in range(3)))
        # No load reaches these freedoms. As rigid supports they would triple the time, spent on reactions.
        for freedom in ("RX", "RY", "RZ", "DZ")[: 6 - truss.dimension]:
            model.def_support_spring(f"J{joint}", freedom, structure.stiffnesses[0])
    for link, give in zip(truss.links, structure.link_flexibilities, strict=True):
        if give:
            model.def_support_spring(f"J{link.joint}", "D" + "XYZ"[link.axis], 1 / give)
    model.add_material("material", structure.values.E, structure.values.E / 2.6, 0.3, 0)
    for group in truss.scheme.bars:
        model.add_section(group, structure.values.area(group), 1e-6, 1e-6, 1e-6)
    for number, bar in enumerate(truss.bars):
        model.add_member(f"B{number}", f"J{bar.start}", f"J{bar.end}", "material", bar.group)
        model.def_releases(f"B{number}", Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    for probe, (joint, (axis, sign)) in truss.probes.items():
        model.add_load_combo(probe, {probe: 1.0})
        model.add_node_load(f"J{joint}", "F" + "XYZ"[axis], sign, probe)
    return model


def _held_bars(structure: Structure, case: LoadCase) -> Iterator[LoadCase]:
    """Yields the push of each bar that is too long, which moves the joints as much as its excess does."""
    for bar, excess in case.elongations.items():
        start, end = structure.truss.bars[bar][:2]
        density = structure.stiffnesses[bar] * excess / structure.lengths[bar] ** 2
        push = tuple(density * x for x in structure.chords[bar])
        yield LoadCase({start: tuple(-x for x in push), end: push})
