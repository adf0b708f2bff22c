"""Everything that a reader sees: drawings, plots, exports, citations, the site and the book."""
