"""Independent calls move to threads only once they prove slow."""

import threading
from functools import partial
from types import SimpleNamespace

import pytest

from minlang import tuning
from minlang.control import interrupts
from minlang.control.interrupts import poll
from minlang.control.rivals import Rival, Withdrawn, first_of
from minlang.engine.modular import workers


@pytest.fixture(autouse=True)
def two_threads(monkeypatch):
    monkeypatch.setattr(workers, "_threads", 2)


def test_quick_calls_stay_on_the_calling_thread(monkeypatch):
    monkeypatch.setattr(tuning, "SLOW_CALL_SECONDS", float("inf"))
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

    monkeypatch.setattr(tuning, "SLOW_CALL_SECONDS", seconds)
    before = set(threading.enumerate())
    with pytest.raises(failure):
        workers.side_by_side([int, fail, int])
    assert set(threading.enumerate()) <= before


def endless():
    while True:
        poll()


def test_a_failed_call_ends_the_others(monkeypatch):
    monkeypatch.setattr(tuning, "SLOW_CALL_SECONDS", -1)
    with pytest.raises(ZeroDivisionError):
        workers.side_by_side([lambda: 1 / 0, endless])


@pytest.mark.parametrize("order", [1, -1])
def test_a_rival_that_loses_ends_its_workers(monkeypatch, order):
    monkeypatch.setattr(tuning, "SLOW_CALL_SECONDS", -1)
    has_begun = threading.Event()

    def branch():
        has_begun.set()
        endless()

    def winner():
        while not has_begun.is_set():
            poll()
        return "won"

    rivals = [Rival("winner", winner), Rival("loser", lambda: workers.side_by_side([branch] * 2))]
    assert first_of(*rivals[::order]) == "won"


def test_a_workers_rival_starts_no_threads_of_its_own(monkeypatch):
    def withdraw():
        raise Withdrawn

    monkeypatch.setattr(tuning, "SLOW_CALL_SECONDS", -1)
    contest = partial(first_of, Rival("withdraws", withdraw), Rival("counts", workers.threads))
    assert workers.side_by_side([contest] * 2) == [1, 1]


def test_a_quick_call_that_is_abandoned_from_outside_does_not_go_on_in_a_thread(monkeypatch):
    def abandoned():
        calls.append(1)
        raise interrupts.Abandoned

    calls = []
    monkeypatch.setattr(tuning, "SLOW_CALL_SECONDS", float("inf"))
    with pytest.raises(interrupts.Abandoned):
        workers.side_by_side([abandoned, abandoned])
    assert calls == [1]


def test_leaving_a_cluster_closes_it_once(monkeypatch):
    closed = []
    monkeypatch.setattr(workers, "_cluster", SimpleNamespace(close=lambda: closed.append(1)))
    workers.use_cluster(None)
    workers.use_cluster(None)
    assert closed == [1]
