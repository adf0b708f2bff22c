"""Whole processes: the build, cold and warm."""

import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Measurement, duration, run
from handbook.model import catalogue
from handbook.publishing.site.manual import ROOT


def builds(scratch: Path) -> Iterator[Measurement]:
    """Time the builds in a copy of the project, whose site/ stays in `scratch`."""
    for name in ("handbook", "docs"):
        shutil.copytree(ROOT / name, scratch / name, ignore=shutil.ignore_patterns("generated"))
    shutil.copy(ROOT / "mkdocs.yml", scratch)

    def build(*options: str) -> str:
        usage = run(
            sys.executable,
            "-m",
            "handbook",
            "build",
            *options,
            folder=scratch,
            HANDBOOK_CACHE=str(scratch / "cache"),
        )
        return f"{duration(usage.seconds)} and {usage.megabytes:.0f} MB"

    yield (
        f"Cold build of {len(catalogue.ids())} schemes, with checks, proofs, notebooks and PDF",
        build("--frozen"),
    )
    yield "Warm build, nothing changed", build("--frozen")
    edited = scratch / "handbook" / "model" / "catalogue" / "pratt-through.toml"
    edited.write_text(edited.read_text().replace("[probes]", 'added = "L[1]"\n[probes]'))
    yield "Build after adding a load case to one scheme", build()
