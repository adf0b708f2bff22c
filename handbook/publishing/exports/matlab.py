"""A snippet as a function file for MATLAB and Octave."""

from collections.abc import Iterator

from handbook.algebra.tree import Tree, operands, operator
from handbook.publishing.exports.infix import Infix, identifier, number, usage
from handbook.publishing.exports.snippet import Snippet

_LONGEST_NAME = 63


class _Matlab(Infix):
    LANGUAGE = "matlab"

    def write(self, tree: Tree) -> str:
        if operator(tree) == "sum":
            return "sum(arrayfun(@(i) {2}, ({0}):({1})))".format(*map(self.text, operands(tree, "sum")))
        if operator(tree) != "cases":
            return super().write(tree)
        # There is no conditional expression, so the values are listed and the first true case picks one.
        conditions, values = zip(*(operands(case, "if") for case in operands(tree, "cases")), strict=True)
        listed, tests = ("; ".join(map(self.text, trees)) for trees in (values, conditions))
        return f"feval(@(values, k) values(k), [{listed}], find([{tests}], 1))"


_text = _Matlab().text


def matlab(snippet: Snippet) -> str:
    name, result = identifier(snippet.name)[:_LONGEST_NAME], identifier(snippet.result.symbol)
    example = f"Save as {name}.m. Example: {name}({', '.join(map(number, snippet.inputs.values()))})"
    guard = [
        f"if {_text(snippet.refused)}",
        f"    error('the formula holds for {snippet.holds_for.replace('≥', '>=')}');",
        "end",
    ]
    body = [
        *(f"% {note}" for note in (*usage(snippet), example)),
        *(guard if snippet.refused else ()),
        *(f"{x} = double({x});  % an integer type would round every quotient" for x in snippet.counts),
        *(line for step in (*snippet.steps, snippet.result) for line in _assign(step.symbol, step.value)),
    ]
    head = f"function {result} = {name}({', '.join(map(identifier, snippet.inputs))})"
    return "\n".join([head, *(f"    {line}" for line in body), "end", ""])


def _assign(symbol: str, tree: Tree) -> Iterator[str]:
    if operator(tree) != "cases":
        yield f"{identifier(symbol)} = {_text(tree)};"
        return
    for place, case in enumerate(operands(tree, "cases")):
        condition, then = operands(case, "if")
        yield "else" if condition == 1 else f"{'elseif' if place else 'if'} {_text(condition)}"
        yield from (f"    {line}" for line in _assign(symbol, then))
    yield "end"
