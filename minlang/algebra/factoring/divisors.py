"""Greatest common divisors and resultants."""

from __future__ import annotations

import math
from collections.abc import Callable

from minlang.algebra.factoring.arithmetic import ExtensionArithmetic
from minlang.algebra.ideals.ideal import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.matrices.matrix import check_shape
from minlang.algebra.rings import ZZ, PolynomialRing, RingElement, polynomials
from minlang.algebra.rings.arithmetic import dense_call
from minlang.engine import Line, Poly, lines
from minlang.errors import AlgebraError


def factorial_ring(f: RingElement, purpose: str) -> PolynomialRing:
    """The ring of f, which must be a polynomial ring over ZZ or a field."""
    ring = polynomials.ring_of(f)
    if ring.base is not ZZ and not ring.base.is_field():
        raise AlgebraError(f"{purpose} needs coefficients in ZZ or a field, and {ring.base} is not a field")
    return ring


def gcd(f: RingElement, g: RingElement) -> RingElement:
    """In standard form, for elements of one ring."""
    if f.ring is ZZ:
        return ZZ(f.as_rational().p.gcd(g.as_rational().p))
    if f.ring.is_field():
        return f.ring(int(bool(f or g)))
    ring = factorial_ring(f, "a gcd")
    if not f or not g:
        common = f + g
    elif ring.has_relations:
        common = _gcd_over_extension(f, g)
    else:
        common = _of_numerators(f, g, lambda a, b: a.gcd(b))
    if ring.is_over_integers:
        return polynomials.normalised(common) * math.gcd(
            *(int(polynomials.rational_content(h).p) for h in (f, g))
        )
    return polynomials.normalised(common)


def _of_numerators(
    f: RingElement, g: RingElement, function: Callable[[Poly, Poly], Poly], *, is_slow: bool = False
) -> RingElement:
    """One of FLINT's functions, to which parameters are further indeterminates."""
    ambient = f.ring.ambient
    pair = [ambient.numerator(f.poly), ambient.numerator(g.poly)]
    value = dense_call(ambient.joint, lambda: function(*pair), pair, is_slow=is_slow)
    return f.ring.element(ambient.separated(value))


def _gcd_over_extension(f: RingElement, g: RingElement) -> RingElement:
    """In one indeterminate the gcd generates (f, g). In any number, f/gcd generates (f) : (g)."""
    ring = polynomials.ring_of(f)
    positions = sorted({*polynomials.used_positions(f), *polynomials.used_positions(g)})
    if len(positions) <= 1:
        return Ideal(ring, [f, g]).groebner_basis()[0]
    for line in lines(ExtensionArithmetic(ring), positions):
        if (common := _gcd_along(ring, line, line.moved(f.poly), line.moved(g.poly))) is not None:
            return RingElement(ring, line.moved(common, -1))
    return f / Ideal(ring, [f]).colon(Ideal(ring, [g])).groebner_basis()[0]


def _gcd_along(ring: PolynomialRing, line: Line, f: Poly, g: Poly) -> Poly | None:
    """The gcd on the line bounds the degree, so a common divisor that restricts to it is the greatest."""
    combination = f + ring.normal_form(g * line.constant())
    if not line.keeps_degree(combination):
        return None
    on_line = gcd(RingElement(ring, line.restricted(f)), RingElement(ring, line.restricted(g))).poly
    if on_line.is_one():
        return on_line
    common = line.lifted(combination, on_line)
    return None if common is None or ring.divide(g, common) is None else common


def lcm(f: RingElement, g: RingElement) -> RingElement:
    return f * (g / gcd(f, g)) if f and g else f.ring.zero


def resultant(f: RingElement, g: RingElement, at: int) -> RingElement:
    """Normal forms keep their degree in x, so the resultant commutes with reducing the coefficients."""
    ring = polynomials.ring_of(f)
    if not f or not g:
        return ring.zero
    value = _of_numerators(f, g, lambda a, b: a.resultant(b, at), is_slow=True)
    for h, other in (f, g), (g, f):
        value /= polynomials.parameter_denominator(h) ** polynomials.degree(other, at)
    return value


def discriminant(f: RingElement, at: int) -> RingElement:
    n = polynomials.degree(f, at)
    if n < 1:
        raise AlgebraError("a discriminant needs a polynomial of positive degree in the indeterminate")
    slope = polynomials.derivative(f, at)
    if not slope:
        return slope
    leading = polynomials.coefficients_in(f, [at])[0][1]
    lost = n - 1 - polynomials.degree(slope, at)  # In characteristic p the derivative can drop in degree.
    value = resultant(f, slope, at) * leading**lost / leading
    return value if n % 4 < 2 else -value


def sylvester_matrix(f: RingElement, g: RingElement, at: int) -> Matrix:
    m, n = polynomials.degree(f, at), polynomials.degree(g, at)
    check_shape(m + n, m + n)
    zero = (f.ring.zero,)
    rows = []
    for h, shifts in ((f, n), (g, m)):
        coefficients = tuple(reversed(polynomials.coefficient_list(h, at)))
        rows += [zero * i + coefficients + zero * (shifts - 1 - i) for i in range(shifts)]
    return Matrix(f.ring, rows, m + n)
