"""Chinese remaindering of many residues at once."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from math import prod

from flint import fmpz, fmpz_mat

from minlang.engine import kernel
from minlang.engine.polynomials.residues import Residues, as_bytes

_MOST_PRIMES = 400  # beyond it, halving beats one linear combination
_LIMB_BYTES, _CARRY_BYTES = 3, 9  # as in the kernel


def _product(primes: Sequence[int]) -> fmpz:
    half = len(primes) // 2
    return _product(primes[:half]) * _product(primes[half:]) if half > 16 else fmpz(prod(primes))


class Remainders:
    """Combines images as sums of r * (M/p) * inverse. The sums are right modulo M, but not reduced."""

    def __init__(self, primes: Sequence[int], images: Sequence[Residues], cofactor: fmpz | int = 1) -> None:
        """The sums are divided by `cofactor` modulo M."""
        self.modulus = _product(primes)
        self._images = images
        self._halves: list[tuple[Remainders, fmpz]] = []
        self._basis: list[int] = []
        if len(primes) > _MOST_PRIMES:
            for half in slice(len(primes) // 2), slice(len(primes) // 2, None):
                own = _product(primes[half])
                other = self.modulus // own
                self._halves.append((Remainders(primes[half], images[half], cofactor * other % own), other))
        else:
            modulus, factor = int(self.modulus), int(cofactor)
            self._basis = [(rest := modulus // p) * pow(rest % p * (factor % p), -1, p) for p in primes]
        self._on_kernel = kernel.serves(max(primes))

    def combine(self, start: int, stop: int) -> list[fmpz]:
        if self._halves:
            (left, a), (right, b) = self._halves
            return [
                x * a + y * b
                for x, y in zip(left.combine(start, stop), right.combine(start, stop), strict=True)
            ]
        pieces = [image[start:stop] for image in self._images]
        if not self._on_kernel:
            matrix = fmpz_mat(len(pieces), stop - start, list(chain.from_iterable(pieces)))
            return list((fmpz_mat([self._basis]) * matrix).entries())
        size = (self.modulus.bit_length() // (8 * _LIMB_BYTES) + 1) * _LIMB_BYTES
        basis = b"".join(element.to_bytes(size, "little") for element in self._basis)
        sums = kernel.native.combine(tuple(map(as_bytes, pieces)), 0, stop - start, basis)
        size += _CARRY_BYTES
        return [fmpz(int.from_bytes(sums[k : k + size], "little")) for k in range(0, len(sums), size)]
