"""Proofs for all n. docs/proof.md gives the argument, and its step numbers are used here.

`search` and `frames` guess a certificate and need not be trusted. `checker` decides, with `certificate`,
`periodicity`, `identity` and `counting`, in exact arithmetic.
`roofs` is the same for bars whose lengths vary.
"""
