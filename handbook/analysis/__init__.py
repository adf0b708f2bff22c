"""The numbers of one structure, as typed results with all that a reader must be warned of."""
