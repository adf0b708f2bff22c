"""A snippet as a Python function."""

from handbook.algebra.tree import Tree, operands, operator
from handbook.publishing.exports.infix import Infix, identifier, number, usage
from handbook.publishing.exports.snippet import Snippet


class _Python(Infix):
    LANGUAGE = "python"
    POWER = "**"

    def write(self, tree: Tree) -> str:
        if operator(tree) == "sum":
            return "sum({2} for i in range(int({0}), int({1}) + 1))".format(
                *map(self.text, operands(tree, "sum"))
            )
        if operator(tree) != "cases":
            return super().write(tree)
        *cases, (_, last) = (operands(case, "if") for case in operands(tree, "cases"))
        earlier = "".join(f"{self.text(then)} if {self.text(condition)} else " for condition, then in cases)
        return f"({earlier}{self.text(last)})"


_text = _Python().text


def python(snippet: Snippet) -> str:
    name = identifier(snippet.name)
    example = ", ".join(f"{identifier(key)}={number(x)}" for key, x in snippet.inputs.items())
    guard = [
        f"if {_text(snippet.refused)}:",
        f'    raise ValueError("the formula holds for {snippet.holds_for.replace("≥", ">=")}")',
    ]
    body = [
        *(guard if snippet.refused else ()),
        *(f"{x} = int({x})  # a NumPy integer would overflow" for x in snippet.counts),
        *(f"{identifier(symbol)} = {_text(tree)}" for symbol, tree, _ in snippet.steps),
        f"return {_text(snippet.result.value)}",
    ]
    lines = [f"# {note}" for note in (*usage(snippet), f"Example: {name}({example})")]
    if any("sqrt(" in line for line in body):
        lines += ["from math import sqrt", "", ""]
    lines.append(f"def {name}({', '.join(map(identifier, snippet.inputs))}):")
    return "\n".join([*lines, *(f"    {line}" for line in body), ""])
