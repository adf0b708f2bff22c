"""For every scheme, the browser's numbers are Python's, and the page fits a phone."""

from contextlib import contextmanager
from dataclasses import replace

import numpy as np
import pytest

from handbook.analysis.pipeline import calculation
from handbook.analysis.pipeline.lookup import entry_of, results
from handbook.formulas.display import digits
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.imposed import top_chord
from handbook.model.truss.structure import Structure
from handbook.publishing.site.calculator_form import largest_count
from handbook.verification.checks.reference import Reference
from tests.assessed import assessed

LOAD = 700.0
# Each step sets fields as typing would; playwright's own `fill` would triple the time of this test.
# The working is read after the last field alone, so it is folded away until then.
ENTER = """fields => {
  const [entries, folds] = [Object.entries(fields), document.querySelectorAll('.needs-result details[open]')];
  for (const [name, text] of entries) {
    for (const fold of folds) fold.open = name === entries.at(-1)[0];
    const field = document.querySelector('.tool form').elements[name];
    field.value = text;
    const changed = field instanceof RadioNodeList ? [...field].find(x => x.checked) : field;
    changed.dispatchEvent(new Event('input', { bubbles: true }));
  }
}"""
DISPLAY = "how => document.querySelectorAll('.needs-result').forEach(part => part.style.display = how)"
WORKING = """Object.fromEntries([...document.querySelectorAll('[data-working]')]
  .map(box => [box.dataset.working, box.querySelector('.answer').textContent]))"""
SOLVE = """async ([root, id, values, bar]) => {
  const [{ expand }, { Structure }, { Response }] = await Promise.all(
    ['expand', 'structure', 'response'].map(name => import(`${root}js/truss/${name}.js`)));
  const truss = expand(await (await fetch(`${root}schemes/${id}/calculator.json`)).json(), values);
  const structure = new Structure(truss, values), response = new Response(structure);
  const cases = Object.keys(truss.loads).map(load => {
    const forces = response.forces(structure.loads({ [load]: values.P }));
    return [load, { forces: [...forces], displacements: [...response.displacements(forces)] }];
  });
  return { names: truss.names, bars: truss.bars.map((_, k) => structure.barName(k)), joints: structure.joints,
    cases: Object.fromEntries(cases), influence: [...response.influence(bar)] };
}"""


@contextmanager
def unseen(tool):
    """Where only numbers are read: laying out the results takes several times as long as computing them."""
    tool.page.evaluate(DISPLAY, "none")
    yield
    tool.page.evaluate(DISPLAY, "")


def unusual_values(scheme, n):
    sizes = {size: scheme.defaults[size] * (1.13 - 0.17 * k) for k, size in enumerate(scheme.sizes)}
    areas = {f"F.{group}": 0.002 + 0.0007 * k for k, group in enumerate(scheme.groups)}
    counts = {"n": n} if n else {}
    counts |= {"k": scheme.k + 1} if scheme.second else {}
    return resolve(scheme, {**counts, **sizes, **areas, "E": 7.3e10, "m": 137.0, "P": LOAD})


def assert_same_results(tool, scheme, entry, values, per_length=False):
    expected, formulas, *_ = results(scheme, values, entry)
    # Either the loads per length act, or those per joint.
    loads = {scheme.per_length(x) or x if per_length else x for x in scheme.joint_loads}
    expected = {name: x for name, x in expected.items() if formulas[name].load in (None, *loads)}
    found = tool.results()
    for name, number in expected.items():
        # A reaction or a shift may cancel to nothing; it is then measured against the load or the sag.
        floor = {"N": LOAD, "m": abs(next(iter(expected.values()))) * 1e-3}.get(formulas[name].unit, 0)
        assert found[name] == pytest.approx(number, rel=1e-9, abs=1e-9 * floor), (name, values.n)
    assert not [name for name in found if name in entry.formulas and name not in expected]
    together = sum(expected[f"deflection.{load}"] for load in loads)
    assert found["deflection"] == pytest.approx(together, rel=1e-9)

    # The working is evaluated from the printed layout, so it is a second route to each number.
    working = tool.page.evaluate(WORKING)
    assert {name for name in expected if formulas[name].unit in ("m", "N")} <= set(working)
    for name, answer in working.items():
        shown = float(answer.split()[0].replace("−", "-"))
        assert shown == pytest.approx(float(digits(expected[name])), rel=1.1e-3, abs=1e-9), (name, values.n)


def assert_same_assessment(tool, found):
    expected = {
        "sag": found["sag"],
        "hertz": found["hertz"][0],
        "mass": found["mass"],
    }
    largest = max(abs(x["force"]) for x in found["reactions"])
    expected |= {
        f"reaction {k}": x["force"]
        for k, x in enumerate(found["reactions"])
        if abs(x["force"]) > 1e-9 * largest
    }
    for name, group in found["groups"].items():
        expected |= {f"{name} {key}": group[key] for key in ("tension", "compression")}
        figures = {key: group[key] for key in ("stress", "I_euler", "I_needed", "utilisation")}
        figures |= {key: (group["strut"] or {}).get(key) for key in ("length", "slenderness", "euler")}
        expected |= {f"{name} {key}": x for key, x in figures.items() if x}
    shown = {name: x for name, x in tool.data().items() if not name.endswith(" area")}
    assert shown.pop("mode") == found["modes"][0]
    assert shown == pytest.approx(expected, rel=1e-8, abs=0)
    for card, verdict in (("deflection", "sag"), ("bars", "bars")):
        assert tool.card(card).locator(f".{found['verdicts'][verdict]}").count() == 1


def assert_same_as_stiffness_method(tool, address, scheme, values):
    structure = Structure.of(scheme, values)
    reference, truss = Reference(structure), structure.truss
    bar = len(truss.bars) // 3
    found = tool.page.evaluate(SOLVE, [address, scheme.id, vars(values), bar])
    assert found["names"] == truss.names
    assert found["bars"] == [truss.bar_name(k) for k in range(len(truss.bars))]
    np.testing.assert_allclose(found["joints"], structure.joints, atol=1e-9)
    for load in scheme.loads:
        solution, case = reference.loaded(load), found["cases"][load]
        for ours, theirs in (
            (case["forces"], np.concatenate([solution.forces, solution.reactions])),
            (case["displacements"], solution.displacements),
        ):
            np.testing.assert_allclose(ours, theirs, atol=1e-7 * np.abs(theirs).max())
    model = reference.model
    influence = [model.forces(model.displacements(unit))[bar] for unit in np.eye(len(found["influence"]))]
    np.testing.assert_allclose(found["influence"], influence, atol=1e-7 * np.abs(influence).max())


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_browser_agrees_with_python_and_the_page_fits(browse, address, name):
    scheme = catalogue.find(name)
    entry = entry_of(scheme)
    tool = browse(f"schemes/{name}/")
    assert_same_assessment(tool, assessed(scheme))
    assert not tool.scrolls_sideways()
    assert 3 < tool.screens() <= 8

    ns = entry.validity.leading(6 if scheme.dimension == 2 or not scheme.second else 2)
    large = next(entry.validity.onwards(largest_count(scheme, 1000 if name in catalogue.COMMON else 120)))
    values = unusual_values(scheme, ns[0])
    fields = {x: getattr(values, x) for x in "nk" if getattr(values, x)}
    fields |= {"geometry": "sizes", "load": "joint", "E": values.E / 1e9}
    fields |= {"weight": "off", "mass": "joint", "m": values.m}
    fields |= values.sizes | {f"F.{group}": area * 1e4 for group, area in values.areas.items()}
    with unseen(tool):
        tool.page.evaluate(ENTER, fields | {f"P.{load}": LOAD / 1e3 for load in scheme.joint_loads})
        tool.unfold()
        for n in dict.fromkeys([ns[0], large, *ns[-2:]]):
            values = replace(values, n=n)
            tool.page.evaluate(ENTER, {"n": n} if n else {"m": values.m})
            assert_same_results(tool, scheme, entry, values)
    assert not tool.scrolls_sideways()
    assert_same_as_stiffness_method(tool, address, scheme, values)
    w = LOAD / 1e3 / values.sizes[scheme.units[scheme.along].size]
    with unseen(tool):
        tool.page.evaluate(
            ENTER, {"load": "metre"} | {f"w.{x}": w for x in scheme.joint_loads if scheme.case_per_length(x)}
        )
        assert_same_results(tool, scheme, entry, values, per_length=True)
        if "supports" in scheme.groups:
            tool.page.evaluate(ENTER, {"supports": "rigid"})
            assert_same_results(tool, scheme, entry, replace(values, rigid=True), per_length=True)
    assert tool.clipped() == []


@pytest.mark.parametrize("name", ["pratt-through", "warren-two-span"])
def test_end_posts_with_their_own_area_get_computed_results(calculate, name):
    scheme = catalogue.find(name)
    given = {"n": 60, "a": 0.5, "h": 3, "F": 2e-3, "F.end-posts": 7e-3}
    tool = calculate(f"schemes/{name}/", {"v": 2, **given, "P.uniform": LOAD})
    tool.unfold()
    found, expected = (
        tool.results(),
        calculation.calculate(scheme, resolve(scheme, given | {"P": LOAD})).results,
    )
    names = [x for x in expected.numbers if expected.formulas[x].load == "uniform" and "-x." not in x]
    assert {x: found[x] for x in names} == pytest.approx({x: expected.numbers[x] for x in names}, rel=1e-7)


@pytest.mark.parametrize("name", catalogue.ids())
def test_a_link_gives_what_assess_gives(calculate, name):
    scheme = catalogue.find(name)
    place, groups = catalogue.ids().index(name), list(scheme.bars)
    link = {"v": 2, "span": 27.5, "gamma": 1.4} | ({"P.point": -3000} if "point" in scheme.loads else {})
    link |= {"n": entry_of(scheme).validity.leading(5)[-1]} if scheme.has_n else {}
    link |= {"k": scheme.k + 1} if scheme.second else {size: 0.9 for size, _ in scheme.secondary_sizes}
    link |= {f"{['F', 'I'][place % 2]}.{part}": [4e-3, 9e-6][place % 2] for part in scheme.parts}
    link |= {f"w.{x}": 700 * k for k, x in enumerate(scheme.joint_loads, 1) if scheme.case_per_length(x)}
    link |= {f"section.{groups[0]}": "RHS 200x100x8", f"F.{groups[1]}": 0.0031, "I": 6e-6, "curve": "b"}
    link |= [{"share": 0.3}, {"mu": 250, "code": "aisc"}, {"m": 180, "weight": "off"}][place % 3]
    link |= {"temperature": -25, "expansion": 1.1e-5}
    link |= {"temperature.top": 14, "camber": 0.002} if top_chord(scheme) else {}
    link |= {f"settlement.{scheme.supports[-1].name}": 0.004} if scheme.supports[-1].axis == scheme.up else {}
    link |= {"restraint": 5.3} if scheme.dimension == 2 else {}
    assert_same_assessment(calculate(f"schemes/{name}/", link), assessed(scheme, link))
