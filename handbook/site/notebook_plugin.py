from mkdocs.plugins import BasePlugin


class NotebookPlugin(BasePlugin):
    pass
