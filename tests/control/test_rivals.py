import signal
import threading
import time

import pytest

from minlang.control.interrupts import isolated, poll, watch
from minlang.control.rivals import Rival, Withdrawn, first_of
from minlang.errors import AlgebraError, LimitError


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
    assert first_of(Rival(lambda: 1), Rival(lambda: started.append(2))) == 1
    assert not started


def test_a_later_rival_ends_the_endless_ones():
    assert first_of(Rival(endless), Rival(endless), Rival(lambda: 3)) == 3


def test_a_rival_without_a_share_runs_only_when_it_is_left_alone():
    assert first_of(Rival(endless), Rival(lambda: "idle", 0), Rival(lambda: "late", 0.5)) == "late"
    assert first_of(Rival(raising(Withdrawn())), Rival(lambda: "idle", 0)) == "idle"


def test_waiting_for_a_child_uses_up_a_turn():
    assert first_of(Rival(lambda: isolated(time.sleep, 600)), Rival(lambda: "other")) == "other"


def test_contests_nest():
    def inner():
        return first_of(Rival(endless), Rival(endless))

    assert (
        first_of(Rival(inner), Rival(inner), Rival(lambda: first_of(Rival(endless), Rival(lambda: 5)))) == 5
    )


def test_a_limit_is_raised_only_if_nobody_is_left():
    limited = Rival(raising(LimitError("too large")))
    assert first_of(limited, Rival(lambda: 2)) == 2
    with pytest.raises(LimitError, match="too large"):
        first_of(limited, Rival(raising(Withdrawn())))


def test_an_error_ends_the_contest():
    with pytest.raises(AlgebraError, match="no answer"):
        first_of(Rival(endless), Rival(raising(AlgebraError("no answer"))))


def test_ctrl_c_ends_the_contest_whoever_has_the_turn():
    def interrupting():
        signal.raise_signal(signal.SIGINT)
        endless()

    with pytest.raises(KeyboardInterrupt):
        first_of(Rival(endless), Rival(interrupting))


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

    assert first_of(Rival(holder), Rival(waiter)) == "held"
