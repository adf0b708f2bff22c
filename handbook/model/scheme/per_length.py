"""A load case with `over` gets a twin: the same load per length, which has formulas of its own."""

from dataclasses import replace

from handbook.model.scheme.cases import Case, JointForces
from handbook.model.scheme.elements import Load
from handbook.model.scheme.file import SchemeFile
from handbook.model.scheme.table import KeyedError

SUFFIX = "-per-length"


def with_loads_per_length(scheme: SchemeFile) -> SchemeFile:
    cases, loads = dict(scheme.cases), dict(scheme.loads)
    for name, case in scheme.cases.items():
        for part in (part for part in case.parts if isinstance(part, JointForces) and part.normal):
            if fault := _fault_of_normal(scheme, name):
                raise KeyedError(f"{part.at.key}.direction: {fault}")
        for part in (part for part in case.parts if isinstance(part, JointForces) and part.over):
            if fault := _fault(scheme, name, part):
                raise KeyedError(f"{part.at.key}.over: {fault}")
            unit = tuple((x > 0) - (x < 0) for x in part.force)
            cases[name + SUFFIX] = Case(case.title)
            loads[name + SUFFIX] = Load(case.title, ((part.over, unit),), spreads=name, half=part.half)
    return replace(scheme, cases=cases, loads=loads)


def _fault_of_normal(scheme: SchemeFile, name: str) -> str:
    if scheme.has_n or scheme.dimension == 3 or scheme.is_tower or not scheme.in_sizes:
        return (
            '"normal" goes with over in a plane truss with sizes and no n, whose loads act downwards; '
            "in this file, give per_length and the bars that it is on"
        )
    if any(unit.root > 1 for unit in scheme.units):
        return "the units must not hold a root"
    return "a normal load must be the whole load case" if len(scheme.cases[name].parts) > 1 else ""


def _fault(scheme: SchemeFile, name: str, part: JointForces) -> str:
    axes = [axis for axis, x in enumerate(part.force) if x]
    if not scheme.in_sizes or scheme.forces_in_units:
        return "it is for trusses in sizes and P; in this file, give per_length and the bars that it is on"
    if len(scheme.cases[name].parts) > 1 or name not in scheme.loads or len(axes) != 1:
        return "the load case must be one force along one axis"
    if axes == [scheme.along]:
        return "the load must act across the span"
    if scheme.units[scheme.along].root > 1:
        return "the unit along the span must not hold a root"
    return f"the name {name}{SUFFIX} is taken" if name + SUFFIX in scheme.cases else ""
