"""The whole build: formulas, checks, pages, the site and the ledger, replaced only when all has passed."""
