"""Parser of the lines that give joints and bars.

line  = joint {"-" joint} [range [range]] ["if" count ("odd" | "even")] ["mirrored"]
range = "for" i "=" first ".." last ["step" whole]
joint = ("(" x "," y ["," z] ")" | name | name "[" index "]") ["'"]
"""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any, NoReturn

from handbook.algebra.tree import Tree, negate, substitute, symbols
from handbook.errors import SchemeError, unknown
from handbook.model.scheme import limits
from handbook.model.scheme.arithmetic import expression, within_limits
from handbook.model.scheme.elements import Families, Family, Index, Point
from handbook.model.scheme.table import lines, listed
from handbook.model.scheme.tokens import NAME, PLAIN_SIGNS, Tokens
from handbook.model.scheme.variables import Variables

_HINTS = {"k": "a second count needs the key counts_k"}


@dataclass
class Patterns:
    """Reads lines, given the joints that the file has named so far."""

    dimension: int
    midspan: Tree | None
    joints: dict[str, Families]  # by name in lower case
    names: list[str]  # as written, for suggestions
    variables: Variables = field(default_factory=Variables)
    count: int = 0  # of the families given out so far

    def define(self, name: str, families: Families) -> None:
        self.joints[name.casefold()] = families
        self.names.append(name)

    def joint_set(self, line: str, key: str) -> Families:
        """Read a set of joints.

        The bare name of a family or a list stands for all of it, and "all" for every joint.
        """
        name = line.strip().casefold()
        named = self.joints.get(name, ())
        if named and (named[0].index or _is_list(named)):
            return self._counted(named)
        if name == "all" and self.joints and not named:
            return self._counted(tuple(family for families in self.joints.values() for family in families))
        return self.joint_line(line, key)

    def joint_sets(self, given: Any, key: str) -> Families:
        """Read joints from a line or a list of lines."""
        return tuple(f for line in lines(given) for part in _listed(line) for f in self.joint_set(part, key))

    def bar_sets(self, given: Any, key: str) -> Families:
        """Read bars from a line or a list of lines. A bar may also be an array of its joints."""
        written = lines([" - ".join(lines(x)) if isinstance(x, list) else x for x in listed(given)])
        return tuple(f for line in written for part in _listed(line) for f in self.bar_set(part, key))

    def is_joint(self, line: str) -> bool:
        """Tell whether a line starts with the name of a joint."""
        return Tokens(line).peek().casefold() in self.joints

    def joint_line(self, line: str, key: str) -> Families:
        families = self._read(line, key)
        if len(families[0].points) > 1:
            raise SchemeError(f'"{line[:120]}" gives bars where joints are expected')
        return families

    def bar_set(self, line: str, key: str) -> Families:
        families = self._read(line, key)
        if len(families[0].points) < 2:
            raise SchemeError(f'"{line[:120]}" gives no bar; write two joints with "-" between them')
        return families

    def _read(self, line: str, key: str) -> Families:
        tokens = Tokens(line)
        chain = [self._joint(tokens)]
        while tokens.accept("-"):
            chain.append(self._joint(tokens))
        ranges: dict[str, Index] = {}
        parities: dict[str, int] = {}
        mirrored = False
        while tokens.peek():
            tokens.accept(",")
            if len(ranges) < 2 and tokens.accept("for"):
                ranges |= _range(tokens, self.variables, list(ranges))
            elif len(parities) < len(self.variables.counts) and tokens.accept("if"):
                parities |= _parity(tokens, [x for x in self.variables.counts if x not in parities])
            elif not mirrored and tokens.accept("mirrored"):
                mirrored = True
            else:
                tokens.unexpected("'-', 'for', 'if', 'mirrored' or the end")
        index, counters = _one_index(ranges, parities.get("k"))
        names, parity = self.variables.names, parities.get("n")
        points = [tuple(checked(tokens, tree, names, counters) for tree in point) for point, _ in chain]
        labelled = list(zip(points, (label for _, label in chain), strict=True))
        links: list[tuple[tuple[Point, str], ...]] = [*pairwise(labelled)] or [tuple(labelled)]
        families = tuple(
            Family(
                tuple(p for p, _ in link), index, parity, False, tuple(t for _, t in link), key, tokens.text
            )
            for link in links
        )
        return self._counted(families + tuple(self._image(family, tokens) for family in families if mirrored))

    def _counted(self, families: Families) -> Families:
        self.count += len(families)
        if self.count > limits.PATTERNS:
            raise SchemeError(f"the file is past the limit of {limits.PATTERNS:,} joints and bars named")
        return families

    def _image(self, family: Family, tokens: Tokens) -> Family:
        return replace(
            family, points=tuple(self._mirror(point, tokens) for point in family.points), image=True
        )

    def _mirror(self, point: Point, tokens: Tokens) -> Point:
        if self.midspan is None:
            tokens.fail("a mirror image needs the key midspan, the x about which to mirror")
        return within_limits(tokens, ("+", ("*", 2, self.midspan), negate(point[0]))), *point[1:]

    def _joint(self, tokens: Tokens) -> tuple[Point, str]:
        start = tokens.place
        point = self._coordinates(tokens) if tokens.accept("(") else self._named(tokens)
        if tokens.accept("'", "’", "′"):
            point = self._mirror(point, tokens)
        return point, tokens.since(start)

    def _coordinates(self, tokens: Tokens) -> Point:
        point = [expression(tokens)]
        while tokens.accept(",", ";"):
            point.append(expression(tokens))
        tokens.expect(")")
        if len(point) != self.dimension:
            hint = "; write decimals with a point, not a comma" if len(point) > self.dimension else ""
            tokens.fail(f"a joint has {self.dimension} coordinates here, not {len(point)}{hint}")
        return tuple(self.variables.in_units(tokens, tree, axis) for axis, tree in enumerate(point))

    def _named(self, tokens: Tokens) -> Point:
        if not re.fullmatch(r"\w+", tokens.peek()):
            tokens.unexpected("a joint")
        name = tokens.take()
        families = self.joints.get(name.casefold())
        if not families:
            self._refuse_unknown(tokens, name)
        family = families[0]
        if _is_list(families):
            tokens.fail(f"{name} is a list of lines, so name its joints by their coordinates")
        if not tokens.accept("["):
            if family.index:
                tokens.fail(f"{name} is a family of joints and needs an index, as in {name}[0]")
            return family.points[0]
        if not family.index:
            tokens.fail(f"{name} is one joint and takes no index")
        position = expression(tokens)
        tokens.expect("]")
        if sizes := symbols(position) & set(self.variables.names) - set(self.variables.counts):
            tokens.fail(f"the size {min(sizes)} cannot stand in an index")
        return tuple(within_limits(tokens, substitute(tree, {"i": position})) for tree in family.points[0])

    def _refuse_unknown(self, tokens: Tokens, name: str) -> NoReturn:
        """An unknown name such as AB may be meant as the bar between A and B."""
        for cut in range(1, min(len(name), 40)):
            start, end = name[:cut], name[cut:]
            are_joints = start.casefold() in self.joints and end.casefold() in self.joints
            if are_joints and start != end and not name.isdigit():
                tokens.fail(f'unknown joint {name!r}; for the bar between two joints write "{start} - {end}"')
        tokens.fail(unknown("joint", name, self.names))


def _listed(line: str) -> list[str]:
    """Split a line such as "A-D, D-B" at its commas.

    A clause is then refused, as it would be unclear to how many of the parts it applies.
    """
    plain, parts, depth = line.translate(PLAIN_SIGNS), [""], 0
    for piece in re.split(r"([,;](?!\s*(?:for|if|mirrored)\b)|[()\[\]])", plain, flags=re.IGNORECASE):
        depth += (piece in ("(", "[")) - (piece in (")", "]"))
        if piece in (",", ";") and not depth:
            parts.append("")
        else:
            parts[-1] += piece
    if len(parts) == 1:
        return [line]
    if re.search(r"\b(for|if|mirrored)\b", plain, re.IGNORECASE):
        Tokens(line).fail('put each line in quotes of its own, as in ["A - B", "B - C"]')
    return [part for part in parts if part.strip()] or [line]


def _is_list(families: Families) -> bool:
    return sum(not family.image for family in families) > 1


def checked(tokens: Tokens, tree: Tree, names: list[str], counters: dict[str, Tree] | None = None) -> Tree:
    """Return the tree with its counters written in i. A name that is not among `names` is an error."""
    allowed = [*names, *(counters or ())]
    if strangers := symbols(tree) - set(allowed):
        name = min(strangers)
        tokens.fail(
            f"unknown name '{name[:40]}'; only {' and '.join(allowed)} can stand here "
            f"({_HINTS.get(name, 'coordinates count in the axis units')}, and an index needs 'for')"
        )
    if _has_root(tree):
        tokens.fail("coordinates are rational; put a square root into the axis units")
    return substitute(tree, counters) if counters else tree


def _has_root(tree: Tree) -> bool:
    return isinstance(tree, tuple) and (tree[0] == "sqrt" or any(map(_has_root, tree[1:])))


def _range(tokens: Tokens, variables: Variables, taken: list[str]) -> dict[str, Index]:
    if not NAME.fullmatch(tokens.peek()) or tokens.peek().casefold() in (*variables.names, *taken):
        tokens.unexpected("a second index such as j" if taken else "an index such as i")
    counter = tokens.take().casefold()
    tokens.expect("=", "in")
    first = checked(tokens, expression(tokens), variables.counts)
    tokens.expect("..", "...")
    last = checked(tokens, expression(tokens), variables.counts)
    step = expression(tokens) if tokens.accept("step") else 1
    if not isinstance(step, int) or step < 1:
        tokens.fail("a step is a whole number from 1 up")
    return {counter: Index(first, last, step)}


def _one_index(ranges: dict[str, Index], parity_of_k: int | None) -> tuple[Index | None, dict[str, Tree]]:
    """Return one range of i, and each counter as a tree in i. Two ranges are run through row by row."""
    index = next(iter(ranges.values()), None)
    counters: dict[str, Tree] = dict.fromkeys(ranges, "i")
    if len(ranges) == 2:
        row, rows = (("max", ("+", ("//", ("+", y, negate(x)), s), 1), 0) for x, y, s in ranges.values())
        index = Index(0, ("+", ("*", row, rows), -1), 1)
        places = zip(ranges.items(), ("%", "//"), strict=True)
        counters = {name: ("+", x.first, ("*", x.step, (sign, "i", row))) for (name, x), sign in places}
    if parity_of_k is not None:  # for the other k, the range ends before it starts
        first, last, step = index or (0, 0, 1)
        holds = ("%", ("+", "k", 1 - parity_of_k), 2)
        index = Index(first, ("+", first, -1, ("*", holds, ("+", last, negate(first), 1))), step)
    return index, counters


def _parity(tokens: Tokens, counts: list[str]) -> dict[str, int]:
    count = tokens.peek().casefold()
    tokens.expect(*counts)
    tokens.accept("is")
    if tokens.accept("even"):
        return {count: 0}
    tokens.expect("odd", "even")
    return {count: 1}
