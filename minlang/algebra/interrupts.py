"""Keeps Ctrl-C working where Python would not see it: in long FLINT calls and on worker threads."""

from __future__ import annotations

import os
import pickle
import signal
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn, TypeVar

from minlang.errors import LimitError

T = TypeVar("T")


class Abandoned(BaseException):
    """Ends the work of a thread whose result is no longer wanted."""


class _Watch(threading.local):
    stop: threading.Event | None = None


watch = _Watch()


def poll() -> None:
    """Long loops call this; it ends them once the thread's `watch.stop` is set."""
    if watch.stop is not None and watch.stop.is_set():
        raise Abandoned


def isolated(function: Callable[..., T], *arguments: object) -> T:
    """Calls the function in a forked child, which an interrupt can kill. The result must pickle."""
    if not hasattr(os, "fork"):
        return function(*arguments)
    reading, writing = os.pipe()
    # Signals wait until the child's id is in hand; in the child they stay blocked.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGALRM})
    child = _fork()
    if child == 0:
        os.close(reading)
        _serve(writing, function, arguments)
    os.close(writing)
    with open(reading, "rb") as pipe:
        try:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            if child is None:
                return function(*arguments)
            reply = pipe.read()
        finally:
            if child is not None:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)
    return _outcome(reply)  # type: ignore[return-value]


def _fork() -> int | None:
    try:
        with warnings.catch_warnings():  # idle workers hold no lock that the child needs
            warnings.simplefilter("ignore", DeprecationWarning)
            return os.fork()
    except OSError:
        return None


def _serve(writing: int, function: Callable[..., object], arguments: tuple[object, ...]) -> NoReturn:
    try:
        silence = os.open(os.devnull, os.O_WRONLY)  # FLINT prints before it aborts
        os.dup2(silence, 1)
        os.dup2(silence, 2)
        try:
            reply = pickle.dumps((True, function(*arguments)))
        except Exception as error:
            reply = pickle.dumps((False, error))
        with open(writing, "wb") as pipe:
            pipe.write(reply)
    finally:
        os._exit(0)


def _outcome(reply: bytes) -> object:
    try:
        succeeded, outcome = pickle.loads(reply)
    except (EOFError, pickle.UnpicklingError):
        raise LimitError("out of memory: this computation is too large") from None
    if not succeeded:
        raise outcome
    return outcome
