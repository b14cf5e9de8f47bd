"""Walks the Gröbner fan (Mora and Robbiano) from cone to cone, across facets.

The cones tile the positive orthant, which is convex, so crossing every facet inside it reaches them all.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd, lcm
from operator import sub

from minlang.algebra.fan.cones import Facet, Vector, inner_facets
from minlang.algebra.ideals import Ideal
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, polynomials
from minlang.control.reporting import reporter
from minlang.engine import TermOrder, block_order, degrevlex, matrix_order
from minlang.errors import AlgebraError

Basis = tuple[RingElement, ...]


def reduced_bases(ideal: Ideal) -> Iterator[Basis]:
    """One for each leading term ideal, monic for its own ordering. The ring's own comes first."""
    ring = ideal.polynomial_ring("a Gröbner fan")
    reporter.stage("Gröbner fan")
    unexplored: dict[Vector, Facet] = {}  # the facets with a known cone on one side only
    order = ring.order
    while True:
        basis = ideal.elements(ideal.ambient.groebner_basis(block_order(order, ring.base.ambient_order)))
        yield basis
        for facet in inner_facets(_inequalities(ring, basis, order), ring.nvars):
            if unexplored.pop(facet.interior, None) is None:
                unexplored[facet.interior] = facet
        if not unexplored:
            return
        order = _beyond(next(iter(unexplored.values())))


def _inequalities(ring: PolynomialRing, basis: Basis, order: TermOrder) -> Iterator[Vector]:
    """The weights that keep each leading term ahead of the other terms."""
    for g in basis:
        support = {exponents[: ring.nvars] for exponents, _ in ring.ambient.terms(g.poly)}
        lead = max(support, key=order.key)
        yield from (tuple(map(sub, lead, exponents)) for exponents in support)


def _beyond(facet: Facet) -> TermOrder:
    """An ordering for the weights just outside the facet."""
    outward = [-entry for entry in facet.normal]
    return matrix_order([facet.interior, outward, *degrevlex(len(outward)).matrix])


def universal_basis(ideal: Ideal) -> list[RingElement]:
    """The elements of all the reduced bases, once up to a scalar, by increasing terms."""
    ring = ideal.polynomial_ring("a universal Gröbner basis")
    elements = dict.fromkeys(polynomials.monic(g) for basis in reduced_bases(ideal) for g in basis)
    return sorted(elements, key=lambda g: [ring.order.key(t) for t, _ in polynomials.terms(g)])


def essential_denominator(ideal: Ideal) -> int:
    """The greatest common divisor of the denominators of the reduced bases."""
    if ideal.polynomial_ring("an essential denominator").base is not QQ:
        raise AlgebraError(f"an essential denominator needs an ideal over QQ, not one of {ideal.ring}")
    common = 0
    for basis in reduced_bases(ideal):
        common = gcd(common, lcm(*map(polynomials.denominator, basis)))
        if common == 1:
            break
    return common
