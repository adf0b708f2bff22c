"""The measurements of benchmark.py. Each yields rows (what, figure) after checking that results agree."""
