"""The `handbook` command. Each subcommand's module loads only when it is called."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from handbook.errors import CheckError, HandbookError, InputError
from handbook.interface.cli import output
from handbook.interface.cli.arguments import parse


def main(argv: Sequence[str] | None = None) -> int:
    """Exits 0 on success, 1 if a check fails, and 2 on bad input."""
    _set_up_streams()
    arguments: argparse.Namespace = parse(argv)
    module, function = arguments.action
    # Only a whole spectrum gains by BLAS threads; elsewhere they contend with the work split by scheme.
    if function != "spectrum" or arguments.modes:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        with output.gathered_warnings():
            getattr(import_module(f"handbook.interface.cli.{module}"), function)(arguments)
    except (HandbookError, OSError) as error:
        if _is_closed_pipe(error):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        print(f"handbook: error: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError | OSError) and not isinstance(error, CheckError) else 1
    except KeyboardInterrupt:
        return 130
    return 0


def _set_up_streams() -> None:
    """A file or a pipe gets the same bytes on every system, and not those of a Windows code page."""
    is_chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if not stream.isatty():
                stream.reconfigure(encoding=None if is_chosen else "utf-8", newline="\n")
            stream.reconfigure(errors="backslashreplace")


def _is_closed_pipe(error: Exception) -> bool:
    """Tells whether the reader has closed the pipe. Windows reports that as an invalid argument."""
    is_invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and is_invalid)
