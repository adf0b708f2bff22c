"""The commands `build` and `serve`."""

from argparse import Namespace

from handbook.analysis.pipeline import cache
from handbook.errors import InputError
from handbook.interface.cli.server import Server
from handbook.publishing.build import run
from handbook.publishing.build.reconcile import Policy


def build(arguments: Namespace) -> None:
    policy: Policy = "frozen" if arguments.frozen else "update" if arguments.update_ledger else "follow"
    if arguments.cold:
        cache.clear()
    sheets = run.build(arguments.out, policy, arguments.only and arguments.only.split(","))
    formulas = sum(len(sheet.entry.unindexed) for sheet in sheets)
    proved = sum(sheet.entry.count_proved(sheet.entry.unindexed) for sheet in sheets)
    print(
        f"Built {arguments.out}: {len(sheets)} schemes, {formulas} formulas checked, {proved} of them proved."
    )


def serve(arguments: Namespace) -> None:
    if not run.is_site(arguments.dir):
        run.build(arguments.dir)
    try:
        server = Server(arguments.dir, arguments.port)
    except (OSError, OverflowError) as error:
        raise InputError(
            f"cannot serve on port {arguments.port} ({error}); choose another with --port"
        ) from None
    with server:
        print(
            f"Serving {arguments.dir} at http://127.0.0.1:{server.server_address[1]}/ (Ctrl+C stops it)",
            flush=True,
        )
        server.serve_forever()
