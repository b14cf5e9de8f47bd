"""Vectors as dictionaries from integers to plain coefficients, for long runs of divisions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from operator import mul

from flint import fmpq

from minlang.algebra.matrices.dense import Row
from minlang.algebra.rings import PolynomialRing, RingElement
from minlang.engine.polynomials.flat import Scalar
from minlang.engine.polynomials.orders import Exponents

Sparse = dict[int, Scalar]

_COMPONENT_BITS = 30
COMPONENT = (1 << _COMPONENT_BITS) - 1


class Packing:
    """A term is one integer: its negated degree, the exponents from the last, and its component.

    So the least integer is the greatest term for DegRevLex, and multiplying by a power product is adding.
    Coefficients are integers modulo p, integers and fractions over QQ, and else the field's own elements.
    """

    def __init__(self, ring: PolynomialRing, heights: Sequence[int], rows: Sequence[Row]) -> None:
        """It has room for every lcm of terms of the rows. `heights` are the degrees of the unit vectors."""
        self.ring = ring
        self._is_plain = not ring.base.flat_symbols
        self.modulus = ring.characteristic if self._is_plain else 0
        tops = zip(*(f.poly.degrees()[: ring.nvars] for row in rows for f in row if f), strict=True)
        self._width = int(sum(map(max, tops)) + max(heights, default=0) + 1).bit_length() + 1
        self._places = [_COMPONENT_BITS + self._width * i for i in range(ring.nvars)]
        self.degree_shift = self._places[-1] + self._width
        self.guards = sum(1 << place + self._width - 1 for place in self._places)
        self._fields = (1 << self.degree_shift) - 1 - COMPONENT
        self._steps = [(1 << place) - (1 << self.degree_shift) for place in self._places]
        self.units = [k - (height << self.degree_shift) for k, height in enumerate(heights)]
        self._unpacked: dict[int, Exponents] = {}

    def packed(self, row: Row) -> Sparse:
        pairs = zip(self.units, row, strict=True)
        return {unit + sum(map(mul, t, self._steps)): c for unit, f in pairs if f for t, c in self._terms(f)}

    def _terms(self, f: RingElement) -> Iterable[tuple[Exponents, Scalar]]:
        if not self._is_plain:
            return self.ring.terms(f.poly)
        return ((t, int(c) if self.modulus or c.q == 1 else c) for t, c in self.ring.flat.terms(f.poly))

    def exponents(self, term: int) -> Exponents:
        if term not in self._unpacked:
            self._unpacked[term] = tuple([term >> place & (1 << self._width) - 1 for place in self._places])
        return self._unpacked[term]

    def row(self, vector: Sparse, units: Sequence[int], columns: Mapping[int, int]) -> Row:
        """Back again, from a free module with these unit vectors. `columns` places its components."""
        ring, parts = self.ring, defaultdict[int, dict[Exponents, Scalar]](dict)
        for term, c in vector.items():
            parts[term & COMPONENT][self.exponents(term - units[term & COMPONENT])] = c
        row = [ring.zero] * len(columns)
        for k, terms in parts.items():
            if self._is_plain:
                row[columns[k]] = RingElement(ring, ring.flat.from_terms(terms))
            else:
                row[columns[k]] = ring.from_terms((t, ring.base(c)) for t, c in terms.items())
        return tuple(row)

    def support(self, product: int) -> int:
        """All the bits of the exponents that are not zero in a power product."""
        survived = (product & self._fields | self.guards) - (self.guards >> self._width - 1) & self.guards
        return survived - (survived >> self._width - 1)

    def colon(self, terms: Iterable[int], term: int) -> list[int]:
        """The least power products that take a term to a multiple of one of the others."""
        guards, fields, width, shift = self.guards, self._fields, self._width, self.degree_shift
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

    def inverse(self, c: Scalar) -> Scalar:
        if self.modulus:
            return pow(c, -1, self.modulus)
        return 1 / c if type(c) is not int else c if abs(c) == 1 else fmpq(1, c)

    def scaled(self, vector: Sparse, factor: Scalar) -> Sparse:
        p = self.modulus
        return vector if factor == 1 else {t: c * factor % p if p else c * factor for t, c in vector.items()}

    def cleaned(self, vector: Sparse) -> Sparse:
        """With reduced coefficients, and without zeros."""
        if p := self.modulus:
            return {t: residue for t, c in vector.items() if (residue := c % p)}
        return {t: c for t, c in vector.items() if c}
