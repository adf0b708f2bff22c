"""Proofs for all n. docs/proof.md gives the argument, and its step numbers are used here.

`frames`, `prove`, `counterexamples` and the `search` modules call nothing proved, and need not be
trusted. The rest decides, in exact arithmetic. `roofs` is for bars whose lengths vary, and
`two_counts` for schemes in n and k.
"""
