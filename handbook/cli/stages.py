"""`derive` and `verify`."""

import sys
from argparse import Namespace
from functools import partial

from handbook import catalogue, ledger
from handbook.checks import verify as checks
from handbook.cli.formulas import formulas_json, print_formulas, show_one_truss
from handbook.cli.output import print_json, print_table
from handbook.derivation import derive as derivation
from handbook.errors import CheckError
from handbook.formulas.model import Entry
from handbook.mechanics.response import Response
from handbook.pipeline.lookup import results
from handbook.pipeline.outcome import Outcome, examine
from handbook.pipeline.own import checked_error
from handbook.pipeline.parallel import run_all
from handbook.scheme.model import Scheme
from handbook.scheme.values import resolve
from handbook.truss.structure import Structure


def derive(arguments: Namespace) -> None:
    if arguments.scheme is None:
        schemes = catalogue.schemes()
        entries = run_all("deriving", {scheme.id: partial(_derived, scheme) for scheme in schemes})
        if arguments.json:
            return print_json([formulas_json(s, entries[s.id], entries[s.id].formulas) for s in schemes])
        return print_table(
            (name, f"{len(entry.formulas)} formulas derived and checked") for name, entry in entries.items()
        )
    scheme = catalogue.find(arguments.scheme)
    if scheme.first_n is None:
        return show_one_truss(scheme, arguments.json)
    entry = _derived(scheme, talk=True)
    if arguments.json:
        return print_json(formulas_json(scheme, entry, entry.formulas))
    return print_formulas(scheme, entry, entry.formulas)


def _derived(scheme: Scheme, talk: bool = False) -> Entry:
    """Checked too: no formula is ever printed that was not."""

    def report(stage: str) -> None:
        if talk:
            print(f"{scheme.id}: {stage} ...", file=sys.stderr)

    entry = derivation.derive(scheme, report)
    report("independent check")
    checks.verify(scheme, entry)
    return entry


def verify(arguments: Namespace) -> None:
    schemes = [catalogue.find(arguments.scheme)] if arguments.scheme else catalogue.schemes()
    if schemes[0].first_n is None:
        return _verify_one_truss(schemes[0])
    for outcome in run_all("verifying", {s.id: partial(_examined, s) for s in schemes}).values():
        _print_outcome(outcome)
    return None


def _verify_one_truss(scheme: Scheme) -> None:
    structure = Structure.of(scheme, resolve(scheme))
    error = checked_error(Response(structure), results(scheme, structure.values).numbers)
    print(f"{scheme.id}: rigid; every result agrees with the stiffness method (largest error {error:.1e})")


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


def _examined(scheme: Scheme) -> Outcome:
    """What the ledger holds is what gets checked, so a changed coefficient or a moved bar shows."""
    entry = ledger.read(scheme.id) if catalogue.contains(scheme) else None
    if entry is None:
        return examine(scheme, derivation.derive(scheme))
    if entry.digest != scheme.digest:
        raise CheckError(
            f"{scheme.id}: the scheme has changed since its ledger entry was derived; run `handbook build`"
        )
    outcome = examine(scheme, entry)
    if lost := sorted(entry.proved - outcome.proof.proved):
        raise CheckError(
            f"{scheme.id}/{lost[0]}: the ledger calls it proved, but {outcome.proof.reasons[lost[0]]}"
        )
    return outcome
