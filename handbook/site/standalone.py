"""One self-contained HTML page for a scheme file."""

import base64

import markdown
from markupsafe import Markup

from handbook.drawing.scheme import load_drawing, scheme_drawing
from handbook.mechanics.response import Response
from handbook.pipeline import analysis, report
from handbook.pipeline.lookup import results
from handbook.pipeline.outcome import establish
from handbook.pipeline.own import checked_error
from handbook.scheme.model import Scheme
from handbook.scheme.values import resolve
from handbook.site import bar_forces_page, scheme_page
from handbook.site.manual import DOCS
from handbook.site.mathml import TOKEN, set_aside
from handbook.site.sheet import Sheet
from handbook.site.templating import render
from handbook.truss.structure import Structure

_EXTENSIONS = ["admonition", "attr_list", "md_in_html", "tables", "pymdownx.superfences", "pymdownx.details"]


def standalone_page(scheme: Scheme) -> str:
    text, formulas = set_aside(_one_truss(scheme) if scheme.first_n is None else _in_n(scheme))
    body = TOKEN.sub(lambda match: formulas[int(match[1])], markdown.markdown(text, extensions=_EXTENSIONS))
    font = DOCS / "fonts" / "stix-two-math.woff2"
    styles = "".join(_style(name) for name in ("standalone", "handbook"))
    styles = styles.replace(f"../fonts/{font.name}", _data_url("font/woff2", font.read_bytes()))
    return render("standalone.html.j2", scheme=scheme, styles=Markup(styles), body=Markup(body))


def _style(name: str) -> str:
    return (DOCS / "css" / f"{name}.css").read_text(encoding="utf-8")


def _data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def _in_n(scheme: Scheme) -> str:
    sheet = Sheet(scheme, establish(scheme))
    context = scheme_page.context(sheet, standalone=True)
    context["plot"] = context["plot"] and _data_url("image/svg+xml", context["plot"].encode())
    parts = [render("scheme/index.md.j2", **context)]
    parts.append(render("scheme/forces.md.j2", **bar_forces_page.context(sheet), standalone=True))
    return "\n\n".join([*parts, render("scheme/bounds.md.j2", **context) if context["bracket"] else ""])


def _one_truss(scheme: Scheme) -> str:
    structure = Structure.of(scheme, resolve(scheme))
    response, found = Response(structure), results(scheme, structure.values)
    return render(
        "one_truss.md.j2",
        scheme=scheme,
        structure=structure,
        results=found,
        error=checked_error(response, found.numbers),
        drawing=scheme_drawing(structure),
        load_drawing=lambda load: load_drawing(structure, load),
        cases={load: analysis.case_tables(response, response.case(load)) for load in scheme.loads},
        spectra=[analysis.spectrum_table(response, every) for every in (False, True)],
        analysis=analysis,
        report=report,
    )
