"""The copied code runs in Octave and LibreOffice, each of which is started once."""

import csv
import re
import shutil
import subprocess

import pytest

from handbook.formulas.sum_writer import Definition
from handbook.model import catalogue
from handbook.publishing.exports import spreadsheet as spreadsheet_module
from handbook.publishing.exports.infix import identifier
from handbook.publishing.exports.matlab import matlab
from handbook.publishing.exports.spreadsheet import spreadsheet

# A careless printer gets these trees wrong. Their values are for n = 4.
TRAPS = [
    (("neg", ("^", "n", 2)), -16),
    (("+", ("neg", ("*", ("^", "n", 2), 3)), 1), -47),
    (("^", -1, ("/", "n", 4)), -1),
    (("^", 2, ("^", "n", 2)), 65536),
    (("/", 24, ("*", "n", 2)), 3),
    (("*", 3, ("//", ("neg", "n"), 3)), -6),
    (("%", ("neg", "n"), 3), 2),
    (("*", 2**70 + 1, "n"), 2.0**72),
    (("sum", 0, ("+", "n", -1), ("neg", ("^", "i", 2))), -14),
    (("sum", 3, "n", 5), 10),
    (("+", 1, ("sum", "n", 2, ("/", 1, "i"))), 1),
    (("+", 1, ("cases", ("if", ("=", "n", 3), ("/", 1, ("+", "n", -4))), ("if", 1, 7))), 8),
]


def program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


def moved_down(block, rows):
    return re.sub(r"(?<![\t\n\w])B(\d+)", lambda cell: f"B{int(cell[1]) + rows}", block)


@pytest.fixture
def batch(trials, family_trials):
    """Lists every formula at one n, those with cases or sums at more, and the traps."""
    found = [trial for k, name in enumerate(catalogue.ids()) for trial in trials(name, 5 + k % 4)]
    found += [
        *trials("arched-cross-lattice", 0, 4),
        *trials("roof-pratt", 0, 2),
        *trials("roof-scissors", 300),
        *trials("x-braced-tower", 5000),
        *family_trials("triple-lattice-girder", 9),
        *family_trials("roof-pratt", 5),
    ]
    base = next(trials("roof-pratt", 4))
    for tree, expected in TRAPS:
        snippet = base.snippet._replace(inputs={"n": 4}, steps=[], reading=[Definition("x", tree)])
        found.append(base._replace(label=str(tree), snippet=snippet, expected=expected))
    return found


@pytest.fixture
def mechanism(trials, laid_out):
    snippet = next(trials("triple-lattice-girder", 4)).snippet
    n = laid_out("triple-lattice-girder")[0].validity.mechanism_examples()[-1]
    return snippet._replace(inputs=snippet.inputs | {"n": n})


@pytest.mark.slow
def test_matlab_functions_in_octave(batch, mechanism, agrees, tmp_path):
    octave, calls = program("octave"), []
    for number, snippet in enumerate([*(trial.snippet for trial in batch), mechanism]):
        (tmp_path / f"f{number}.m").write_text(matlab(snippet._replace(name=f"f{number}")), encoding="utf-8")
        call = f"f{number}({', '.join(map(repr, snippet.inputs.values()))})"
        calls.append(f"try, fprintf('%.17g\\n', {call}); catch fault, disp(fault.message); end")
    (tmp_path / "calls.m").write_text("\n".join(calls))
    run = subprocess.run(
        [octave, "--no-gui", "--norc", "-q", "calls.m"], cwd=tmp_path, capture_output=True, text=True
    )
    *lines, refusal = run.stdout.splitlines()
    assert refusal.startswith("the formula holds for n >=")
    for line, trial in zip(lines, batch, strict=True):
        agrees(float(line), trial)


@pytest.mark.slow
def test_spreadsheet_rows_in_libreoffice(batch, mechanism, trials, agrees, tmp_path, monkeypatch):
    office = program("soffice")
    blocks = [spreadsheet(trial.snippet) for trial in batch]
    monkeypatch.setattr(spreadsheet_module, "LONGEST_FORMULA", 150)
    split = list(trials("double-lattice-thrust", 6))
    blocks += [*(spreadsheet(trial.snippet) for trial in split), spreadsheet(mechanism)]
    # The blocks go one below the other, as if each were pasted at A1 and then moved.
    rows, results = [], []
    for block in blocks:
        rows += moved_down(block, len(rows)).splitlines()
        results.append(len(rows) - 2)
    # Text is written as displayed, so a last column asks for all digits.
    for row in results:
        rows[row] += f'\t=TEXT(B{row + 1},"0.00000000000000E+000")'
    (tmp_path / "sheet.csv").write_text("\n".join(rows), encoding="utf-8")
    command = [office, f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    command += ["--infilter=CSV:9,,76,1,,1033,false,false,false,false,false,0,true"]
    command += ["--convert-to", "csv:Text - txt - csv (StarCalc):44,34,76", "--outdir", "out", "sheet.csv"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    with next((tmp_path / "out").glob("*.csv")).open(encoding="utf-8") as file:
        computed = list(csv.reader(file))
    assert computed[results.pop()][1] == "#N/A"
    for row, trial in zip(results, batch + split, strict=True):
        assert computed[row][0] == identifier(trial.snippet.result.symbol)
        agrees(float(computed[row][3]), trial)


def test_no_cell_is_too_long_for_excel(trials):
    longest = max(
        (t.snippet for t in trials("spatial-cantilever", 4)), key=lambda snippet: len(snippet.steps)
    )
    wide = Definition("x", ("/", ("+", *(("*", k, ("^", "n", k)) for k in range(2, 3000))), "n"))
    for snippet in (longest, longest._replace(reading=[wide])):
        assert max(len(line.split("\t")[1]) for line in spreadsheet(snippet).splitlines()) <= 8192
