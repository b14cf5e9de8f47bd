"""The solutions over QQ in sets of conjugates, with all that is decided exactly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from flint import fmpq, fmpq_poly, fmpz_poly

from minlang.control.interrupts import isolated
from minlang.engine.points.representation import Representation, representation
from minlang.engine.polynomials.flat import Univariate, univariate
from minlang.engine.polynomials.univariates import factor_univariate, is_squarefree
from minlang.engine.zerodim.quotient import Quotient
from minlang.engine.zerodim.radical import is_reduced
from minlang.engine.zerodim.relations import annihilator_in

_QUICK_BITS = 500_000


@dataclass(frozen=True)
class Orbit:
    """The points at the roots of one irreducible factor of the representation's polynomial."""

    polynomial: fmpz_poly
    multiplicity: int
    rationals: Sequence[fmpq | None]  # conjugates share their rational coordinates; None for the others


def orbits(algebra: Quotient) -> tuple[Representation, list[Orbit]]:
    found = representation(algebra)
    m = found.polynomial
    factors = [q.numer() for q, _ in factor_univariate(fmpq_poly(m))]
    exact = partial(_rational_coordinates, found, factors)
    is_long = len(factors) > 1 and m.degree() * m.height_bits() > _QUICK_BITS
    rationals = isolated(exact) if is_long else exact()
    return found, list(map(Orbit, factors, _multiplicities(algebra, found, factors), rationals))


def _rational_coordinates(found: Representation, factors: Sequence[fmpz_poly]) -> list[list[fmpq | None]]:
    """g/m' is the number c at a root of q just when g - c*m' is a multiple of q."""
    derivative, rows = found.polynomial.derivative(), []
    for q in map(fmpq_poly, factors):
        denominator, *numerators = (fmpq_poly(g) % q for g in (derivative, *found.numerators))
        rows.append([_ratio(numerator, denominator) for numerator in numerators])
    return rows


def _ratio(f: fmpq_poly, g: fmpq_poly) -> fmpq | None:
    c: fmpq = f[g.degree()] / g[g.degree()]
    return c if f[0] == c * g[0] and f == g * c else None


def _multiplicities(algebra: Quotient, found: Representation, factors: Sequence[fmpz_poly]) -> list[int]:
    """The form's characteristic polynomial is the product of the factors to these powers.

    That holds modulo a usable prime too, so one prime that keeps the roots distinct shows the exponents.
    """
    if is_reduced(algebra):
        return [1] * len(factors)
    form, m = algebra.element(found.form), found.polynomial
    for image in algebra.images():
        p, operator = image.p, form.image.operator(image)
        if operator is None or m.leading_coefficient() % p == 0 or not is_squarefree(_modulo(m, p)):
            continue
        minimal = image.minimal_polynomial(operator)
        starts = (image.evaluate(_without(minimal, _modulo(q, p)), operator) for q in factors)
        walks = (annihilator_in(image, v) for v in starts)
        return [walk.colength // q.degree() for walk, q in zip(walks, factors, strict=True)]
    raise AssertionError("the primes ran out")


def _modulo(f: fmpz_poly, p: int) -> Univariate:
    return univariate(p, f.coeffs())


def _without(f: Univariate, q: Univariate) -> Univariate:
    """The part of f that is coprime to q."""
    while (common := f.gcd(q)).degree() > 0:
        f //= common
    return f
