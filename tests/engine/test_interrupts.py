import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager

import pytest
from plain_ideals import ideal, katsura

from minlang import tuning
from minlang.control.forks import forked
from minlang.engine import kernel
from minlang.engine.modular import workers
from minlang.errors import AlgebraError, LimitError


@contextmanager
def interrupted_after(seconds):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


@pytest.mark.skipif(not kernel.enabled, reason="tests the kernel")
def test_the_kernel_stops_in_a_computation_that_would_take_hours():
    with pytest.raises(KeyboardInterrupt), interrupted_after(0.3):
        ideal(32003, 20, katsura).is_unit()


def test_interrupts_at_any_moment_leave_the_right_answer_and_no_worker(monkeypatch):
    monkeypatch.setattr(workers, "_threads", 2)
    monkeypatch.setattr(tuning, "THREAD_SECONDS", 0)
    expected = [part.generators for part in ideal(0, 6, katsura).primary_decomposition()]
    given, delay, found = ideal(0, 6, katsura), 0.0003, None
    while found is None:
        try:
            with interrupted_after(delay):
                found = given.primary_decomposition()
        except KeyboardInterrupt:
            delay *= 1.1
    assert delay > 0.0003
    assert [part.generators for part in found] == expected
    assert sum(part.multiplicity() for part in found) == 32
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("minlang")]


def test_an_isolated_call_is_killed_and_reaped(tmp_path):
    def linger():
        (tmp_path / "pid").write_text(str(os.getpid()))
        os.kill(os.getppid(), signal.SIGALRM)
        time.sleep(600)

    with pytest.raises(KeyboardInterrupt), interrupted_after(0):
        forked(linger)
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)


def test_an_isolated_call_returns_raises_or_dies():
    def refuse():
        raise AlgebraError("no")

    assert forked(pow, 2, 100) == 2**100
    with pytest.raises(AlgebraError, match="no"):
        forked(refuse)
    with pytest.raises(LimitError, match="memory"):
        forked(lambda: os.kill(os.getpid(), signal.SIGKILL))


def test_an_interrupt_during_the_fork_loses_nothing():
    script = """
import functools, os, signal, threading, time
from minlang.control.forks import forked
threading.Thread(target=time.sleep, args=(60,), daemon=True).start()  # it receives the signal
os.register_at_fork(after_in_parent=functools.partial(os.kill, os.getpid(), signal.SIGINT))
try:
    forked(time.sleep, 60)
except KeyboardInterrupt:
    print(signal.pthread_sigmask(signal.SIG_BLOCK, []))
os.wait()
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=30)
    assert run.stdout == "set()\n"
    assert "ChildProcessError" in run.stderr
