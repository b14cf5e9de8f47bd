"""Guarded products, powers and quotients in any ambient ring. Over k(t), FLINT works on the numerators."""

from minlang.algebra.rings import estimates, long_calls
from minlang.engine.parametric.fractions import FractionPoly, ParametricRing
from minlang.engine.polynomials.rings import AmbientRing, Poly


def product(ambient: AmbientRing, f: Poly, g: Poly) -> Poly:
    if not isinstance(ambient, ParametricRing):
        return long_calls.product(ambient, f, g)
    estimates.check_product(ambient, f, g)
    return f * g


def power(ambient: AmbientRing, f: Poly, n: int) -> Poly:
    if not isinstance(ambient, ParametricRing):
        return long_calls.power(ambient, f, n)
    parts = ambient.separated(long_calls.power(ambient.joint, f.numerator, n)).parts
    return FractionPoly(ambient, parts, long_calls.power(ambient.coefficients, f.denominator, n))


def exact_quotient(ambient: AmbientRing, f: Poly, g: Poly) -> Poly | None:
    if not isinstance(ambient, ParametricRing) or len(g) == 1:
        return long_calls.exact_quotient(ambient, f, g)
    monic = g / g.coefficient(0)  # its numerator is primitive, so Gauss's lemma applies
    if (quotient := long_calls.exact_quotient(ambient.joint, f.numerator, monic.numerator)) is None:
        return None
    return ambient.separated(quotient) * ambient.scalar(monic.denominator, f.denominator) / g.coefficient(0)
