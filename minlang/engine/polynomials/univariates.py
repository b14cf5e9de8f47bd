"""Dense polynomials in one indeterminate over a prime field, as FLINT holds them."""

from __future__ import annotations

from typing import Any, TypeVar, cast

from flint import fmpq_poly, fmpz_poly, nmod_poly

from minlang.engine.polynomials.integers import Integer
from minlang.engine.polynomials.rings import ambient_ring, rational_terms
from minlang.engine.polynomials.types import Poly, Scalar, Univariate

U = TypeVar("U", bound=Univariate)
Factors = list[tuple[Univariate, int]]


def characteristic_of(f: Univariate) -> int:
    return 0 if isinstance(f, fmpq_poly) else int(cast(nmod_poly, f).modulus())


def residues_of(f: Univariate) -> list[int]:
    """The coefficients modulo a prime, the constant first."""
    return list(map(int, f.coeffs()))


def numerator_of(f: Univariate) -> fmpz_poly:
    """Over QQ."""
    return cast(fmpq_poly, f).numer()


def integer_coefficients(f: Univariate) -> list[Integer]:
    """Over ZZ."""
    return cast("list[Integer]", f.coeffs())


def as_dense(f: Poly) -> fmpq_poly:
    """For a polynomial over QQ that has only one of its indeterminates."""
    known = {sum(exponents): c for exponents, c in rational_terms(f)}
    return fmpq_poly([known.get(k, 0) for k in range(max(known, default=0) + 1)])


def as_sparse(f: fmpq_poly) -> Poly:
    return ambient_ring(0, 1).from_terms({(k,): c for k, c in enumerate(f.coeffs()) if c})


def power_of_indeterminate(n: int, modulus: U) -> U:
    """Over a finite field."""
    z: Any = (modulus**0).left_shift(1)
    return cast(U, z.pow_mod(n, modulus))


def monic(f: U) -> U:
    inverse: Scalar = 1 / f.leading_coefficient()
    return f * inverse


def is_squarefree(f: Univariate) -> bool:
    return bool(f.gcd(f.derivative()).degree() == 0)


def squarefree_part(f: U) -> U:
    """Right also where the derivative vanishes."""
    result = f**0
    for factor, _ in f.factor_squarefree()[1]:
        result *= factor
    return monic(result)
