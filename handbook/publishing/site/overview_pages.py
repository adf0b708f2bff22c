"""The pages about the whole catalogue: the gallery and the record of verification."""

from itertools import groupby

from handbook.formulas.formula import Formula
from handbook.model import catalogue
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render
from handbook.verification.checks import peer, verify


def categories(sheets: list[Sheet]) -> dict[str, list[Sheet]]:
    return {
        category: list(members) for category, members in groupby(sheets, lambda sheet: sheet.scheme.category)
    }


def site_files(sheets: list[Sheet]) -> Files:
    entries = [sheet.entry for sheet in sheets]
    context = {
        "categories": categories(sheets),
        "common": [sheet for name in catalogue.COMMON for sheet in sheets if sheet.scheme.id == name],
        "schemes": len(sheets),
        "formulas": sum(len(entry.unindexed) for entry in entries),
        "proved": sum(entry.count_proved(entry.unindexed) for entry in entries),
        "families": sum(len(entry.indexed) for entry in entries),
        "proved_bars": sum(entry.count_proved(entry.indexed) for entry in entries),
        "tolerances": (verify.TOLERANCE, peer.TOLERANCE),
    }
    return {
        "index.md": render("index.md.j2", **context),
        "verification.md": render("verification.md.j2", **context),
    }


def scheme_files(sheet: Sheet) -> Files:
    def induction(formula: Formula) -> tuple[set[int], set[int]]:
        sums = [sheet.entry.sums[quantity] for quantity in formula.sums.values()]
        fitted = {n for found in sums for n in found.fitted}
        return fitted, {n for found in sums for n in found.unseen} - fitted

    return {
        "verification.md": render(
            "scheme/verification.md.j2", sheet=sheet, scheme=sheet.scheme, induction=induction
        )
    }
