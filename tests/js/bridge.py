"""Calls the site's JavaScript from Python, in one Node process and with no browser.

The scripts are those of the checkout, so a change to one needs no build. They read the built site's data.
"""

import json
import shutil
import subprocess
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

SERVER = Path(__file__).with_name("bridge.js")


class ScriptError(Exception):
    """The JavaScript threw an error, or Node ended."""


def node_program():
    """Playwright's wheel holds a Node, which serves where none is on the path."""
    return shutil.which("node") or shutil.which("node", path=str(files("playwright") / "driver"))


class Node:
    def __init__(self, process):
        self._process = process

    def call(self, module, function, *arguments):
        """Calls a function that a module exports. The module's path starts at the root of the checkout."""
        request = {"module": module, "name": function, "args": arguments}
        print(json.dumps(request), file=self._process.stdin, flush=True)
        line = self._process.stdout.readline()
        if not line:
            raise ScriptError(f"Node ended with exit code {self._process.wait()}")
        answer = json.loads(line)
        if "error" in answer:
            raise ScriptError(answer["error"])
        return answer.get("value")


@contextmanager
def started(site):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([node_program(), SERVER, site], **pipes) as process:
        yield Node(process)
