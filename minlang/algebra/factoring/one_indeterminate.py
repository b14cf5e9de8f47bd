"""Factoring in one indeterminate, over an extension field."""

from __future__ import annotations

import flint

from minlang import tuning
from minlang.algebra.factoring.simple_extension import simple_extension
from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.ideals.minimal_polynomials import own_indeterminate
from minlang.algebra.rings import RingElement, polynomials
from minlang.control.long_calls import interruptible


def univariate_factors(f: RingElement, at: int) -> list[tuple[RingElement, int]]:
    """The monic irreducible factors and their multiplicities, for f of positive degree."""
    is_finite = f.ring.ambient.has_finite_scalars
    return _over_finite_field(f, at) if is_finite else _by_decomposition(f, at)


def _by_decomposition(f: RingElement, at: int) -> list[tuple[RingElement, int]]:
    """The primary components of (f) in K[z] are the powers of its irreducible factors."""
    z, x = own_indeterminate(polynomials.ring_of(f).base), f.ring.generator(at)
    ideal = Ideal(z.ring, [polynomials.from_coefficients(polynomials.dense_coefficients(f, at), z)])
    factors = []
    for component in ideal.ambient.primary_decomposition():
        prime = component.radical()
        (g,) = Ideal.computed(z.ring, prime).groebner_basis()
        multiplicity = component.multiplicity() // prime.multiplicity()
        factors.append((polynomials.from_coefficients(polynomials.dense_coefficients(g, 0), x), multiplicity))
    return factors


def _over_finite_field(f: RingElement, at: int) -> list[tuple[RingElement, int]]:
    """FLINT has every finite field, once it is written with one generator."""
    extension, p = simple_extension(polynomials.ring_of(f).base), f.ring.characteristic
    coefficients = extension.in_theta(polynomials.dense_coefficients(f, at))

    def factor() -> list[tuple[list[list[int]], int]]:
        residues = flint.fmpz_mod_poly_ctx(p)
        modulus = residues(list(map(int, extension.modulus.coeffs())))
        field = flint.fq_default_ctx(modulus=modulus, fq_type="FQ")
        poly = flint.fq_default_poly(
            [field(residues(list(map(int, c)))) for c in coefficients], flint.fq_default_poly_ctx(field)
        )
        return [([list(map(int, c.to_list())) for c in g.coeffs()], e) for g, e in poly.factor()[1]]

    size = len(coefficients) * extension.degree * p.bit_length()
    return [
        (polynomials.from_coefficients(list(map(extension.from_theta, g)), f.ring.generator(at)), e)
        for g, e in interruptible(factor, is_long=size > tuning.QUICK_GALOIS_FACTOR_SIZE)
    ]
