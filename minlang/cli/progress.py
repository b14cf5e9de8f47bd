"""The line on a terminal that shows long work going on."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from minlang.control.reporting import TRACE_LEVEL, reporter
from minlang.runtime.evaluator.console import Console

_QUIET_SECONDS = 1.0
_TICK_SECONDS = 0.2
_ERASE = "\r\x1b[K"


def _columns() -> int:
    return os.get_terminal_size(sys.stderr.fileno()).columns or 80


class ProgressConsole(Console):
    """After a second without output it keeps a line on stderr up to date until there is more output."""

    def __init__(self, statement: Callable[[], object]) -> None:
        """`statement` tells which one is running: a stage that the engine reported ends with it."""
        super().__init__()
        self._statement = statement
        self._stage: tuple[object, str, str] = (None, "", "")
        self._lock = threading.RLock()
        self._is_shown = False
        self._quiet_since = 0.0

    def write(self, text: str) -> None:
        with self._lock:
            self._erase()
            super().write(text)
            self._quiet_since = time.monotonic()

    @contextmanager
    def working(self) -> Iterator[None]:
        done = threading.Event()
        self._quiet_since = time.monotonic()
        self.at_line_start = True
        try:
            reporter.listener = self._hear
            threading.Thread(target=self._tick, args=(done,), daemon=True).start()
            yield
        finally:
            done.set()
            reporter.listener = None
            with self._lock:
                self._erase()

    def _hear(self, stage: str | None, detail: str) -> None:
        self._stage = (self._statement(), stage or self._current()[0], detail)

    def _current(self) -> tuple[str, str]:
        statement, stage, detail = self._stage
        return (stage, detail) if stage and statement is self._statement() else ("working", "")

    def _tick(self, done: threading.Event) -> None:
        while not done.wait(_TICK_SECONDS):
            with self._lock, suppress(OSError):
                seconds = time.monotonic() - self._quiet_since
                has_room = (
                    self.at_line_start or not sys.stdout.isatty()
                ) and reporter.verbosity < TRACE_LEVEL
                if seconds >= _QUIET_SECONDS and has_room and not done.is_set():
                    self._draw(seconds)

    def _draw(self, seconds: float) -> None:
        line = ", ".join(filter(None, [*self._current(), f"{seconds:.0f} s"]))[: _columns() - 1]
        self._is_shown = True
        print(
            _ERASE + (line if os.environ.get("NO_COLOR") else f"\x1b[2m{line}\x1b[0m"),
            end="",
            file=sys.stderr,
        )
        sys.stderr.flush()

    def _erase(self) -> None:
        if self._is_shown:
            self._is_shown = False
            print(_ERASE, end="", file=sys.stderr, flush=True)
