"""Built-ins that take a polynomial apart."""

from __future__ import annotations

import math
from functools import reduce

from minlang.algebra.factoring import divisors
from minlang.algebra.ideals import Ideal, constructions
from minlang.algebra.rings import QQ, FractionField, PolynomialRing, Ring, RingElement, estimates, polynomials
from minlang.algebra.rings.element import Operand
from minlang.engine import Exponents, rationals
from minlang.library.ring_arguments import polynomial_ring, position_in, positions_in
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Record, Value

builtin = Topic("polynomials").builtin


def _power_product(t: RingElement) -> Exponents:
    if not polynomials.is_power_product(t):
        raise EvaluationError(f"{t.quoted()} is not a power product, such as x^2*y")
    return polynomials.leading_term(t)[0]


@builtin(
    "deg(f: RINGELEM, opt x: RINGELEM) -> INT",
    example="deg(x^2*y + z);  deg(x^2*y + z, y);",
    output="3\n1",
    words="Macaulay2: degree; SymPy: degree, total_degree",
)
def deg(f: RingElement, x: RingElement | None = None) -> int:
    """The total degree of a non-zero polynomial, or its degree in the indeterminate x."""
    return polynomials.degree(f, None if x is None else position_in(f.ring, x))


@builtin(
    "LT(f: RINGELEM) -> RINGELEM",
    example="LT(3*x*y + z);",
    output="x*y",
    words="leading term, initial ideal; Singular: leadmonom; Macaulay2: leadMonomial",
)
def leading_term(f: RingElement) -> RingElement:
    """The greatest power product in f for the ring's ordering, without its coefficient. Cox, Little and
    O'Shea use the names LT and LM the other way round."""
    return polynomials.ring_of(f).power_product(polynomials.leading_term(f)[0])


@builtin("LPP(f: RINGELEM) -> RINGELEM", example="LPP(3*x*y + z);", output="x*y")
def leading_power_product(f: RingElement) -> RingElement:
    """The leading power product, the same as LT(f)."""
    return leading_term(f)


@builtin(
    "LC(f: RINGELEM) -> RINGELEM",
    example="LC(3*x*y + z);",
    output="3",
    words="Singular: leadcoef; Macaulay2: leadCoefficient",
)
def leading_coefficient(f: RingElement) -> RingElement:
    """The coefficient of LT(f), in the ring of coefficients."""
    return polynomials.leading_term(f)[1]


@builtin(
    "LM(f: RINGELEM) -> RINGELEM",
    example="LM(3*x*y + z);",
    output="3*x*y",
    words="Singular: lead; Macaulay2: leadTerm",
)
def leading_monomial(f: RingElement) -> RingElement:
    """The leading monomial, LC(f)*LT(f). Cox, Little and O'Shea use the names LT and LM the other way
    round."""
    return polynomials.ring_of(f).from_terms([polynomials.leading_term(f)])


@builtin(
    "LF(f: RINGELEM) -> RINGELEM", "LF(I: IDEAL) -> IDEAL", example="LF(x^2 - y*z + x);", output="x^2 - y*z"
)
def leading_form(value: RingElement | Ideal) -> RingElement | Ideal:
    """The sum of the terms of highest degree, or the ideal of those of all the elements of I."""
    return (
        constructions.leading_form_ideal(value)
        if isinstance(value, Ideal)
        else polynomials.leading_form(value)
    )


@builtin("NumTerms(f: RINGELEM) -> INT", example="NumTerms((x + y)^5);", output="6")
def num_terms(f: RingElement) -> int:
    """The number of terms in f."""
    return len(polynomials.terms(f) if polynomials.ring_of(f).base.ambient.nvars else f.poly)


@builtin("support(f: RINGELEM) -> LIST of RINGELEM", example="support(3*x*y - z + 2);", output="[x*y, z, 1]")
def support(f: RingElement) -> list[RingElement]:
    """The power products in f, in decreasing order."""
    return [polynomials.ring_of(f).power_product(t) for t, _ in polynomials.terms(f)]


@builtin(
    "monomials(f: RINGELEM) -> LIST of RINGELEM",
    example="monomials(3*x*y - z + 2);",
    output="[3*x*y, -z, 2]",
    words="Macaulay2: terms",
)
def monomials(f: RingElement) -> list[RingElement]:
    """The terms of f with their coefficients, in decreasing order."""
    return [polynomials.ring_of(f).from_terms([term]) for term in polynomials.terms(f)]


@builtin(
    "coefficients(f: RINGELEM, opt terms: LIST of (RINGELEM | INT)) -> LIST of RINGELEM",
    example="coefficients(3*x*y - z + 2);  coefficients(3*x*y - z + 2, [1, x, z]);",
    output="[3, -1, 2]\n[2, 0, -1]",
    words="SymPy: coeffs",
)
def coefficients(f: RingElement, terms: list[Operand] | None = None) -> list[RingElement]:
    """The coefficients of f in the order of its terms, or those of the power products listed."""
    ring, known = polynomials.ring_of(f), dict(polynomials.terms(f))
    if terms is None:
        return list(known.values())
    return [known.get(_power_product(ring(t)), ring.base.zero) for t in terms]


@builtin(
    "exponents(t: RINGELEM) -> LIST of INT",
    example="exponents(x*z^3);",
    output="[1, 0, 3]",
    words="Singular: leadexp",
)
def exponents(t: RingElement) -> list[int]:
    """The exponent of each indeterminate in the leading term of t."""
    return list(polynomials.leading_term(t)[0])


@builtin(
    "MakeTerm(P: RING, exponents: LIST of INT) -> RINGELEM",
    example="MakeTerm(CurrentRing, [1, 0, 3]);",
    output="x*z^3",
)
def make_term(ring: Ring, powers: list[int]) -> RingElement:
    """The power product of P with these exponents."""
    ring = polynomial_ring(ring)
    if len(powers) != ring.nvars or min(powers) < 0:
        raise EvaluationError(f"a term of {ring} needs {ring.nvars} exponents, none negative")
    estimates.check_degree(sum(powers))
    return ring.power_product(tuple(powers))


@builtin(
    "CoeffOfTerm(f: RINGELEM, t: RINGELEM | INT) -> RINGELEM",
    example="CoeffOfTerm((x + y)^4, x^2*y^2);",
    output="6",
)
def coefficient_of_term(f: RingElement, t: Operand) -> RingElement:
    """The coefficient in f of the power product t."""
    return coefficients(f, [t])[0]


@builtin(
    "CoeffListWRT(f: RINGELEM, x: RINGELEM) -> LIST of RINGELEM",
    example="CoeffListWRT(y*x^2 + z, x);",
    output="[z, 0, y]",
)
def coefficient_list(f: RingElement, x: RingElement) -> list[RingElement]:
    """The coefficients of 1, x, x^2, ... in f, as polynomials in the other indeterminates."""
    return polynomials.coefficient_list(f, position_in(f.ring, x))


@builtin(
    "CoefficientsWRT(f: RINGELEM, X: RINGELEM | LIST of RINGELEM)"
    " -> LIST of record[PP: RINGELEM, coeff: RINGELEM]",
    example="CoefficientsWRT(y*x^2 + z, x);",
    output="[record[PP := x^2, coeff := y], record[PP := 1, coeff := z]]",
)
def coefficients_with_respect_to(
    f: RingElement, indeterminates: RingElement | list[RingElement]
) -> list[Record]:
    """The terms of f as a polynomial in the indeterminates X, in decreasing order."""
    ring = polynomials.ring_of(f)
    terms = polynomials.coefficients_in(f, positions_in(ring, indeterminates))
    return [{"PP": ring.power_product(t), "coeff": c} for t, c in terms]


@builtin("ConstantCoeff(f: RINGELEM) -> RINGELEM", example="ConstantCoeff((x - 2)^3);", output="-8")
def constant_coefficient(f: RingElement) -> RingElement:
    """The coefficient of 1 in f."""
    return polynomials.constant_coefficient(f)


def _rational_ring(f: RingElement) -> PolynomialRing:
    ring = polynomials.ring_of(f)
    if ring.characteristic or ring.base.ambient_symbols:
        raise EvaluationError(f"expected a polynomial over ZZ or QQ, not over {ring.base}")
    return ring


@builtin("CoeffHeight(f: RINGELEM) -> RINGELEM", example="CoeffHeight((x - 2)^3);", output="12")
def coefficient_height(f: RingElement) -> RingElement:
    """The greatest absolute value of a coefficient, over ZZ or QQ."""
    return _rational_ring(f).base(max(map(abs, rationals(f.poly)), default=0))


@builtin("content(f: RINGELEM) -> RINGELEM", example="content(6*x + 9/2);", output="3/2")
def content(f: RingElement) -> RingElement:
    """The greatest common divisor of the coefficients. Over QQ, it is the positive number that leaves coprime
    integers when f is divided by it."""
    base = polynomials.ring_of(f).base
    if not base.characteristic and not base.ambient_symbols:
        return base(polynomials.rational_content(f))
    return reduce(divisors.gcd, (c for _, c in polynomials.terms(f)), base.zero)


@builtin("prim(f: RINGELEM) -> RINGELEM", example="prim(-6*x + 9/2);", output="4*x - 3")
def prim(f: RingElement) -> RingElement:
    """The multiple of f, over ZZ or QQ, with coprime integer coefficients, the leading one positive."""
    _rational_ring(f)
    return polynomials.normalised(f)


@builtin(
    "CommonDenom(f: RINGELEM | LIST of (RINGELEM | RAT)) -> INT",
    example="CommonDenom(x/4 + y/6);",
    output="12",
)
def common_denominator(value: Value) -> int:
    """The least common denominator of the coefficients of a polynomial, or of all those in a list."""
    items = value if isinstance(value, list) else [value]
    return math.lcm(*(polynomials.denominator(f if isinstance(f, RingElement) else QQ(f)) for f in items))


@builtin("ClearDenom(f: RINGELEM) -> RINGELEM", example="ClearDenom(x/4 + y/6);", output="3*x + 2*y")
def clear_denominator(f: RingElement) -> RingElement:
    """f times CommonDenom(f). Over a field of rational functions, f times the least common denominator of its
    coefficients."""
    f *= polynomials.parameter_denominator(f)
    if f.ring.characteristic:
        return f
    return f * math.lcm(*(int(c.q) for c in rationals(f.ring.ambient.numerator(f.poly))))


@builtin("IsConstant(f: RINGELEM | RAT) -> BOOL", example="IsConstant((x + 1) - x);", output="true")
def is_constant(f: Operand) -> bool:
    """Whether no indeterminate occurs in the polynomial f."""
    if not isinstance(f, RingElement) or isinstance(f.ring, FractionField):
        return True
    return not f.ring.ambient.nvars or not polynomials.used_positions(f)


@builtin(
    "IsHomog(X: RINGELEM | LIST of RINGELEM | IDEAL) -> BOOL",
    example="IsHomog(x*y + z^2);",
    output="true",
    words="Macaulay2: isHomogeneous",
)
def is_homogeneous(value: Value) -> bool:
    """Whether all the terms of a polynomial have one degree. A list is homogeneous if its items are, and an
    ideal if it has homogeneous generators."""
    if isinstance(value, Ideal):
        return constructions.is_homogeneous(value)
    return all(map(polynomials.is_homogeneous, value if isinstance(value, list) else [value]))


@builtin("IsIndet(f: RINGELEM) -> BOOL", example="IsIndet(y);  IsIndet(2*y);", output="true\nfalse")
def is_indeterminate(f: RingElement) -> bool:
    """Whether f is one of its ring's indeterminates."""
    return polynomials.is_indeterminate(f)


@builtin("IsTerm(f: RINGELEM) -> BOOL", example="IsTerm(x*y^2);  IsTerm(2*x);", output="true\nfalse")
def is_term(f: RingElement) -> bool:
    """Whether f is a power product: a single term with coefficient 1."""
    return polynomials.is_power_product(f)


@builtin("IndetIndex(x: RINGELEM) -> INT", example="IndetIndex(y);", output="2")
def indeterminate_index(x: RingElement) -> int:
    """Where the indeterminate x stands in its ring, from 1."""
    return polynomials.position(x) + 1


@builtin("IndetName(x: RINGELEM) -> STRING", example="Use QQ[a[1..3]];  IndetName(a[2]);", output="a")
def indeterminate_name(x: RingElement) -> str:
    """The name of an indeterminate, without its indices."""
    return x.ring.ambient_symbols[polynomials.position(x)].head


@builtin("UnivariateIndetIndex(f: RINGELEM) -> INT", example="UnivariateIndetIndex(z^2 + 1);", output="3")
def univariate_index(f: RingElement) -> int:
    """The IndetIndex of the only indeterminate in f. It is 0 if there are several, and 1 for a constant."""
    first, *others = polynomials.used_positions(f) or [0]
    return 0 if others else first + 1
