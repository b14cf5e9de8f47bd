"""Division with remainder, and writing a polynomial in terms of generators."""

from __future__ import annotations

from collections.abc import Sequence
from operator import le, sub

from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.rings import PolynomialRing, RingElement, polynomials
from minlang.algebra.rings.multipliers import multipliers
from minlang.algebra.rings.polynomial_ring import Term
from minlang.errors import AlgebraError


def divide(f: RingElement, divisors: Sequence[RingElement]) -> tuple[list[RingElement], RingElement]:
    """The quotients and the remainder. Each step uses the first divisor that applies."""
    ring = polynomials.ring_of(f)
    ring.base.require_field("division with remainder")
    leading = [(i, *ring.leading_term(g.poly)) for i, g in enumerate(divisors) if g]
    quotients: list[list[Term]] = [[] for _ in divisors]
    remainder: list[Term] = []
    while f:
        exponents, coefficient = ring.leading_term(f.poly)
        for i, lead, lead_coefficient in leading:
            if all(map(le, lead, exponents)):
                quotients[i].append((tuple(map(sub, exponents, lead)), coefficient / lead_coefficient))
                f -= ring.from_terms(quotients[i][-1:]) * divisors[i]
                break
        else:
            remainder.append((exponents, coefficient))
            f -= ring.from_terms(remainder[-1:])
    return list(map(ring.from_terms, quotients)), ring.from_terms(remainder)


def interreduced(elements: Sequence[RingElement]) -> list[RingElement]:
    """Monic generators of the same ideal, none with a term that another's leading term divides."""

    def rank(f: RingElement) -> tuple[int, ...]:
        return polynomials.ring_of(f).order.key(polynomials.leading_term(f)[0])

    current = sorted(filter(None, elements), key=rank)
    while True:
        reduced: list[RingElement] = []
        for f in current:
            if remainder := divide(f, reduced)[1]:
                reduced.append(polynomials.monic(remainder))
        reduced.sort(key=rank)
        if reduced == current:
            return reduced
        current = reduced


def representation(f: RingElement, ideal: Ideal) -> list[RingElement] | None:
    """Multipliers for the generators whose products sum to f, or None if f is outside the ideal."""
    ring = ideal.ring
    f = ring(f)
    if f not in ideal:
        return None
    if isinstance(ring, PolynomialRing) and ring.base.is_field():
        quotients, remainder = divide(f, ideal.generators)
        if not remainder:
            return quotients
    return list(map(ring.element, multipliers(ring, f.poly, [g.poly for g in ideal.generators]) or []))


def is_invertible(f: RingElement) -> bool:
    if not f.ring.has_relations:
        return bool(f) and f.poly.is_constant() and (not f.ring.is_over_integers or f in (1, -1))
    return Ideal(f.ring, [f]).is_unit()


def is_divisible(f: RingElement, g: RingElement) -> bool:
    """For elements of one ring."""
    if not g:
        raise AlgebraError("division by zero")
    if f.ring.has_relations:
        return f in Ideal(f.ring, [g])
    return f.ring.divide(f.poly, g.poly) is not None
