"""Independent calls move to threads only once they prove slow."""

import threading
from functools import partial

import pytest

from minlang.control.interrupts import poll
from minlang.engine.modular import workers


@pytest.fixture(autouse=True)
def two_threads(monkeypatch):
    monkeypatch.setattr(workers, "_threads", 2)


def test_quick_calls_stay_on_the_calling_thread(monkeypatch):
    monkeypatch.setattr(workers, "_SLOW_CALL", float("inf"))
    assert workers.side_by_side([threading.get_ident] * 5) == [threading.get_ident()] * 5


def test_slow_calls_run_at_once_and_keep_their_order():
    """The first cannot end before the second has begun."""
    has_begun = threading.Event()

    def first():
        while not has_begun.wait(0.005):
            poll()
        return "first"

    assert workers.side_by_side([first, has_begun.set, partial(str, 3)]) == ["first", None, "3"]


@pytest.mark.parametrize("seconds", [0, float("inf")])
@pytest.mark.parametrize("failure", [KeyboardInterrupt, ZeroDivisionError])
def test_a_failure_reaches_the_caller_and_leaves_no_thread(monkeypatch, seconds, failure):
    def fail():
        raise failure

    monkeypatch.setattr(workers, "_SLOW_CALL", seconds)
    before = set(threading.enumerate())
    with pytest.raises(failure):
        workers.side_by_side([int, fail, int])
    assert set(threading.enumerate()) <= before
