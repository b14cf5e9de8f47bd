"""Reading the command line."""

from __future__ import annotations

import argparse
from typing import Any, NamedTuple

_USAGE = """\
minlang [OPTIONS] [FILE | -e CODE]...
       minlang check FILE...
       minlang format [--check] FILE...
       minlang lsp"""

_DESCRIPTION = """\
Exact computation with polynomial ideals.

Runs the scripts in order, in one session. With none, it starts the prompt, or
runs stdin if that is not a terminal."""

_EPILOG = """\
commands:
  check                find mistakes in scripts without running them
  format               lay scripts out tidily
  lsp                  the language server, on stdin and stdout

exit status: 0 success, 1 an error in the script or a timeout, 2 wrong usage,
130 Ctrl-C

example: minlang -e 'MinPoly(x + y, Ideal(x^2 - 2, y^2 - 3, z))'"""

_TAKE_A_VALUE = ("--threads", "--scheduler", "--timeout")
_MOST_THREADS = 1024
_LONGEST_TIMEOUT = 10**8


class Script(NamedTuple):
    text: str
    """The code itself, or a path; the path `-` is stdin."""
    is_code: bool = False


class Options(NamedTuple):
    scripts: list[Script]
    interactive: bool
    threads: int | None
    scheduler: str | None
    timeout: float | None


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        from minlang.engine import kernel_status

        print(f"minlang {version('minlang')} ({kernel_status()})", flush=True)
        parser.exit()


def _threads(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10 and 1 <= int(text) <= _MOST_THREADS):
        raise argparse.ArgumentTypeError(f"expected a whole number from 1 to {_MOST_THREADS}")
    return int(text)


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return min(float(text), _LONGEST_TIMEOUT)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError("expected a positive number of seconds")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "minlang",
        _USAGE,
        _DESCRIPTION,
        _EPILOG,
        formatter_class=argparse.RawTextHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="a script; - is stdin")
    add("-e", metavar="CODE", help="run this code; its last ; may be left out")
    add("-i", action="store_true", help="start the prompt after the scripts")
    add("--threads", type=_threads, metavar="N", help="use N threads (default: every core available)")
    add("--scheduler", metavar="ADDRESS", help="send modular work to this Dask cluster")
    add("--timeout", type=_seconds, metavar="SECONDS", help="stop the scripts after so long")
    add("--version", action=_Version, nargs=0, help="show the version and the kernel in use")
    return parser


def _separate(arguments: list[str]) -> tuple[list[Script], list[str]]:
    """The scripts and the flags. argparse would lose the scripts' order, and refuse code such as `-x^2`."""
    scripts: list[Script] = []
    flags: list[str] = []
    rest = iter(arguments)
    for argument in rest:
        if argument == "--":
            scripts += map(Script, rest)
        elif argument == "-" or not argument.startswith("-"):
            scripts.append(Script(argument))
        elif argument.startswith("-e") and (code := argument[2:] or next(rest, None)) is not None:
            scripts.append(Script(code, is_code=True))
        elif argument in _TAKE_A_VALUE and (value := next(rest, None)) is not None:
            flags.append(f"{argument}={value}")
        else:
            flags.append(argument)
    return scripts, flags


def parse_options(arguments: list[str]) -> Options:
    """Exits after --help or --version, and with status 2 on wrong usage."""
    scripts, flags = _separate(arguments)
    parser = _parser()
    found = parser.parse_args(flags)
    if found.files or found.e is not None:
        parser.error("give each option on its own, as in: minlang -i -e CODE")
    return Options(scripts, found.i, found.threads, found.scheduler, found.timeout)
