"""--timeout."""

from __future__ import annotations

import faulthandler
import os
import signal
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

_GRACE_SECONDS = 2
_WRITING_SECONDS = 0.2


class TimedOut(KeyboardInterrupt):
    """Whatever stops and tidies up for Ctrl-C does the same for this."""


def _ring(*_: object) -> None:
    raise TimedOut


def timeout_message(seconds: float) -> str:
    return f"timed out after {seconds:g} s (--timeout)"


@contextmanager
def deadline(seconds: float | None, may_exit: bool) -> Iterator[None]:
    """Raises TimedOut after so long. If a library's call ignores that, `may_exit` ends the whole process."""
    with ExitStack() as undo:
        if seconds is not None:
            undo.callback(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, _ring))
            if may_exit:
                last = seconds + _GRACE_SECONDS
                undo.enter_context(_announcing(last, f"minlang: error: {timeout_message(seconds)}\n"))
                # This watchdog is a C thread, so it runs even while FLINT holds Python's lock.
                nowhere = undo.enter_context(open(os.devnull, "w"))
                faulthandler.dump_traceback_later(last + _WRITING_SECONDS, file=nowhere, exit=True)
                undo.callback(faulthandler.cancel_dump_traceback_later)
            undo.callback(signal.setitimer, signal.ITIMER_REAL, 0)
            signal.setitimer(signal.ITIMER_REAL, seconds)
        yield


@contextmanager
def _announcing(seconds: float, message: str) -> Iterator[None]:
    """A child process writes the message if the block lasts so long, for then no Python runs in this one."""
    import select

    reading, writing = os.pipe()
    child = None
    with suppress(OSError), warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        child = os.fork()
    if child == 0:
        try:
            os.close(writing)
            if not select.select([reading], [], [], seconds)[0]:
                os.write(2, message.encode())
        finally:
            os._exit(0)
    try:
        yield
    finally:
        os.write(writing, b".")
        os.close(writing)
        os.close(reading)
        if child is not None:
            with suppress(ChildProcessError):
                os.waitpid(child, 0)
