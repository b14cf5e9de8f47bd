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
    if sys.platform != "linux" or not os.path.exists(_USAGE):
        return None
    import resource

    cap = resource.getrlimit(resource.RLIMIT_AS)[0]
    return None if cap == resource.RLIM_INFINITY else cap


def _in_use() -> int:
    with open(_USAGE, "rb", buffering=0) as file:
        return int(file.read(64).split()[0]) * os.sysconf("SC_PAGE_SIZE")


@contextmanager
def keeping_a_reserve(is_computing: Callable[[], bool]) -> Iterator[None]:
    """Under a cap, raises MemoryError in a computation that grows into the last part of it."""
    cap = _cap()
    if cap is None:
        yield
        return
    allowed = cap - min(_RESERVE_BYTES, cap // 8)

    def check(*_: object) -> None:
        nonlocal allowed
        if is_computing() and (used := _in_use()) > allowed:
            # Reporting the error, and letting go of what filled the memory, need some room too.
            allowed = used + (cap - used) // 4
            raise MemoryError

    previous = signal.signal(signal.SIGVTALRM, check)
    signal.setitimer(signal.ITIMER_VIRTUAL, _INTERVAL_SECONDS, _INTERVAL_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
