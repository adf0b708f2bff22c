"""The order of the build."""

import logging
import shutil
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from mkdocs.commands.build import build as mkdocs_build
from mkdocs.config import load_config
from mkdocs.exceptions import MkDocsException

from handbook.analysis.pipeline.parallel import run_all
from handbook.errors import CheckError, InputError
from handbook.formulas import ledger
from handbook.model import catalogue
from handbook.publishing.build.folders import replace_folder
from handbook.publishing.build.pages import generate, write_files
from handbook.publishing.build.reconcile import Policy, differences
from handbook.publishing.citation.releases import check_released
from handbook.publishing.site import downloads, manual
from handbook.publishing.site.links import check_links
from handbook.publishing.site.plugin import GENERATED
from handbook.publishing.site.sheet import Files, Sheet


def build(out: Path, policy: Policy = "follow", only: list[str] | None = None) -> list[Sheet]:
    """Build the site into `out`.

    With `only` it is a draft of those schemes: links to the others dangle, and the ledger is left alone.
    """
    out = out.resolve()
    if out.exists() and (out.is_file() or (any(out.iterdir()) and not is_site(out))):
        raise InputError(f"{out} holds something other than a built handbook; choose a new or empty folder")
    wanted = [catalogue.find(name).id for name in only or ()]
    schemes = [scheme for scheme in catalogue.schemes() if not only or scheme.id in wanted]
    out.parent.mkdir(parents=True, exist_ok=True)
    # The staging folder is beside the target, so that the finished site is moved and never copied half way.
    with tempfile.TemporaryDirectory(
        prefix=".handbook-build-", dir=out.parent, ignore_cleanup_errors=True
    ) as staging:
        generated, site = Path(staging, GENERATED), Path(staging, "site")
        sheets = generate(schemes, generated)
        entries = [sheet.entry for sheet in sheets]
        changed, orphans = ([], []) if only else differences(entries, policy)
        jobs: dict[str, Callable[[], Files | None]] = {
            "site": partial(_mkdocs, generated, site, not only),
            "downloads": partial(downloads.site_files, sheets),
        }
        files = run_all("site and book", jobs)["downloads"] or {}
        for folder in (site, generated):  # the second, so that a plain `mkdocs build` has them too
            write_files(folder, files)
        if not only:
            check_links(site)
            check_released(entries, site)
        for entry in changed:
            ledger.write(entry)
            print(f"ledger: wrote {entry.scheme}", file=sys.stderr)
        for path in orphans:
            path.unlink()
        replace_folder(site, out, Path(staging, "previous"))
        if manual.IN_CHECKOUT and not only:  # for `mkdocs serve`
            shutil.rmtree(manual.DOCS / GENERATED, ignore_errors=True)
            shutil.move(generated, manual.DOCS / GENERATED)
    return sheets


def is_site(folder: Path) -> bool:
    return (folder / "schemes").is_dir() and (folder / "css" / "handbook.css").is_file()


def _mkdocs(generated: Path, site: Path, strict: bool) -> None:
    logging.basicConfig(level=logging.WARNING, format="mkdocs: %(message)s")
    try:
        config = load_config(str(manual.ROOT / "mkdocs.yml"), site_dir=str(site), strict=strict)
        config.extra["generated"] = str(generated)
        config.plugins.on_startup(command="build", dirty=False)
        mkdocs_build(config)
        config.plugins.on_shutdown()
    except MkDocsException as error:
        raise CheckError(f"MkDocs failed: {error.message.strip()}") from None
