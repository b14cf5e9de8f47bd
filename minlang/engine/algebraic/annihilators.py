"""Polynomials that vanish at sums and products of roots, and what balls show about a root."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product

from flint import acb, acb_poly, ctx, fmpq_poly, fmpz_poly

from minlang import tuning
from minlang.control.interrupts import isolated
from minlang.engine.polynomials.flat import Scalar, flat_ring
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.univariates import factor_univariate
from minlang.engine.roots.algebraic_points import roots

Operation = Callable[[acb, acb], acb]


def _called(bits: int, function: Callable[..., list[Scalar]], *arguments: object) -> list[Scalar]:
    """It gives coefficients, since FLINT's polynomials do not pickle."""
    return isolated(function, *arguments) if bits > tuning.QUICK_ANNIHILATOR_BITS else function(*arguments)


def composed(operation: Operation, p: fmpz_poly, q: fmpz_poly) -> fmpz_poly:
    """Its roots are the sums, or the products, of a root of p and one of q, which are irreducible."""
    bits = (p.height_bits() + 2) * q.degree() + (q.height_bits() + 2) * p.degree() + p.degree() * q.degree()
    return fmpz_poly(_called(bits * p.degree() * q.degree(), _composed, operation, p, q, bits))


def _composed(operation: Operation, p: fmpz_poly, q: fmpz_poly, bits: int) -> list[Scalar]:
    """It is a resultant, so its coefficients are integers, which small enough balls show."""
    leading = p.leading_coefficient() ** q.degree() * q.leading_coefficient() ** p.degree()
    points = roots(p), roots(q)
    while True:
        bits = 2 * bits + 32
        balls = ([point.coordinates(bits)[0] for point in each] for each in points)
        with ctx.workprec(bits):
            monic = acb_poly.from_roots([operation(acb(a), acb(b)) for a, b in product(*balls)])
            found: fmpz_poly | None = (monic * leading).unique_fmpz_poly()
        if found is not None:
            return list(found.coeffs())


def of_quotient(f: fmpz_poly, g: fmpz_poly, q: fmpz_poly) -> fmpz_poly:
    """The minimal polynomial of f/g at any root of the irreducible q."""
    h = _called(q.degree() ** 2 * (g.height_bits() + q.height_bits()), _divided, f, g, q)
    terms: dict[Exponents, Scalar] = {(k,): c for k, c in enumerate(h) if c}
    return roots(q)[0].minimal_polynomial(flat_ring(0, 1).from_terms(terms))


def _divided(f: fmpz_poly, g: fmpz_poly, q: fmpz_poly) -> list[Scalar]:
    _, inverse, _ = fmpq_poly(g).xgcd(fmpq_poly(q))
    return list((inverse * f % q).coeffs())


def irreducible_factors(f: fmpz_poly) -> list[fmpz_poly]:
    return [q.numer() for q, _ in factor_univariate(fmpq_poly(f))]


def has_at_most_one_root(q: fmpz_poly, box: acb) -> bool:
    """If q' stays in a half-plane without 0 on a convex set, q is injective there (Noshiro, Warschawski)."""
    return not q.derivative()(box).contains(0)
