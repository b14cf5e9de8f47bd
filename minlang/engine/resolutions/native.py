"""Vectors in the kernel's form, and their syzygies: modulo small primes, and over ZZ while words suffice."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from minlang.engine import kernel
from minlang.engine.polynomials.residues import as_bytes, words
from minlang.engine.resolutions.packing import Packing, Sparse

_WIDEST = 32


class KernelVectors(Sequence[Sparse]):
    """Each is converted when it is asked for."""

    def __init__(self, packing: Packing, starts: bytes, terms: bytes, values: bytes) -> None:
        self._packing, self._parts = packing, (starts, terms, values)
        self._starts, self._size = words(starts), _term_bytes(packing)

    @staticmethod
    def of(packing: Packing, vectors: Sequence[Sparse]) -> KernelVectors | None:
        """None if the kernel cannot take them. It may also raise OverflowError."""
        if isinstance(vectors, KernelVectors):
            return vectors
        if not kernel.enabled or packing.modulus >= kernel.PRIME_BOUND or packing.width > _WIDEST:
            return None
        if not all(type(c) is int for vector in vectors for c in vector.values()):
            return None
        size, pairs = _term_bytes(packing), [pair for vector in vectors for pair in sorted(vector.items())]
        terms = b"".join([t.to_bytes(size, "little", signed=True) for t, _ in pairs])
        starts = as_bytes(accumulate(map(len, vectors), initial=0))
        return KernelVectors(packing, starts, terms, array("q", [c for _, c in pairs]).tobytes())

    def _terms(self, positions: Sequence[int]) -> list[int]:
        terms, size, number = self._parts[1], self._size, int.from_bytes
        return [number(terms[size * k : size * (k + 1)], "little", signed=True) for k in positions]

    def leads(self) -> list[int]:
        return self._terms(self._starts[:-1])

    def __len__(self) -> int:
        return len(self._starts) - 1

    def __getitem__(self, k: Any) -> Any:
        start, stop = self._starts[k], self._starts[k + 1]
        values = memoryview(self._parts[2]).cast("q")[start:stop]
        return dict(zip(self._terms(range(start, stop)), values, strict=True))

    def syzygies(self, rank: int, is_known_basis: bool) -> KernelVectors | None:
        packing = self._packing
        layout = packing.modulus, self._size // 8, packing.width, rank
        found = kernel.native.schreyer_syzygies(*layout, *self._parts, is_known_basis)
        return found and KernelVectors(packing, *found)


def _term_bytes(packing: Packing) -> int:
    return packing.degree_shift // 8 + 8
