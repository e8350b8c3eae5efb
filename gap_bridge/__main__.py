"""Run the command line."""

import sys

from gap_bridge.cli import main

if __name__ == "__main__":
    sys.exit(main())
