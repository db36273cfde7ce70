"""`python -m zh2hv` is the zh2hv command."""

import sys

from zh2hv.cli import main

if __name__ == "__main__":
    sys.exit(main())
