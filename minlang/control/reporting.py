"""What long work tells the front end: a trace on stderr, and its current stage."""

import sys
from collections.abc import Callable
from dataclasses import dataclass

TRACE_LEVEL = 80


@dataclass
class Reporter:
    """A front end sets `verbosity`, and may set `listener` to hear (stage, detail).

    A stage of None is the one heard last.
    """

    verbosity: int = 0
    listener: Callable[[str | None, str], None] | None = None
    findings: str = ""
    """What the work in hand has found so far, which outlasts its stages. Whoever sets it clears it."""

    def trace(self, message: str) -> None:
        if self.verbosity >= TRACE_LEVEL:
            print(f"[{TRACE_LEVEL}] {message}", file=sys.stderr, flush=True)

    def stage(self, name: str, primes: int = 0) -> None:
        if not primes:
            self.trace(name)
        if listener := self.listener:
            detail = f"{primes} prime" + "s" * (primes > 1) if primes else ""
            listener(f"{self.findings}; {name}" if self.findings else name, detail)

    def detail(self, text: str) -> None:
        """How far the current stage has come, such as "degree 7, 120 pairs left". It is not traced."""
        if listener := self.listener:
            listener(None, text)


reporter = Reporter()
