"""Where images are computed: on this thread, on a pool of threads, or on a cluster."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from time import perf_counter
from typing import TYPE_CHECKING, Any, TypeVar

from minlang import tuning
from minlang.control import interrupts
from minlang.engine import kernel

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

    from minlang.engine.modular.cluster import Cluster

Job = Callable[[int], Any]
Mapper = Callable[[Sequence[int]], list[Any]]
T = TypeVar("T")

_WAKING_SECONDS = 0.05

_threads = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_cluster: Cluster | None = None


def set_threads(count: int) -> None:
    global _threads
    _threads = count


def threads() -> int:
    """How many the caller may keep busy. A worker has its share already."""
    return 1 if interrupts.watch.is_worker else _threads


def use_cluster(address: str | None) -> None:
    """Sends images to the Dask scheduler at this address from now on; None stops that."""
    global _cluster
    if _cluster is not None:
        _cluster.close()
        _cluster = None
    if address is not None:
        from minlang.engine.modular.cluster import Cluster

        _cluster = Cluster(address)


def round_size(done: int) -> int:
    """How many primes to add before the next attempt at reconstruction."""
    width = _cluster.width if _cluster else min(threads(), done)
    return (done // 5 // width + 1) * width


@contextmanager
def sharing(job: Job) -> Iterator[Mapper]:
    """A function that maps the job over primes. No worker is left running afterwards."""
    if _cluster is not None:
        with _cluster.sharing(job) as (executor, handle):
            yield lambda primes: _spread(executor, handle, primes, _cluster.width if _cluster else 1)
        return
    yield _Threads(job).map


def side_by_side(calls: Sequence[Callable[[], T]]) -> list[T]:
    """The results in order. Once the calls prove slow, the rest go to this machine's threads; the one in
    hand starts again there."""
    if min(threads(), len(calls)) < 2:
        return [call() for call in calls]
    results = _while_quick(calls)
    if len(results) >= len(calls) - 1:
        return results + [call() for call in calls[len(results) :]]
    with _pool() as pool:
        futures = [pool.submit(_as_worker, call) for call in calls[len(results) :]]
        return results + list(map(_awaited, futures))


def _while_quick(calls: Sequence[Callable[[], T]]) -> list[T]:
    """The results up to the first slow call, and never the last. Quick calls are mostly Python, which
    threads only slow down."""
    results, outer, late = list[T](), interrupts.watch.turn, interrupts.Abandoned()

    def turn() -> None:
        if outer is not None:
            outer()
        if perf_counter() > deadline:
            raise late

    deadline = perf_counter() + tuning.SLOW_CALL_SECONDS
    try:
        interrupts.watch.turn = turn
        while len(results) < len(calls) - 1 and perf_counter() < deadline:
            deadline = perf_counter() + tuning.SLOW_CALL_SECONDS
            results.append(calls[len(results)]())
    except interrupts.Abandoned as signal:
        if signal is not late:
            raise
    finally:
        interrupts.watch.turn = outer
    return results


@contextmanager
def _pool() -> Iterator[Executor]:
    from concurrent.futures import ThreadPoolExecutor

    with (
        interrupts.deferred() as raised,
        ThreadPoolExecutor(_threads, "minlang", setattr, (interrupts.watch, "interrupts", raised)) as pool,
    ):
        try:
            yield pool
        except BaseException as failure:
            raised.append(failure)  # so the workers stop
            raise


def _awaited(future: Future[T]) -> T:
    """The caller may be a rival, which must give up its turn, and learn when it has lost."""
    from concurrent.futures import wait

    while not wait([future], _WAKING_SECONDS).done:
        interrupts.poll()
    return future.result()


def _as_worker(function: Callable[..., T], *arguments: object) -> T:
    interrupts.watch.is_worker = True
    try:
        interrupts.poll()
        return function(*arguments)
    finally:
        interrupts.watch.is_worker = False


def _run_all(job: Job, primes: Sequence[int]) -> list[Any]:
    results = []
    for p in primes:
        interrupts.poll()
        results.append(job(p))
    return results


def _spread(executor: Executor, job: Job, primes: Sequence[int], width: int) -> list[Any]:
    size = -(-len(primes) // width)
    futures = [
        executor.submit(_as_worker, _run_all, job, primes[k : k + size]) for k in range(0, len(primes), size)
    ]
    return [result for future in futures for result in _awaited(future)]


class _Threads:
    """The kernel releases the GIL and FLINT does not, so only the kernel gains from threads."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._cost = 0.0  # of one image

    def map(self, primes: Sequence[int]) -> list[Any]:
        if (
            kernel.enabled
            and min(threads(), len(primes)) > 1
            and self._cost * len(primes) > tuning.THREAD_SECONDS
        ):
            with _pool() as pool:
                return _spread(pool, self._job, primes, _threads)
        start = perf_counter()
        results = _run_all(self._job, primes)
        self._cost = (perf_counter() - start) / max(len(primes), 1)
        return results
