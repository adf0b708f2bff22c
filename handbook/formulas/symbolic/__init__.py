"""SymPy expressions, for people to read and to work with."""
