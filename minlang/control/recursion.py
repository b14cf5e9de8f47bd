"""Room for deep recursion. Python has one limit for all threads, so the last to leave puts it back."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_lock = threading.Lock()
_requests: list[int] = []
_usual_limit = 0


@contextmanager
def room_for(frames: int) -> Iterator[None]:
    """Allows so many frames beyond the usual limit."""
    global _usual_limit
    with _lock:
        if not _requests:
            _usual_limit = sys.getrecursionlimit()
        _requests.append(frames)
    try:
        _apply()
        yield
    finally:
        _apply(frames)


def _apply(withdrawn: int | None = None) -> None:
    with _lock:
        if withdrawn is not None:
            _requests.remove(withdrawn)
        sys.setrecursionlimit(min(_usual_limit + max(_requests, default=0), 2**31 - 1))
