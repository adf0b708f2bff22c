"""The data behind "Cite" and "Copy", one file for each formula, and the errata page."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from handbook.formulas.describe import assumption_text
from handbook.formulas.layout import Layout
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.stiffnesses import with_one_stiffness
from handbook.formulas.sum_writer import Definition
from handbook.publishing.citation import references
from handbook.publishing.citation.hashes import formula_hash
from handbook.publishing.citation.identifiers import (
    Identifier,
    coefficient_name,
    identifiers,
    layouts_of,
    subpage,
)
from handbook.publishing.citation.record import WITHDRAWN, read_corrections, read_errata, read_record
from handbook.publishing.exports.languages import LANGUAGES, latex_rows
from handbook.publishing.exports.snippet import Snippet, Snippets, pieces_snippet
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render
from handbook.version import __version__


def settings() -> references.Edition:
    return references.edition()


def short_hash(sheet: Sheet, name: str) -> str:
    return formula_hash(sheet.entry, sheet.entry.formulas[name])


def scheme_files(sheet: Sheet) -> Files:
    scheme, entry = sheet.scheme, sheet.entry
    layouts, edition = layouts_of(entry), settings()
    known = identifiers(entry, layouts)
    sources = references.source_items(scheme.sources)

    def file(title: str, parts: Iterable[dict[str, Any]]) -> str:
        # The browser fills in the ⟦fields⟧ of the chosen part, which saves hundreds of near copies.
        item = references.handbook_item(edition, "⟦id⟧", f"{title}⟦suffix⟧", "⟦url⟧", "⟦hash⟧")
        citations = references.citations(item, sources)
        data = {"title": title, "site": edition.url, "citations": citations, "parts": list(parts)}
        return json.dumps(data, ensure_ascii=False, separators=(",", ":"))

    files: Files = {}
    for name, formula in entry.formulas.items():
        title = f"{scheme.title}: {formula.title(scheme)}"
        if formula.indices:
            identifier = known[f"{scheme.id}/{name}"]
            forms = [with_one_stiffness(formula), formula] if formula.stiffness_groups else [formula]
            notes = list(filter(None, [_origin(identifier), title, assumption_text(scheme, entry, formula)]))
            parts = [
                _part(identifier, "", by_group, pieces_snippet(scheme, entry, form, sheet.values, notes))
                for by_group, form in enumerate(forms)
            ]
        else:
            parts = list(_parts(sheet, name, title, layouts[name], known))
        files[f"{subpage(formula)}cite/{name}.json"] = file(title, parts)
    return files


def _origin(of: Identifier) -> str:
    return f"{references.TITLE} {__version__}, {of.id}, hash {of.hash}"


def site_files(sheets: list[Sheet]) -> Files:
    errata = read_errata()
    named = {erratum.id.partition("/")[0] for erratum in errata}
    links = {
        name: found.link
        for sheet in sheets
        if sheet.scheme.id in named
        for name, found in identifiers(sheet.entry).items()
    }
    context = {"errata": errata, "corrections": read_corrections(), "links": links, "record": read_record()}
    return {"errata.md": render("errata.md.j2", **context, WITHDRAWN=WITHDRAWN)}


def _parts(
    sheet: Sheet, name: str, title: str, layouts: list[Layout], known: dict[str, Identifier]
) -> Iterator[dict[str, Any]]:
    """Yields the formula in each layout, each followed by its coefficients."""
    snippets = Snippets(sheet.entry, sheet.entry.formulas[name], sheet.values)
    identifier = known[f"{sheet.scheme.id}/{name}"]
    assumption = assumption_text(sheet.scheme, sheet.entry, snippets.formula)
    notes = [line for line in (_origin(identifier), title, assumption) if line]
    for by_group, layout in enumerate(layouts):
        printed = by_class(sheet.entry, snippets.formula, bool(by_group)).definitions()
        yield _part(
            identifier,
            "",
            by_group,
            _as_printed(snippets.of_formula(layout, notes), printed),
        )
        for coefficient in layout.coefficients:
            letter = coefficient_name(coefficient)
            if found := known.get(f"{identifier.id}/{letter}"):
                snippet = snippets.coefficient(layout, coefficient, [_origin(found)])
                yield _part(found, letter, by_group, _as_printed(snippet, printed))


def _as_printed(snippet: Snippet, printed: list[Definition]) -> Snippet:
    """Gives a snippet the LaTeX of the page, which is by cases, while its code keeps (-1)^n."""
    used = {definition.symbol for definition in snippet.reading}
    return snippet._replace(latex_rows=latex_rows(x for x in printed if x.symbol in used))


def _part(of: Identifier, coefficient: str, by_group: int, snippet: Snippet) -> dict[str, Any]:
    return {
        "id": of.id,
        "link": of.link,
        "hash": of.hash,
        "coefficient": coefficient,
        "byGroup": bool(by_group),
        "code": {language: write(snippet) for language, write in LANGUAGES.items()},
    }
