"""``python -m canimage`` is the ``canimage`` command."""

import sys

from canimage.cli import main

if __name__ == "__main__":
    sys.exit(main())
