from handbook.site.sheet import Files, Sheet


def scheme_files(sheet: Sheet) -> Files:
    return {}


def site_files(sheets: list[Sheet]) -> Files:
    return {}


def settings() -> object:
    return None
