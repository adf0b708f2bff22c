"""One result of a scheme as a formula."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

from handbook.algebra.exact import function
from handbook.algebra.tree import Tree, multiply, substitute, symbols
from handbook.formulas import force_method
from handbook.formulas.kinds.model import Claim, ResultKind, Subject, Topic
from handbook.formulas.pieces import PIECE, IndexRange, Piece, PieceClass, tidied
from handbook.model.scheme.actions import Action, Cause, case_title
from handbook.model.scheme.model import Scheme
from handbook.model.truss.quantities import Quantity


@dataclass(frozen=True)
class Formula:
    """One result of a scheme. The ledger stores its own copy of what the kind defines.

    Most formulas are an expression in `sums`. One whose kind has indices is an expression in its `pieces`.
    """

    id: str
    kind: ResultKind
    subject: Subject
    symbol: str
    claim: Claim
    unit: str  # SI; empty for a ratio
    expression: Tree  # in P, m or the scale of an action, and the symbols of `sums` and `steps`
    sums: dict[str, Quantity]
    steps: force_method.Steps = ()
    first: int = 0  # the least n; it may be above that of the scheme
    classes: tuple[PieceClass, ...] = ()  # the pieces, for each residue class of n

    @property
    def load(self) -> Cause | None:
        """Returns the load case or the action that it is one result of."""
        return self.subject.load if self.kind.per_load else None

    @property
    def action(self) -> Action | None:
        return self.load if isinstance(self.load, Action) else None

    @property
    def indices(self) -> tuple[str, ...]:
        return self.kind.indices

    def pieces(self, n: int) -> list[Piece]:
        return [piece for counts in self.classes if counts.holds(n) for piece in counts.pieces]

    @cached_property
    def piece_symbols(self) -> set[str]:
        return set().union(*(symbols(piece.value) for counts in self.classes for piece in counts.pieces))

    @property
    def stiffness_groups(self) -> list[str]:
        """Returns the bar groups whose EF its pieces hold."""
        names = self.piece_symbols if self.unit == "m" else ()
        return sorted(name.removeprefix("EF_") for name in names if name.startswith("EF_"))

    def ordered(self, indices: Sequence[int]) -> Sequence[int]:
        """Returns the indices in the order that its pieces take them in."""
        return sorted(indices) if self.kind.is_symmetric else indices

    def piece_at(self, n: int, indices: Sequence[int]) -> Piece | None:
        return next((piece for piece in self.pieces(n) if piece.covers(n, indices)), None)

    def extent(self, counts: PieceClass, scheme: Scheme) -> tuple[IndexRange, ...]:
        """Returns the whole range of each index in one class, from the ends that lie furthest out."""
        n, index = (
            counts.start + 1000 * counts.period,
            self.subject.family and self.subject.family.of(scheme).index,
        )
        extents: list[IndexRange] = []
        for spans in zip(*(piece.ranges for piece in counts.pieces), strict=True):
            ends = [end for span in spans for end in span[:2] if "i" not in symbols(end)]
            ends.sort(key=lambda end: function(end)(n, 0))
            extents.append(IndexRange(ends[0], ends[-1], index.step if index and not extents else 1))
        return (extents[0], extents[0]) if self.kind.is_symmetric else tuple(extents)

    def on(self, piece: Piece) -> Tree:
        """Returns the whole expression where this piece holds."""
        value = tidied(piece.value) if self.kind.topic == Topic.ANY_JOINT else piece.value
        return multiply([substitute(self.expression, {PIECE: value})])

    @property
    def is_strain_force(self) -> bool:
        """Tells whether it is a force that an imposed strain causes."""
        return self.unit == "N" and bool(self.action and self.action.is_strain)

    @property
    def is_corrected(self) -> bool:
        """Tells whether it holds what a redundant in each panel adds."""
        return any(quantity.is_correction for quantity in self.sums.values())

    @cached_property
    def expanded(self) -> Tree:
        """Returns the expression with its steps written out."""
        return reduce(lambda tree, step: substitute(tree, dict([step])), self.steps, self.expression)

    @property
    def result_sums(self) -> list[Quantity]:
        """Returns its sums apart from the gaps, which all results share. If these are zero, so is it."""
        return [x for x in self.sums.values() if x.kind not in ("gap", "own-gap", "shared-gap")]

    @property
    def stressing(self) -> list[Quantity]:
        """Returns the sums that must not all be zero if the redundants are to add anything to it."""
        return [x for x in self.sums.values() if x.is_correction or force_method.is_of_load(x)]

    @property
    def stiffnesses(self) -> tuple[bool, ...]:
        """Returns the values of `by_group` that it has a form for. Statics and geometry need no EF."""
        is_plain = self.unit == "N" or (self.action and self.action.is_strain)
        return (False,) if is_plain and len(self.sums) <= 1 else (False, True)

    def heading(self, scheme: Scheme) -> str:
        """Returns its title without the load case."""
        family = self.subject.family
        return self.kind.title.format(**self.subject.words(), bars=family and family.words(scheme))

    def assumes(self, scheme: Scheme) -> str:
        """Says which masses and motion, or which loads, where the rest of its title leaves that open."""
        if self.kind.mode:
            return self.kind.masses_text(scheme)
        notes = []
        if self.kind.topic == Topic.FORCE and scheme.is_lettered:
            notes.append(f"bar {list(scheme.forces).index(str(self.subject.of)) + 1} only")
        if isinstance(self.subject.load, str):
            notes.append(scheme.load_model(self.subject.load))
        return "; ".join(filter(None, notes))

    def title(self, scheme: Scheme) -> str:
        """Returns its full title, which may hold text from the scheme file."""
        heading = self.heading(scheme)
        title = f"{heading}, {case_title(scheme, self.load)}" if self.load else heading
        return f"{title} ({self.assumes(scheme)})" if self.assumes(scheme) else title


def subject_of(sums: Mapping[str, Quantity]) -> Subject:
    """A formula is about what its first sum is about."""
    _, load, of, axis = next(iter(sums.values()))
    return Subject(load, of, axis)
