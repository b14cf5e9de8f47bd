"""An extension field with any number of generators, written with a single one."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from random import Random

from minlang.algebra.matrices import Matrix, gauss
from minlang.algebra.rings import Ring, RingElement
from minlang.engine import Exponents, Scalar


class SimpleExtension:
    """K = k[t]/(m), where t stands for the primitive element `theta`."""

    def __init__(self, field: Ring) -> None:
        self.field = field
        self._prime_field = field.prime_field
        self._staircase = field.ambient_ideal.quotient_basis(field.ambient_order)
        self.degree = len(self._staircase)
        tried = ((c, field.ambient_ideal.as_plain().minimal_polynomial(c.poly)) for c in self._candidates())
        self.theta, self.modulus = next((c, m) for c, m in tried if m.degree() == self.degree)
        self._powers = [self.theta**e for e in range(self.degree)]
        self._to_powers = gauss.inverse(self._rows(self._powers))

    def _candidates(self) -> Iterator[RingElement]:
        """Over QQ some linear form will do. Of a finite field's elements, at least half will."""
        field, random = self.field, Random(0)
        generators = list(field.generators().values())
        yield from generators
        for c in count(1):
            yield field.sum(a * c**i for i, a in enumerate(generators))
            if p := field.characteristic:
                yield field.sum(self._basis_element(t) * random.randrange(p) for t in self._staircase)

    def _basis_element(self, exponents: Exponents) -> RingElement:
        return RingElement(self.field, self.field.ambient.from_terms({exponents: 1}))

    def _rows(self, elements: list[RingElement]) -> Matrix:
        known = [dict(self.field.ambient.terms(c.poly)) for c in elements]
        rows = [[self.field.rational(terms.get(t, 0)) for t in self._staircase] for terms in known]
        return Matrix.from_rows(self._prime_field, rows)

    def in_theta(self, elements: list[RingElement]) -> list[list[Scalar]]:
        """The coefficients of each as a polynomial in theta, the constant first."""
        rows = (self._rows(elements) * self._to_powers).rows
        return [[c.scalar for c in row] for row in rows]

    def from_theta(self, coefficients: list[int]) -> RingElement:
        return self.field.sum(power * c for power, c in zip(self._powers, coefficients, strict=False))


@lru_cache(maxsize=16)
def simple_extension(field: Ring) -> SimpleExtension:
    return SimpleExtension(field)
