"""`assess`: the calculator on the command line."""

from argparse import Namespace

from handbook.analysis.assessment import assess as assessment
from handbook.analysis.assessment.brief import read_brief
from handbook.analysis.cautions import structure_cautions
from handbook.analysis.results import warn_of
from handbook.analysis.solving import solve
from handbook.interface.cli.arguments import assignments
from handbook.interface.cli.haste import defer_unused_numpy, seldom_collecting
from handbook.interface.cli.output import close_report, print_json, warnings_so_far
from handbook.interface.cli.tables import print_listing
from handbook.model import catalogue
from handbook.publishing.explained.assessment import Report
from handbook.publishing.explained.assessment_data import assessment_json


@seldom_collecting()
def assess(arguments: Namespace) -> None:
    scheme = catalogue.find(arguments.scheme)
    brief = read_brief(scheme, assignments(arguments.values), arguments.load)
    defer_unused_numpy()
    solution = solve(scheme, brief.values)
    found = assessment.assess(solution, brief)
    warn_of([*structure_cautions(solution), *found.result.cautions])
    if arguments.json:
        heading = {"scheme": scheme.id, "values": brief.values.to_json()}
        print_json(heading | assessment_json(found) | {"warnings": warnings_so_far()})
        return
    report = Report(found)
    print(*report.subject(), sep="\n")
    print("", *report.verdict(), sep="\n")
    for listing in report.listings():
        print_listing(listing)
    print("", *report.notes(), sep="\n")
    close_report()
