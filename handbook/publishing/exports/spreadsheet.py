"""A snippet as rows to paste at cell A1: names in column A, inputs and formulas in column B."""

from collections.abc import Iterator

from handbook.algebra.tree import Tree, add, negate, operands, operator
from handbook.errors import CheckError
from handbook.publishing.exports.infix import Infix, identifier, number
from handbook.publishing.exports.snippet import Snippet, unit_of

# Excel takes 8192 characters to a cell. This leaves room for the check of n and for longer references.
LONGEST_FORMULA = 7000


class _Spreadsheet(Infix):
    """Leaves each symbol as a {field}, since its cell differs from one snippet to the next."""

    GAP = ""
    LANGUAGE = "spreadsheet"

    def symbol(self, name: str) -> str:
        return f"{{{name}}}"

    def write(self, tree: Tree) -> str:
        match tree:
            case ("neg", inner):  # a spreadsheet reads -x^2 as (-x)^2
                return "-" + self.closed(inner)
            case ("^", "lambda", exponent) if not isinstance(exponent, int):  # it calls an underflow an error
                return f"IFERROR({super().write(tree)},0)"
            case ("cases", ("if", _, then)):
                return f"({self.text(then)})"
            case ("cases", ("if", condition, then), *others):
                return f"IF({self.text(condition)},{self.text(then)},{self.text(('cases', *others))})"
            case ("sum", first, last, summand):
                shift = first - 1 if isinstance(first, int) else add([first, -1])
                count = self.text(add([last, negate(shift)]))
                # A reference to A1 itself would follow that cell when it is moved, and shift the index.
                rows = f"ROW(INDEX($A:$A,1):INDEX($A:$A,{count}))"
                index = f"({rows}{self.signed(shift)})" if shift else rows
                # Without i, the summand would be one number and not an array of them.
                terms = self.text(summand if "{i}" in self.text(summand) else ("+", summand, ("*", 0, "i")))
                return f"IF({count}<1,0,SUMPRODUCT({terms.replace('{i}', index)}))"
        return super().write(tree)


_text = _Spreadsheet().text


def spreadsheet(snippet: Snippet) -> str:
    steps = [*snippet.steps, snippet.result]
    *parts, (result, tree) = (part for step in steps for part in _short(step.symbol, step.value))
    names = [*snippet.inputs, *(name for name, _ in parts)]
    cells = {name: f"B{row}" for row, name in enumerate(names, 1)}

    def formula(of: Tree) -> str:
        return _text(of).format_map(cells)

    rows = [(name, number(x), unit_of(name)) for name, x in snippet.inputs.items()]
    rows += [(name, f"={formula(part)}", "") for name, part in parts]
    guarded = f"IF({formula(snippet.refused)},NA(),{formula(tree)})" if snippet.refused else formula(tree)
    rows.append((result, f"={guarded}", snippet.unit))
    lines = [f"{identifier(name)}\t{content}\t{unit}" for name, content, unit in rows]
    # With one of these signs in front, a title would be taken for a formula or a quoted field.
    notes = ("Note\t\t" + note.lstrip('=+-@" ') for note in snippet.notes)
    return "\n".join([*lines, f"Note\t\tFor {snippet.holds_for}", *notes, ""])


def _short(name: str, tree: Tree) -> Iterator[tuple[str, Tree]]:
    """Yield the definition, after as many of its parts as must have their own cells for it to fit."""
    count = 0
    while len(_text(tree)) > LONGEST_FORMULA:
        count += 1
        tree, part = _detach(tree, f"{name}_part{count}")
        yield from _short(f"{name}_part{count}", part)
    yield name, tree


def _detach(tree: Tree, name: str) -> tuple[Tree, Tree]:
    """Return the tree with `name` in place of a large part, and that part."""
    if not isinstance(tree, tuple) or tree[0] == "sum":
        raise CheckError("a summand is too long for one cell of a spreadsheet")
    kind, *parts = tree
    if kind == "+" and len(parts) > 3:
        half = len(parts) // 2
        return (kind, name, *parts[half:]), (kind, *parts[:half])
    values = [operands(part, "if")[-1] for part in parts]
    place = max(range(len(parts)), key=lambda j: len(_text(values[j])))
    parts[place] = (*parts[place][:2], name) if operator(parts[place]) == "if" else name
    return (kind, *parts), values[place]
