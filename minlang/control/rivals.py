"""Rival methods for one answer, where nobody can tell beforehand which is the quickest.

They take turns, changing over at a `poll`, and the first to finish ends the others. The clock decides which
that is, so all must give the same value. Each but the first has a thread, which only keeps its place.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from time import monotonic
from typing import Generic, TypeVar

from minlang import tuning
from minlang.caching import cached_property
from minlang.control.interrupts import Abandoned, watch, work_time
from minlang.errors import LimitError

T = TypeVar("T")
Share = float | Callable[[], float]  # of the time, relative to the others

LONG_SHOT = 0.06  # the share of a method that seldom wins

_STALL_SECONDS = 1.0  # a rival that is silent for so long may be waiting for another's lock


class Withdrawn(Exception):
    """A rival has found that it does not apply."""


@dataclass(slots=True)
class Rival(Generic[T]):
    name: str
    """By which `tuning.FORCED_RIVALS` picks it."""
    run: Callable[[], T]
    share: Share = 1.0


def first_of(*rivals: Rival[T]) -> T:
    """A rival that withdraws, or meets a limit, leaves the field to the others."""
    if tuning.FORCED_RIVALS:
        for forced in (rival for rival in rivals if rival.name in tuning.FORCED_RIVALS):
            with suppress(Withdrawn, LimitError):
                return forced.run()
    return _Contest(rivals).result()


class _Contest(Generic[T]):
    def __init__(self, rivals: tuple[Rival[T], ...]) -> None:
        self._rivals = rivals
        self._used = dict.fromkeys(range(len(rivals)), 0.0)  # of those still in
        self._current, self._since, self._heard = 0, work_time(), monotonic()
        self._threads: dict[int, threading.Thread] = {}
        self._outer_turn, self._interrupts, self._is_worker = watch.turn, watch.interrupts, watch.is_worker
        self._won: list[T] = []
        self._failure: BaseException = Withdrawn()
        self._is_over = False

    @cached_property
    def _changed(self) -> threading.Condition:
        """Most contests end within the first turn, and need none."""
        return threading.Condition()

    def result(self) -> T:
        try:
            self._enter(0)
            while not self._is_over:
                with self._changed:
                    self._changed.wait_for(lambda: self._is_over, tuning.TURN_SECONDS)
        finally:
            watch.turn = self._outer_turn
            self._end()
            for thread in self._threads.values():
                if thread.is_alive():
                    thread.join()
        if not self._won:
            raise self._failure
        return self._won[0]

    def _enter(self, k: int) -> None:
        watch.turn = lambda: self._turn(k)
        watch.interrupts, watch.is_worker = self._interrupts, self._is_worker
        try:
            self._won.append(self._rivals[k].run())
        except (Withdrawn, LimitError, MemoryError) as failure:
            if self._is_over:
                return
            if not isinstance(failure, Withdrawn):
                self._failure = failure
            with self._changed:
                del self._used[k]
                if self._used:
                    self._hand_on()
                    return
        except BaseException as failure:
            if not self._is_over:
                self._failure = failure
            elif k == 0 and not isinstance(failure, Abandoned):
                raise
        self._end()

    def _end(self) -> None:
        self._is_over = True
        if self._threads:
            with self._changed:
                self._changed.notify_all()

    def _turn(self, k: int) -> None:
        if self._outer_turn is not None and not self._is_over:
            self._heard = float("inf")
            before = work_time()
            self._outer_turn()
            self._since += work_time() - before
        with self._changed:
            self._heard = monotonic()
            if (
                self._current == k
                and not self._is_over
                and work_time() - self._since > tuning.TURN_SECONDS / 2
            ):
                self._used[k] += work_time() - self._since
                self._hand_on()
            while self._current != k and not self._is_over:
                self._changed.wait(_STALL_SECONDS / 4)
                if monotonic() - self._heard > _STALL_SECONDS:
                    self._current, self._since, self._heard = k, work_time(), monotonic()
        if self._is_over:
            raise Abandoned

    def _hand_on(self) -> None:
        k = self._current = min(self._used, key=self._due)
        self._since, self._heard = work_time(), monotonic()
        self._changed.notify_all()
        if k and k not in self._threads:
            self._threads[k] = threading.Thread(target=self._enter, args=(k,), name="minlang", daemon=True)
            self._threads[k].start()

    def _due(self, k: int) -> float:
        share = self._rivals[k].share
        share = share() if callable(share) else share
        return (self._used[k] + tuning.TURN_SECONDS) / share if share else float("inf")
