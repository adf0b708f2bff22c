"""The pages about the whole catalogue: the gallery and the record of verification."""

from itertools import groupby

from handbook.formulas.model import Formula
from handbook.model import catalogue
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render
from handbook.verification.checks import peer, verify


def categories(sheets: list[Sheet]) -> dict[str, list[Sheet]]:
    return {
        category: list(members) for category, members in groupby(sheets, lambda sheet: sheet.scheme.category)
    }


def site_files(sheets: list[Sheet]) -> Files:
    context = {
        "categories": categories(sheets),
        "common": [sheet for name in catalogue.COMMON for sheet in sheets if sheet.scheme.id == name],
        "schemes": len(sheets),
        "formulas": sum(len(sheet.entry.formulas) for sheet in sheets),
        "proved": sum(len(sheet.entry.proved) for sheet in sheets),
        "families": sum(len(sheet.entry.families) for sheet in sheets),
        "proved_bars": sum(len(sheet.entry.proved_bars) for sheet in sheets),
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

    return {"verification.md": render("scheme/verification.md.j2", sheet=sheet, induction=induction)}
