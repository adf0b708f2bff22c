"""Exact statics of one truss, and what follows from it. No symbol enters an elimination."""
