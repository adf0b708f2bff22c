"""`export`."""

import json
from argparse import Namespace

from handbook.cli.analysis import solved


def export(arguments: Namespace) -> None:
    text = json.dumps(solved(arguments).structure.to_json()) + "\n"
    if arguments.out:
        arguments.out.write_text(text, encoding="utf-8")
    else:
        print(text, end="")
