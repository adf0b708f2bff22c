"""Writes the table of operators for the browser. Run it after a change to handbook/algebra/operators.py."""

import json
import math
from pathlib import Path

from handbook.algebra.operators import OPERATORS, Precedence

TARGET = Path(__file__).parent.parent / "docs" / "js" / "formulas" / "operator-table.js"


def module() -> str:
    levels = (f"  {level.name}: {level.value},\n" for level in Precedence)
    rows = (
        f"  [{json.dumps(name)}, {{ least: {x.least}, most: {'Infinity' if x.most == math.inf else x.most}, "
        f"precedence: PRECEDENCE.{x.precedence.name} }}],\n"
        for name, x in OPERATORS.items()
    )
    return (
        "// Written by scripts/operators.py from handbook/algebra/operators.py.\n\n"
        f"export const PRECEDENCE = {{\n{''.join(levels)}}};\n\n"
        f"export const OPERATORS = new Map([\n{''.join(rows)}]);\n"
    )


if __name__ == "__main__":
    TARGET.write_text(module(), encoding="utf-8", newline="\n")
