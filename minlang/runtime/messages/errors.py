"""Errors of a running script, and the other ways in which a run ends."""

from __future__ import annotations

from itertools import groupby
from typing import NamedTuple

from minlang.errors import MinlangError
from minlang.syntax import Diagnostic, ParseError, Source, Span

_SHOWN_CALLS = 12


class EvaluationError(MinlangError):
    """A request that the language refuses."""


class Quit(BaseException):
    """The script said `quit`."""


class Place(NamedTuple):
    source: Source
    span: Span

    def __str__(self) -> str:
        line, column = self.source.position(self.span.start)
        return f"{self.source.name}:{line}:{column}"


class ScriptError(MinlangError):
    """An error with its place. `str` gives the bare message, and `render` the whole report."""

    def __init__(self, message: str, place: Place) -> None:
        super().__init__(message, place)
        self.message = message
        self.place = place
        self.origin: Exception | None = None
        """The exception that was given this place, such as an AlgebraError."""
        self.callers: list[tuple[str, Place]] = []
        """How the place was reached, innermost first: such as "in F, called at" and the call's place."""

    def __str__(self) -> str:
        return self.message

    def render(self) -> str:
        """`FILE:LINE:COL: error: message`, the source line, a caret, any advice and the chain of calls."""
        report = Diagnostic(self.place.span, self.message).render(self.place.source)
        return "\n".join([report, *self._chain()])

    def _chain(self) -> list[str]:
        lines = []
        for (step, place), repeats in groupby(self.callers):
            times = len(list(repeats))
            lines.append(f"  {step} {place}" + (f" ({times:,} times)" if times > 1 else ""))
        half = _SHOWN_CALLS // 2
        return lines if len(lines) <= _SHOWN_CALLS else [*lines[:half], "  ...", *lines[-half:]]


class InternalError(ScriptError):
    """A fault in minlang itself, which `try` does not hide. `origin` is Python's exception."""


def located(error: Exception, place: Place) -> Exception:
    """The error to raise in place of one that was caught while evaluating at `place`."""
    if isinstance(error, ScriptError | BrokenPipeError):
        # Python's own traceback would grow at each level of a deep recursion.
        return error.with_traceback(None)
    found: ScriptError
    if isinstance(error, ParseError):
        found = ScriptError(str(error), Place(error.source, error.diagnostic.span))
    elif isinstance(error, MinlangError):
        found = ScriptError(str(error), place)
    elif isinstance(error, MemoryError):
        found = ScriptError("out of memory", place)
    elif isinstance(error, RecursionError):
        found = ScriptError("values or calls are nested too deeply", place)
    elif isinstance(error, OSError):
        found = ScriptError(f"the system refused: {error.strerror or error}", place)
    else:
        found = InternalError(f"a fault in minlang, please report it: {type(error).__name__}: {error}", place)
    # A traceback keeps its frames' values alive, and so the memory that may just have run out.
    found.origin = error if isinstance(found, InternalError) else error.with_traceback(None)
    return found
