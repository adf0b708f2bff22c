"""An entry as JSON: the form in which the ledger, the browser and formulas.json hold it."""

from dataclasses import replace
from typing import Any

from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.lengths import Length, Monomial, leading_length
from handbook.algebra.tree import Tree
from handbook.algebra.tree import from_json as tree_from_json
from handbook.algebra.validity import WITHOUT_N, Pairs, Validity
from handbook.formulas.definitions import kind_of
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula, subject_of
from handbook.formulas.kinds.model import BarFamily, ResultKind, Subject
from handbook.formulas.kinds.statics import FAMILY_FORCE
from handbook.formulas.pieces import IndexRange, Piece, PieceClass, sum_of_terms, terms_of
from handbook.formulas.sums import Decaying, FiniteSum, InSizes, InTwoCounts, Series, Sum
from handbook.model.scheme.actions import stored_cause
from handbook.model.truss.quantities import Quantity


def to_json(entry: Entry) -> dict[str, Any]:
    positions = [pieces_to_json(x) | {"status": entry.status(name)} for name, x in entry.positions.items()]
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
                for formula in entry.unindexed.values()
            ],
            "sums": {
                quantity.key: _sum_to_json(entry, quantity, found) for quantity, found in entry.sums.items()
            },
            "bar_forces": [
                _forces_to_json(formula, counts) | {"status": entry.status(formula.id)}
                for formula in entry.bar_forces.values()
                for counts in formula.classes
            ],
        }
        | ({"positions": positions} if positions else {})
        | entry.domain.pairs_json()
        | ({"further": True} if entry.in_ratios else {})
    )


def _validity(data: dict[str, Any]) -> Validity:
    if not data["first"]:
        return WITHOUT_N
    return Validity(data["first"], data["period"], tuple(data["mechanisms"]), tuple(data["exceptions"]))


def _forces_to_json(formula: Formula, counts: PieceClass) -> dict[str, Any]:
    assert formula.kind is FAMILY_FORCE and formula.subject.family
    group, place = formula.subject.family
    return {"load": formula.load, "group": group, "family": place} | class_to_json(counts)


def class_to_json(counts: PieceClass) -> dict[str, Any]:
    """Returns the pieces of a bar family's forces, for one residue class of n."""
    pieces = [span._asdict() | {"force": value} for (span,), value in counts.pieces]
    return {"start": counts.start, "period": counts.period, "pieces": pieces}


def pieces_to_json(formula: Formula) -> dict[str, Any]:
    """Returns a formula for any joint. Its pieces repeat each other's parts, so each part is listed once."""
    coefficients: dict[Tree, int] = {}
    factors: dict[Tree, int] = {}

    def piece(ranges: tuple[IndexRange, ...], value: Tree) -> dict[str, Any]:
        terms = [
            (coefficients.setdefault(x, len(coefficients)), factors.setdefault(y, len(factors)))
            for x, y in terms_of(value)
        ]
        return {"ranges": ranges, "terms": terms}

    classes = [
        {"start": start, "period": period, "pieces": [piece(*x) for x in pieces]}
        for start, period, pieces in formula.classes
    ]
    load, support, axis, family, _ = formula.subject
    about = {"load": load, "support": support, "axis": axis, "family": family}
    return {
        "id": formula.id,
        "about": {key: x for key, x in about.items() if x is not None},
        "classes": classes,
        "coefficients": list(coefficients),
        "factors": list(factors),
    }


def _pieces_from_json(data: dict[str, Any]) -> Formula:
    coefficients, factors = (list(map(tree_from_json, data[key])) for key in ("coefficients", "factors"))

    def piece(ranges: list[Any], terms: list[Any]) -> Piece:
        spans = (
            IndexRange(tree_from_json(first), tree_from_json(last), step) for first, last, step in ranges
        )
        return Piece(tuple(spans), sum_of_terms((coefficients[x], factors[y]) for x, y in terms))

    about = data["about"]
    family = BarFamily(*about["family"]) if "family" in about else None
    subject = Subject(about.get("load"), about.get("support"), about.get("axis"), family)
    classes = (
        PieceClass(x["start"], x["period"], tuple(piece(**y) for y in x["pieces"])) for x in data["classes"]
    )
    return _in_pieces(kind_of(data["id"], subject), subject, tuple(classes))


def _in_pieces(kind: ResultKind, subject: Subject, classes: tuple[PieceClass, ...]) -> Formula:
    name, symbol = (pattern.format(**subject.words()) for pattern in (kind.id, kind.symbol))
    return Formula(name, kind, subject, symbol, kind.claim, kind.unit, kind.expression, {}, classes=classes)


def quantity_to_json(quantity: Quantity) -> dict[str, Any]:
    return quantity._asdict() | {"load": quantity.load and str(quantity.load)}


def _quantity(data: dict[str, Any]) -> Quantity:
    return Quantity(data["kind"], data["load"] and stored_cause(data["load"]), data["of"], data["axis"])


def _sum_to_json(entry: Entry, quantity: Quantity, found: Sum) -> dict[str, Any]:
    def monomial(of: Monomial) -> dict[str, Any]:
        powers = {entry.length_name(length): exponent for length, exponent in of.powers}
        return {"root": of.root, "powers": powers, "groups": of.groups}

    return {
        "quantity": quantity_to_json(quantity),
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
    quantities = {key: _quantity(found["quantity"]) for key, found in data["sums"].items()}
    pairs, in_ratios = data.get("pairs"), data.get("further", False)
    # The ledger has one key for all coefficients that are trees; their kind follows from the scheme.
    usual = InTwoCounts if pairs else InSizes if in_ratios else FiniteSum
    sums = {
        quantity: _sum_from_json(data["sums"][key], lengths, Decaying if quantity.is_correction else usual)
        for key, quantity in quantities.items()
    }
    stored = [(_formula_from_json(x, quantities), x["status"]) for x in data["formulas"]]
    stored += [(_forces_from_json(x), x.get("status")) for x in data["bar_forces"]]
    stored += [(_pieces_from_json(x), x["status"]) for x in data.get("positions", ())]
    formulas: dict[str, Formula] = {}
    for formula, _ in stored:  # each residue class of a formula in pieces is stored by itself
        earlier = formulas.get(formula.id)
        formulas[formula.id] = (
            replace(formula, classes=earlier.classes + formula.classes) if earlier else formula
        )
    return Entry(
        scheme=data["scheme"],
        digest=data["digest"],
        validity=_validity(data["validity"]),
        pairs=pairs and Pairs(pairs["first"], tuple(map(_validity, pairs["classes"]))),
        in_ratios=in_ratios,
        lengths=lengths,
        sums=sums,
        formulas=formulas,
        proved=frozenset(formula.id for formula, status in stored if status == "proved"),
    )


def _formula_from_json(data: dict[str, Any], quantities: dict[str, Quantity]) -> Formula:
    name, sums = data["id"], {symbol: quantities[key] for symbol, key in data["sums"].items()}
    stored = data["symbol"], data["kind"], data["unit"], tree_from_json(data["expression"])
    steps = tuple((symbol, tree_from_json(tree)) for symbol, tree in data.get("steps", ()))
    subject = subject_of(sums)
    return Formula(name, kind_of(name, subject), subject, *stored, sums, steps, data["first"])


def _forces_from_json(data: dict[str, Any]) -> Formula:
    def piece(first: Any, last: Any, step: int, force: Any) -> Piece:
        return Piece((IndexRange(tree_from_json(first), tree_from_json(last), step),), tree_from_json(force))

    subject = Subject(data["load"], family=BarFamily(data["group"], data["family"]))
    counts = PieceClass(data["start"], data["period"], tuple(piece(**x) for x in data["pieces"]))
    return _in_pieces(FAMILY_FORCE, subject, (counts,))


def _sum_from_json(data: dict[str, Any], lengths: dict[str, Length], series: type[Series]) -> Sum:
    def monomial(part: dict[str, Any]) -> Monomial:
        powers = sorted(
            (lengths.get(name, ((name, 1),)), exponent) for name, exponent in part["powers"].items()
        )
        return Monomial(part["root"], tuple(powers), tuple(part["groups"]))

    return Sum(
        terms={monomial(term): ClosedForm.from_json(term["coefficient"]) for term in data["terms"]},
        series=tuple(series(monomial(part), tree_from_json(part["value"])) for part in data["series"]),
        fitted=tuple(data["fitted"]),
        unseen=tuple(data["unseen"]),
        factors={
            leading_length(monomial(term)): term["factor"] for term in data["terms"] if "factor" in term
        },
    )
