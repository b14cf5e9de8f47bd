"""Runs a call in a child process, which an interrupt can kill. FLINT does not see Ctrl-C itself."""

from __future__ import annotations

import os
import pickle
import select
import signal
import threading
import time
import warnings
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache
from typing import IO, TypeVar, cast

import flint

from minlang.control.flint_pickles import dumps
from minlang.control.interrupts import SIGNALS, count_waiting, deferred, poll, watch
from minlang.control.reporting import reporter
from minlang.errors import LimitError

T = TypeVar("T")

_WAKING_MILLISECONDS = 100
_PR_SET_PDEATHSIG = 1
# One fork at a time, so that no child inherits another's pipe or a setting that is half changed.
_forking = threading.Lock()


def forked(function: Callable[..., T], *arguments: object) -> T:
    """The result must pickle, as FLINT's polynomials and balls do here."""
    if not hasattr(os, "fork") or watch.is_forked:
        return function(*arguments)
    with ExitStack() as undo:
        # A handler that raised inside one of Python's at-fork hooks would be ignored.
        with deferred(), _forking:
            pipe = _start(function, arguments, undo)
        return function(*arguments) if pipe is None else cast(T, _outcome(pipe))


def _start(
    function: Callable[..., object], arguments: tuple[object, ...], undo: ExitStack
) -> IO[bytes] | None:
    """The pipe on which a new child will answer, or None if the system refuses one. `undo` ends the child."""
    parent, threads, tie = os.getpid(), flint.ctx.threads, _tie_to_parent()
    reading, writing = os.pipe()
    pipe = undo.enter_context(open(reading, "rb"))  # noqa: SIM115
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, SIGNALS)  # for good, in the child
    try:
        _set_flint_threads(1)  # the child would wait for a pool that it does not have
        # Idle threads hold no lock that the child needs.
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            child = os.fork()
        if child == 0:
            try:
                pipe.close()
                tie(parent, writing)
                _set_flint_threads(threads)
                _serve(writing, function, arguments)
            finally:
                os._exit(0)
        undo.callback(_end, child)
    except OSError:
        return None
    finally:
        os.close(writing)
        _set_flint_threads(threads)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    return pipe


def _set_flint_threads(count: int) -> None:
    if flint.ctx.threads != count:
        flint.ctx.threads = count


def _end(child: int) -> None:
    with suppress(ProcessLookupError, ChildProcessError):
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


@cache
def _tie_to_parent() -> Callable[[int, int], None]:
    """What a child calls, with its parent and its pipe, so as to die when the parent does."""
    with suppress(ImportError, OSError, AttributeError):
        import ctypes

        prctl = ctypes.CDLL(None).prctl  # Linux has it

        def tie(parent: int, pipe: int) -> None:
            prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
            if os.getppid() != parent:
                os._exit(0)

        return tie
    return _start_warden


def _start_warden(parent: int, pipe: int) -> None:
    """A further process watches, since no thread of the child runs during a call of FLINT."""
    child = os.getpid()
    if os.fork() == 0:
        try:
            os.closerange(0, 3)
            os.close(pipe)
            while os.getppid() == child:
                os.kill(parent, 0)
                time.sleep(_WAKING_MILLISECONDS / 1000)
        except ProcessLookupError:
            os.kill(child, signal.SIGKILL)
        finally:
            os._exit(0)


def _serve(writing: int, function: Callable[..., object], arguments: tuple[object, ...]) -> None:
    watch.is_forked, watch.turn, reporter.listener = True, None, None
    silence = os.open(os.devnull, os.O_WRONLY)  # FLINT prints before it aborts
    os.dup2(silence, 1)
    os.dup2(silence, 2)
    try:
        reply = dumps((True, function(*arguments)))
    except Exception as error:
        reply = dumps((False, error))
    with open(writing, "wb") as pipe:
        pipe.write(reply)


def _outcome(pipe: IO[bytes]) -> object:
    waiting = select.poll()
    waiting.register(pipe)
    while not waiting.poll(_WAKING_MILLISECONDS):  # a signal that another thread took would not end a read
        count_waiting(_WAKING_MILLISECONDS / 1000)
        poll()
    try:
        succeeded, outcome = pickle.loads(pipe.read())
    except (EOFError, pickle.UnpicklingError):
        raise LimitError("out of memory: this computation is too large") from None
    if not succeeded:
        raise outcome
    return outcome
