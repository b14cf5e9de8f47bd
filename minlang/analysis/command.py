"""`minlang check FILE...`"""

import argparse
import sys

from minlang.analysis import Files, analyse
from minlang.errors import MinlangError
from minlang.syntax import ParseError, parse_tolerant, read_source


def main(argv: list[str]) -> int:
    """1 if any file has an error or cannot be read, and otherwise 0. Wrong usage exits with 2."""
    parser = argparse.ArgumentParser(
        prog="minlang check",
        description="Report the mistakes that can be found without running a script. Exit 1 on an error.",
    )
    parser.add_argument("files", nargs="+", metavar="FILE")
    files = Files()
    outcomes = [_check(path, files) for path in parser.parse_args(argv).files]
    return 0 if all(outcomes) else 1


def _check(path: str, files: Files) -> bool:
    try:
        source = read_source(path)
    except ParseError as error:
        print(error.render())
        return False
    except MinlangError as error:
        print(f"minlang: error: {error}", file=sys.stderr)
        return False
    diagnostics = analyse(parse_tolerant(source), path, files).diagnostics
    for diagnostic in diagnostics:
        print(diagnostic.render(source))
    return all(diagnostic.severity != "error" for diagnostic in diagnostics)
