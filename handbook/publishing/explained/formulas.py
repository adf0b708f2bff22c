"""A scheme's formulas as `handbook show` prints them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from handbook.analysis.solving import Solutions
from handbook.analysis.surveys.convergence import approaches, corrected_limit
from handbook.formulas import describe
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.beam import STIFFNESS
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout
from handbook.formulas.plan import plan_of
from handbook.formulas.printing import pieces
from handbook.formulas.printing.curves import short_curve
from handbook.formulas.printing.engineer import engineers_form
from handbook.formulas.printing.reading import as_derived
from handbook.formulas.printing.resolved import resolved
from handbook.formulas.printing.stiffnesses import with_one_stiffness
from handbook.formulas.printing.text import engineers_lines, formula_lines
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve
from handbook.publishing.explained.equivalent_beam import beam_card, card_lines


class FormulaText:
    def __init__(self, scheme: Scheme, entry: Entry, by_group: bool, force_method: bool) -> None:
        self.scheme, self.entry, self.by_group = scheme, entry, by_group
        self.resolves = not (by_group or force_method)
        self.form = engineers_form(scheme, entry)

    def explanation(self, formulas: Sequence[Formula]) -> str:
        """Says what the letters of the redundants mean, or that these formulas do without them."""
        redundancy = plan_of(self.scheme).redundancy
        answered = [x for x in formulas if self._answer(x)]
        letters = redundancy.explanation(self.scheme)
        if not answered:
            return letters
        solved = "The results are resolved, for one EF in all bars; `--force-method` shows the steps."
        if any(x.load and not self._answer(x) for x in formulas):
            return f"{letters}\n{solved}"
        return f"Statically indeterminate to degree {len(redundancy.words(self.scheme))}. {solved}"

    def lines(self, formula: Formula) -> Iterator[str]:
        scheme, entry = self.scheme, self.entry
        yield f"{formula.id}: {formula.title(scheme)}"
        yield f"  {formula.claim}, {entry.status(formula.id)}; {describe.validity_text(entry, formula)}"
        if assumption := describe.assumption_text(scheme, entry, formula):
            yield f"  {assumption}"
        if formula.kind is STIFFNESS:
            yield "  It includes the shear of the web, so do not pair it with a shear stiffness."
        if formula.indices:
            yield from self._in_pieces(formula)
            return
        answer = self._answer(formula)
        is_deflection = formula.kind.topic == Topic.DEFLECTION
        if answer and is_deflection and self._corrected and self._corrected[0].id == formula.id:
            yield "  As the limit for many panels times a correction κ, under a load w per length:"
            yield from formula_lines(self._corrected[1], entry.validity)
            yield "  The same in joint loads:"
        yield from formula_lines(answer or as_derived(entry, formula, self.by_group), entry.validity)
        if self.form and self.form.formula.id == formula.id:
            yield from engineers_lines(self.form, entry.validity)

    def _in_pieces(self, formula: Formula) -> Iterator[str]:
        scheme, entry = self.scheme, self.entry
        if formula.id in entry.positions:
            yield f"  It is about {pieces.indices_text(formula)}."
        if self.by_group:
            yield from pieces.plain_lines(scheme, entry, formula)
        elif short := short_curve(scheme, entry, formula):
            yield from short.plain_lines()
        else:
            yield from pieces.plain_lines(scheme, entry, with_one_stiffness(formula))

    def equivalent_beam(self) -> list[str]:
        values = resolve(self.scheme)
        rigid = replace(values, n=next(self.entry.validity.onwards(values.n)))
        card = beam_card(Solutions(self.scheme), self.entry, rigid)
        return list(card_lines(card, self.entry, self.by_group)) if card else []

    def _answer(self, formula: Formula) -> Layout | None:
        return resolved(self.entry, formula) if self.resolves else None

    @cached_property
    def _corrected(self) -> tuple[Formula, Layout] | None:
        found = approaches(self.scheme, self.entry, resolve(self.scheme))
        return corrected_limit(self.scheme, self.entry, found)
