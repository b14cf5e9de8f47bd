"""A Dask cluster as the executor of images."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager
from typing import Any

from minlang.errors import MinlangError

_CONNECT_SECONDS = 4


class ClusterError(MinlangError):
    """The cluster cannot be used."""


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise ClusterError("--scheduler needs Dask: install minlang with the extra [cluster]") from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        dask: Any = distributed
        self._address = address
        try:
            self._client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise ClusterError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        self._failures = (
            OSError,
            CancelledError,
            ImportError,
            dask.KilledWorker,
            dask.client.ClosedClientError,
        )
        self.width = sum(self._client.nthreads().values())
        if not self.width:
            self.close()
            raise ClusterError(f"the Dask scheduler at {address} has no workers")
        self._require_minlang("the scheduler", self._client.run_on_scheduler)
        self._require_minlang("a worker", self._client.run)

    def _require_minlang(self, who: str, run: Callable[..., object]) -> None:
        """The scheduler computes nothing, but it unpickles every task."""
        try:
            run(_is_installed)
        except Exception as error:
            self.close()
            raise ClusterError(
                f"{who} of the cluster at {self._address} cannot run minlang ({error}); "
                "install the same version for the scheduler and for every worker"
            ) from None

    @contextmanager
    def sharing(self, job: Any) -> Iterator[tuple[Executor, Any]]:
        """An executor, and a handle that stands for the job in what is submitted to it.

        The job goes out once, as a task and not as scattered data, so the scheduler can replace a lost copy.
        """
        executor = self._client.get_executor(pure=False)
        try:
            handle = self._client.submit(_Parcel(job), pure=False)
            try:
                yield executor, handle
            finally:
                executor.shutdown(wait=False)
                handle.release()
        except self._failures as error:
            raise ClusterError(f"the cluster at {self._address} failed: {error}") from None

    def close(self) -> None:
        self._client.close()


def _is_installed() -> None:
    """Only a process that can import this module can unpickle this function."""


class _Parcel:
    def __init__(self, job: Any) -> None:
        self._job = job

    def __call__(self) -> Any:
        return self._job
