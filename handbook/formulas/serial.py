"""An entry as JSON: the form in which the ledger, the browser and formulas.json hold it."""

from typing import Any

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.lengths import Length, Monomial, leading_length
from handbook.algebra.tree import from_json as tree_from_json
from handbook.algebra.validity import WITHOUT_N, Pairs, Validity
from handbook.formulas.definitions import kind_of
from handbook.formulas.model import Entry, FamilyForces, Formula, Piece, Series, Sum
from handbook.model.truss.quantities import Quantity

_FORCES_KEYS = ("load", "group", "family", "start", "period", "pieces")


def to_json(entry: Entry) -> dict[str, Any]:
    return (
        {
            "scheme": entry.scheme,
            "digest": entry.digest,
            "validity": entry.validity._asdict(),
            "lengths": {name: dict(length) for name, length in entry.lengths.items()},
            "formulas": [
                {
                    "id": formula.id,
                    "symbol": formula.symbol,
                    "kind": formula.claim,
                    "unit": formula.unit,
                    "status": entry.status(formula.id),
                    "first": max(formula.first, entry.validity.first),
                    "expression": formula.expression,
                    "sums": {symbol: quantity.key for symbol, quantity in formula.sums.items()},
                }
                | ({"steps": formula.steps} if formula.steps else {})
                for formula in entry.formulas.values()
            ],
            "sums": {
                quantity.key: _sum_to_json(entry, quantity, found) for quantity, found in entry.sums.items()
            },
            "bar_forces": [_forces_to_json(x) | {"status": entry.status(x.id)} for x in entry.bar_forces],
        }
        | ({"pairs": pairs_to_json(entry.pairs)} if entry.pairs else {})
        | ({"further": True} if entry.secondary_sizes else {})
    )


def pairs_to_json(pairs: Pairs) -> dict[str, Any]:
    return {"first": pairs.first, "classes": [x._asdict() for x in pairs.classes]}


def _validity(data: dict[str, Any]) -> Validity:
    if not data["first"]:
        return WITHOUT_N
    return Validity(data["first"], data["period"], tuple(data["mechanisms"]), tuple(data["exceptions"]))


def _forces_to_json(forces: FamilyForces) -> dict[str, Any]:
    return dict(zip(_FORCES_KEYS, forces, strict=True)) | {"pieces": [x._asdict() for x in forces.pieces]}


def _sum_to_json(entry: Entry, quantity: Quantity, found: Sum) -> dict[str, Any]:
    def monomial(of: Monomial) -> dict[str, Any]:
        powers = {entry.length_name(length): exponent for length, exponent in of.powers}
        return {"root": of.root, "powers": powers, "groups": of.groups}

    return {
        "quantity": quantity._asdict(),
        "fitted": found.fitted,
        "unseen": found.unseen,
        "terms": [
            monomial(of)
            | {"coefficient": form.to_json()}
            | ({"factor": found.factor(of)} if found.factors else {})
            for of, form in found.terms.items()
        ],
        "series": [monomial(of) | {"value": tree} for of, tree in found.series],
    }


def from_json(data: dict[str, Any]) -> Entry:
    lengths: dict[str, Length] = {name: tuple(weights.items()) for name, weights in data["lengths"].items()}
    quantities = {key: Quantity(**found["quantity"]) for key, found in data["sums"].items()}
    pairs = data.get("pairs")
    return Entry(
        scheme=data["scheme"],
        digest=data["digest"],
        validity=_validity(data["validity"]),
        pairs=pairs and Pairs(pairs["first"], tuple(map(_validity, pairs["classes"]))),
        secondary_sizes=data.get("further", False),
        lengths=lengths,
        sums={quantities[key]: _sum_from_json(found, lengths) for key, found in data["sums"].items()},
        formulas={f["id"]: _formula_from_json(f, quantities) for f in data["formulas"]},
        bar_forces=tuple(map(_forces_from_json, data["bar_forces"])),
        proved=frozenset(f["id"] for f in data["formulas"] if f["status"] == "proved"),
        proved_bars=frozenset(
            _forces_from_json(x).id for x in data["bar_forces"] if x.get("status") == "proved"
        ),
    )


def _formula_from_json(data: dict[str, Any], quantities: dict[str, Quantity]) -> Formula:
    name, sums = data["id"], {symbol: quantities[key] for symbol, key in data["sums"].items()}
    stored = data["symbol"], data["kind"], data["unit"], tree_from_json(data["expression"])
    steps = tuple((symbol, tree_from_json(tree)) for symbol, tree in data.get("steps", ()))
    return Formula(name, kind_of(name, sums), *stored, sums, steps, data["first"])


def _forces_from_json(data: dict[str, Any]) -> FamilyForces:
    pieces = tuple(
        Piece._make(tree_from_json(piece[key]) for key in Piece._fields) for piece in data["pieces"]
    )
    return FamilyForces._make(data[key] for key in _FORCES_KEYS)._replace(pieces=pieces)


def _sum_from_json(data: dict[str, Any], lengths: dict[str, Length]) -> Sum:
    def monomial(part: dict[str, Any]) -> Monomial:
        powers = sorted(
            (lengths.get(name, ((name, 1),)), exponent) for name, exponent in part["powers"].items()
        )
        return Monomial(part["root"], tuple(powers), tuple(part["groups"]))

    return Sum(
        terms={monomial(term): ClosedForm.from_json(term["coefficient"]) for term in data["terms"]},
        series=tuple(Series(monomial(part), tree_from_json(part["value"])) for part in data["series"]),
        fitted=tuple(data["fitted"]),
        unseen=tuple(data["unseen"]),
        factors={
            leading_length(monomial(term)): term["factor"] for term in data["terms"] if "factor" in term
        },
    )
