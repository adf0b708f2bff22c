"""An assessment as JSON."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from handbook.analysis.assessment import columns
from handbook.analysis.assessment.assess import Assessment
from handbook.analysis.assessment.proportions import depth, span
from handbook.analysis.assessment.verdict import left_out
from handbook.model.scheme.combinations import factors_text


def assessment_json(found: Assessment) -> dict[str, Any]:
    structure, checks, overall = found.structure, found.checks, found.overall
    sizes = structure.values.sizes
    return {
        "sag": abs(found.largest.moved),
        "hertz": found.hertz,
        "mass": found.bar_mass,
        "reactions": found.result.to_json()["reactions"],
        "reaction_ranges": list(map(_plain, checks.reactions)),
        "groups": {name: _group(found, name) for name in checks.groups},
        "span": span(structure.truss, sizes),
        "depth": depth(structure.truss, sizes),
        "loads": dict(resultants(found)),
        "kinds": {load.name: load.kind for load in checks.loads},
        "amounts": structure.values.amounts_json(),
        "largest": _plain(found.largest),
        "governing": found.governing._asdict() | {"limit": found.brief.limit},
        "deflections": {name: _plain(check) for name, check in checks.deflections.items()},
        "alpha_cr": checks.stability[0].alpha_cr if checks.stability else None,
        "stability": list(map(_plain, checks.stability)),
        "modes": found.kinds,
        "vibrating_mass": sum(found.masses.values()),
        "screening": _screening(found),
        "verdicts": overall.by_topic | {"overall": overall.verdict},
        "verdict": overall.text,
        "left_out": left_out(found.brief),
        "notes": found.brief.notes,
    }


def resultants(found: Assessment) -> Iterator[tuple[str, list[float]]]:
    for name, case in (x for x in found.applied if x.name not in found.brief.values.amounts_json()):
        yield name, [math.fsum(along) + 0.0 for along in zip(*case.forces.values(), strict=True)]


def combination_texts(found: Assessment) -> list[str]:
    schedule = found.brief.schedule
    if schedule.as_given:
        return [f"{name} = {factors_text(factors)}" for name, factors in schedule.as_given.items()]
    if schedule.gamma:
        return [f"{schedule.gamma:g} on each load, or {min(schedule.gamma, 1):g} where it relieves"]
    return [
        " + ".join(f"{x.adverse:g} {kind}" for kind, x in rule.items() if x.adverse)
        for rule in schedule.rules
    ]


def _group(found: Assessment, name: str) -> dict[str, Any]:
    checks = found.checks
    extremes = {"tension": checks.extreme(name, 1), "compression": checks.extreme(name, -1)}
    return _plain(checks.groups[name]) | {"envelope": {key: x and _plain(x) for key, x in extremes.items()}}


def _screening(found: Assessment) -> dict[str, Any]:
    basis, schedule = found.brief.basis, found.brief.schedule
    return {
        "code": basis.code,
        "edition": columns.CODES[basis.code],
        "fy": basis.fy,
        "gamma": schedule.gamma,
        "combinations": combination_texts(found),
        "restraint": basis.restraint,
        "held": basis.held,
    }


def _plain(record: NamedTuple) -> dict[str, Any]:
    return {name: x._asdict() if hasattr(x, "_asdict") else x for name, x in record._asdict().items()}
