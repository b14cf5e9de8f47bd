"""Lists of residues modulo a prime, and of the big integers that they come from."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, MutableSequence, Sequence
from functools import partial
from struct import iter_unpack

from minlang.caching import cached_property
from minlang.engine import kernel
from minlang.engine.polynomials.integers import Integer

Residues = Sequence[int]


def residues(p: int, values: Iterable[int]) -> MutableSequence[int]:
    """Values that already lie in [0, p), in the compact form that the kernel reads when p is small enough."""
    return array("I", values) if p < kernel.PRIME_BOUND else list(values)


words: Callable[[Iterable[int]], array[int]] = partial(array, "I")


def as_bytes(values: Iterable[int]) -> bytes:
    return (values if isinstance(values, array) else array("I", values)).tobytes()


def _size_of_residue(p: int) -> int:
    return (p.bit_length() + 63) // 64 * 8


def to_kernel(p: int, values: Residues) -> bytes:
    if p < kernel.PRIME_BOUND:
        return as_bytes(values)
    if (size := _size_of_residue(p)) == 8:
        return array("Q", values).tobytes()
    return b"".join([int(value).to_bytes(size, "little") for value in values])


def from_kernel(p: int, data: bytes) -> Residues:
    if p < kernel.PRIME_BOUND:
        return words(data)
    if (size := _size_of_residue(p)) == 8:
        return array("Q", data).tolist()
    return [int.from_bytes(value, "little") for (value,) in iter_unpack(f"{size}s", data)]


class Integers:
    """Integers that will be reduced modulo many primes."""

    def __init__(self, values: Sequence[Integer]) -> None:
        self.values = values

    @cached_property
    def bits(self) -> int:
        """Of the largest."""
        return int(max(map(abs, self.values), default=0).bit_length())

    @cached_property
    def limbs(self) -> tuple[bytes, bytes]:
        """The magnitudes in 32-bit words, and how many each has, with its sign."""
        return kernel.native.limbs(self.values)

    def modulo(self, p: int) -> Residues:
        if kernel.serves(p):
            return words(kernel.native.residues(p, *self.limbs))
        return residues(p, (int(value % p) for value in self.values))


class Fractions:
    """Numerators over one denominator."""

    def __init__(self, numerators: Sequence[Integer], denominator: Integer = 1) -> None:
        self._numerators = Integers(numerators)
        self._denominator = int(denominator)

    def modulo(self, p: int) -> Residues | None:
        """None if p divides the denominator."""
        values, denominator = self._numerators.modulo(p), self._denominator % p
        if denominator <= 1:
            return values if denominator else None
        inverse = pow(denominator, -1, p)
        return residues(p, [value * inverse % p for value in values])
