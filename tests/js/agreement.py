"""Makes inputs for the calculator and compares what it shows with Python, under Node or in a browser."""

import numpy as np
import pytest

from handbook.analysis.assessment.added import rows
from handbook.analysis.assessment.kinds import extra_loads
from handbook.analysis.assessment.screening import worst
from handbook.analysis.pipeline.lookup import entry_of, results
from handbook.formulas.display import digits
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.choices import top_chord
from handbook.model.truss.loading import total
from handbook.verification.checks.reference import Reference
from tests.assessed import assessment

CALCULATOR = "tests/js/calculator.js"
LOAD = 700.0


def small_counts(scheme):
    """Lists the first valid n: six, or two for a cover, which soon grows large."""
    is_cover = scheme.second and scheme.dimension == 3
    return entry_of(scheme).validity.leading(2 if is_cover else 6)


def unusual_values(scheme, n):
    """Gives values that all differ from the defaults, with another area for each bar group."""
    given = {size: scheme.defaults[size] * (1.13 - 0.17 * k) for k, size in enumerate(scheme.sizes)}
    given |= {f"F.{group}": 0.002 + 0.0007 * k for k, group in enumerate(scheme.groups)}
    if n:
        given["n"] = n
    if scheme.second:
        given["k"] = scheme.k + 1
    return resolve(scheme, given | {"E": 7.3e10, "m": 137.0, "P": LOAD})


def link_to(scheme, values, per_length=False):
    """Puts every load of the scheme on the truss, either per joint or, where it can be, per length."""
    link = {"v": 2, "weight": "off", "E": values.E, "m": values.m, **values.sizes}
    link |= {count: number for count, number in (("n", values.n), ("k", values.k)) if number}
    link |= {f"F.{group}": area for group, area in values.areas.items()}
    for load in scheme.joint_loads:
        if per_length and scheme.case_per_length(load):
            link[f"w.{load}"] = values.P / values.sizes[scheme.units[scheme.along].size]
        else:
            link[f"P.{load}"] = values.P
    if values.rigid:
        link["supports"] = "rigid"
    return link


def link_with_every_input(scheme):
    """Sets loads, sections, strains and terms of the screening, which vary from scheme to scheme."""
    place, groups = catalogue.ids().index(scheme.id), list(scheme.bars)
    link = {"v": 2, "span": 27.5, "gamma": 1.4, "temperature": -25, "expansion": 1.1e-5}
    if scheme.has_n:
        link["n"] = entry_of(scheme).validity.leading(5)[-1]
    if scheme.second:
        link["k"] = scheme.k + 1
    else:
        link |= {size: 0.9 for size, _ in scheme.secondary_sizes}

    if "point" in scheme.loads:
        link["P.point"] = -3000
    link |= {f"w.{x}": 700 * k for k, x in enumerate(scheme.joint_loads, 1) if scheme.case_per_length(x)}
    if top_chord(scheme).families:
        link |= {"temperature.top": 14, "camber": 0.002}
    if scheme.supports[-1].axis == scheme.up:
        link[f"settlement.{scheme.supports[-1].name}"] = 0.004

    field, number = [("F", 4e-3), ("I", 9e-6)][place % 2]
    link |= {f"{field}.{part}": number for part in scheme.parts}
    link |= {f"section.{groups[0]}": "RHS 200x100x8", f"F.{groups[1]}": 0.0031, "I": 6e-6, "curve": "b"}
    if scheme.dimension == 2:
        link["restraint"] = 5.3
    return link | [{"share": 0.3}, {"mu": 250, "code": "aisc"}, {"m": 180, "weight": "off"}][place % 3]


def link_with_every_kind(scheme):
    """Sets loads of every kind, buckling lengths and sections, in the format that combines loads."""
    place, groups = catalogue.ids().index(scheme.id), list(scheme.bars)
    link = {name: x for name, x in link_with_every_input(scheme).items() if name != "gamma"} | {"v": 3}
    first = next(iter(scheme.loads))
    if "dead" in extra_loads(scheme):
        link["w.dead" if scheme.per_length(first) else "P.dead"] = 450
    if "uplift" in extra_loads(scheme):
        link |= {"w.wind": 900, "w.uplift": 2600}
    if "wind-right" in extra_loads(scheme):
        link["w.wind-right"] = -1700
    if place % 4 == 0:
        link[f"kind.{first}"] = ("snow", "live", "wind")[place % 3]
    if place % 5 == 0:
        link["combinations"] = "1.3 dead + 1.4 live + 0.7 snow; 0.8 dead + 1.7 wind + 1.1 snow"
    link |= {"K": 0.9, f"Kout.{groups[0]}": 1.2, f"Lin.{groups[1]}": 2.2, f"Iout.{groups[1]}": 9e-6}
    link |= {f"section.{groups[0]}": ("CHS 171x7.5 cold", "HSS7x5x.313", "flat 90x60")[place % 3]}
    if scheme.dimension == 2 and place % 2:
        del link["restraint"]
    return link | {"limit.variable": 420}


def link_with_added_loads(scheme):
    """Adds a load of every shape that the scheme takes. Kinds and rows vary from scheme to scheme."""
    place, names = catalogue.ids().index(scheme.id), assessment(scheme, {"v": 3}).structure.truss.names
    kinds = [("live", "snow", "wind", "dead")[(place + k) % 4] for k in range(4)]
    link = {"v": 3, "span": 20, "shape.1": "joint", "P.1": 9000, "at.1": names[len(names) // 2]}
    link |= {"along.1": ("+x", "-y")[place % 2], "kind.1": kinds[0]}
    if place % 7 == 0:
        link["gamma"] = 1.4
    if not rows(scheme):
        return link | ({"q.uniform": 900} if scheme.second else {})
    link |= {"shape.2": "part", "w.2": 3000, "from.2": 6.3, "kind.2": kinds[1], "on.2": rows(scheme)[-1]}
    link |= {"shape.3": "triangle", "w.3": 2500, "from.3": 13.1, "to.3": 7, "kind.3": kinds[2]}
    link |= {"shape.4": "point", "P.4": -4000, "position.4": 11.7, "kind.4": kinds[3]}
    link |= {"shape.5": "axles", "axles.5": "8000,21000,13000", "gaps.5": "3.7,1.4"}
    return link | {"shape.12": "uniform", "w.12": 600, "kind.12": kinds[0]}


def _figures(assessed):
    """Gives the numbers of `handbook assess` under the names that they have on the page."""
    deflections = assessed["deflections"]
    expected = {"sag": abs(deflections["total"]["largest"]["moved"]), "mass": assessed["mass"]}
    expected["hertz"] = assessed["hertz"][0]
    if "variable" in deflections:
        expected["variable sag"] = abs(deflections["variable"]["governing"]["moved"])
    reactions = {f"reaction {k}": x["force"] for k, x in enumerate(assessed["reactions"])}
    noise = 1e-9 * max(map(abs, reactions.values()))
    for k, ranged in enumerate(assessed["reaction_ranges"]):
        reactions |= {f"reaction {k} {end}": ranged[end] for end in ("least", "greatest")}
    expected |= {name: force for name, force in reactions.items() if abs(force) > noise}
    for name, group in assessed["groups"].items():
        expected |= _figures_of_group(name, group)
    return expected


def _figures_of_group(name, group):
    keys = ("stress", "factored_stress", "slenderness", "I_euler", "I_needed", "utilisation")
    figures = {key: group[key] for key in keys}
    figures |= {key: (group["strut"] or {}).get(key) for key in ("in_plane", "out_of_plane", "euler")}
    figures |= {f"factored {key}": x and x["force"] for key, x in group["envelope"].items()}
    figures = {key: x for key, x in figures.items() if x} | {x: group[x] for x in ("tension", "compression")}
    return {f"{name} {key}": x for key, x in figures.items()}


def assert_same_assessment(shown, assessed):
    """Compares what the calculator shows with the JSON of `handbook assess`."""
    numbers = {name: x for name, x in shown["data"].items() if not name.endswith(" area")}
    assert numbers.pop("mode") == assessed["modes"][0]
    assert numbers.pop("alpha_cr", None) == pytest.approx(assessed["alpha_cr"], rel=1e-4)
    assert numbers == pytest.approx(_figures(assessed), rel=1e-8, abs=0)
    verdicts = assessed["verdicts"]
    assert worst(shown["verdicts"]["deflection"]) == verdicts["sag"]
    assert shown["verdicts"]["bars"] == [verdicts["bars"]]
    assert shown["verdicts"]["verdict"] == [verdicts["overall"], verdicts["stability"]]


def assert_same_words(shown, assessed):
    """Compares the verdict, and the combinations and the curve of each group."""
    groups = assessed["groups"].values()
    assert shown["text"] == assessed["verdict"]
    assert shown["combinations"] == [[x and x["combination"] for x in g["envelope"].values()] for g in groups]
    assert shown["curves"] == [group["curve"] for group in groups]
    # The working of each check is a second way to its utilisation.
    for name, group in assessed["groups"].items():
        worked = [shown["worked"].get(f"{name} {way}", 0) for way in ("tension", "compression")]
        assert group["utilisation"] in (None, pytest.approx(max(worked), rel=1e-8))


def assert_same_results(shown, scheme, values, per_length=False):
    """Compares the calculator's tables and its working with the formulas, under the loads of `link_to`."""
    entry = entry_of(scheme)
    expected, formulas, *_ = results(scheme, values, entry)
    loads = {(scheme.per_length(x) or x) if per_length else x for x in scheme.joint_loads}
    expected = {name: x for name, x in expected.items() if formulas[name].load in (None, *loads)}
    found = shown["results"]
    # A reaction or a shift may cancel to nothing; it is then measured against the load or the sag.
    floors = {"N": values.P, "m": abs(next(iter(expected.values()))) * 1e-3}
    for name, number in expected.items():
        noise = 1e-9 * floors.get(formulas[name].unit, 0)
        assert found[name] == pytest.approx(number, rel=1e-9, abs=noise), (name, values.n)
    assert not [name for name in found if name in entry.formulas and name not in expected]
    together = sum(expected[f"deflection.{load}"] for load in loads)
    assert found["deflection"] == pytest.approx(together, rel=1e-9)

    # The working is evaluated from the printed layout, so it is a second way to each number.
    assert {name for name in expected if formulas[name].unit in ("m", "N")} <= set(shown["working"])
    for name, answer in shown["working"].items():
        printed = float(answer.split()[0].replace("−", "-"))
        assert printed == pytest.approx(float(digits(expected[name])), rel=1.1e-3, abs=1e-9), (name, values.n)


def assert_same_bar_forces(forces, scheme, link):
    """Compares the table of bars with the stiffness method."""
    found = assessment(scheme, link)
    expected = Reference(found.structure).under(total(case for _, case in found.applied)).forces
    np.testing.assert_allclose(forces, expected, atol=1e-8 * np.abs(expected).max())
