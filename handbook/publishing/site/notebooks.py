"""Executes the notebooks of the manual, for mkdocs-jupyter to render."""

import os
import re
import tempfile
from functools import partial

from handbook.analysis.pipeline.cache import folder, remembered
from handbook.analysis.pipeline.fingerprint import fingerprint
from handbook.errors import CheckError
from handbook.model import catalogue
from handbook.publishing.site import manual
from handbook.publishing.site.sheet import Files, Sheet

_PATIENCE = 600  # seconds for one cell; it may have to derive a scheme
_COLOURS = re.compile(r"\x1b\[[0-9;]*m")


def site_files(sheets: list[Sheet]) -> Files:
    files: Files = {}
    for path in sorted((manual.DOCS / "notebooks").glob("*.py")):
        name, text = f"notebooks/{path.stem}", path.read_text(encoding="utf-8")
        files[f"{name}.ipynb"] = remembered(name, cache_key(text), partial(execute, path.name, text))
    return files


def cache_key(text: str) -> str:
    """Returns a key that depends only on the schemes that a notebook names, as no other can change it."""
    return fingerprint(text, (catalogue.find(name) for name in catalogue.ids() if f'"{name}"' in text))


def execute(name: str, text: str) -> str:
    """Run a notebook in jupytext's percent format, and return it as an .ipynb with its outputs."""
    # These are slow to load, and a rebuild does without them.
    import jupytext
    import nbformat
    from jupyter_client.kernelspec import KernelSpecManager
    from jupyter_client.manager import AsyncKernelManager
    from nbclient import NotebookClient
    from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

    notebook = jupytext.reads(text, fmt="py:percent")
    # With no folder to search, the only kernel is that of this very interpreter.
    kernel = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    quiet = ["--HistoryManager.enabled=False", "--log-level=ERROR"]
    client = NotebookClient(
        notebook, kernel, timeout=_PATIENCE, record_timing=False, coalesce_streams=True, extra_arguments=quiet
    )
    # Windows keeps the folder until the kernel has left it.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as empty:
        # The reader's own IPython profile and plot backend must not change the pages.
        isolated = {"IPYTHONDIR": empty, "MPLBACKEND": "inline", "HANDBOOK_CACHE": str(folder().resolve())}
        try:
            client.execute(cwd=empty, env=os.environ | isolated, cleanup_kc=True)
        except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
            raise CheckError(f"the notebook {name} failed: {_COLOURS.sub('', str(error))}") from None
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"  # it would be random otherwise
        if "outputs" in cell:
            # Warnings and progress bars are the machine's, and name its paths.
            cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
    notebook.metadata = {
        "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
    }
    return nbformat.writes(nbformat.from_dict(notebook))
