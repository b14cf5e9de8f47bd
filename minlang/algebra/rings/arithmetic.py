"""Guarded products, powers and quotients in any flat ring. Over k(t), FLINT works on the numerators."""

from minlang.algebra.rings import estimates, long_calls
from minlang.engine.parametric.fractions import FractionPoly, ParametricRing
from minlang.engine.polynomials.flat import FlatRing, Poly


def product(flat: FlatRing, f: Poly, g: Poly) -> Poly:
    if not isinstance(flat, ParametricRing):
        return long_calls.product(flat, f, g)
    estimates.check_product(flat, f, g)
    return f * g


def power(flat: FlatRing, f: Poly, n: int) -> Poly:
    if not isinstance(flat, ParametricRing):
        return long_calls.power(flat, f, n)
    parts = flat.separated(long_calls.power(flat.joint, f.numerator, n)).parts
    return FractionPoly(flat, parts, long_calls.power(flat.coefficients, f.denominator, n))


def exact_quotient(flat: FlatRing, f: Poly, g: Poly) -> Poly | None:
    if not isinstance(flat, ParametricRing) or len(g) == 1:
        return long_calls.exact_quotient(flat, f, g)
    monic = g / g.coefficient(0)  # its numerator is primitive, so Gauss's lemma applies
    if (quotient := long_calls.exact_quotient(flat.joint, f.numerator, monic.numerator)) is None:
        return None
    return flat.separated(quotient) * flat.scalar(monic.denominator, f.denominator) / g.coefficient(0)
