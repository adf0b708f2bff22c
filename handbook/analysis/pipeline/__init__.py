"""Runs the stages for one scheme or for many, and remembers what they gave."""
