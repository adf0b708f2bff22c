"""Proofs for all n. docs/proof.md gives the argument, and its step numbers are used here.

`search` guesses a certificate and need not be trusted. `checker` decides, with `periodicity` and
`certificate`, in exact arithmetic.
"""
