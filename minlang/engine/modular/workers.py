"""Where images are computed: on this thread, on a pool of threads, or on a cluster."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from time import perf_counter
from typing import TYPE_CHECKING, Any

from minlang.control import interrupts
from minlang.engine import kernel

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from minlang.engine.modular.cluster import Cluster

Job = Callable[[int], Any]
Mapper = Callable[[Sequence[int]], list[Any]]

_WORTH_THREADS = 0.008  # seconds of work below which handing it over costs more than it saves

_threads = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_cluster: Cluster | None = None


def set_threads(count: int) -> None:
    global _threads
    _threads = count


def threads() -> int:
    return _threads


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
    width = _cluster.width if _cluster else min(_threads, done)
    return (done // 5 // width + 1) * width


@contextmanager
def sharing(job: Job) -> Iterator[Mapper]:
    """A function that maps the job over primes. No worker is left running afterwards."""
    if _cluster is not None:
        with _cluster.sharing(job) as (executor, handle):
            yield lambda primes: _spread(executor, handle, primes, _cluster.width if _cluster else 1)
        return
    yield _Threads(job).map


def run_all(job: Job, primes: Sequence[int]) -> list[Any]:
    results = []
    for p in primes:
        interrupts.poll()
        results.append(job(p))
    return results


def _spread(executor: Executor, job: Job, primes: Sequence[int], width: int) -> list[Any]:
    size = -(-len(primes) // width)
    futures = [executor.submit(run_all, job, primes[k : k + size]) for k in range(0, len(primes), size)]
    return [result for future in futures for result in future.result()]


class _Threads:
    """The kernel releases the GIL and FLINT does not, so only the kernel gains from threads."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._cost = 0.0  # of one image

    def map(self, primes: Sequence[int]) -> list[Any]:
        if kernel.enabled and min(_threads, len(primes)) > 1 and self._cost * len(primes) > _WORTH_THREADS:
            with interrupts.deferred() as raised:
                return self._on_threads(primes, raised)
        start = perf_counter()
        results = run_all(self._job, primes)
        self._cost = (perf_counter() - start) / max(len(primes), 1)
        return results

    def _on_threads(self, primes: Sequence[int], raised: Sequence[BaseException]) -> list[Any]:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(
            _threads, "minlang", setattr, (interrupts.watch, "interrupts", raised)
        ) as pool:
            return _spread(pool, self._job, primes, _threads)
