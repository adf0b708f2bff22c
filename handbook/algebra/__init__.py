"""Expression trees: the one form in which schemes and formulas hold arithmetic."""
