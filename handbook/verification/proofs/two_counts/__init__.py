"""Proofs for planar trusses in n and k. docs/proof.md, "Two counts", has the argument.

`search` need not be trusted; `checker` decides, with the other modules.
"""
