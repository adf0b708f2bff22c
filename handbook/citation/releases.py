from pathlib import Path

from handbook.formulas.model import Entry


def check_released(entries: list[Entry], site: Path) -> None:
    pass
