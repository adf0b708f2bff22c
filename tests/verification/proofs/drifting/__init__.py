"""Seeded schemes of every route, made so that what a sample truss shows does not hold for all others.

For a long run: python -m tests.verification.proofs.drifting FIRST_SEED LAST_SEED
"""
