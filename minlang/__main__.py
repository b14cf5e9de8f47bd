"""`python -m minlang`."""

import sys

from minlang.cli import main

if __name__ == "__main__":
    sys.exit(main())
