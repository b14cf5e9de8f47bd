"""The primes that multi-modular algorithms use."""

from collections.abc import Iterator
from itertools import count
from threading import Lock

from flint import fmpz

from minlang.engine.kernel import PRIME_BOUND

_found = [PRIME_BOUND - 1]
_lock = Lock()


def sequence() -> Iterator[int]:
    """Downwards from 2^31. They are fixed, so every run takes the same steps; no proof relies on luck."""
    for k in count():
        with _lock:
            if k == len(_found):
                _found.append(next(n for n in range(_found[-1] - 2, 2, -2) if fmpz(n).is_prime()))
        yield _found[k]


def for_checks(seed: int) -> Iterator[int]:
    """Distinct primes below those of `sequence`, starting from a place that depends on the seed."""
    start = PRIME_BOUND // 4 + seed % (PRIME_BOUND // 4)
    return (n for n in range(start, 2, -1) if fmpz(n).is_prime())
