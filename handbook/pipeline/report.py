"""The tables of one solved truss as text, for the command line and the self-contained page."""

import math
from typing import Any, NamedTuple

from handbook.formulas.display import digits, values_text, with_unit
from handbook.formulas.kinds.model import Topic
from handbook.formulas.model import Formula
from handbook.scheme.model import AXES, Scheme
from handbook.scheme.values import Values

_ROUND_OFF = 1e-14  # of the largest value in a table


class Listing(NamedTuple):
    rows: list[tuple[str, ...]]  # the first holds the headings
    labels: int  # how many columns come before the numbers


def values_in_use(scheme: Scheme, values: Values) -> str:
    """Without the P, F or m that a single truss replaces by forces, areas or masses of its own."""
    own_masses = sum(len(at) for at, _ in scheme.masses.own)
    unused = {
        "P": values.P == 1,
        "F": set(scheme.groups) <= set(values.areas),
        "m": own_masses and own_masses == len(scheme.masses.at or ()),
    }
    parts = values_text(values).split(", ")
    return ", ".join(part for part in parts if scheme.first_n or not unused.get(part.partition(" ")[0]))


def headline(formula: Formula) -> bool:
    """Whether the tables of a single truss leave this formula's result anything to say."""
    return formula.kind.topic in (Topic.DEFLECTION, Topic.SHIFT, Topic.FORCE)


def case_listings(tables: dict[str, Any]) -> list[Listing]:
    """Bars, reactions and displacements."""
    bars, reactions, joints = tables["bars"], tables["reactions"], tables["joints"]
    largest = max(abs(member["force"]) for member in bars + reactions)
    farthest = max(abs(x) for joint in joints for x in joint["displacement"])
    scale, unit = (1e-3, "kN") if largest >= 1e3 else (1, "N")

    def force(member: dict[str, Any]) -> str:
        return _shown(member["force"], largest, scale)

    by_bar = [(bar["name"], bar["group"], digits(bar["length"], 5), force(bar)) for bar in bars]
    by_link = [(x["support"], joints[x["joint"]]["name"], AXES[x["axis"]], force(x)) for x in reactions]
    by_joint = [(j["name"], *(_shown(x, farthest, 1e3) for x in j["displacement"])) for j in joints]
    axes = AXES[: len(joints[0]["position"])]
    return [
        Listing([("bar", "group", "length, m", f"force, {unit}"), *by_bar], 2),
        Listing([("support", "joint", "along", f"reaction, {unit}"), *by_link], 3),
        Listing([("joint", *(f"along {axis}, mm" for axis in axes)), *by_joint], 1),
    ]


def _shown(number: float, largest: float, scale: float) -> str:
    return digits(number * scale, 6) if abs(number) > _ROUND_OFF * largest else "0"


def extremes_text(extremes: dict[str, Any]) -> list[str]:
    lines = [
        f"Largest {kind}: {with_unit(abs(bar['force']), 'N')} in {bar['name']}, "
        f"{digits(bar['length'])} m long"
        for kind in ("compression", "tension")
        if (bar := extremes[kind])
    ]
    joint = extremes["displacement"]
    if moved := math.hypot(*joint["displacement"]):
        lines.append(f"Largest displacement: {with_unit(moved, 'm')} at joint {joint['name']}")
    return lines


def spectrum_listing(table: dict[str, Any]) -> Listing:
    pairs = enumerate(zip(table["frequencies"], table["hertz"], strict=True), 1)
    return Listing(
        [("mode", "rad/s", "Hz"), *((str(k), digits(x, 6), digits(y, 6)) for k, (x, y) in pairs)], 0
    )
