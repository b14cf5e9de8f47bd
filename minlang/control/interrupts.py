"""Keeps Ctrl-C working where Python would not see it: in long loops and on worker threads."""

from __future__ import annotations

import _thread
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import FrameType

_REPEAT_SECONDS = 0.6  # the prompt takes an earlier interrupt for the same key held down
# Ctrl-C, --timeout, and the guard on memory.
SIGNALS: list[int] = [getattr(signal, n) for n in ("SIGINT", "SIGALRM", "SIGVTALRM") if hasattr(signal, n)]


class Abandoned(BaseException):
    """Ends the work of a thread whose result is no longer wanted."""


class _Watch(threading.local):
    interrupts: Sequence[BaseException] = ()
    turn: Callable[[], None] | None = None
    """Lets a rival method run; see rivals.py."""
    is_forked = False
    is_worker = False


watch = _Watch()
_waited = 0.0


def work_time() -> float:
    """Seconds of this process's work, and of waiting for that of its children."""
    return time.process_time() + _waited


def count_waiting(seconds: float) -> None:
    global _waited
    _waited += seconds


def poll() -> None:
    """Long loops call this; it ends them once there is anything in the thread's `watch.interrupts`."""
    if watch.interrupts:
        raise Abandoned
    if watch.turn is not None:
        watch.turn()


@contextmanager
def deferred() -> Iterator[list[BaseException]]:
    """Collects what signal handlers raise, for workers to watch, and raises it at the end.

    An exception at an arbitrary point of `concurrent.futures` can leave one of its locks held for ever.
    """
    raised: list[BaseException] = []
    on_main = threading.current_thread() is threading.main_thread()
    handlers = {number: h for number in SIGNALS if on_main and callable(h := signal.getsignal(number))}
    is_open = True

    def collect(number: int, frame: FrameType | None) -> None:
        try:
            handlers[number](number, frame)
        except BaseException as interrupt:
            if not is_open:
                raise
            raised.insert(0, interrupt)  # before any failure that the caller has added

    try:
        for number in handlers:
            signal.signal(number, collect)
        yield raised
    finally:
        is_open = False
        for number, handler in handlers.items():
            if signal.getsignal(number) is collect:
                signal.signal(number, handler)
        if raised:
            raise raised[0] from None


def repeat_lost_interrupt(lost: sys.UnraisableHookArgs) -> None:
    """For `sys.unraisablehook`: Python ignores a Ctrl-C that arrives while a finaliser runs."""
    if lost.exc_type is KeyboardInterrupt:
        timer = threading.Timer(_REPEAT_SECONDS, _thread.interrupt_main)
        timer.daemon = True
        timer.start()
    else:
        sys.__unraisablehook__(lost)
