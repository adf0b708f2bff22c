"""Exact algebra: expression trees, closed forms in n, and the induction that finds them."""
