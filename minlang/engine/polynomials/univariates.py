"""Dense polynomials in one indeterminate over a prime field, as FLINT holds them."""

from __future__ import annotations

from flint import fmpq_poly

from minlang.engine.polynomials.rings import Poly, Scalar, Univariate, ambient_ring

Factors = list[tuple[Univariate, int]]


def characteristic_of(f: Univariate) -> int:
    return 0 if isinstance(f, fmpq_poly) else int(f.modulus())


def coefficients_of(f: Univariate) -> list[Scalar]:
    """The constant first. Residues come as Python integers."""
    return list(map(int, f.coeffs())) if characteristic_of(f) else list(f.coeffs())


def as_dense(f: Poly) -> fmpq_poly:
    """For a polynomial over QQ that has only one of its indeterminates."""
    known = {int(sum(exponents)): c for exponents, c in f.terms()}
    return fmpq_poly([known.get(k, 0) for k in range(max(known, default=0) + 1)])


def as_sparse(f: fmpq_poly) -> Poly:
    return ambient_ring(0, 1).from_terms({(k,): c for k, c in enumerate(f.coeffs()) if c})


def monic(f: Univariate) -> Univariate:
    return f * (1 / f.leading_coefficient())


def is_squarefree(f: Univariate) -> bool:
    return bool(f.gcd(f.derivative()).degree() == 0)


def squarefree_part(f: Univariate) -> Univariate:
    """Right also where the derivative vanishes."""
    result = f**0
    for factor, _ in f.factor_squarefree()[1]:
        result *= factor
    return monic(result)
