"""Monomials as single integers, so that multiplying is `+` and comparing is `<`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import mul
from struct import Struct

from minlang import limits
from minlang.caching import cached_property
from minlang.engine.polynomials.orders import Exponents, TermOrder
from minlang.errors import LimitError

_FIELD = 64


class Monomials:
    """The low bits hold the exponents, 64 bits each. Above them, a monomial's weights are signed digits."""

    def __init__(self, order: TermOrder) -> None:
        self.order = order
        self.nvars = n = order.nvars
        self._exponent_bits = (1 << _FIELD * n) - 1
        self.guards = self._exponent_bits // ((1 << _FIELD) - 1) << _FIELD - 1
        self._fields = Struct(f"<{n}Q")

    def __reduce__(self) -> tuple[object, tuple[TermOrder]]:
        return monomials_for, (self.order,)

    @cached_property
    def units(self) -> list[int]:
        return [(self._weight(i) << _FIELD * self.nvars) + (1 << _FIELD * i) for i in range(self.nvars)]

    @property
    def bound(self) -> int:
        """Above every monomial, and every product of two."""
        return sum(self.units) + 1 << _FIELD + 1

    @cached_property
    def _digit(self) -> int:
        """The bits that hold any weight of a monomial, with its sign."""
        heaviest = max((abs(weight) for row in self.order.weights for weight in row), default=1)
        return _FIELD + 1 + (heaviest * self.nvars).bit_length()

    def _weight(self, i: int) -> int:
        if self.order.name == "DegRevLex":
            return (1 << _FIELD * self.nvars) - (1 << _FIELD * i)
        return sum(row[i] << self._digit * k for k, row in enumerate(reversed(self.order.matrix)) if row[i])

    @staticmethod
    def check(exponents: Sequence[int]) -> None:
        if max(exponents, default=0) > limits.BASIS_EXPONENT:
            raise LimitError(f"exponents in a Gröbner basis cannot exceed {limits.BASIS_EXPONENT}")

    def pack(self, exponents: Sequence[int]) -> int:
        self.check(exponents)
        return sum(map(mul, exponents, self.units))

    def unpack(self, monomial: int) -> Exponents:
        return self._fields.unpack((monomial & self._exponent_bits).to_bytes(self._fields.size, "little"))

    def degree(self, monomial: int) -> int:
        return sum(self.unpack(monomial))

    def divides(self, a: int, b: int) -> bool:
        return not (b - a) & self.guards

    def divisor(self, monomial: int, candidates: Iterable[int]) -> int | None:
        guards = self.guards
        for candidate in candidates:
            if not (monomial - candidate) & guards:
                return candidate
        return None

    def lcm(self, a: int, b: int) -> int:
        return self.pack(list(map(max, self.unpack(a), self.unpack(b))))

    def minimal(self, monomials: Iterable[int]) -> list[int]:
        """The minimal generators of their ideal, in increasing order."""
        kept: list[int] = []
        for monomial in sorted(monomials):
            if self.divisor(monomial, kept) is None:
                kept.append(monomial)
        return kept

    def colon(self, generators: Iterable[int], monomial: int) -> list[int]:
        """The minimal generators of (generators) : monomial."""
        bits, guards = self._exponent_bits, self.guards
        subtracted, excesses = monomial & bits, set()
        for generator in generators:  # max(a - b, 0) in every field at once
            difference = (generator & bits | guards) - subtracted
            survived = difference & guards
            excesses.add(difference & (survived - (survived >> _FIELD - 1)))
        return [self.pack(self.unpack(excess)) for excess in self.minimal(excesses)]


@lru_cache(maxsize=64)
def monomials_for(order: TermOrder) -> Monomials:
    return Monomials(order)
