"""A formula with indices in words and in LaTeX, piece by piece."""

from collections.abc import Iterator

from handbook.algebra import flowing, latex
from handbook.algebra.lengths import length_tree
from handbook.algebra.plain import plain
from handbook.algebra.tree import Tree
from handbook.algebra.wrapping import Brackets
from handbook.formulas.domain import ANY_SIZES
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.pieces import IndexRange, Piece, PieceClass
from handbook.model.scheme.model import Scheme


def counts_text(counts: PieceClass) -> str:
    """Says for which n these pieces hold; a single truss has no such condition."""
    start, period = counts.start, counts.period
    if not start:
        return ""
    return f"n ≥ {start}" if period == 1 else f"n = {start}, {start + period}, {start + 2 * period}, …"


def holds_text(formula: Formula) -> str:
    starts = [counts.start for counts in formula.classes]
    if formula.kind.topic == Topic.ANY_JOINT and starts == list(
        range(starts[0], starts[0] + formula.classes[0].period)
    ):
        return f"n ≥ {starts[0]}"
    return " and ".join(map(counts_text, formula.classes)) or ANY_SIZES


def indices_text(formula: Formula) -> str:
    """Says what the indices of a formula for any joint count."""
    if not formula.subject.family:
        return f"the joints {' and '.join(formula.indices)} of the loaded chord, counted from 0"
    joint = " and the joint j of the loaded chord, counted from 0" if "j" in formula.indices else ""
    return f"the bar i of the family{joint}"


def lengths(entry: Entry, formula: Formula) -> dict[str, Tree]:
    """Returns the slanting lengths that the pieces name."""
    used = formula.piece_symbols
    return {name: length_tree(length) for name, length in entry.lengths.items() if name in used}


def piece_latex(scheme: Scheme, formula: Formula, piece: Piece) -> str:
    """Returns one line, which may wrap."""
    equation = rf",\quad {flowing.BREAK}".join(
        flowing.equations([formula.symbol], formula.on(piece), Brackets())
    )
    ranges = ranges_latex(scheme, formula, piece)
    return rf"{equation},\quad {flowing.BREAK}{ranges}" if ranges else equation


def latex_rows(scheme: Scheme, entry: Entry, formula: Formula) -> Iterator[str]:
    """Yields the rows of an `aligned` environment."""
    for counts in formula.classes:
        holds = counts_text(counts).replace("≥", r"\ge").replace("…", r"\ldots")
        for piece in counts.pieces:
            conditions = r";\ ".join(filter(None, [ranges_latex(scheme, formula, piece), holds]))
            yield f"{latex.symbol(formula.symbol)} &= {latex.latex(formula.on(piece))}, && {conditions}"
    if formula.kind.is_symmetric:
        yield rf"{latex.symbol(formula.symbol)}(j, i) &= {latex.symbol(formula.symbol)}(i, j)"
    yield from (f"{name} &= {latex.latex(tree)}" for name, tree in lengths(entry, formula).items())


def plain_lines(scheme: Scheme, entry: Entry, formula: Formula) -> Iterator[str]:
    """Yields the lines for a terminal."""
    for counts in formula.classes:
        yield f"  For {counts_text(counts) or ANY_SIZES}"
        for piece in counts.pieces:
            parts = [f"    {plain(formula.symbol)} = {plain(formula.on(piece))}"]
            for index, (first, last, step) in _shown(scheme, formula, piece):
                parts.append(f"{index} = {plain(first)}..{plain(last)}" + (f" by {step}" if step > 1 else ""))
            yield ", ".join(parts)
    if formula.kind.is_symmetric:
        yield "  For i > j, swap i and j."
    yield from (f"  {symbol} = {plain(tree)}" for symbol, tree in lengths(entry, formula).items())


def _shown(scheme: Scheme, formula: Formula, piece: Piece) -> list[tuple[str, IndexRange]]:
    """Returns the indices to print, with their ranges. A family of one bar has no i."""
    family, ranges = formula.subject.family, list(zip(formula.indices, piece.ranges, strict=False))
    return ranges[1:] if family and not family.of(scheme).index else ranges


def ranges_latex(scheme: Scheme, formula: Formula, piece: Piece) -> str:
    texts = []
    for index, (first, last, step) in _shown(scheme, formula, piece):
        text = f"{index} = {latex.latex(first)}"
        if first != last:
            text += rf", \ldots, {latex.latex(last)}" + (rf" \text{{ by }} {step}" if step > 1 else "")
        texts.append(text)
    return r";\ ".join(texts)
