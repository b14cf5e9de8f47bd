"""Keeps Ctrl-C working where Python would not see it: in long FLINT calls and on worker threads."""

from __future__ import annotations

import _thread
import os
import pickle
import select
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from types import FrameType
from typing import IO, TypeVar, cast

import flint

from minlang.control.reporting import reporter
from minlang.errors import LimitError

T = TypeVar("T")

_WAKING_MILLISECONDS = 100
_REPEAT_SECONDS = 0.6  # the prompt takes an earlier interrupt for the same key held down
_PR_SET_PDEATHSIG = 1
# Ctrl-C, --timeout, and the guard on memory.
_SIGNALS: list[int] = [getattr(signal, n) for n in ("SIGINT", "SIGALRM", "SIGVTALRM") if hasattr(signal, n)]
# One fork at a time, so that no child inherits another's pipe or a setting that is half changed.
_forking = threading.Lock()


class Abandoned(BaseException):
    """Ends the work of a thread whose result is no longer wanted."""


class _Watch(threading.local):
    interrupts: Sequence[BaseException] = ()
    turn: Callable[[], None] | None = None
    """Lets a rival method run; see rivals.py."""
    is_isolated = False
    is_worker = False


watch = _Watch()
_waited = 0.0


def work_time() -> float:
    """Seconds of this process's work, and of waiting for that of its children."""
    return time.process_time() + _waited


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
    handlers = {number: h for number in _SIGNALS if on_main and callable(h := signal.getsignal(number))}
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


def isolated(function: Callable[..., T], *arguments: object) -> T:
    """Calls the function in a forked child, which an interrupt can kill. The result must pickle."""
    if not hasattr(os, "fork") or watch.is_isolated:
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
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)  # for good, in the child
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
    watch.is_isolated, watch.turn, reporter.listener = True, None, None
    silence = os.open(os.devnull, os.O_WRONLY)  # FLINT prints before it aborts
    os.dup2(silence, 1)
    os.dup2(silence, 2)
    try:
        reply = pickle.dumps((True, function(*arguments)))
    except Exception as error:
        reply = pickle.dumps((False, error))
    with open(writing, "wb") as pipe:
        pipe.write(reply)


def _outcome(pipe: IO[bytes]) -> object:
    global _waited
    waiting = select.poll()
    waiting.register(pipe)
    while not waiting.poll(_WAKING_MILLISECONDS):  # a signal that another thread took would not end a read
        _waited += _WAKING_MILLISECONDS / 1000
        poll()
    try:
        succeeded, outcome = pickle.loads(pipe.read())
    except (EOFError, pickle.UnpicklingError):
        raise LimitError("out of memory: this computation is too large") from None
    if not succeeded:
        raise outcome
    return outcome
