"""What is wrong, where, and how it is shown."""

import unicodedata
from typing import Literal, NamedTuple

from minlang.errors import MinlangError
from minlang.syntax.source import Source, Span

Severity = Literal["error", "warning", "hint"]

_EXCERPT_WIDTH = 100


class Fix(NamedTuple):
    """An edit that mends a mistake: `replacement` takes the place of `span`."""

    title: str
    span: Span
    replacement: str


class Diagnostic(NamedTuple):
    span: Span
    message: str
    fix: Fix | None = None
    severity: Severity = "error"

    def render(self, source: Source) -> str:
        """`FILE:LINE:COL: error: message`, the source line, a caret, and any further lines of the message."""
        line, column = source.position(self.span.start)
        headline, *advice = self.message.split("\n")
        heading = f"{source.name}:{line}:{column}: {self.severity}: {headline}"
        return "\n".join([heading, _excerpt(source, self.span), *advice])


class ParseError(MinlangError):
    """Text that is not minlang. `str` gives the bare message, and `render` adds the place."""

    def __init__(self, source: Source, diagnostic: Diagnostic) -> None:
        super().__init__(source, diagnostic)
        self.source = source
        self.diagnostic = diagnostic

    def __str__(self) -> str:
        return self.diagnostic.message

    def render(self) -> str:
        return self.diagnostic.render(self.source)


def _excerpt(source: Source, span: Span) -> str:
    """Two lines: the source line where a span starts, cut down if it is long, and a caret under the span."""
    number, column = source.position(span.start)
    line, at = source.line(number), column - 1
    first = max(0, min(at - _EXCERPT_WIDTH // 2, len(line) - _EXCERPT_WIDTH))
    last = first + _EXCERPT_WIDTH
    stop = min(at + span.end - span.start, last)
    before = ("..." if first else "") + _visible(line[first:at])
    marked = _visible(line[at:stop])
    after = _visible(line[stop:last]) + ("..." if last < len(line) else "")
    return f"  {before}{marked}{after}\n  {' ' * _width(before)}^{'~' * (_width(marked) - 1)}"


def _visible(text: str) -> str:
    """The text without characters that a terminal would act on or hide."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text.replace("\t", "    "))


def _width(text: str) -> int:
    """The number of terminal cells that a text fills."""
    spacing = (c for c in text if unicodedata.category(c) not in ("Mn", "Me"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)
