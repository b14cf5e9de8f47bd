"""The functions of `arithmetic` over k(t), where FLINT works on the numerators."""

from minlang.algebra.rings import arithmetic, estimates
from minlang.engine import FractionPoly, ParametricRing


def product(ambient: ParametricRing, f: FractionPoly, g: FractionPoly) -> FractionPoly:
    bits = ambient.height(f) + ambient.height(g)
    if ambient.length(f) * ambient.length(g) > estimates.FEW_PAIRS or bits >= estimates.LARGE_BYTES:
        estimates.check_product(ambient.coefficients, f.denominator, g.denominator)
        estimates.check_product(ambient.joint, f.numerator, g.numerator)
    return f * g


def power(ambient: ParametricRing, f: FractionPoly, n: int) -> FractionPoly:
    parts = ambient.separated(arithmetic.power(ambient.joint, f.numerator, n)).parts
    return FractionPoly(ambient, parts, arithmetic.power(ambient.coefficients, f.denominator, n))


def exact_quotient(ambient: ParametricRing, f: FractionPoly, g: FractionPoly) -> FractionPoly | None:
    if len(g) == 1:
        return arithmetic.divided(f, g)
    monic = g / g.coefficient(0)  # its numerator is primitive, so Gauss's lemma applies
    if (quotient := arithmetic.exact_quotient(ambient.joint, f.numerator, monic.numerator)) is None:
        return None
    return ambient.separated(quotient) * ambient.scalar(monic.denominator, f.denominator) / g.coefficient(0)
