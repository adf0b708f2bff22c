"""The public Python API. Import its names from `handbook` itself; these modules may move."""
