"""`python -m minlang`."""

import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec


def _prefer_installed_copy() -> None:
    """In a checkout's root Python finds the bare sources first, which lack the compiled kernel."""
    if find_spec("minlang.grammar") is None and PathFinder.find_spec("minlang", sys.path[1:]):
        del sys.path[0], sys.modules["minlang"]


if __name__ == "__main__":
    _prefer_installed_copy()
    from minlang.cli import main

    sys.exit(main())
