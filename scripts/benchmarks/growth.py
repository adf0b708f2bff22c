"""A formula against PyNite, and the growth of one exact solve with n."""

import multiprocessing
import resource
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial

from benchmarks.timing import Measurement, best_of, duration, require_equal
from handbook.algebra.polynomials import fraction
from handbook.analysis.pipeline.lookup import entry_of
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model import catalogue
from handbook.model.scheme.values import Values, resolve
from handbook.model.truss.expand import expand
from handbook.model.truss.structure import Structure
from handbook.verification.checks.peer import pynite_displacements

FORMULA = "deflection.uniform"


def against_pynite() -> Iterator[Measurement]:
    scheme = catalogue.find("pratt-through")
    entry = entry_of(scheme)
    scheme = replace(scheme, loads={"uniform": scheme.loads["uniform"]})
    pynite_displacements(Structure.of(scheme, resolve(scheme)))  # its import is not part of the figure
    for n in (10, 100, 1000):
        values = resolve(scheme, {"n": n})
        our_time, exact = best_of(20, partial(_evaluate, entry, values))
        peer, by_pynite = best_of(1, partial(pynite_displacements, Structure.of(scheme, values)))
        error = by_pynite[FORMULA].error(exact or 0.0)
        require_equal(error < 1e-3, True, f"PyNite at n = {n}")
        yield (
            f"n = {n:,}",
            f"formula {duration(our_time)}; PyNite {duration(peer)}, with a relative error of {error:.0e}",
        )


def _evaluate(entry: Entry, values: Values) -> float | None:
    return Evaluation(entry, values).result(entry.formulas[FORMULA])


def _solve(n: int) -> tuple[float, float]:
    scheme = catalogue.find("arched-cross-lattice")
    entry = entry_of(scheme)
    quantity = entry.formulas[FORMULA].sums["X"]
    before = _peak_megabytes()
    seconds, terms = best_of(1, lambda: ExactTerms(Statics(expand(scheme, n))).of(quantity))
    expected = {monomial: x for monomial, form in entry.sums[quantity].terms.items() if (x := form.at(n))}
    require_equal(
        {monomial: fraction(x) for monomial, x in terms.items()}, expected, f"the exact solve at n = {n}"
    )
    return seconds, _peak_megabytes() - before


def _peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def exact_solve() -> Iterator[Measurement]:
    for n in (100, 1000, 10_000):
        # The solve gets a new process, forked from a small one, so that the peak memory is its own.
        with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
            seconds, megabytes = pool.submit(_solve, n).result()
        yield (
            f"n = {n:,}",
            f"{duration(seconds)} and {megabytes:.0f} MB; {seconds / n * 1e3:.2f} ms for each n",
        )
