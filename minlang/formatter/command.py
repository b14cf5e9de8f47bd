"""`minlang format [--check] FILE...`"""

import argparse
import os
import sys
from contextlib import suppress

from minlang.control.replacing import replace_file
from minlang.errors import MinlangError
from minlang.formatter.layout import format_source
from minlang.syntax import ParseError, decode_source
from minlang.syntax.decoding import detect_encoding, read_bytes


def main(argv: list[str]) -> int:
    """0 if every file is formatted in the end, and otherwise 1. Wrong usage exits with 2."""
    parser = argparse.ArgumentParser(
        prog="minlang format",
        description="Indent and space scripts in place. A file with a syntax error is left as it is.",
    )
    parser.add_argument("--check", action="store_true", help="change nothing; exit 1 if a file would change")
    parser.add_argument("files", nargs="+", metavar="FILE")
    arguments = parser.parse_intermixed_args(argv)
    outcomes = [_attempt(path, arguments.check) for path in arguments.files]
    return 0 if all(outcomes) else 1


def _attempt(path: str, check: bool) -> bool:
    try:
        return _format_file(path, check)
    except ParseError as error:
        print(error.render(), file=sys.stderr)
    except MinlangError as error:
        print(f"minlang: error: {error}", file=sys.stderr)
    return False


def _format_file(path: str, check: bool) -> bool:
    data = read_bytes(path)
    text = decode_source(data, path).text
    formatted = format_source(text, path)
    if formatted == text:
        return True
    if check:
        print(f"{path}: would be reformatted")
        return False
    with suppress(OSError):
        if not os.stat(path).st_mode & 0o222:  # root could write to it, but is asked not to
            raise MinlangError(f"cannot write {path}: it is read-only")
    replace_file(path, detect_encoding(data).encode(formatted))
    print(f"{path}: reformatted")
    return True
