"""The proof for a truss without n. It checks a certificate, and solves no equation itself."""
