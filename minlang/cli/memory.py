"""Stopping just short of a cap on memory, such as `ulimit -v` sets.

A large request that fails raises MemoryError by itself. But when small ones use up the last bytes, FLINT
aborts the process, and Python has no room left to report anything.
"""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_USAGE = "/proc/self/statm"
_RESERVE_BYTES = 2**27
_INTERVAL_SECONDS = 0.02


def _cap() -> int | None:
    if sys.platform != "linux" or not (hasattr(signal, "SIGVTALRM") and os.path.exists(_USAGE)):
        return None
    import resource

    cap = resource.getrlimit(resource.RLIMIT_AS)[0]
    return None if cap == resource.RLIM_INFINITY else cap


def _in_use() -> int:
    with open(_USAGE, "rb", buffering=0) as file:
        return int(file.read(64).split()[0]) * os.sysconf("SC_PAGE_SIZE")


class _Reserve:
    """The last part of the cap. It has room for the step just taken to be taken again, twice over."""

    def __init__(self, cap: int) -> None:
        self._cap = cap
        self._least = min(_RESERVE_BYTES, cap // 8)
        self._used = _in_use()
        self._excused = 0

    def is_touched(self, used: int) -> bool:
        step, self._used = used - self._used, used
        size = max(self._least, min(2 * step, self._cap // 4))
        if used < self._cap // 2:
            self._excused = 0
        if used <= max(self._cap - size, self._excused):
            return False
        # Reporting the error, and letting go of what filled the memory, need some room too.
        self._excused = used + (self._cap - used) // 4
        return True


@contextmanager
def keeping_a_reserve(is_computing: Callable[[], bool]) -> Iterator[None]:
    """Under a cap, raises MemoryError in a computation that grows into the last part of it."""
    cap = _cap()
    if cap is None:
        yield
        return
    reserve = _Reserve(cap)

    def check(*_: object) -> None:
        if is_computing() and reserve.is_touched(_in_use()):
            raise MemoryError

    previous = signal.signal(signal.SIGVTALRM, check)
    signal.setitimer(signal.ITIMER_VIRTUAL, _INTERVAL_SECONDS, _INTERVAL_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
