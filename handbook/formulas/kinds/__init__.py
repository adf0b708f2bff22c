"""Every kind of result. To add one, define it in a module here and list it in that module's `KINDS`."""

from handbook.formulas.kinds import beam, frequencies, positions, statics

KINDS = [*statics.KINDS, *beam.KINDS, *frequencies.KINDS, *positions.KINDS]
