"""Packs mkdocs.yml and the written pages into a wheel, as handbook/manual/."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ManualHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # A static force-include would also take docs/generated, and would shadow an editable install.
        if self.target_name != "wheel" or version == "editable":
            return
        root = Path(self.root)
        for path in [root / "mkdocs.yml", *sorted((root / "docs").rglob("*"))]:
            relative = path.relative_to(root)
            if path.is_file() and not {"generated", "__pycache__"} & set(relative.parts):
                build_data["force_include"][str(path)] = f"handbook/manual/{relative.as_posix()}"
