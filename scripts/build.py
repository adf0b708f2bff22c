"""Installs into .venv, derives, checks and proves every formula, and builds site/.

Arguments go on to `handbook build`.
"""

import sys

from environment import install, python

if __name__ == "__main__":
    install()
    python("-m", "handbook", "build", *sys.argv[1:])
