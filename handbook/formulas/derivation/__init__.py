"""Derivation: exact solutions for rising n, generalised by induction into the entry of a scheme."""
