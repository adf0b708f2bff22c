"""Statics and vibration of one truss. No symbol enters an elimination."""
