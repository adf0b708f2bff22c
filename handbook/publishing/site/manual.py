"""Where mkdocs.yml and docs/ are: beside the package in a checkout, and inside it once installed."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[2]
IN_CHECKOUT = not (_PACKAGE / "manual").is_dir()
ROOT = _PACKAGE.parent if IN_CHECKOUT else _PACKAGE / "manual"
DOCS = ROOT / "docs"
