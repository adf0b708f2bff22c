"""Formulas of regular trusses for any number of panels."""
