"""The command `influence`."""

import sys
from argparse import Namespace

from handbook.analysis.influence import chosen_effect, influence_line
from handbook.analysis.influence_line import InfluenceLine
from handbook.errors import InputError
from handbook.formulas.describe import direction_text
from handbook.interface.cli.analysis import chosen, print_solved_json, require_one_format, solved
from handbook.interface.cli.haste import seldom_collecting
from handbook.interface.cli.output import close_report
from handbook.interface.cli.tables import print_heading, print_listing
from handbook.mechanics.solution import Solution
from handbook.publishing.explained.influence import extremes_lines, influence_listing
from handbook.publishing.exports.table import influence_table


@seldom_collecting()
def influence(arguments: Namespace) -> None:
    require_one_format(arguments)
    names = [arguments.bar or [None], arguments.joint or [None], arguments.support or [None]]
    if any(len(given) > 1 for given in names):
        raise InputError("one run gives one influence line, so name one bar, joint or support")
    solution = solved(*chosen(arguments))
    effect = chosen_effect(solution.truss, *(given[0] for given in names))
    line = influence_line(solution, effect, arguments.along)
    if arguments.exact:
        from handbook.analysis.exact_forces import with_exact_ordinates  # loads SymPy

        line = with_exact_ordinates(line, solution)
    if arguments.json:
        print_solved_json(solution, line.to_json())
    elif arguments.csv:
        sys.stdout.write(influence_table(line, arguments.spreadsheet))
    else:
        _print_report(solution, line)


def _print_report(solution: Solution, line: InfluenceLine) -> None:
    scheme = solution.truss.scheme
    print_heading(scheme, solution.structure.values, solution.indeterminacy)
    print(f"\nInfluence line of {line.effect.title}.")
    print(f"A unit load acts {direction_text(scheme, scheme.direction)} on each of these joints in turn.")
    print_listing(influence_listing(line, scheme.along))
    print("", *extremes_lines(line), sep="\n")
    close_report()
