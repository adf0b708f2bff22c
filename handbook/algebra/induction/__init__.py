"""Induction: from the first terms of a sequence to its closed form in n."""
