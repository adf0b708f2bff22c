from handbook.site.sheet import Files, Sheet


def site_files(sheets: list[Sheet]) -> Files:
    return {}
