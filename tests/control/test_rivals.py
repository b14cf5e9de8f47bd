import signal
import threading
import time

import pytest

from minlang import tuning
from minlang.control.forks import forked
from minlang.control.interrupts import poll, watch
from minlang.control.rivals import Rival, Withdrawn, first_of
from minlang.errors import AlgebraError, LimitError


def rival(run, share=1.0):
    return Rival("any", run, share)


def endless():
    while True:
        poll()


def raising(error):
    def run():
        raise error

    return run


@pytest.fixture(autouse=True)
def nothing_is_left_running():
    before = set(threading.enumerate())
    yield
    assert set(threading.enumerate()) <= before and watch.turn is None


def test_a_quick_first_rival_runs_alone():
    started = []
    assert first_of(rival(lambda: 1), rival(lambda: started.append(2))) == 1
    assert not started


def test_a_later_rival_ends_the_endless_ones():
    assert first_of(rival(endless), rival(endless), rival(lambda: 3)) == 3


def test_a_rival_without_a_share_runs_only_when_it_is_left_alone():
    assert first_of(rival(endless), rival(lambda: "idle", 0), rival(lambda: "late", 0.5)) == "late"
    assert first_of(rival(raising(Withdrawn())), rival(lambda: "idle", 0)) == "idle"


def test_waiting_for_a_child_uses_up_a_turn():
    assert first_of(rival(lambda: forked(time.sleep, 600)), rival(lambda: "other")) == "other"


def test_contests_nest():
    def inner():
        return first_of(rival(endless), rival(endless))

    assert (
        first_of(rival(inner), rival(inner), rival(lambda: first_of(rival(endless), rival(lambda: 5)))) == 5
    )


def test_a_limit_is_raised_only_if_nobody_is_left():
    limited = rival(raising(LimitError("too large")))
    assert first_of(limited, rival(lambda: 2)) == 2
    with pytest.raises(LimitError, match="too large"):
        first_of(limited, rival(raising(Withdrawn())))


def test_an_error_ends_the_contest():
    with pytest.raises(AlgebraError, match="no answer"):
        first_of(rival(endless), rival(raising(AlgebraError("no answer"))))


def test_ctrl_c_ends_the_contest_whoever_has_the_turn():
    def interrupting():
        signal.raise_signal(signal.SIGINT)
        endless()

    with pytest.raises(KeyboardInterrupt):
        first_of(rival(endless), rival(interrupting))


def test_a_rival_that_waits_for_anothers_lock_loses_its_turn():
    lock, is_wanted = threading.Lock(), threading.Event()

    def holder():
        with lock:
            while not is_wanted.is_set():
                poll()
        return "held"

    def waiter():
        is_wanted.set()
        with lock:
            endless()

    assert first_of(rival(holder), rival(waiter)) == "held"


def test_a_forced_rival_runs_alone_unless_it_withdraws(monkeypatch):
    monkeypatch.setattr(tuning, "FORCED_RIVALS", frozenset(["forced"]))
    assert first_of(rival(lambda: 1), Rival("forced", lambda: 2)) == 2
    assert first_of(rival(lambda: 1), Rival("forced", raising(Withdrawn()))) == 1
