"""The two ways in: the `handbook` command and the public Python API."""
