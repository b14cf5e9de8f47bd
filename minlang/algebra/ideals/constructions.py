"""Ideals made from points and other ideals."""

from __future__ import annotations

from flint import fmpz

from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import QQ, PolynomialRing, RingElement, polynomials, prime_field
from minlang.engine import block_order, common_multiple, degrevlex, matrix_order
from minlang.errors import AlgebraError


def ideal_of_points(ring: PolynomialRing, points: Matrix) -> Ideal:
    """The polynomials that vanish at each row."""
    ring.base.require_field("an ideal of points")
    rows = coordinates(ring, points)
    if not rows:
        return Ideal(ring, [1])
    if ring.base.ambient_symbols:
        xs = ring.indeterminates()
        maximal = (Ideal(ring, [x - c for x, c in zip(xs, row, strict=True)]) for row in rows)
        return Ideal.intersection(*maximal)
    from minlang.engine import vanishing_ideal

    scalars = [[c.scalar for c in row] for row in rows]
    return Ideal.computed(ring, vanishing_ideal(ring.ambient, scalars))


def coordinates(ring: PolynomialRing, points: Matrix) -> list[tuple[RingElement, ...]]:
    """The distinct rows, over the ring's coefficients."""
    if points.rows and points.ncols != ring.nvars:
        raise AlgebraError(f"a point of {ring} has {ring.nvars} coordinates, not {points.ncols}")
    return list(dict.fromkeys(tuple(_coordinate(ring, c) for c in row) for row in points.rows))


def _coordinate(ring: PolynomialRing, value: RingElement) -> RingElement:
    value = ring(value)
    if not ring.is_constant(value.poly):
        raise AlgebraError(f"a coordinate must lie in {ring.base}, and {value.quoted()} does not")
    return polynomials.constant_coefficient(value)


def leading_term_ideal(ideal: Ideal) -> Ideal:
    ring = ideal.polynomial_ring("a leading term ideal")
    return Ideal(ring, map(ring.power_product, ideal.leading_exponents()))


def _graded_basis(ideal: Ideal, purpose: str) -> tuple[RingElement, ...]:
    """The reduced basis for an ordering that compares degrees first."""
    ring = ideal.polynomial_ring(purpose)
    order = degrevlex(ring.nvars)
    if ring.grading:
        order = matrix_order([*ring.grading, *order.matrix])
    return ideal.elements(ideal.ambient.groebner_basis(block_order(order, ring.base.ambient_order)))


def leading_form_ideal(ideal: Ideal) -> Ideal:
    return Ideal(ideal.ring, map(polynomials.leading_form, _graded_basis(ideal, "a leading form ideal")))


def is_homogeneous(ideal: Ideal) -> bool:
    if all(map(polynomials.is_homogeneous, ideal.generators)):
        return True
    return all(map(polynomials.is_homogeneous, _graded_basis(ideal, "a grading")))


def homogenised(ideal: Ideal, at: int) -> Ideal:
    """Such a basis homogenises to one of the whole homogenisation, with a new indeterminate. Putting the one
    at this position in its place maps generators to generators, whether or not the ideal holds it."""
    forms = (polynomials.homogenised(g, at) for g in _graded_basis(ideal, "homogenising"))
    return Ideal(ideal.ring, filter(None, forms))


def sigma_denominator(ideal: Ideal) -> int:
    """The least common denominator of the reduced basis."""
    if ideal.polynomial_ring("a denominator").base is not QQ:
        raise AlgebraError(f"a denominator needs an ideal over QQ, not one of {ideal.ring}")
    return int(common_multiple(map(polynomials.denominator, ideal.groebner_basis())))


def ring_modulo(ring: PolynomialRing, p: int) -> PolynomialRing:
    if ring.characteristic or ring.base.ambient_symbols:
        raise AlgebraError(f"reduction modulo a prime needs coefficients in ZZ or QQ, not in {ring.base}")
    return PolynomialRing(prime_field(p), ring.symbols, ring.order, grading=ring.grading)


def polynomial_modulo(f: RingElement, p: int) -> RingElement:
    target = ring_modulo(polynomials.ring_of(f), p)
    return target.from_terms((t, target.base(c)) for t, c in polynomials.terms(f))


def ideal_modulo(ideal: Ideal, p: int) -> Ideal:
    """The (p, sigma)-reduction, which the image of the reduced basis generates."""
    target = ring_modulo(ideal.polynomial_ring("reduction modulo a prime"), p)
    if sigma_denominator(ideal) % p == 0:
        raise AlgebraError(f"{fmpz(p)} divides a denominator of the ideal's reduced Gröbner basis")
    return Ideal(target, [polynomial_modulo(g, p) for g in ideal.groebner_basis()])
