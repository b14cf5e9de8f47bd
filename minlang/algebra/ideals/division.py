"""Division with remainder, and writing a polynomial in terms of generators."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement
from operator import le, sub

from minlang.algebra.flat import Poly, flat_ring
from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.orders import elimination_order
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, polynomials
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
    return list(map(ring.element, _multipliers(ring, f.poly, [g.poly for g in ideal.generators])))


def _multipliers(ring: Ring, f: Poly, generators: Sequence[Poly]) -> list[Poly]:
    """Modulo the t*g_i - e_i, eliminating t rewrites t*f as a sum of q_i*e_i; the tags square to zero."""
    from minlang.algebra.flat_ideal import FlatIdeal

    count = len(generators)
    tagged = flat_ring(ring.characteristic, 1 + count + ring.flat.nvars)
    tags = tagged.indeterminates()[: 1 + count]

    def times_t(g: Poly) -> Poly:
        return tagged.from_terms({(1, *[0] * count, *t): c for t, c in ring.flat.terms(g)})

    relations = [times_t(g) - e for g, e in zip(generators, tags[1:], strict=True)]
    relations += [*map(times_t, ring.relations), *(a * b for a, b in combinations_with_replacement(tags, 2))]
    rewritten = FlatIdeal(tagged, relations).normal_form(times_t(f), elimination_order(tagged.nvars, [0]))
    terms = tagged.terms(rewritten)
    return [ring.flat.from_terms({t[1 + count :]: c for t, c in terms if t[1 + i]}) for i in range(count)]


def is_invertible(f: RingElement) -> bool:
    if not f.ring.has_relations:
        return bool(f) and f.is_rational() and (not f.ring.is_over_integers or f in (1, -1))
    return Ideal(f.ring, [f]).is_unit()


def is_zero_divisor(f: RingElement) -> bool:
    if not f or not f.ring.has_relations:
        return not f
    relations = f.ring.flat_ideal
    if relations.is_zero_dimensional():
        return relations.inverse(f.poly) is None
    return relations.colon(f.poly) != relations


def quotient_modulo(ring: Ring, f: Poly, g: Poly) -> Poly | None:
    """f/g in a ring with relations, where it must be unique."""
    divisor = RingElement(ring, g)
    if is_zero_divisor(divisor):
        raise AlgebraError(f"cannot divide by {divisor.quoted()}, which is a zero divisor in {ring}")
    multipliers = representation(RingElement(ring, f), Ideal(ring, [divisor]))
    return None if multipliers is None else multipliers[0].poly


def is_divisible(f: RingElement, g: RingElement) -> bool:
    """For elements of one ring."""
    if not g:
        raise AlgebraError("division by zero")
    if f.ring.has_relations:
        return f in Ideal(f.ring, [g])
    return f.ring.divide(f.poly, g.poly) is not None
