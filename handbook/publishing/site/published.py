"""The page that sets the papers' results beside the handbook's."""

from handbook.algebra.flowing import lines
from handbook.analysis.pipeline.cache import remembered
from handbook.analysis.pipeline.fingerprint import fingerprint
from handbook.publishing.published.model import DATA, Paper, equations, papers
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render


def site_files(sheets: list[Sheet]) -> Files:
    sources = papers()
    key = fingerprint(DATA.read_text(encoding="utf-8"), (paper.scheme for paper in sources))
    return {"published.md": remembered("published", key, lambda: _page(sources))}


def _page(sources: list[Paper]) -> str:
    # SymPy is slow to load, and a rebuild does without it.
    from handbook.publishing.published.compare import findings
    from handbook.publishing.published.counts import COUNTED

    compared = [(paper, findings(paper)) for paper in sources]
    return render("published.md.j2", papers=compared, counted=COUNTED, equations=equations, lines=lines)
