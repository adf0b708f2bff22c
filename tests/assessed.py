"""Assessments, from values as the command line takes them."""

from handbook.analysis.assessment.assess import assess
from handbook.analysis.assessment.brief import read_brief
from handbook.analysis.solving import solve
from handbook.model import catalogue
from handbook.publishing.explained.assessment_data import assessment_json


def assessment(scheme, given=None, load=()):
    scheme = catalogue.find(scheme) if isinstance(scheme, str) else scheme
    brief = read_brief(scheme, given or {}, load)
    return assess(solve(scheme, brief.values), brief)


def assessed(scheme, given=None, load=()):
    return assessment_json(assessment(scheme, given, load))


def reaction_sum(found, axis):
    return sum(x["force"] for x in found["reactions"] if x["axis"] == axis)


def one_area(name="pratt-through"):
    """Returns the link to a scheme as `calc` has it, with one area in place of the default sections."""
    return {"v": 2, "F": catalogue.find(name).defaults["F"]}
