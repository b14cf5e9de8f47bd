"""Keeps Ctrl-C working where Python would not see it: in long FLINT calls and on worker threads."""

from __future__ import annotations

import operator
import os
import pickle
import select
import signal
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from types import FrameType
from typing import IO, TypeVar

from minlang.errors import LimitError

T = TypeVar("T")

_WAKING_MILLISECONDS = 100
# Ctrl-C, --timeout, and the guard on memory.
_SIGNALS: list[int] = [getattr(signal, n) for n in ("SIGINT", "SIGALRM", "SIGVTALRM") if hasattr(signal, n)]


class Abandoned(BaseException):
    """Ends the work of a thread whose result is no longer wanted."""


class _Watch(threading.local):
    interrupts: Sequence[BaseException] = ()


watch = _Watch()


def poll() -> None:
    """Long loops call this; it ends them once there is anything in the thread's `watch.interrupts`."""
    if watch.interrupts:
        raise Abandoned


@contextmanager
def deferred() -> Iterator[Sequence[BaseException]]:
    """Collects what signal handlers raise, for workers to watch, and raises it at the end.

    An exception at an arbitrary point of `concurrent.futures` can leave one of its locks held for ever.
    """
    raised: list[BaseException] = []
    on_main = threading.current_thread() is threading.main_thread()
    handlers = {number: h for number in _SIGNALS if on_main and callable(h := signal.getsignal(number))}
    is_open = True

    def collect(number: int, frame: FrameType | None) -> None:
        try:
            handlers[number](number, frame)
        except BaseException as interrupt:
            if not is_open:
                raise
            raised.append(interrupt)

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


def isolated(function: Callable[..., T], *arguments: object) -> T:
    """Calls the function in a forked child, which an interrupt can kill. The result must pickle."""
    if not hasattr(os, "fork"):
        return function(*arguments)
    children: list[int] = []
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    reading, writing = os.pipe()
    with open(reading, "rb") as pipe, open(writing, "wb") as childs_end:
        try:
            signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)  # for good, in the child
            _fork(children)
            if children == [0]:
                _serve(pipe, childs_end, function, arguments)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            childs_end.close()
            return _outcome(pipe) if children else function(*arguments)  # type: ignore[return-value]
        finally:
            if children == [0]:
                os._exit(0)
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            for child in children:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def _fork(children: list[int]) -> None:
    """No bytecode runs between the fork and the storing of its result, so no interrupt can lose the child."""
    with suppress(OSError), warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # idle threads hold no lock that the child needs
        children.extend(map(operator.call, [os.fork]))


def _serve(
    parents_end: IO[bytes], pipe: IO[bytes], function: Callable[..., object], arguments: tuple[object, ...]
) -> None:
    parents_end.close()
    silence = os.open(os.devnull, os.O_WRONLY)  # FLINT prints before it aborts
    os.dup2(silence, 1)
    os.dup2(silence, 2)
    try:
        reply = pickle.dumps((True, function(*arguments)))
    except Exception as error:
        reply = pickle.dumps((False, error))
    pipe.write(reply)
    pipe.close()
    os._exit(0)


def _outcome(pipe: IO[bytes]) -> object:
    waiting = select.poll()
    waiting.register(pipe)
    while not waiting.poll(_WAKING_MILLISECONDS):  # a signal that another thread took would not end a read
        pass
    try:
        succeeded, outcome = pickle.loads(pipe.read())
    except (EOFError, pickle.UnpicklingError):
        raise LimitError("out of memory: this computation is too large") from None
    if not succeeded:
        raise outcome
    return outcome
