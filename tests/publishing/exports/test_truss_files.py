import csv
import io
import json
import math
import re
import runpy
from xml.etree import ElementTree

import ezdxf
import pytest

from handbook.interface.cli.arguments import EXPORT_FORMATS
from handbook.model import catalogue
from tests.examples.trusses import EVERYTHING

# Elastic supports and an area per group; a spatial truss; a roof.
CASES = [
    ("equilateral-frame", "n=2", "F.web=9cm2"),
    ("spatial-cantilever", "n=3"),
    ("roof-pratt", "n=3", "h=1.1"),
]


def output(handbook, *words):
    code, out, error = handbook(*words)
    assert code == 0, error
    return out


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
@pytest.mark.parametrize("solver", ["pynite", "opensees"])
def test_the_script_prints_our_displacements_and_forces(handbook, solver, case, tmp_path, capsys, request):
    if solver == "opensees":
        request.getfixturevalue("opensees")
    output(handbook, "export", *case, "--format", solver, "-o", tmp_path / "truss.py")
    runpy.run_path(str(tmp_path / "truss.py"), run_name="__main__")
    printed = {
        name: float(x) for name, x in re.findall(r"^ *(.+) = (\S+) [mN]$", capsys.readouterr().out, re.M)
    }
    results = json.loads(output(handbook, "calc", *case, "--json"))["results"]
    expected = {name: x for name, x in results.items() if name.startswith(("deflection", "shift"))}
    assert expected
    assert {name: printed[name] for name in expected} == pytest.approx(expected, rel=1e-8)
    for bar in json.loads(output(handbook, "forces", *case, "--load", "point", "--json"))["bars"]:
        assert printed[f"force in {bar['name']}, point"] == pytest.approx(bar["force"], abs=1e-4)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_dxf_reads_back_with_every_bar_on_its_layer(handbook, case):
    truss = json.loads(output(handbook, "export", *case))
    document = ezdxf.read(io.StringIO(output(handbook, "export", *case, "--format", "dxf")))
    assert document.units == ezdxf.units.M
    assert not document.audit().has_errors
    space = document.modelspace()
    for line, bar in zip(space.query("LINE"), truss["bars"], strict=True):
        assert line.dxf.layer == f"bars-{bar['group']}"
        assert [line.dxf.start, line.dxf.end] == [truss["joints"][end] for end in bar["ends"]]
    assert [text.dxf.text for text in space.query("TEXT")] == truss["names"]
    assert len(space.query("*[layer=='supports']")) == len(truss["supports"])
    assert len(space.query("*[layer=='load-uniform']")) == len(truss["loads"]["uniform"])


def test_csv_has_a_row_for_each_bar(handbook):
    rows = list(csv.DictReader(io.StringIO(output(handbook, "export", *CASES[0], "--format", "csv"))))
    bars = json.loads(output(handbook, "forces", *CASES[0], "--load", "point", "--json"))["bars"]
    for row, bar in zip(rows, bars, strict=True):
        ends = [[float(row[f"{end}_{axis}_m"]) for axis in "xy"] for end in ("start", "end")]
        assert (row["bar"], float(row["force_point_N"])) == (bar["name"], bar["force"])
        assert math.dist(*ends) == pytest.approx(bar["length"])
        assert (float(row["area_m2"]) == pytest.approx(9e-4)) == (bar["group"] == "web")


def test_a_title_stays_text(handbook, tmp_path):
    title = '<b>"""\'\\ & {{ 1 }}'
    text = catalogue.find("roof-pratt").text.replace('"Pitched Pratt roof truss"', json.dumps(title))
    (path := tmp_path / "mine.toml").write_text(text)
    drawing = ElementTree.fromstring(output(handbook, "export", path, "--format", "svg"))
    assert drawing.get("aria-label") == f"Drawing of {title}"
    space = {"__name__": "imported"}
    exec(output(handbook, "export", path, "--format", "pynite"), space)
    assert space["TITLE"].startswith(title)


@pytest.mark.parametrize("kind", EXPORT_FORMATS)
def test_a_mechanism_is_refused(handbook, kind, laid_out, tmp_path):
    n = laid_out("triple-lattice-girder")[0].validity.mechanism_examples()[0]
    code, _, error = handbook(
        "export", "triple-lattice-girder", f"n={n}", "--format", kind, "-o", tmp_path / "x"
    )
    assert (code, "mechanism" in error, (tmp_path / "x").exists()) == (2, True, False)


def test_the_scheme_file_is_not_overwritten(handbook, tmp_path):
    (path := tmp_path / "mine.toml").write_text(text := catalogue.find("roof-pratt").text)
    code, _, error = handbook("export", path, "-o", path)
    assert (code, "overwrite" in error, path.read_text()) == (2, True, text)


@pytest.mark.parametrize(
    ("program", "named"),
    [("pynite", ["inclined roller", "temperature", "masses"]), ("opensees", ["inclined roller"])],
)
def test_a_script_carries_every_load_and_names_what_its_program_lacks(
    handbook, program, named, tmp_path, capsys, request
):
    if program == "opensees":
        request.getfixturevalue("opensees")
    (path := tmp_path / "mine.toml").write_text(EVERYTHING)
    _, _, error = handbook("export", path, "--format", program, "-o", tmp_path / "truss.py")
    runpy.run_path(str(tmp_path / "truss.py"), run_name="__main__")
    printed = capsys.readouterr().out
    assert all(word in error and word in printed for word in named)
    assert error.count("warning") == len(named)
    for load, case in json.loads(output(handbook, "calc", path, "--json"))["cases"].items():
        forces = [float(re.search(f"{bar['name']}, {load} = (.*) N", printed)[1]) for bar in case["bars"]]
        assert forces == pytest.approx([bar["force"] for bar in case["bars"]], rel=1e-5, abs=0.01)
