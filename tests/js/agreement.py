"""What it means for the calculator to agree with Python, whether it runs under Node or in a browser."""

import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.model import catalogue
from handbook.model.truss.imposed import top_chord

CALCULATOR = "tests/js/calculator.js"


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
    if top_chord(scheme):
        link |= {"temperature.top": 14, "camber": 0.002}
    if scheme.supports[-1].axis == scheme.up:
        link[f"settlement.{scheme.supports[-1].name}"] = 0.004

    field, number = [("F", 4e-3), ("I", 9e-6)][place % 2]
    link |= {f"{field}.{part}": number for part in scheme.parts}
    link |= {f"section.{groups[0]}": "RHS 200x100x8", f"F.{groups[1]}": 0.0031, "I": 6e-6, "curve": "b"}
    if scheme.dimension == 2:
        link["restraint"] = 5.3
    return link | [{"share": 0.3}, {"mu": 250, "code": "aisc"}, {"m": 180, "weight": "off"}][place % 3]


def assert_same_assessment(shown, assessed):
    """Compares what the calculator shows with the JSON of `handbook assess`."""
    expected = {"sag": assessed["sag"], "hertz": assessed["hertz"][0], "mass": assessed["mass"]}
    reactions = [x["force"] for x in assessed["reactions"]]
    noise = 1e-9 * max(map(abs, reactions))
    expected |= {f"reaction {k}": force for k, force in enumerate(reactions) if abs(force) > noise}
    for name, group in assessed["groups"].items():
        expected |= {f"{name} {key}": group[key] for key in ("tension", "compression")}
        figures = {key: group[key] for key in ("stress", "I_euler", "I_needed", "utilisation")}
        figures |= {key: (group["strut"] or {}).get(key) for key in ("length", "slenderness", "euler")}
        expected |= {f"{name} {key}": x for key, x in figures.items() if x}
    numbers = {name: x for name, x in shown["data"].items() if not name.endswith(" area")}
    assert numbers.pop("mode") == assessed["modes"][0]
    assert numbers == pytest.approx(expected, rel=1e-8, abs=0)
    for card, subject in (("deflection", "sag"), ("bars", "bars")):
        assert shown["verdicts"][card] == [assessed["verdicts"][subject]]
