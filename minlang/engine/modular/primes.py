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
    yield _found[0]
    for k in count(1):
        with _lock:
            if k == len(_found):
                _found.append(next(n for n in range(_found[-1] - 2, 2, -2) if fmpz(n).is_prime()))
        yield _found[k]


def for_checks(question: object) -> Iterator[int]:
    """Distinct primes below those of `sequence`. Each is drawn from a strong hash of the question's text, so
    a question cannot be fitted to its primes."""
    from hashlib import sha256

    seed, seen = sha256(repr(question).encode()).digest(), set()
    while True:
        seed = sha256(seed).digest()
        n = PRIME_BOUND // 4 + int.from_bytes(seed) % (PRIME_BOUND // 4)
        if n not in seen and fmpz(n).is_prime():
            seen.add(n)
            yield n
