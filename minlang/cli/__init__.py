"""The `minlang` command."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

INTERRUPTED = 130

_COMMANDS = {"format": "minlang.formatter.command", "check": "minlang.analysis.command", "lsp": "minlang_lsp"}


def main(argv: Sequence[str] | None = None) -> int:
    """Runs the command line, and gives its exit status."""
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "r+"))  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):  # a pipe on Windows has a code page of 256 characters
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _dispatch(list(sys.argv[1:] if argv is None else argv))
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        return 0  # The reader has all that it wanted.
    except MemoryError:
        os.write(2, b"minlang: error: out of memory\n")
        return 1
    finally:
        _drop_unwritable_output()


def _dispatch(arguments: list[str]) -> int:
    if arguments and arguments[0] in _COMMANDS:
        return int(import_module(_COMMANDS[arguments[0]]).main(arguments[1:]))
    from minlang.cli.options import parse_options

    options = parse_options(arguments)
    from minlang.cli.running import run

    return run(options)


def _drop_unwritable_output() -> None:
    """Python would try once more at exit, and print a complaint of its own."""
    try:
        sys.stdout.flush()
    except (OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
