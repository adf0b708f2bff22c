"""The `handbook` command. Each subcommand's module loads only when it is called."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from handbook.cli import output
from handbook.cli.arguments import parse
from handbook.errors import CheckError, HandbookError, InputError


def main(argv: Sequence[str] | None = None) -> int:
    """Exits 0 on success, 1 if a check fails, and 2 on bad input."""
    # The work is split by scheme over the cores; BLAS threads on top of that only contend.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments: argparse.Namespace = parse(argv)
    module, function = arguments.action
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    try:
        with output.gathered_warnings():
            getattr(import_module(f"handbook.cli.{module}"), function)(arguments)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (HandbookError, OSError) as error:
        print(f"handbook: error: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError | OSError) and not isinstance(error, CheckError) else 1
    except KeyboardInterrupt:
        return 130
    return 0
