"""Limits far above real use. Past them, input is refused before any work is done on it."""

FILE_BYTES = 1_000_000
LINE_CHARACTERS = 20_000
NESTING = 32
EXPRESSION_TOKENS = 200
COORDINATE_TERMS = 400  # numbers, names and operators, once the joints that it names are written out
PATTERNS = 200_000  # joints, bars and families of them, wherever the file names one
DEGREE = 16  # of an expression, as a polynomial in everything it names
DIGITS = 30  # of a number, and the size of its decimal exponent
MAGNITUDE = 10**DIGITS  # of a size, a modulus or any other value in SI units, and of its inverse
FIRST_N = 100
JOINTS = 200_000
# Derivations and spectra hold dense matrices.
DENSE_JOINTS = 3_000
MODES = 300  # of a truss that is too large for its whole spectrum
MODES_TIMES_JOINTS = 6_000_000
# A formula with a finite sum costs time in proportion to n.
SERIES_N = 1_000_000
SIZED_JOINTS = 100  # of a truss without n that gets formulas
