"""Takes one seed through the pipeline, and compares all that is left with the truth far from the defaults."""

import os
import random
import tempfile
import warnings
from collections import Counter
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import NamedTuple
from unittest.mock import patch

from handbook.analysis.pipeline import stages
from handbook.analysis.pipeline.calculation import calculate
from handbook.errors import InputError, MechanismError, SchemeError
from handbook.formulas.plan import plan_of
from handbook.model.scheme.actions import EXAMPLE
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.amounts import fields
from handbook.model.truss.structure import Structure
from handbook.verification.checks.sampling import random_values, with_actions
from handbook.verification.checks.stiffness import is_mechanism
from handbook.verification.checks.verify import TOLERANCE, compare
from tests.verification.proofs.drifting import in_n
from tests.verification.proofs.drifting.single import single_truss
from tests.verification.proofs.drifting.truth import Truth
from tests.verification.proofs.drifting.two_counts import overhanging_girder

# Every fifth seed takes the next of these, and the others are single trusses.
_WITH_COUNTS = (
    in_n.lantern_girder,
    in_n.redundant_girder,
    in_n.x_braced_girder,
    in_n.roof,
    in_n.girder_in_sizes,
    overhanging_girder,
    in_n.redundant_girder,
    in_n.roof,
    overhanging_girder,
    in_n.long_girder,
)
_RATIOS = (1 / 20, 1 / 2, 1, 2, 20)  # at the simple ones, joints fall in line
_ALWAYS_SAMPLED = 12  # values of n
_ROUND_OFF = 1e-5  # of the stiffness method, in the most slender of these trusses
_ROUND_OFF_IF_FRAIL = 1e-2  # and in one that is nearly a mechanism


class Trial(NamedTuple):
    route: str  # such as "InN Repeating Cuts", or "no plan"
    verdict: str  # "agrees", "refused" or "fails"
    # How many formulas are proved, checked and withdrawn. Those that are "mended" are checked but false far
    # from the defaults, where `calc` gives the right number in their place.
    formulas: Counter
    cause: str = ""  # of a refusal or a failure


class _Disagreement(Exception):
    """The handbook says something that the independent solver contradicts."""


def drifting(seed):
    write = single_truss if seed % 5 else _WITH_COUNTS[seed // 5 % len(_WITH_COUNTS)]
    return write(random.Random(seed))


@contextmanager
def _short_of_pynite():
    """Yields a spy on the proof, which sees the entry before anything is withdrawn from it."""
    with (
        tempfile.TemporaryDirectory() as cache,
        patch.dict(os.environ, HANDBOOK_CACHE=cache),
        patch.object(stages, "check_with_pynite", return_value={}),
        patch.object(stages, "prove", wraps=stages.prove) as prove,
        warnings.catch_warnings(action="ignore"),
    ):
        yield prove


def tried(seed):
    """Tries one seed. Any error but a refusal of the scheme is a failure."""
    text, counts = drifting(seed)
    route, formulas = "no plan", Counter()
    try:
        with _short_of_pynite() as prove:
            try:
                scheme = parse_scheme(text, f"drifting-{seed}")
                plan = plan_of(scheme)
                route = " ".join(type(x).__name__ for x in (plan.counts, plan.geometry, plan.redundancy))
                outcome = stages.establish(scheme)
            except InputError as error:
                return Trial(route, "refused", formulas, str(error))
            entry = outcome.entry
            formulas.update(map(entry.status, entry.formulas), withdrawn=len(entry.withdrawn))
            _check_withdrawal(scheme, prove.call_args.args[1], entry.withdrawn)
            mended = set()
            for values in _far_values(scheme, entry, counts, random.Random(seed)):
                mended |= _check_at(scheme, outcome, values)
            formulas["mended"] = len(mended)
    except _Disagreement as error:
        return Trial(route, "fails", formulas, str(error))
    except Exception as error:
        return Trial(route, "fails", formulas, f"{type(error).__name__}: {error}")
    return Trial(route, "agrees", formulas)


def _check_withdrawal(scheme, derived, withdrawn):
    """Raises if formulas are withdrawn without a late change in the scheme.

    A withdrawal names only an n, so this cannot be told with a second count or several sizes.
    """
    if not withdrawn or scheme.second or scheme.secondary_sizes:
        return
    n = min(refutation.n for refutation in withdrawn.values())
    if n < scheme.first_n + _ALWAYS_SAMPLED:
        raise _Disagreement(f"formulas are withdrawn at n = {n}, although they were derived from that truss")
    values = with_actions(random_values(scheme, n, random.Random(n)), derived)
    structure = Structure.of(scheme, values)
    # A truss that has lost all its masses has changed, and has no frequency to compare.
    if structure.truss.masses and not compare(derived, [Truth(structure, derived.splits(n))]).failures:
        raise _Disagreement(f"formulas are withdrawn at n = {n}, where all of them hold")


def _far_values(scheme, entry, counts, generator):
    """Yields values in which each size is from 1/20 to 20 times the first along its axis."""
    strains = {action: EXAMPLE[action.amount] for action in fields(scheme).values()}
    ratios = {
        pair: generator.sample([*_RATIOS, round(20 ** generator.uniform(-1, 1), 3)], len(counts))
        for pair in scheme.secondary_sizes
    }
    for place, (n, k) in enumerate(counts):
        values = with_actions(random_values(scheme, n, generator), entry)
        sizes = {size: round(3 * 20 ** generator.uniform(-0.5, 0.5), 1) for size in scheme.sizes}
        sizes |= {size: round(sizes[unit] * x[place], 6) for (size, unit), x in ratios.items()}
        yield replace(values, k=k, sizes=sizes, amounts=values.amounts | strains)


def _check_at(scheme, outcome, values):
    """Compares the mechanisms, the formulas and `calc` with the truth. It returns the mended formulas."""
    entry, where = outcome.entry, f"for {values.counts | values.sizes}"
    try:
        structure = Structure.of(scheme, values)
    except SchemeError:  # two joints coincide, for example, so there is no truss to compare with
        return set()
    is_rigid = structure.truss.surplus >= 0 and not is_mechanism(structure)
    is_listed_rigid = entry.domain.at(values.k).holds(values.n)
    if outcome.proof.validity and is_rigid != is_listed_rigid:
        raise _Disagreement(f"the list of mechanisms is proved, but wrong {where}")
    if not is_rigid:
        with suppress(MechanismError):
            calculate(scheme, values)
            raise _Disagreement(f"calc gives numbers for a mechanism {where}")
        return set()
    truth = Truth(structure, entry.splits(values.n))
    calculation = calculate(scheme, values)
    is_frail = any("nearly a mechanism" in caution for caution in calculation.cautions)
    results, round_off = calculation.results, _ROUND_OFF_IF_FRAIL if is_frail else _ROUND_OFF
    false = _false_formulas(entry, truth, round_off) if is_listed_rigid else {}
    for name, fault in false.items():
        if name in entry.proved or name not in results.numbers:
            raise _Disagreement(f"{name} is {entry.status(name)}, but {fault} {where}")
    for name, number in results.numbers.items():
        formula = results.formulas[name]
        # A computed bound of a frequency may use a mirror where the formulas use none.
        if name in false or not formula.kind.mode:
            expected = truth.expected(formula)
            if not expected.error(number) <= round_off:
                raise _Disagreement(f"calc gives {name} as {number:.9g}, not {expected.value:.9g}, {where}")
    return set(false)


def _false_formulas(entry, truth, round_off):
    found = compare(entry, [truth])
    return {name: x for name, x in found.failures.items() if not TOLERANCE < found.errors[name] <= round_off}
