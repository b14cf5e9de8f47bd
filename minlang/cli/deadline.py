"""--timeout."""

from __future__ import annotations

import faulthandler
import os
import signal
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

_GRACE_SECONDS = 5


class TimedOut(KeyboardInterrupt):
    """Whatever stops and tidies up for Ctrl-C does the same for this."""


def _ring(*_: object) -> None:
    raise TimedOut


@contextmanager
def deadline(seconds: float | None, may_exit: bool) -> Iterator[None]:
    """Raises TimedOut after so long. If a library's call ignores that, `may_exit` ends the whole process."""
    with ExitStack() as undo:
        if seconds is not None:
            undo.callback(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, _ring))
            if may_exit:
                # This watchdog is a C thread, so it runs even while FLINT holds Python's lock.
                nowhere = undo.enter_context(open(os.devnull, "w"))
                faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, file=nowhere, exit=True)
                undo.callback(faulthandler.cancel_dump_traceback_later)
            undo.callback(signal.setitimer, signal.ITIMER_REAL, 0)
            signal.setitimer(signal.ITIMER_REAL, seconds)
        yield
