"""What is called proved or checked holds far beyond the fit, in schemes that are made to mislead."""

from collections import Counter
from dataclasses import replace

import pytest

from handbook.analysis.pipeline import stages
from handbook.errors import CheckError
from handbook.model.scheme.reader import parse_scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from tests.examples.general import KING_POST, changed
from tests.examples.routes import PLANNED
from tests.verification.proofs.drifting import trial, truth
from tests.verification.proofs.drifting.__main__ import main
from tests.verification.proofs.tracing import untraced

SEEDS = {
    "Single Repeating Determinate": (18, 31),
    "Single Repeating Cuts": (1, 3, 4),
    "Single InRatios Determinate": (2, 7, 11, 24, 36, 41),
    "InN Repeating Determinate": (0, 100, 245, 2750),
    "InN Repeating Cuts": (5, 155),
    "InN Repeating PerPanel": (210, 610),
    "InN Varying Determinate": (35,),
    "InN Varying Cuts": (65,),
    "InN InRatios Determinate": (20, 1870),
    "InNAndK Repeating Determinate": (375, 1175),
    "InNAndK Repeating Cuts": (890,),
}
LATE_NAMED_BAR = 210


@pytest.mark.parametrize("route", PLANNED)
@untraced
def test_the_independent_solver_agrees_with_all_that_is_left(route):
    formulas = Counter()
    for seed in SEEDS[route]:
        found = trial.tried(seed)
        assert (found.route, found.verdict) == (route, "agrees"), f"seed {seed}: {found.cause}"
        formulas += found.formulas
    assert formulas["proved"] + formulas["checked"] > 10


@untraced
def test_a_false_proof_is_found(monkeypatch):
    prove = stages.prove

    def credulous(scheme, entry):
        return replace(prove(scheme, entry), proved=set(entry.formulas), refuted={}, reasons={})

    monkeypatch.setattr(stages, "prove", credulous)
    found = trial.tried(LATE_NAMED_BAR)
    assert found.verdict == "fails" and "force.named.p is proved, but at n = 132" in found.cause


def test_a_long_run_goes_on_after_a_failure(monkeypatch, capsys):
    def failing(scheme, report):
        raise CheckError("verification failed")

    monkeypatch.setattr(stages, "derive", failing)
    assert main(1, 2) == 1
    out = capsys.readouterr().out
    assert out.count("fails: CheckError: verification failed\nformat = 1") == 2
    assert out.splitlines()[-1].split()[:4] == ["all", "0", "0", "2"]


def test_a_tie_is_no_top_chord_even_with_a_joint_right_above_its_middle():
    plain = changed(KING_POST, ("D = [1, 0]\n", ""), ('post = "D - R"\n', ""), ("A - D - B", "A - B"))
    scheme = parse_scheme(plain.partition("[loads]")[0])
    structure = Structure.of(scheme, resolve(scheme))
    assert list(map(structure.truss.bar_name, truth.top_chord(structure))) == ["A-R", "R-B"]
