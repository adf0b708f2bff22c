"""Proofs for planar trusses whose heights are rational in i and n. docs/proof.md, "Roofs", has the argument.

`search` need not be trusted; `checker` decides, with `surds`, `stations` and `summation`.
"""
