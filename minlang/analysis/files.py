"""The files that a script sources."""

from __future__ import annotations

import os
import re
import stat
from collections.abc import Callable
from functools import cached_property

from minlang.analysis.spans import SpanSet
from minlang.syntax import ParseResult, Source, UnreadableFile, decode_source, parse_tolerant, tokenize

SOURCED_SIZE = 1_000_000
"""How much of other files one analysis reads. What the rest may define is taken on trust."""

_PIECE = re.compile(r"[^;\r\n]+")


class File:
    """A parsed script. One without a `path` is an unsaved buffer."""

    def __init__(self, parsed: ParseResult, path: str | None) -> None:
        self.parsed = parsed
        self.source = parsed.source
        self.path = path
        self.damage = SpanSet(parsed.damaged)

    @cached_property
    def doubtful_names(self) -> set[str]:
        """The names in and beside damaged text, any of which it may have been meant to define."""
        if not self.parsed.damaged:
            return set()
        pieces = (piece for piece in _PIECE.finditer(self.source.text) if self.damage.touches(*piece.span()))
        return {token.value for piece in pieces for token in tokenize(piece[0]) if token.kind == "NAME"}


class Files:
    """Parses a file again only when it has changed. An editor's buffers come before the disk."""

    def __init__(self, buffer_at: Callable[[str], str | None] = lambda path: None) -> None:
        self._buffer_at = buffer_at
        self._parsed: dict[str, ParseResult] = {}

    def load(self, path: str, most: int) -> File | None:
        """None for a device, a pipe or a file longer than `most`. Raises UnreadableFile and ParseError."""
        text = self._buffer_at(path)
        if text is None:
            text = text_of(path, most)
        if text is None or len(text) > most:
            return None
        self._parsed[path] = parse_tolerant(Source(text, path), self._parsed.get(path))
        return File(self._parsed[path], path)


def real_path(path: str) -> str:
    """The same for all the names that lead to one file through symbolic links."""
    try:
        return os.path.normcase(os.path.realpath(path))
    except ValueError:  # no file can have this name
        return path


def text_of(path: str, most: int) -> str | None:
    """As `Files.load`, from the disk."""
    try:
        status = os.stat(path)
        if not stat.S_ISDIR(status.st_mode) and (not stat.S_ISREG(status.st_mode) or status.st_size > most):
            return None
        with open(path, "rb") as file:
            # Some of the kernel's files pass for empty, and never end.
            return decode_source(file.read(status.st_size), path).text
    except OSError as error:
        raise UnreadableFile(f"cannot read {path}: {error.strerror or error}") from None
    except ValueError:
        raise UnreadableFile(f"cannot read {path!r}: no file can have this name") from None
