"""--timeout."""

from __future__ import annotations

import _thread
import faulthandler
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

_GRACE_SECONDS = 2
_WRITING_SECONDS = 0.2

# Its input ends when this process does.
_ANNOUNCER = """
import _thread, os, sys, time
_thread.start_new_thread(lambda: (os.read(0, 1), os._exit(0)), ())
time.sleep(max(0, float(sys.argv[1]) - time.time()))
print(sys.argv[2], file=sys.stderr)
"""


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
            if may_exit:
                _end_process(seconds + _GRACE_SECONDS, f"minlang: error: {timeout_message(seconds)}", undo)
            (_set_alarm if hasattr(signal, "SIGALRM") else _set_timer)(seconds, undo)
        yield


def _set_alarm(seconds: float, undo: ExitStack) -> None:
    undo.callback(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, _ring))
    undo.callback(signal.setitimer, signal.ITIMER_REAL, 0)
    signal.setitimer(signal.ITIMER_REAL, seconds)


def _set_timer(seconds: float, undo: ExitStack) -> None:
    """Windows has no alarm, so a thread presses Ctrl-C."""
    is_up = threading.Event()

    def hear(*_: object) -> None:
        raise TimedOut if is_up.is_set() else KeyboardInterrupt

    def press() -> None:
        is_up.set()
        _thread.interrupt_main()

    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), press)
    timer.daemon = True
    undo.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, hear))
    undo.callback(timer.cancel)
    timer.start()


def _end_process(seconds: float, message: str, undo: ExitStack) -> None:
    """No Python runs while FLINT does. So another process writes the message, and a C thread exits."""
    import subprocess

    seconds = min(seconds, threading.TIMEOUT_MAX - 1)
    command = [sys.executable, "-I", "-S", "-c", _ANNOUNCER, str(time.time() + seconds), message]
    with suppress(OSError):
        # In a group of its own, it does not hear Ctrl-C.
        group = getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0)
        announcer = subprocess.Popen(
            command, stdin=subprocess.PIPE, start_new_session=True, creationflags=group
        )
        undo.enter_context(announcer)
        undo.callback(announcer.terminate)
    nowhere = undo.enter_context(open(os.devnull, "w"))  # noqa: SIM115
    faulthandler.dump_traceback_later(seconds + _WRITING_SECONDS, file=nowhere, exit=True)
    undo.callback(faulthandler.cancel_dump_traceback_later)
