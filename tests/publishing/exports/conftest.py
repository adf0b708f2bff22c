import random
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.formulas.evaluate import Evaluation
from handbook.model import catalogue
from handbook.model.truss.structure import Structure
from handbook.publishing.citation.identifiers import layouts_of
from handbook.publishing.exports.snippet import Snippet, Snippets, pieces_snippet
from handbook.verification.checks.reference import Reference
from handbook.verification.checks.sampling import random_values, with_actions


class Trial(NamedTuple):
    label: str
    snippet: Snippet  # its inputs hold the values to try
    expected: float


@cache
def _layouts(name):
    entry = entry_of(catalogue.find(name))
    return entry, layouts_of(entry)


def _trials(name, start, count=1):
    """Yields every formula in both forms, at random sizes, for `count` valid n from `start` on."""
    scheme, (entry, layouts) = catalogue.find(name), _layouts(name)
    for n in islice(entry.validity.onwards(start), count):
        generator = random.Random(f"{name} {n}")
        values = replace(with_actions(random_values(scheme, n, generator), entry), rigid=False, areas={})
        areas = {group: values.F * generator.uniform(0.5, 2) for group in scheme.groups}
        for by_group, at in enumerate((values, replace(values, areas=areas))):
            for formula, expected in Evaluation(entry, at).results().items():
                snippets = Snippets(entry, entry.formulas[formula], at)
                for layout in layouts[formula][by_group : by_group + 1]:
                    yield Trial(
                        f"{name}/{formula}, n = {n}, {by_group=}", snippets.of_formula(layout), expected
                    )


def _family_trials(name, start):
    """Yields a few bars of each family, with the forces that the stiffness method gives."""
    scheme, (entry, _) = catalogue.find(name), _layouts(name)
    values = random_values(scheme, next(entry.validity.onwards(start)), random.Random(name))
    reference = Reference(Structure.of(scheme, values))
    for forces in (x for x in entry.bar_forces.values() if x.pieces(values.n)):
        snippet = pieces_snippet(scheme, entry, forces, values, [])
        for i, bar in list(reference.truss.family_bars(*forces.subject.family).items())[::3]:
            at = snippet._replace(inputs=snippet.inputs | {"i": i} | ({"n": values.n} if values.n else {}))
            yield Trial(f"{name}/{forces.id}, i = {i}", at, round(reference.force(forces.load, bar).value, 6))


@pytest.fixture
def family_trials():
    return _family_trials


@pytest.fixture
def trials():
    return _trials


@pytest.fixture
def laid_out():
    return _layouts


def _noise(trial):
    """A force or a displacement that is exactly zero may come out as this much rounding noise."""
    if "i" in trial.snippet.inputs:  # the force in a bar of a family is expected to six decimals
        return 1e-5
    if abs(trial.expected) > 1e-40:
        return 0
    return 1e-6 if trial.snippet.unit == "N" else 1e-13


@pytest.fixture
def agrees():
    """Gives a check that a number agrees with a trial to nine digits."""

    def check(found, trial):
        assert found == pytest.approx(trial.expected, rel=1e-9, abs=_noise(trial)), trial.label

    return check
