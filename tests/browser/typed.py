"""Turns the values of a scheme into what a reader would type."""

from handbook.analysis.assessment.added import rows
from handbook.analysis.assessment.loads import usual_dead_load
from tests.js.agreement import link_to

# The fields take kN, kN/m, cm² and GPa, where a link is in SI.
UNITS = {"P": 1e3, "w": 1e3, "F": 1e-4, "E": 1e9}


def fields_for(scheme, values, per_length=False):
    fields = {"geometry": "sizes", "mass": "joint"}
    if rows(scheme):  # the others open with loads per joint
        fields["load"] = "metre" if per_length else "joint"
    if usual_dead_load(scheme):
        fields["w.dead" if per_length else "P.dead"] = ""
    for name, given in link_to(scheme, values, per_length).items():
        unit = UNITS.get(name.partition(".")[0])
        fields[name] = given / unit if unit else given
    del fields["v"]
    return fields
