"""Formula objects: one of them yields the numbers, the LaTeX, the JSON and the code."""
