"""The tables of one solved truss."""

import re
from typing import NamedTuple

from handbook.analysis.results import BarForce, CaseResult, Reaction, Spectrum
from handbook.formulas.display import digits
from handbook.model.scheme.elements import AXES

_ROUND_OFF = 1e-14  # of the largest value in a table


class Listing(NamedTuple):
    rows: list[tuple[str, ...]]  # the first holds the headings
    labels: int  # how many columns come before the numbers


def case_listings(case: CaseResult) -> list[Listing]:
    """Lists the bars, the reactions and the displacements."""
    bars, reactions, joints = case.bars, case.reactions, case.joints
    members: list[BarForce | Reaction] = [*bars, *reactions]
    largest = max(abs(member.force) for member in members)
    farthest = max(abs(x) for joint in joints for x in joint.displacement)
    scale, unit = (1e-3, "kN") if largest >= 1e3 else (1, "N")
    exact = () if members[0].exact is None else ("exact, N",)

    def force(member: BarForce | Reaction) -> tuple[str, ...]:
        return _shown(member.force, largest, scale), *([surd_text(member.exact)] if member.exact else [])

    by_bar = [(bar.name, bar.group, digits(bar.length, 5), *force(bar)) for bar in bars]
    by_link = [(x.support, joints[x.joint].name, AXES[x.axis], *force(x)) for x in reactions]
    resultants = {
        (x.support, x.joint, x.direction): abs(x.resultant) for x in reactions if x.resultant is not None
    }
    by_link += [
        (name, joints[k].name, "in all", _shown(x, largest, scale)) for (name, k, _), x in resultants.items()
    ]
    by_joint = [(j.name, *(_shown(x, farthest, 1e3) for x in j.displacement)) for j in joints]
    axes = AXES[: len(joints[0].position)]
    return [
        Listing([("bar", "group", "length, m", f"force, {unit}", *exact), *by_bar], 2),
        Listing([("support", "joint", "along", f"reaction, {unit}", *exact), *by_link], 3),
        Listing([("joint", *(f"along {axis}, mm" for axis in axes)), *by_joint], 1),
    ]


def _shown(number: float, largest: float, scale: float) -> str:
    return digits(number * scale, 6) if abs(number) > _ROUND_OFF * largest else "0"


def surd_text(text: str) -> str:
    return re.sub(r"\*?sqrt\((\d+)\)", r"√\1", text)


def spectrum_listing(spectrum: Spectrum) -> Listing:
    pairs = enumerate(zip(spectrum.frequencies, spectrum.hertz, strict=True), 1)
    return Listing(
        [("mode", "rad/s", "Hz"), *((str(k), digits(x, 6), digits(y, 6)) for k, (x, y) in pairs)], 0
    )
