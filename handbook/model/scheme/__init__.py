"""Scheme files: their model, and how their text is read without ever being executed."""
