"""One self-contained HTML page for a scheme file."""

import base64
from typing import Any

import markdown
from markupsafe import Markup

from handbook.analysis import spectra
from handbook.analysis.cases import case_result
from handbook.analysis.cautions import structure_cautions
from handbook.analysis.computed import with_computed
from handbook.analysis.pipeline.calculation import entry_or_refusal
from handbook.analysis.pipeline.confirmation import checked_error
from handbook.analysis.pipeline.stages import establish
from handbook.analysis.results import Results, Spectrum, warn_of
from handbook.analysis.solving import solve
from handbook.errors import CheckError
from handbook.formulas.plan import PLAIN_TRUSS, Refusal
from handbook.mechanics.modes import SHAPES
from handbook.mechanics.solution import Solution
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import resolve
from handbook.publishing.drawing.scheme import load_drawing, named_drawing, scheme_drawing
from handbook.publishing.report import listings, wording
from handbook.publishing.site import bar_forces_page, scheme_page
from handbook.publishing.site.manual import DOCS
from handbook.publishing.site.mathml import put_back, set_aside
from handbook.publishing.site.sheet import Sheet
from handbook.publishing.site.templating import render

_EXTENSIONS = ["admonition", "attr_list", "md_in_html", "tables", "pymdownx.superfences", "pymdownx.details"]
_MOST_JOINTS_FOR_ALL_MODES = 200  # their time grows as the cube, and nobody reads hundreds


def standalone_page(scheme: Scheme) -> str:
    found = entry_or_refusal(scheme)
    if isinstance(found, Refusal):
        text = _numbers(scheme, found)
    else:
        text = _formulas(scheme) if scheme.is_lettered else _numbers(scheme, None)
    text, formulas = set_aside(text)
    body = put_back(markdown.markdown(text, extensions=_EXTENSIONS), lambda match: formulas[int(match[1])])
    font = DOCS / "fonts" / "stix-two-math.woff2"
    styles = "".join(_style(name) for name in ("standalone", "handbook", "formulas", "sheet", "working"))
    styles = styles.replace(f"../fonts/{font.name}", _data_url("font/woff2", font.read_bytes()))
    return render("standalone.html.j2", scheme=scheme, styles=Markup(styles), body=Markup(body))


def _style(name: str) -> str:
    return (DOCS / "css" / f"{name}.css").read_text(encoding="utf-8")


def _data_url(kind: str, data: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode()}"


def _formulas(scheme: Scheme) -> str:
    sheet = Sheet(scheme, establish(scheme))
    solution = sheet.solved(sheet.values)
    # Every bar gets a formula or else a number, and a single truss gets both.
    is_tabled = not sheet.entry.bar_forces or sheet.plan.counts.is_one_truss
    tabled = [
        name
        for name in scheme.cases
        if name not in scheme.loads or (is_tabled and name in scheme.joint_loads)
    ]
    solved = _solved(solution, tabled)
    withdrawn = [f"The formula {name} is withdrawn: it is {x}." for name, x in sheet.entry.withdrawn.items()]
    cautions = [*solved["cautions"], *filter(None, [" ".join(withdrawn)])]
    context: dict[str, Any] = scheme_page.context(sheet, standalone=True) | {"cautions": cautions}
    context["plot"] = context["plot"] and _data_url("image/svg+xml", context["plot"].encode())
    parts = [
        render("scheme/index.md.j2", **context),
        render("scheme/forces.md.j2", **bar_forces_page.context(sheet), standalone=True),
        render("scheme/any_joint.md.j2", **context) if sheet.entry.positions else "",
        render("scheme/bounds.md.j2", **context) if context["bracket"] else "",
        render("cases.md.j2", **solved, beside_formulas=True, names=named_drawing(solution.structure)),
    ]
    if is_tabled:
        parts.append(render("spectra.md.j2", **solved, spectra=_spectra(solution), beside_formulas=True))
    return "\n\n".join(parts)


def _numbers(scheme: Scheme, refusal: Refusal | None) -> str:
    solution = solve(scheme, resolve(scheme))
    context = _solved(solution, list(scheme.cases))
    try:
        error = checked_error(solution, context["results"], _is_large(solution))
    except CheckError:
        if not solution.nearly_moving:
            raise
        error = None
    drawing = scheme_drawing(solution.structure)
    more: dict[str, Any] = {
        "refusal": None if refusal is PLAIN_TRUSS else refusal,
        "error": error,
        "spectra": _spectra(solution),
        "drawing": drawing,
    }
    more |= {"formulas": "", "omitted": []}
    if not refusal:
        sheet = Sheet(scheme, establish(scheme))
        table = scheme_page.context(sheet, standalone=True)
        if table["rows"]:
            more["formulas"] = render("scheme/table.md.j2", **table | {"lead": None})
        more["omitted"] = sheet.omitted()
    return render("one_truss.md.j2", **context, **more, beside_formulas=False)


def _is_large(solution: Solution) -> bool:
    return len(solution.truss.joints) > _MOST_JOINTS_FOR_ALL_MODES


def _spectra(solution: Solution) -> list[Spectrum]:
    lowest = SHAPES if _is_large(solution) else None
    found = (spectra.spectrum(solution, every, lowest) for every in (False, True))
    return list({x.inertia.axes: x for x in found}.values())


def _solved(solution: Solution, names: list[str]) -> dict[str, Any]:
    """Returns the context for the tables of these load cases."""
    structure, cautions = solution.structure, structure_cautions(solution)
    cases = [case_result(solution, name, solution.cases[name]) for name in names]
    # The formulas call the probed joint C, and the tables may have another of that name.
    probe = None if solution.truss.scheme.is_lettered else "deflection"
    warn_of([*cautions, *(caution for case in cases for caution in case.cautions)])
    return {
        "scheme": solution.truss.scheme,
        "values": structure.values,
        "truss": solution.truss,
        "indeterminacy": solution.indeterminacy,
        "cautions": cautions,
        "results": with_computed(Results({}, {}, []), solution, lambda formula: formula.load in names),
        "cases": cases,
        "drawings": {name: load_drawing(structure, name, probe) for name in names},
        "listings": listings,
        "wording": wording,
    }
