"""The field that a system's irrational constants generate."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from minlang.algebra.components.structure import primary_decomposition
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, Homomorphism, PolynomialRing, RingElement, polynomials, symbol_range
from minlang.engine import Algebraic, exactly, rational_terms, sifted


def evaluated(f: RingElement, values: Sequence[Algebraic]) -> Algebraic:
    """A polynomial over QQ, with a value for each indeterminate."""
    total = exactly(0)
    for exponents, c in rational_terms(f.poly):
        powers = (x**e for x, e in zip(values, exponents, strict=True) if e)
        total += prod(powers, start=exactly(c))
    return total


def relations(constants: Sequence[Algebraic], names: Sequence[RingElement]) -> list[RingElement]:
    """Generators of all the relations over QQ between the constants, in these indeterminates.

    The ideal is maximal, so its points are conjugate, and a system has the same dimension at each.
    """
    found: list[RingElement] = []
    for k, constant in enumerate(constants):
        ring = PolynomialRing(QQ, symbol_range("c", [(0, k)]))
        own = polynomials.from_coefficients(constant.minimal_polynomial().coeffs(), ring.generator(k))
        found = [*(polynomials.moved_by_name(g, ring) for g in found), own]
        if k:
            found = _vanishing(primary_decomposition(Ideal(ring, found)), constants[: k + 1])
    if not found:
        return []
    return list(map(Homomorphism.of_algebras(ring, names[0].ring, names), found))


def _vanishing(primes: Sequence[Ideal], point: Sequence[Algebraic]) -> list[RingElement]:
    """The generators of the only one that vanishes there. Balls rule the others out."""

    def may_vanish(prime: Ideal, precision: int) -> bool:
        return all(evaluated(g, point).enclosure(precision).contains(0) for g in prime.generators)

    return list(sifted(primes, may_vanish)[0].generators)
