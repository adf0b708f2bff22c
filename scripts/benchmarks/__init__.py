"""The measurements of benchmark.py. Each yields pairs (what, figure) after checking that results agree."""
