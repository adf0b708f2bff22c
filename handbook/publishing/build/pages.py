"""Generates the Markdown pages and their data."""

import html
import json
from functools import partial
from pathlib import Path

from handbook.analysis.pipeline.cache import code_digest, digest, remembered
from handbook.analysis.pipeline.parallel import run_all
from handbook.analysis.pipeline.stages import establish
from handbook.errors import RefutedError
from handbook.model.scheme.model import Scheme
from handbook.publishing.site import (
    any_joint_page,
    bar_forces_page,
    calculator,
    citations,
    comparisons,
    downloads,
    dynamics,
    notebooks,
    overview_pages,
    published,
    scheme_page,
    working,
)
from handbook.publishing.site.plugin import NAVIGATION
from handbook.publishing.site.sheet import Files, Sheet

_FOR_EACH_SCHEME = (
    scheme_page,
    bar_forces_page,
    any_joint_page,
    overview_pages,
    dynamics,
    calculator,
    working,
    citations,
)
_FOR_THE_SITE = (notebooks, published, overview_pages, calculator, citations, comparisons)


def generate(schemes: list[Scheme], folder: Path) -> list[Sheet]:
    # The quickest go last, so that no core waits long for another.
    in_turn = sorted(schemes, key=lambda scheme: -len(scheme.counts))
    jobs = {scheme.id: partial(_scheme_pages, scheme, folder / "schemes" / scheme.id) for scheme in in_turn}
    done = run_all("deriving, checking and proving", jobs)
    sheets = [done[scheme.id] for scheme in schemes]
    parts = {part.__name__.rpartition(".")[2]: partial(part.site_files, sheets) for part in _FOR_THE_SITE}
    for files in run_all("notebooks and common pages", parts).values():
        write_files(folder, files)
    navigation = [
        {
            html.escape(category.capitalize()): [
                {html.escape(s.scheme.title): f"schemes/{s.scheme.id}/index.md"} for s in members
            ]
        }
        for category, members in overview_pages.categories(sheets).items()
    ]
    write_files(folder, {NAVIGATION: json.dumps(navigation)})
    return sheets


def write_files(folder: Path, files: Files) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def _scheme_pages(scheme: Scheme, folder: Path) -> Sheet:
    sheet = Sheet(scheme, establish(scheme))
    if sheet.entry.withdrawn:  # the ledger takes no scheme that has a false formula
        raise RefutedError(scheme.id, sheet.entry.withdrawn)

    def pages() -> Files:
        downloads.prepare(sheet)
        return {
            name: content for part in _FOR_EACH_SCHEME for name, content in part.scheme_files(sheet).items()
        }

    key = digest([scheme.text, code_digest(), citations.settings()])
    write_files(folder, remembered(f"pages/{scheme.id}", key, pages))
    return Sheet(scheme, sheet.outcome)  # without what the pages have cached on it
