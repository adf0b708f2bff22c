"""Formulas and numbers for a scheme, by the quickest sound way. Heavy libraries load only if needed."""

import warnings
from collections.abc import Container
from decimal import Decimal
from typing import NamedTuple

from handbook import catalogue, ledger
from handbook.formulas.definitions import definitions, lacks_bracket
from handbook.formulas.evaluate import Evaluation, from_sums
from handbook.formulas.kinds.frequencies import LOWER, SECOND, UPPER
from handbook.formulas.kinds.model import Topic
from handbook.formulas.model import Entry, Formula
from handbook.pipeline.cache import code_digest, digest, remembered
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values
from handbook.truss.expand import joint_count
from handbook.truss.structure import Structure

# Where a formula has no form in n, its value is computed for trusses up to this n.
LARGEST_COMPUTED_N = 50
# A formula of an own scheme that is not proved is confirmed at the n asked for, up to this many joints.
MOST_CONFIRMED_JOINTS = 1_500


class Results(NamedTuple):
    numbers: dict[str, float]  # by formula id, in SI units
    formulas: dict[str, Formula]
    computed: list[str]  # the ids whose number comes from solving the truss, for want of a form in n
    unconfirmed: tuple[str, ...] = ()  # from formulas of an own scheme, neither proved nor checked at this n


def ledger_entry(scheme: Scheme) -> Entry | None:
    """If the ledger holds this very scheme."""
    entry = ledger.read(scheme.id) if catalogue.contains(scheme) else None
    return entry if entry and entry.digest == scheme.digest else None


def entry_of(scheme: Scheme) -> Entry:
    """From the ledger, or else derived, checked and proved first."""
    if entry := ledger_entry(scheme):
        return entry

    def established() -> Entry:
        from handbook.pipeline.outcome import establish

        return establish(scheme).entry

    return remembered(f"entries/{scheme.id}", digest([scheme.digest, code_digest()]), established)


def results(scheme: Scheme, values: Values, entry: Entry | None = None) -> Results:
    if scheme.first_n is None:
        structure = Structure.of(scheme, values)
        # The frequency formulas take all masses as equal.
        names = [
            name
            for name, x in definitions(structure.truss).items()
            if not (x.kind.mode and scheme.masses.own)
        ]
        return _computed(structure, Results({}, {}, []), names)
    entry = entry or entry_of(scheme)
    unconfirmed = () if catalogue.contains(scheme) else _unconfirmed(scheme, entry, values.n)
    found = Results(Evaluation(entry, values).results(), dict(entry.formulas), [], unconfirmed)
    lacking = [name for name, formula in entry.formulas.items() if values.n < formula.first]
    if lacks_bracket(entry):
        lacking += [LOWER.id, UPPER.id, SECOND.id]
    if lacking and values.n <= LARGEST_COMPUTED_N:
        return _computed(Structure.of(scheme, values), found, lacking)
    return found


def _unconfirmed(scheme: Scheme, entry: Entry, n: int) -> tuple[str, ...]:
    unproved = tuple(name for name in entry.formulas if name not in entry.proved)
    if not entry.validity.holds(n):
        if joint_count(scheme, n) <= MOST_CONFIRMED_JOINTS:
            from handbook.pipeline.rigidity import require_rigid_at

            require_rigid_at(scheme, n)  # its message also names the joints that move
    elif unproved and joint_count(scheme, n) <= MOST_CONFIRMED_JOINTS:
        from handbook.pipeline.own import confirm

        confirm(scheme, entry, n)
    elif unproved:
        warnings.warn(
            f"{scheme.origin}: {len(unproved)} formulas are not proved for all n, and n = {n} is too large "
            "to check them there. They are wrong if the scheme's pattern changes on the way; "
            "`handbook verify` says why they are not proved.",
            stacklevel=1,
        )
        return unproved
    return ()


def _computed(structure: Structure, found: Results, names: Container[str]) -> Results:
    from handbook.mechanics.response import Response

    response, masses = Response(structure), len(structure.truss.free_masses())
    for name, formula in definitions(structure.truss).items():
        if (
            name not in names
            or formula.kind.topic == Topic.BEAM
            or formula.kind.fitted
            or masses < formula.kind.mode
        ):
            continue
        sums = {quantity: Decimal(float(response.sum(quantity))) for quantity in formula.sums.values()}
        if (number := from_sums(formula, sums, structure.values)) is not None:
            found.numbers[name], found.formulas[name] = number, formula
            found.computed.append(name)
    return found
