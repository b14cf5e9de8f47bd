"""Lets Ctrl-C stop a computation, but never the prompt's own bookkeeping."""

import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager

# A key that is held down repeats, and must not break into the tidying up after its first stroke.
_TIDYING_SECONDS = 0.5


class InterruptGate:
    def __init__(self) -> None:
        self._open_from: float | None = None

    @contextmanager
    def installed(self) -> Iterator[None]:
        usual = signal.signal(signal.SIGINT, self._hear)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, usual)

    @contextmanager
    def opened(self) -> Iterator[None]:
        """Only in here does the signal raise KeyboardInterrupt."""
        try:
            self._open_from = 0.0
            yield
        finally:
            self._open_from = None

    def _hear(self, *_: object) -> None:
        now = time.monotonic()
        if self._open_from is not None and now >= self._open_from:
            self._open_from = now + _TIDYING_SECONDS
            raise KeyboardInterrupt
