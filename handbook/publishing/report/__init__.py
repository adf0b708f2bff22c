"""Results as text and tables, for the command line and the self-contained page."""
