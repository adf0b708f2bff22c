"""A truss as an engineer means it: its loads, masses, governing results and the screening of its bars."""
