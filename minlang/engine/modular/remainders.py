"""Chinese remaindering of many residues at once."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from math import prod
from operator import mul
from typing import cast

from flint import fmpz_mat

from minlang import tuning
from minlang.engine import kernel
from minlang.engine.polynomials.integers import Integer, big
from minlang.engine.polynomials.residues import Residues, as_bytes

_LIMB_BYTES = 3  # as in the kernel


def _product(primes: Sequence[int]) -> Integer:
    half = len(primes) // 2
    return _product(primes[:half]) * _product(primes[half:]) if half > 16 else big(prod(primes))


class Remainders:
    """Combines images as sums of r * inverse * (M/p), to the numbers nearest zero modulo M."""

    def __init__(self, primes: Sequence[int], images: Sequence[Residues], cofactor: Integer = 1) -> None:
        """The sums are divided by `cofactor` modulo M."""
        self.modulus = _product(primes)
        self._primes, self._images = primes, images
        self._halves: list[tuple[Remainders, Integer]] = []
        if len(primes) > tuning.COMBINED_PRIMES:
            for half in slice(len(primes) // 2), slice(len(primes) // 2, None):
                own = _product(primes[half])
                other = self.modulus // own
                self._halves.append((Remainders(primes[half], images[half], cofactor * other % own), other))
            return
        modulus, divisor = int(self.modulus), int(cofactor)
        self._basis = [modulus // p for p in primes]
        self._inverses = [
            pow(rest % p * (divisor % p), -1, p) for rest, p in zip(self._basis, primes, strict=True)
        ]
        self._weighed = 1, self._inverses
        self._limbs = b""
        if kernel.serves(max(primes)):
            size = (modulus.bit_length() // (8 * _LIMB_BYTES) + 1) * _LIMB_BYTES
            self._limbs = b"".join(n.to_bytes(size, "little", signed=True) for n in (*self._basis, -modulus))

    def combine(self, start: int, stop: int, factor: Integer = 1) -> list[Integer]:
        """Those entries, each times the factor."""
        if self._halves:
            (left, a), (right, b) = self._halves
            parts = (half.combine(start, stop, factor % half.modulus) for half in (left, right))
            return self._nearest_zero(x * a + y * b for x, y in zip(*parts, strict=True))
        factor = int(factor)
        if factor != self._weighed[0]:
            pairs = zip(self._inverses, self._primes, strict=True)
            self._weighed = factor, [factor % p * inverse % p for inverse, p in pairs]
        weights, pieces = self._weighed[1], [image[start:stop] for image in self._images]
        if self._limbs:
            images, primes = tuple(map(as_bytes, pieces)), as_bytes(self._primes)
            return list(
                kernel.native.balanced(images, 0, stop - start, primes, as_bytes(weights), self._limbs)
            )
        matrix = fmpz_mat(len(pieces), stop - start, list(chain.from_iterable(pieces)))
        sums = (fmpz_mat([list(map(mul, self._basis, weights))]) * matrix).entries()
        return self._nearest_zero(cast("list[Integer]", sums))

    def _nearest_zero(self, sums: Iterable[Integer]) -> list[Integer]:
        half = self.modulus // 2
        return [(n + half) % self.modulus - half for n in sums]
