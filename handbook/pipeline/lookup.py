"""Formulas and numbers for a scheme, by the quickest sound way. Heavy libraries load only if needed."""

from decimal import Decimal
from typing import NamedTuple

from handbook import catalogue, ledger
from handbook.formulas.definitions import BRACKET, definitions
from handbook.formulas.evaluate import Evaluation, from_sums
from handbook.formulas.model import Entry, Formula
from handbook.pipeline.cache import code_digest, digest, remembered
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values
from handbook.truss.structure import Structure

# Where a formula has no form in n, its value is computed for trusses up to this n.
LARGEST_COMPUTED_N = 50


class Results(NamedTuple):
    numbers: dict[str, float]  # by formula id, in SI units
    formulas: dict[str, Formula]
    computed: list[str]  # the ids whose number comes from solving the truss, for want of a form in n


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
        return _computed(Structure.of(scheme, values), Results({}, {}, []))
    entry = entry or entry_of(scheme)
    found = Results(Evaluation(entry, values).results(), dict(entry.formulas), [])
    lacking = "frequency.dunkerley" in entry.formulas and BRACKET[0] not in entry.formulas
    lacking |= any(values.n < formula.first for formula in entry.formulas.values())
    return (
        _computed(Structure.of(scheme, values), found)
        if lacking and values.n <= LARGEST_COMPUTED_N
        else found
    )


def _computed(structure: Structure, found: Results) -> Results:
    from handbook.mechanics.response import Response

    response, masses = Response(structure), len(structure.truss.free_masses())
    for name, formula in definitions(structure.truss).items():
        dropped = found.numbers and name not in found.formulas and name not in BRACKET
        if name in found.numbers or dropped or "U" in formula.sums or masses < formula.mode:
            continue
        sums = {quantity: Decimal(float(response.sum(quantity))) for quantity in formula.sums.values()}
        if (number := from_sums(formula, sums, structure.values)) is not None:
            found.numbers[name], found.formulas[name] = number, formula
            found.computed.append(name)
    return found
