"""The MkDocs plugin: adds the generated files and their navigation, and typesets the mathematics."""

import json
import re
from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, event_priority
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from handbook.publishing.site.mathml import put_back, set_aside

GENERATED = "generated"  # below docs/, unless `extra.generated` names another folder
NAVIGATION = "navigation.json"
_PLACEHOLDER = re.compile(r'<span data-math="([0-9]+)"></span>')


class HandbookPlugin(BasePlugin):
    def on_config(self, config: MkDocsConfig) -> None:
        self.folder = Path(config.extra.get("generated") or Path(config.docs_dir) / GENERATED)
        self.formulas: dict[str, list[str]] = {}
        self.names: list[dict[str, Any]] = []
        if not (self.folder / NAVIGATION).exists():
            raise PluginError("the generated pages are missing; run `handbook build`")
        section = next(item["Schemes"] for item in config.nav if "Schemes" in item)  # type: ignore[union-attr]
        section += json.loads((self.folder / NAVIGATION).read_bytes())

    @event_priority(100)
    def on_files(self, files: Files, config: MkDocsConfig) -> None:
        """Generated files count as if they stood in docs/ itself, which keeps the folder out of the URLs."""
        for file in [file for file in files if file.src_uri.startswith(f"{GENERATED}/")]:
            files.remove(file)
        for path in sorted(self.folder.rglob("*")):
            if path.is_file() and path.name != NAVIGATION:
                uri = path.relative_to(self.folder).as_posix()
                files.append(File(uri, str(self.folder), config.site_dir, config.use_directory_urls))

    def on_page_markdown(self, markdown: str, page: Page, **_: Any) -> str:
        if not page.file.src_uri.endswith(".md"):
            return markdown
        if names := page.meta.get("names"):
            self.names.append({"url": page.url, "names": names})
        markdown, self.formulas[page.file.src_uri] = set_aside(markdown)
        return markdown

    def on_page_content(self, html: str, **_: Any) -> str:
        # The MathML goes in last: the search plugin would take long to parse it, and index noise.
        return put_back(html, lambda match: f'<span data-math="{match[1]}"></span>')

    def on_post_page(self, output: str, page: Page, **_: Any) -> str:
        return _PLACEHOLDER.sub(lambda match: self.formulas[page.file.src_uri][int(match[1])], output)

    def on_post_build(self, config: MkDocsConfig) -> None:
        """Write what each page is called, its title first, for js/search.js."""
        text = json.dumps(self.names, separators=(",", ":"), ensure_ascii=False)
        Path(config.site_dir, "names.json").write_text(text, encoding="utf-8")
