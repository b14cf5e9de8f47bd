"""What long work tells the front end: a trace on stderr, and its current stage."""

import sys
from collections.abc import Callable
from dataclasses import dataclass

TRACE_LEVEL = 80


@dataclass
class Reporter:
    """A front end sets `verbosity`, and may set `listener` to hear (stage, primes done)."""

    verbosity: int = 0
    listener: Callable[[str, int], None] | None = None

    def trace(self, message: str) -> None:
        if self.verbosity >= TRACE_LEVEL:
            print(f"[{TRACE_LEVEL}] {message}", file=sys.stderr, flush=True)

    def stage(self, name: str, primes: int = 0) -> None:
        if not primes:
            self.trace(name)
        if self.listener is not None:
            self.listener(name, primes)


reporter = Reporter()
