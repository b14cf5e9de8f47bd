"""`minlang format [--check] FILE...`"""

import argparse
import os
import stat
import sys
import tempfile
from contextlib import suppress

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
    try:
        _replace(os.path.realpath(path), detect_encoding(data).encode(formatted))
    except OSError as error:
        raise MinlangError(f"cannot write {path}: {error.strerror or error}") from None
    print(f"{path}: reformatted")
    return True


def _replace(path: str, data: bytes) -> None:
    """Whatever happens, the file holds either all of its old bytes or all of the new."""
    status = os.stat(path)
    if not stat.S_ISREG(status.st_mode):
        raise OSError("not a regular file")
    if not (status.st_mode & 0o222 and os.access(path, os.W_OK)):
        raise OSError("the file is read-only")
    descriptor, draft = tempfile.mkstemp(prefix=".minlang-", dir=os.path.dirname(path))
    try:
        with open(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(descriptor)
        if sys.platform != "win32":
            with suppress(PermissionError):
                os.chown(draft, status.st_uid, status.st_gid)
        os.chmod(draft, stat.S_IMODE(status.st_mode))
        os.replace(draft, path)
    finally:
        with suppress(FileNotFoundError):
            os.remove(draft)
