"""CSV whose names a spreadsheet does not take for dates."""

import csv
import subprocess
from pathlib import Path
from shutil import which

import pytest

KING_POST = """format = 1
joints = { 1 = [0, 0], 2 = [6, 0], 3 = [2, 2], "Ж" = [2, 0] }
bars = { may-1 = ["1-3-2", "3-Ж"], tie = "1-Ж-2" }
supports = { 1 = "pin", 2 = "roller" }
loads = { main = { "Ж" = [0, -10] } }
"""
COMMANDS = [("forces", "--exact", "--csv"), ("export", "--format", "csv")]


@pytest.fixture
def table(handbook, scheme_file):
    def run(command, *words):
        code, out, error = handbook(command, scheme_file(KING_POST), *words)
        assert code == 0, error
        return out

    return run


def rows(text):
    return list(csv.DictReader(text.removeprefix("\ufeff").splitlines()))


@pytest.mark.parametrize("words", COMMANDS, ids=lambda words: words[0])
def test_only_the_text_changes_and_only_on_request(table, words):
    plain, safe = table(*words), table(*words, "--spreadsheet")
    assert plain.splitlines()[1].startswith("1-3,0,2,may-1,")
    assert plain.startswith("bar,")
    assert safe.startswith("\ufeffbar,")
    assert rows(safe) == [
        {key: f'="{cell}"' if key in ("bar", "group", "exact_N") else cell for key, cell in row.items()}
        for row in rows(plain)
    ]


@pytest.mark.parametrize("words", COMMANDS, ids=lambda words: words[0])
def test_import_reads_both_forms_alike(table, handbook, words):
    Path("joints.csv").write_text("joint,x,y,support\n0,0,0,pin\n1,6,0,roller\n2,2,2,\n3,2,0,\n")
    found = []
    for more in ((), ("--spreadsheet",)):
        Path("bars.csv").write_text(table(*words, *more), encoding="utf-8")
        found.append(handbook("import", "joints.csv", "bars.csv"))
    assert found[0] == found[1]
    assert (found[0][0], "may-1 = " in found[0][1]) == (0, True)


def test_the_option_needs_csv(refusal):
    assert "add --csv" in refusal("forces", "warren", "--spreadsheet")
    assert "add --format csv" in refusal("export", "warren", "--spreadsheet")


@pytest.mark.slow
def test_libreoffice_keeps_the_names_only_in_the_safe_form(table, tmp_path):
    assert which("soffice"), "this test needs LibreOffice"
    plain = table(*COMMANDS[0])
    Path("plain.csv").write_text(plain, encoding="utf-8")
    Path("safe.csv").write_text(table(*COMMANDS[0], "--spreadsheet"), encoding="utf-8")
    command = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    # It detects dates, as Excel does, and evaluates formulas.
    command += ["--infilter=CSV:44,34,76,1,,1033,false,true,false,false,false,0,true"]
    command += ["--convert-to", "csv:Text - txt - csv (StarCalc):44,34,76", "--outdir", "out"]
    subprocess.run([*command, "plain.csv", "safe.csv"], check=True, capture_output=True)

    def texts(text):
        return [(row["bar"], row["group"], row["exact_N"]) for row in rows(text)]

    opened = {x: next(Path("out").glob(f"{x}*")).read_text(encoding="utf-8") for x in ("plain", "safe")}
    assert texts(opened["safe"]) == texts(plain) != texts(opened["plain"])
