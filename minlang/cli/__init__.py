"""The `minlang` command."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from importlib import import_module

INTERRUPTED = 130

_COMMANDS = {"format": "minlang.formatter.command", "check": "minlang.analysis.command", "lsp": "minlang_lsp"}


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the command line, and gives its exit status."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    try:
        if arguments and arguments[0] in _COMMANDS:
            return int(import_module(_COMMANDS[arguments[0]]).main(arguments[1:]))
        from minlang.cli.options import parse_options

        options = parse_options(arguments)
        from minlang.cli.running import run

        return run(options)
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has what it wanted. Python would complain on its last flush if the pipe stayed in place.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
