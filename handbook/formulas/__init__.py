"""A scheme's formulas: its plan, their derivation, the ledger that stores them, and their printing."""
