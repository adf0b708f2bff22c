"""formulas.json: the whole handbook as data. docs/data.md describes it, and its fields are kept for ever."""

import json
from collections import defaultdict
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from handbook.formulas import serial
from handbook.formulas.model import Entry
from handbook.scheme.model import Scheme
from handbook.scheme.values import Values
from handbook.version import __version__

FORMAT = 1
SCHEMA = f"formulas-v{FORMAT}.schema.json"


def schema() -> bytes:
    return files("handbook.exports").joinpath(SCHEMA).read_bytes()


def dataset(schemes: list[dict[str, Any]]) -> str:
    """With one scheme to a line, in the order of their ids."""
    head = json.dumps({"$schema": SCHEMA, "format": FORMAT, "version": __version__}, separators=(",", ":"))
    ordered = sorted(schemes, key=lambda scheme: scheme["id"])
    lines = ",\n".join(json.dumps(scheme, separators=(",", ":"), allow_nan=False) for scheme in ordered)
    return f'{head[:-1]},"schemes":[\n{lines}\n]}}\n'


def scheme_data(scheme: Scheme, entry: Entry, example: Values, hashes: Mapping[str, str]) -> dict[str, Any]:
    """`hashes` holds those of the formulas and coefficients, by permanent id."""
    stored = serial.to_json(entry)
    coefficients: dict[str, dict[str, str]] = defaultdict(dict)
    for name, content in hashes.items():
        _, formula, *letter = name.split("/")
        coefficients[formula] |= dict.fromkeys(letter, content)
    return {
        "id": scheme.id,
        "title": scheme.title,
        "family": scheme.category,
        "aliases": scheme.aliases,
        "description": scheme.description,
        "page": f"schemes/{scheme.id}/",
        "sources": [{key: x for key, x in source._asdict().items() if x} for source in scheme.sources],
        "counts": scheme.counts,
        "sizes": scheme.sizes,
        "groups": scheme.groups,
        "example": {
            "n": example.n,
            **example.sizes,
            "P": example.P,
            "m": example.m,
            "EF": {group: example.stiffness(group) for group in scheme.groups},
        },
        "validity": stored["validity"],
        "lengths": stored["lengths"],
        "formulas": [
            {
                key: formula[key]
                for key in ("id", "symbol", "kind", "unit", "status", "first", "expression", "sums")
            }
            | {
                "title": entry.formulas[formula["id"]].title(scheme),
                "hash": hashes[f"{scheme.id}/{formula['id']}"],
                "coefficients": coefficients[formula["id"]],
            }
            for formula in stored["formulas"]
        ],
        "sums": {key: {part: x[part] for part in ("terms", "series")} for key, x in stored["sums"].items()},
        "bar_forces": [
            {
                "id": forces.id,
                "status": entry.status(forces.id),
                "hash": hashes[f"{scheme.id}/{forces.id}"],
                "load": forces.load,
                "group": forces.group,
                "ends": scheme.bars[forces.group][forces.place].labels,
                "image": scheme.bars[forces.group][forces.place].image,
                "start": forces.start,
                "period": forces.period,
                "pieces": [piece._asdict() for piece in forces.pieces],
            }
            for forces in entry.bar_forces
        ],
        "file": scheme.text,
    }
