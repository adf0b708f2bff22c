"""Turns the values of a scheme into what a reader would type."""

from tests.js.agreement import link_to

# The fields take kN, kN/m, cm² and GPa, where a link is in SI.
UNITS = {"P": 1e3, "w": 1e3, "F": 1e-4, "E": 1e9}


def fields_for(scheme, values, per_length=False):
    fields = {"geometry": "sizes", "load": "metre" if per_length else "joint", "mass": "joint"}
    for name, given in link_to(scheme, values, per_length).items():
        unit = UNITS.get(name.partition(".")[0])
        fields[name] = given / unit if unit else given
    del fields["v"]
    return fields
