from handbook.site.sheet import Files, Sheet


def scheme_files(sheet: Sheet) -> Files:
    return {}
