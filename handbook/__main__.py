import sys

from handbook.interface.cli import main

if __name__ == "__main__":
    sys.exit(main())
