"""The data of the two folds that follow the calculator: the Maxwell–Mohr table and the equivalent beam."""

import json

from handbook.formulas.equivalent.section import Section, equivalent_section
from handbook.formulas.printing.shares import shares, worked_formulas
from handbook.publishing.site.sheet import Files, Sheet


def scheme_files(sheet: Sheet) -> Files:
    scheme, entry = sheet.scheme, sheet.entry
    section = equivalent_section(scheme, entry)
    data = {
        "deflections": [
            {
                "id": formula.id,
                "title": scheme.load_title(str(formula.load)),
                "load": formula.load,
                "probe": formula.subject.of,
                "first": formula.first,
                "shares": [x._asdict() for x in shares(entry, formula)],
            }
            for formula in worked_formulas(entry)
        ],
        "section": [x[:2] for x in section.by_group.definitions()] if isinstance(section, Section) else None,
    }
    return {"working.json": json.dumps(data, separators=(",", ":"))}
