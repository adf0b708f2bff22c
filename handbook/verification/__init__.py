"""Evidence for the formulas: checks against independent solvers, and proofs for all n."""
