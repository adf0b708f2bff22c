"""The numbers of one structure as plain tables: for the command line, the pages and the API."""

import math
import warnings
from typing import Any

from handbook.errors import InputError, MechanismError, unknown
from handbook.formulas.evaluate import require_rigid
from handbook.mechanics.response import Case, Response
from handbook.pipeline.lookup import ledger_entry
from handbook.pipeline.rigidity import require_rigid_at
from handbook.scheme.model import AXES, Scheme
from handbook.scheme.values import Values
from handbook.truss.structure import Structure

# Beyond this share of the truss's size, a displacement is no longer small.
SMALL_DISPLACEMENT = 1 / 50


def rigid_response(scheme: Scheme, values: Values) -> Response:
    """It needs no closed form. The error for a mechanism names the nearest valid n."""
    if entry := ledger_entry(scheme):
        require_rigid(entry, values.n)
    try:
        return Response(Structure.of(scheme, values))
    except MechanismError:
        require_rigid_at(scheme, values.n)
        raise


def load_case(response: Response, load: str | None = None, at: str | None = None) -> tuple[str, Case]:
    """A load case of the scheme, by default the first; or the load P on the joint named `at`."""
    truss = response.truss
    if at is not None:
        if load is not None:
            raise InputError("give either a load case or a joint, not both")
        at = _named("joint", at, truss.names)
        force = truss.scheme.direction.vector(truss.dimension)
        return f"P at {at}", response.under({truss.names.index(at): force}, response.structure.values.P)
    if not truss.loads:
        raise InputError(
            f"{truss.scheme.origin}: loads: there is no load case; add one, or load one joint with --at"
        )
    load = next(iter(truss.loads)) if load is None else _named("load case", load, list(truss.loads))
    if not truss.loads[load]:
        warnings.warn(f"the load case {load} loads no joint{truss.where}", stacklevel=1)
    return load, response.case(load)


def _named(kind: str, written: str, names: list[str]) -> str:
    """In any letter case, as in a scheme file."""
    for name in names:
        if name.casefold() == written.replace(" ", "").casefold():
            return name
    raise InputError(unknown(kind, written, names))


def case_tables(response: Response, case: Case) -> dict[str, Any]:
    """In N and m; tension is positive."""
    truss, structure = response.truss, response.structure
    bars = [
        {
            "name": truss.bar_name(k),
            "ends": [bar.start, bar.end],
            "group": bar.group,
            "length": structure.lengths[k],
            "force": force,
        }
        for k, (bar, force) in enumerate(zip(truss.bars, case.forces.tolist(), strict=True))
    ]
    reactions = [
        {"support": link.name, "joint": link.joint, "axis": link.axis, "force": force}
        for link, force in zip(truss.links, case.reactions.tolist(), strict=True)
    ]
    joints = [
        {"name": name, "position": position, "displacement": moved}
        for name, position, moved in zip(
            truss.names, structure.joints, case.displacements.tolist(), strict=True
        )
    ]
    return {"bars": bars, "reactions": reactions, "joints": joints}


def extremes(tables: dict[str, Any]) -> dict[str, dict[str, Any] | None]:
    """The bars with the largest compression and tension, and the joint that moves most."""
    compressed, stretched = (pick(tables["bars"], key=lambda bar: bar["force"]) for pick in (min, max))
    return {
        "compression": compressed if compressed["force"] < 0 else None,
        "tension": stretched if stretched["force"] > 0 else None,
        "displacement": max(tables["joints"], key=lambda joint: math.hypot(*joint["displacement"])),
    }


def is_small(tables: dict[str, Any]) -> bool:
    joints = tables["joints"]
    size = max(
        max(along) - min(along) for along in zip(*(joint["position"] for joint in joints), strict=True)
    )
    return all(math.hypot(*joint["displacement"]) <= SMALL_DISPLACEMENT * size for joint in joints)


def spectrum_table(response: Response, all_directions: bool = False) -> dict[str, Any]:
    truss = response.truss
    axes = list(range(truss.dimension)) if all_directions else [truss.scheme.masses.axis]
    frequencies = response.modes(axes).frequencies.tolist()
    return {
        "motion": "".join(AXES[axis] for axis in axes),
        "frequencies": frequencies,
        "hertz": [x / math.tau for x in frequencies],
    }
