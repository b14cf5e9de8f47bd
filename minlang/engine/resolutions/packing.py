"""Vectors as dictionaries from integers to plain coefficients, for long runs of divisions."""

from __future__ import annotations

from collections.abc import Iterable
from operator import mul
from typing import Any

from flint import fmpq

from minlang.engine.polynomials.orders import Exponents

Coefficient = Any  # an int, an fmpq, or an element of the user's field
Sparse = dict[int, Coefficient]

_COMPONENT_BITS = 32
COMPONENT = (1 << _COMPONENT_BITS) - 1


class Packing:
    """A term is one integer: its negated degree, the exponents from the last, and its component.

    So the least integer is the greatest term for DegRevLex, and multiplying by a power product is adding.
    Coefficients are integers modulo the modulus. If that is 0, they are integers or elements of any field.
    """

    def __init__(self, modulus: int, nvars: int, degree: int) -> None:
        """It has room for terms up to this degree. The fields fit the kernel's words where they can."""
        self.modulus = modulus
        self.width = 1 << max(3, (degree + 1).bit_length().bit_length())
        self._places = range(_COMPONENT_BITS, _COMPONENT_BITS + self.width * nvars, self.width)
        self.degree_shift = -(-self._places.stop // 64) * 64
        self.guards = sum(1 << place + self.width - 1 for place in self._places)
        self._fields = (1 << self._places.stop) - 1 - COMPONENT
        self._steps = [(1 << place) - (1 << self.degree_shift) for place in self._places]
        self._unpacked: dict[int, Exponents] = {}

    def unit(self, component: int, degree: int) -> int:
        return component - (degree << self.degree_shift)

    def product(self, exponents: Iterable[int]) -> int:
        return sum(map(mul, exponents, self._steps))

    def exponents(self, product: int) -> Exponents:
        if product not in self._unpacked:
            field = (1 << self.width) - 1
            self._unpacked[product] = tuple([product >> place & field for place in self._places])
        return self._unpacked[product]

    def support(self, product: int) -> int:
        """All the bits of the exponents that are not zero in a power product."""
        survived = (product & self._fields | self.guards) - (self.guards >> self.width - 1) & self.guards
        return survived - (survived >> self.width - 1)

    def colon(self, terms: Iterable[int], term: int) -> list[int]:
        """The least power products that take a term to a multiple of one of the others."""
        guards, fields, width, shift = self.guards, self._fields, self.width, self.degree_shift
        subtracted, excesses = term & fields, set()
        for other in terms:  # max(a - b, 0) in every field at once
            difference = (other & fields | guards) - subtracted
            survived = difference & guards
            excesses.add(difference & (survived - (survived >> width - 1)))
        least: list[int] = []
        for excess in sorted(excesses):
            if all((excess - divisor) & guards for divisor in least):
                least.append(excess)
        return [t - ((t >> _COMPONENT_BITS) % ((1 << width) - 1) << shift) for t in least]  # its digit sum

    def inverse(self, c: Coefficient) -> Coefficient:
        if self.modulus:
            return pow(c, -1, self.modulus)
        return 1 / c if type(c) is not int else c if abs(c) == 1 else fmpq(1, c)

    def scaled(self, vector: Sparse, factor: Coefficient) -> Sparse:
        p = self.modulus
        return vector if factor == 1 else {t: c * factor % p if p else c * factor for t, c in vector.items()}

    def cleaned(self, vector: Sparse) -> Sparse:
        """With reduced coefficients, and without zeros."""
        if p := self.modulus:
            return {t: residue for t, c in vector.items() if (residue := c % p)}
        return {t: c for t, c in vector.items() if c}

    def monic(self, vector: Sparse) -> Sparse:
        return self.scaled(vector, self.inverse(vector[min(vector)]))
