"""The solutions over QQ in sets of conjugates, with all that is decided exactly."""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq_poly, fmpz_poly

from minlang.engine.points.representation import Representation, representation
from minlang.engine.polynomials.flat import Univariate, univariate
from minlang.engine.polynomials.univariates import factor_univariate, is_squarefree
from minlang.engine.roots.algebraic_points import Orbit as Orbit
from minlang.engine.roots.substitution import Parametrisation
from minlang.engine.zerodim.quotient import Quotient
from minlang.engine.zerodim.radical import is_reduced
from minlang.engine.zerodim.relations import annihilator_in


def orbits(algebra: Quotient) -> tuple[Representation, list[Orbit]]:
    found = representation(algebra)
    m = found.polynomial
    factors = [q.numer() for q, _ in factor_univariate(fmpq_poly(m))]
    return found, [
        Orbit(Parametrisation(q, found.numerators, m.derivative()), multiplicity, lambda: algebra)
        for q, multiplicity in zip(factors, _multiplicities(algebra, found, factors), strict=True)
    ]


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
