"""formulas.json: the whole handbook as data. docs/data.md describes it, and its fields are kept for ever."""

import json
from collections import defaultdict
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.decay import LAMBDA
from handbook.algebra.tree import Tree, add, substitute
from handbook.formulas import braced, serial
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.model.scheme.actions import EXAMPLE
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values
from handbook.version import __version__

FORMAT = 1
SCHEMA = f"formulas-v{FORMAT}.schema.json"


def schema() -> bytes:
    return files("handbook.publishing.exports").joinpath(SCHEMA).read_bytes()


def dataset(schemes: list[dict[str, Any]]) -> str:
    """Writes formulas.json with one scheme to a line, in the order of their ids."""
    head = json.dumps({"$schema": SCHEMA, "format": FORMAT, "version": __version__}, separators=(",", ":"))
    ordered = sorted(schemes, key=lambda scheme: scheme["id"])
    lines = ",\n".join(json.dumps(scheme, separators=(",", ":"), allow_nan=False) for scheme in ordered)
    return f'{head[:-1]},"schemes":[\n{lines}\n]}}\n'


def scheme_data(scheme: Scheme, entry: Entry, example: Values, hashes: Mapping[str, str]) -> dict[str, Any]:
    """Returns the data of one scheme. `hashes` holds those of its formulas and coefficients, by id."""
    stored = serial.to_json(entry)
    coefficients: dict[str, dict[str, str]] = defaultdict(dict)
    for name, content in hashes.items():
        _, formula, *letter = name.split("/")
        coefficients[formula] |= dict.fromkeys(letter, content)
    sums = {
        quantity.key: {part: stored["sums"][quantity.key][part] for part in ("terms", "series")}
        for quantity in entry.sums
        if not quantity.is_correction
    }
    more = {"has_n": scheme.has_n} | _second_count(scheme, stored, example.k, sums)
    listed = {formula["id"]: formula for formula in stored["formulas"]}

    def described(formula: Formula) -> dict[str, Any]:
        stated = {key: listed[formula.id][key] for key in ("id", "symbol", "kind", "unit", "status", "first")}
        expression, keys = formula.expanded, dict(listed[formula.id]["sums"])
        if formula.is_corrected:
            expression = _without_lambda(expression, keys, stored["sums"][keys.pop("V")]["series"], sums)
        return stated | {
            "expression": expression,
            "sums": keys,
            "title": formula.title(scheme),
            "hash": hashes[f"{scheme.id}/{formula.id}"],
            "coefficients": coefficients[formula.id],
        }

    return {
        "id": scheme.id,
        "title": scheme.title,
        "family": scheme.category,
        "aliases": scheme.aliases,
        "description": scheme.description,
        "page": f"schemes/{scheme.id}/",
        "sources": [{key: x for key, x in source._asdict().items() if x} for source in scheme.sources],
        "counts": _counts(scheme, example.k),
        "sizes": scheme.sizes,
        "groups": scheme.groups,
        "example": {
            "n": example.n,
            **example.sizes,
            "P": example.P,
            "m": example.m,
            **EXAMPLE,
            "EF": {group: example.stiffness(group) for group in scheme.groups},
        },
        "validity": stored["validity"],
        "lengths": stored["lengths"],
        "formulas": [described(formula) for formula in entry.usual.values()],
        "imposed": [described(formula) for formula in entry.imposed.values()],
        "sums": sums,
        "bar_forces": [
            {
                "id": name,
                "status": entry.status(name),
                "hash": hashes[f"{scheme.id}/{name}"],
                "load": formula.load,
                "group": family.group,
                "ends": family.of(scheme).labels,
                "image": family.of(scheme).image,
                **serial.class_to_json(counts),
            }
            for name, formula in entry.bar_forces.items()
            if (family := formula.subject.family)
            for counts in formula.classes
        ],
        "positions": [_for_any_joint(scheme, entry, x, hashes) for x in entry.positions.values()],
        "file": scheme.text,
    } | more


def _for_any_joint(
    scheme: Scheme, entry: Entry, formula: Formula, hashes: Mapping[str, str]
) -> dict[str, Any]:
    return serial.pieces_to_json(formula) | {
        "title": formula.title(scheme),
        "unit": formula.unit,
        "status": entry.status(formula.id),
        "hash": hashes[f"{scheme.id}/{formula.id}"],
        "indices": formula.indices,
        "symmetric": formula.kind.is_symmetric,
        "expression": formula.expression,
    }


def _counts(scheme: Scheme, k: int) -> str:
    meanings = [x.meaning if x.symbol == "n" else f"with {k} {x.meaning}" for x in scheme.counts]
    return ", ".join(meanings) or "nothing; every n gives the same truss"


def _second_count(scheme: Scheme, stored: dict[str, Any], k: int, sums: dict[str, Any]) -> dict[str, Any]:
    """Returns the keys for a second count, and puts this k into `sums`, as format 1 knows no k."""
    if not scheme.second:
        return {}
    general = dict(sums)
    for key, found in general.items():
        sums[key] = found | {
            "series": [x | {"value": substitute(x["value"], {"k": k})} for x in found["series"]]
        }
    return {
        "second_count": {"counts": scheme.second.meaning, "example": k, **stored["pairs"], "sums": general}
    }


def _without_lambda(
    expression: Tree, keys: dict[str, str], series: list[dict[str, Any]], sums: dict[str, Any]
) -> Tree:
    """Writes n and λ as sums, since a reader of format 1 knows neither in an expression.

    The new sums join `sums`, and their symbols join `keys`.
    """

    def as_sum(symbol: str, monomial: dict[str, Any], polynomial: tuple[int, ...]) -> str:
        keys[symbol] = key = json.dumps([*monomial.values(), polynomial], separators=(",", ":"))
        coefficient = ClosedForm((Ratio(polynomial, (1,)),)).to_json()
        sums[key] = {"terms": [monomial | {"coefficient": coefficient}], "series": []}
        return symbol

    terms = [
        ("*", part["value"], as_sum(f"M_{number}", {x: part[x] for x in ("root", "powers", "groups")}, (1,)))
        for number, part in enumerate(series, 1)
    ]
    count = as_sum("N", {"root": 1, "powers": {}, "groups": ()}, (0, 1))
    root = substitute(braced.ROOT, {"t": braced.RATIO})
    return substitute(expression, {"V": substitute(add(terms), {"n": count, LAMBDA: root})})
