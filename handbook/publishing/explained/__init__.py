"""Results with their words and numbers. Unlike `report`, this package may solve a truss to get them."""
