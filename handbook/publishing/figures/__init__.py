"""Plots by matplotlib, as SVG."""
