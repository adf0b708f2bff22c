"""`derive` and `verify`."""

import sys
from argparse import Namespace
from functools import partial

from handbook import catalogue
from handbook.analysis.cautions import structure_cautions
from handbook.analysis.computed import all_computed
from handbook.analysis.results import warn_of
from handbook.analysis.solving import solve
from handbook.cli.formulas import formulas_json, print_formulas, show_numbers
from handbook.cli.output import print_json, print_table
from handbook.pipeline.own import checked_error
from handbook.pipeline.parallel import run_all
from handbook.pipeline.route import why_no_formulas
from handbook.pipeline.stages import Outcome, audit, run
from handbook.scheme.model import Scheme
from handbook.scheme.values import resolve


def derive(arguments: Namespace) -> None:
    if arguments.scheme is None:
        return _derive_catalogue(arguments.json)
    scheme = catalogue.find(arguments.scheme)
    if why_no_formulas(scheme):
        return show_numbers(scheme, arguments.json)
    entry = run(
        scheme, thorough=False, report=lambda x: print(f"{scheme.id}: {x} ...", file=sys.stderr)
    ).entry
    if arguments.json:
        return print_json(formulas_json(scheme, entry, entry.formulas))
    return print_formulas(scheme, entry, entry.formulas)


def _derive_catalogue(as_json: bool) -> None:
    schemes = catalogue.schemes()
    outcomes = run_all("deriving", {scheme.id: partial(run, scheme, thorough=False) for scheme in schemes})
    entries = {name: outcome.entry for name, outcome in outcomes.items()}
    if as_json:
        print_json([formulas_json(s, entries[s.id], entries[s.id].formulas) for s in schemes])
    else:
        print_table((name, f"{len(x.formulas)} formulas derived and checked") for name, x in entries.items())


def verify(arguments: Namespace) -> None:
    schemes = [catalogue.find(arguments.scheme)] if arguments.scheme else catalogue.schemes()
    if why_no_formulas(schemes[0]):
        return _verify_numbers(schemes[0])
    for outcome in run_all("verifying", {s.id: partial(audit, s) for s in schemes}).values():
        _print_outcome(outcome)
    return None


def _verify_numbers(scheme: Scheme) -> None:
    solution = solve(scheme, resolve(scheme))
    warn_of(structure_cautions(solution))
    error = checked_error(solution, all_computed(solution))
    print(
        f"{scheme.id}: rigid{solution.truss.where}; every result agrees with the stiffness method "
        f"(largest error {error:.1e})"
    )
    if scheme.has_n:
        print(f"  no formulas, as {why_no_formulas(scheme)}")


def _print_outcome(outcome: Outcome) -> None:
    entry, verification, proof = outcome.entry, outcome.verification, outcome.proof
    error = max(verification.errors.values(), default=0)
    print(
        f"{entry.scheme}: {len(entry.formulas)} formulas checked up to n = {verification.ns[-1]} "
        f"(largest error {error:.1e}); {len(proof.proved)} proved for all n"
        + ("; rigidity and mechanisms proved" if proof.validity else "")
    )
    for reason in dict.fromkeys(proof.reasons.values()):
        names = [formula for formula, own in proof.reasons.items() if own == reason]
        which = "all" if len(names) == len(entry.formulas) else ", ".join(names)
        print(f"  only checked ({which}): {reason}")
