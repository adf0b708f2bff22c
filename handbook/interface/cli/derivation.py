"""The commands `derive` and `verify`."""

import sys
from argparse import Namespace
from functools import partial

from handbook.analysis.cautions import structure_cautions
from handbook.analysis.computed import all_computed
from handbook.analysis.pipeline.confirmation import checked_error
from handbook.analysis.pipeline.lookup import refusal_of
from handbook.analysis.pipeline.parallel import run_all
from handbook.analysis.pipeline.stages import Outcome, audit, derived, run
from handbook.analysis.results import warn_of
from handbook.analysis.solving import solve
from handbook.errors import RefutedError, few
from handbook.formulas import ledger
from handbook.formulas.entry import Entry
from handbook.formulas.plan import PLAIN_TRUSS, Refusal, plan_of
from handbook.interface.cli.formulas import formulas_json, print_formulas, print_with_numbers, show_numbers
from handbook.interface.cli.output import print_json, print_table, refutations_json
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve
from handbook.verification.proofs.verdict import Proof


def derive(arguments: Namespace) -> None:
    if arguments.scheme is None:
        return _derive_catalogue(arguments.json)
    scheme = catalogue.find(arguments.scheme)
    if refusal_of(scheme):
        return show_numbers(scheme, arguments.json)
    # A single truss has just been derived, to tell whether it gets formulas, unless the ledger says so.
    afresh = not plan_of(scheme).counts.is_one_truss or ledger.is_home_of(scheme)
    entry = derived(scheme, afresh, lambda x: print(f"{scheme.id}: {x} ...", file=sys.stderr))
    if arguments.json:
        print_with_numbers(scheme, formulas_json(scheme, entry, entry.usual))
    else:
        print_formulas(scheme, entry, entry.usual)
    return _require_none_withdrawn(scheme, entry)


def _require_none_withdrawn(scheme: Scheme, entry: Entry) -> None:
    if entry.withdrawn:
        raise RefutedError(scheme.origin, entry.withdrawn)


def _derive_catalogue(as_json: bool) -> None:
    schemes = catalogue.schemes()
    outcomes = run_all("deriving", {scheme.id: partial(run, scheme, thorough=False) for scheme in schemes})
    entries = {name: outcome.entry for name, outcome in outcomes.items()}
    if as_json:
        print_json([formulas_json(s, entries[s.id], entries[s.id].usual) for s in schemes])
    else:
        print_table((name, f"{len(x.unindexed)} formulas derived and checked") for name, x in entries.items())


def verify(arguments: Namespace) -> None:
    schemes = [catalogue.find(arguments.scheme)] if arguments.scheme else catalogue.schemes()
    if refusal := refusal_of(schemes[0]):
        return _verify_numbers(schemes[0], refusal, arguments.json)
    more = _verify_one_truss(schemes[0]) if arguments.scheme else {}
    try:
        outcomes = list(run_all("verifying", {s.id: partial(audit, s) for s in schemes}).values())
    except RefutedError as error:
        if arguments.json and arguments.scheme:
            print_json(_verdicts(schemes[0].id, Proof(refuted=dict(error.refuted))))
        raise
    if arguments.json:
        verdicts = [_verdicts(x.entry.scheme, x.proof) | more for x in outcomes]
        print_json(verdicts[0] if arguments.scheme else verdicts)
    else:
        for scheme, outcome in zip(schemes, outcomes, strict=True):
            _print_outcome(outcome, plan_of(scheme).counts.scope)
    return _require_none_withdrawn(schemes[0], outcomes[0].entry)


def _verify_one_truss(scheme: Scheme) -> dict[str, object]:
    """Checks the load cases and masses of a single truss that no formula covers, and returns its JSON key."""
    if not plan_of(scheme).counts.is_one_truss:
        return {}
    solution = solve(scheme, resolve(scheme))
    checked_error(solution, all_computed(solution))
    return {"no_formulas": ""}


def _verdicts(scheme: str, proof: Proof) -> dict[str, object]:
    return {
        "id": scheme,
        "validity_proved": proof.validity,
        "proved": sorted(proof.proved),
        "unproved": proof.reasons,
        "withdrawn": refutations_json(proof.refuted),
    }


def _verify_numbers(scheme: Scheme, refusal: Refusal, as_json: bool) -> None:
    solution = solve(scheme, resolve(scheme))
    warn_of(structure_cautions(solution))
    error = checked_error(solution, all_computed(solution))
    if as_json:
        return print_json(_verdicts(scheme.id, Proof()) | {"no_formulas": refusal.reason})
    print(
        f"{scheme.id}: rigid{solution.truss.where}; every result agrees with the stiffness method "
        f"(largest error {error:.1e})"
    )
    if refusal is not PLAIN_TRUSS:
        print(f"  no formulas, as {refusal}")
    return None


def _print_outcome(outcome: Outcome, scope: str) -> None:
    entry, verification, proof = outcome.entry, outcome.verification, outcome.proof
    error = max(verification.errors.values(), default=0)
    print(
        f"{entry.scheme}: {len(entry.unindexed)} formulas checked {verification.reach} "
        f"(largest error {error:.1e}); {entry.count_proved(entry.unindexed)} proved for {scope}"
        + ("; rigidity and mechanisms proved" if proof.validity else "")
    )
    for what, formulas in (
        ("forces by bar family", entry.bar_forces),
        ("load at any joint", entry.positions),
    ):
        if formulas:
            print(f"  {what}: {len(formulas)} checked, {entry.count_proved(formulas)} proved")
    for reason in dict.fromkeys(proof.reasons.values()):
        names = [name for name, given in proof.reasons.items() if given == reason]
        print(f"  only checked ({'all' if len(names) == len(entry.formulas) else few(names)}): {reason}")
