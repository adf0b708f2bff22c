"""Permanent ids, content hashes, citations and the record of releases."""
