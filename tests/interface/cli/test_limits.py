"""A truss past a limit is refused before any joint is placed."""

import pytest

import handbook as api
from handbook.mechanics import solution
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss import expand
from tests.schemes import WARREN


@pytest.fixture
def no_large_layout(monkeypatch):
    place = expand._Expansion._place_joints

    def guarded(self):
        assert expand.joint_count(self.scheme, self.n) < 1000, "it was laid out"
        place(self)

    monkeypatch.setattr(expand._Expansion, "_place_joints", guarded)


@pytest.mark.usefixtures("no_large_layout")
class TestRefusals:
    @pytest.mark.parametrize("command", ["forces", "assess", "export", "spectrum --modes 6"])
    @pytest.mark.parametrize(
        "truss", ["warren n=100000", "roof-pratt n=70000", "pratt-any-overhang k=50000", "warren n=1e20"]
    )
    def test_too_many_joints(self, refusal, command, truss):
        assert "limit of 200,000 joints" in refusal(*command.split(), *truss.split())

    @pytest.mark.parametrize(
        ("words", "cause"),
        [
            ("spectrum warren n=1500", "limit of 3,000 joints"),
            ("spectrum warren n=99999 bar-mass=consistent", "limit of 3,000 joints"),
            ("spectrum roof-pratt n=751", "limit of 3,000 joints"),
            ("spectrum pratt-any-overhang k=1000", "limit of 3,000 joints"),
            ("spectrum warren n=9999 --modes 301", "limit of 300"),
            ("spectrum warren n=9999 --modes 0", "limit of 300"),
            ("spectrum warren n=10000 --modes 300", "limit of 20,000 joints"),
            ("calc warren n=100000 F.end-posts=1e-3", "limit of 200,000 joints"),
            ("calc roof-pratt n=1000001", "limit of n = 1,000,000"),
        ],
    )
    def test_other_limits(self, refusal, words, cause):
        assert cause in refusal(*words.split())

    def test_too_many_bars(self, refusal, scheme_file):
        text = WARREN.replace("[bars]", '[bars]\nfan = "L[0] - U[i] for i = 1..n*n"')
        assert "limit of 800,000 bars" in refusal("forces", scheme_file(text), "n=9999")

    def test_the_api(self):
        warren = api.load("warren")
        for call in (
            lambda: warren.truss(n=100_000),
            lambda: warren.exact("deflection.uniform", 100_000),
            lambda: warren.exact("frequency.dunkerley", 1500),
            lambda: api.load("pratt-any-overhang").truss(k=50_000),
        ):
            with pytest.raises(api.InputError, match="limit"):
                call()


def test_a_solved_truss_refuses_its_whole_spectrum_before_it_builds_a_matrix(monkeypatch):
    truss = api.load("warren").truss(n=1500, h=20, bar_mass="consistent")
    monkeypatch.delattr(solution, "Masses")
    with pytest.raises(api.InputError, match="--modes"):
        truss.spectrum()


def test_a_joint_that_is_its_own_mirror_image_counts_once():
    scheme = catalogue.find("roof-pratt")
    n = resolve(scheme).n
    joints = len(expand.lay_out(scheme, n).joints)
    assert joints < expand.joint_count(scheme, n)
    assert [expand.has_more_joints(scheme, n, most) for most in (joints - 1, joints)] == [True, False]
