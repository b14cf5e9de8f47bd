"""Built-ins that compute with polynomials: substitution, factors, resultants and named families."""

from __future__ import annotations

from functools import reduce

from minlang.algebra.factoring import divisors, factorisation
from minlang.algebra.ideals import division
from minlang.algebra.rings import FractionField, Ring, RingElement, common_ring, families, polynomials
from minlang.algebra.rings.element import Operand
from minlang.library import numbers
from minlang.library.ring_arguments import (
    in_one_ring,
    map_elements,
    polynomial_ring,
    position_in,
    ring_among,
    rings_inside,
)
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Record, Value

builtin = Topic("polynomials").builtin

_FACTORS = "record[RemainingFactor: RINGELEM, factors: LIST of RINGELEM, multiplicities: LIST of INT]"
_HOLDER = "RINGELEM | RAT | LIST | MAT | IDEAL"


@builtin(
    "monic(f: RINGELEM) -> RINGELEM",
    "monic(L: LIST of RINGELEM) -> LIST of RINGELEM",
    example="monic(2*x + 1);",
    output="x + 1/2",
)
def monic(value: Value) -> Value:
    """A non-zero polynomial divided by its leading coefficient, or each one in a list."""
    return list(map(polynomials.monic, value)) if isinstance(value, list) else polynomials.monic(value)


@builtin(
    "deriv(f: RINGELEM | RAT, x: RINGELEM) -> RINGELEM",
    example="deriv(x^3*y + y, x);",
    output="3*x^2*y",
    words="derivative, differentiate; Singular: diff; Macaulay2: diff; SymPy: diff",
)
def derivative(f: Operand, x: RingElement) -> RingElement:
    """The derivative of f with respect to the indeterminate or parameter x."""
    ring = _ring_with_parameters(f, x.ring)
    return polynomials.derivative(ring(f), polynomials.variable_position(ring(x)))


def _ring_with_parameters(value: Value, ring: Ring) -> Ring:
    """A parameter may come from any of the rings beneath that of the value."""
    above = (other for other in rings_inside(value) if other.parameters and other.receives(ring))
    return common_ring(ring, above)


@builtin(
    f"subst(E: {_HOLDER}, x: RINGELEM, value: RINGELEM | RAT) -> ANY",
    f"subst(E: {_HOLDER}, pairs: LIST of LIST of (RINGELEM | RAT)) -> ANY",
    example="subst(x^2 + y, x, z + 1);  subst(x - y, [[x, y], [y, x]]);",
    output="z^2 + y + 2*z + 1\n-x + y",
    words="substitute; Macaulay2: sub, substitute; SymPy: subs",
)
def substitute(value: Value, *replacements: Value) -> Value:
    """Replaces the indeterminate or parameter x by a value, or the first item of each pair by the second, all
    at once. E is a polynomial, or a list, matrix or ideal of them."""
    pairs = replacements[0] if len(replacements) == 1 else [replacements]
    if not pairs:
        return value
    if any(len(pair) != 2 or not isinstance(pair[0], RingElement) for pair in pairs):
        raise EvaluationError("each replacement must be a pair [indeterminate, value]")
    ring = _ring_with_parameters([value, *(x for x, _ in pairs)], pairs[0][0].ring)
    images = {polynomials.variable_position(ring(x)): image for x, image in pairs}
    if len(images) < len(pairs):
        raise EvaluationError("an indeterminate is replaced twice")
    return _substituted(value, ring, images)


@builtin(
    f"eval(E: {_HOLDER}, values: LIST of (RINGELEM | RAT)) -> ANY",
    example="eval(x^2 + y*z, [3, 2]);",
    output="2*z + 9",
    words="evaluate",
)
def evaluate(value: Value, point: list[Operand]) -> Value:
    """Replaces the first indeterminates of the ring, or the first parameters of a field of fractions, by the
    values, in order. The result stays in the ring, unless the values belong to another: so eval(MinPoly(f,
    I), [f]) lies in I."""
    rings = list(rings_inside(value))
    if not rings:
        return value
    ring = common_ring(rings[0], rings)
    if isinstance(ring, FractionField):
        return _substituted(value, ring, dict(enumerate(point[: len(ring.symbols)], ring.ambient.nvars)))
    return _substituted(value, ring, dict(enumerate(point[: polynomial_ring(ring).nvars])))


def _substituted(value: Value, ring: Ring, images: dict[int, Operand]) -> Value:
    foreign = [v for v in images.values() if isinstance(v, RingElement) and not ring.receives(v.ring)]
    target = ring_among(foreign, ring)
    return map_elements(value, target, lambda f: polynomials.substituted(ring(f), images, target))


def _are_integers(value: Value) -> bool:
    return isinstance(value, list) and all(isinstance(item, int) for item in value)


def _operands(session: Session, arguments: tuple[Value, ...]) -> list[RingElement]:
    return in_one_ring(arguments[0] if isinstance(arguments[0], list) else arguments, session.ring)


@builtin(
    "gcd(f: RINGELEM, ...others: RINGELEM | RAT) -> RINGELEM",
    "gcd(c: RAT, f: RINGELEM, ...others: RINGELEM | RAT) -> RINGELEM",
    "gcd(L: LIST of (RINGELEM | INT)) -> RINGELEM | INT",
    example="gcd(x^2 - y^2, (x + y)^2);",
    output="x + y",
)
def gcd(session: Session, *arguments: Value) -> RingElement | int:
    """The greatest common divisor of polynomials. Over QQ it has coprime integer coefficients, the leading
    one positive; over other fields it is monic."""
    if _are_integers(arguments[0]):
        return numbers.gcd(arguments[0])
    elements = _operands(session, arguments)
    return reduce(divisors.gcd, elements, elements[0].ring.zero)


@builtin(
    "lcm(f: RINGELEM, ...others: RINGELEM | RAT) -> RINGELEM",
    "lcm(c: RAT, f: RINGELEM, ...others: RINGELEM | RAT) -> RINGELEM",
    "lcm(L: LIST of (RINGELEM | INT)) -> RINGELEM | INT",
    example="lcm(x*y, x^2);",
    output="x^2*y",
)
def lcm(session: Session, *arguments: Value) -> RingElement | int:
    """A least common multiple of polynomials: for two, their product divided by their gcd."""
    if _are_integers(arguments[0]):
        return numbers.lcm(arguments[0])
    return reduce(divisors.lcm, _operands(session, arguments))


def _record(found: factorisation.Factorisation) -> Record:
    return {
        "RemainingFactor": found.constant,
        "factors": [g for g, _ in found.factors],
        "multiplicities": [count for _, count in found.factors],
    }


@builtin(
    f"factor(f: RINGELEM) -> {_FACTORS}",
    example="factor(2*x^3 - 2*x^2);",
    output="record[RemainingFactor := 2, factors := [x, x - 1], multiplicities := [2, 1]]",
    words="factorise, factorize, factorisation; Singular: factorize; SymPy: factor_list",
)
def factor(f: RingElement) -> Record:
    """The irreducible factors of a polynomial over ZZ or any field, smallest first, and the constant that
    remains. Over ZZ and QQ the factors have coprime integer coefficients; over other fields they are
    monic."""
    return _record(factorisation.factor(f))


@builtin(
    f"SqFreeFactor(f: RINGELEM) -> {_FACTORS}",
    example="SqFreeFactor((x^2 - 1)^2*y);",
    output="record[RemainingFactor := 1, factors := [y, x^2 - 1], multiplicities := [1, 2]]",
    words="squarefree; Singular: sqrfree; SymPy: sqf_list",
)
def squarefree_factor(f: RingElement) -> Record:
    """Coprime square-free factors of a polynomial, one for each multiplicity. It is quicker than `factor`."""
    return _record(factorisation.squarefree_factor(f))


@builtin("radical(f: RINGELEM) -> RINGELEM", example="radical((x - 1)^3*y^2);", output="x*y - y")
def radical(f: RingElement) -> RingElement:
    """The product of the distinct irreducible factors of a polynomial."""
    return factorisation.squarefree_part(f) if f else f


@builtin(
    "IsIrred(f: RINGELEM) -> BOOL",
    example="IsIrred(x^2 + y^2);",
    output="true",
    words="irreducible; SymPy: is_irreducible",
)
def is_irreducible(f: RingElement) -> bool:
    """Whether a polynomial that is not constant is irreducible over its coefficients."""
    return factorisation.is_irreducible(f)


@builtin("IsSqFree(f: RINGELEM) -> BOOL", example="IsSqFree(x^2*y);", output="false")
def is_squarefree(f: RingElement) -> bool:
    """Whether a non-zero polynomial has no repeated factor."""
    return factorisation.is_squarefree(f)


@builtin(
    "IsDivisible(f: RINGELEM, g: RINGELEM | RAT) -> BOOL",
    "IsDivisible(c: RAT, g: RINGELEM) -> BOOL",
    example="IsDivisible(x^2 - 1, x + 1);",
    output="true",
)
def is_divisible(session: Session, f: Operand, g: Operand) -> bool:
    """Whether f is a multiple of g in their ring."""
    return division.is_divisible(*in_one_ring([f, g], session.ring))


@builtin("IsCoprime(f: RINGELEM, g: RINGELEM) -> BOOL", example="IsCoprime(x^2 - 1, x + 1);", output="false")
def is_coprime(f: RingElement, g: RingElement) -> bool:
    """Whether the gcd of two polynomials is 1."""
    return divisors.gcd(*in_one_ring([f, g], f.ring)) == 1


def _main_position(elements: list[RingElement], x: RingElement | None) -> int:
    if x is not None:
        return position_in(elements[0].ring, x)
    used = {at for f in elements for at in polynomials.used_positions(f)}
    if len(used) > 1:
        raise EvaluationError("several indeterminates occur: name the one that is meant as the last argument")
    return min(used, default=0)


@builtin(
    "resultant(f: RINGELEM | RAT, g: RINGELEM | RAT, opt x: RINGELEM) -> RINGELEM",
    example="resultant(x^2 - y, x*y - 1, x);",
    output="-y^3 + 1",
)
def resultant(session: Session, f: Operand, g: Operand, x: RingElement | None = None) -> RingElement:
    """The resultant of f and g with respect to x, which may be left out if no other indeterminate occurs."""
    pair = in_one_ring([f, g], session.ring if x is None else x.ring)
    return divisors.resultant(pair[0], pair[1], _main_position(pair, x))


@builtin(
    "discriminant(f: RINGELEM, opt x: RINGELEM) -> RINGELEM",
    example="discriminant(x^2 + y*x + z, x);",
    output="y^2 - 4*z",
)
def discriminant(f: RingElement, x: RingElement | None = None) -> RingElement:
    """The discriminant of f with respect to x, which may be left out if no other indeterminate occurs."""
    return divisors.discriminant(f, _main_position([f], x))


@builtin(
    "CyclotomicPoly(n: INT, x: RINGELEM) -> RINGELEM",
    example="CyclotomicPoly(12, x);",
    output="x^4 - x^2 + 1",
)
def cyclotomic(n: int, x: RingElement) -> RingElement:
    """The minimal polynomial over QQ of a primitive n-th root of unity, in the indeterminate x."""
    return families.cyclotomic(n, x)


@builtin(
    "SwinnertonDyerPoly(x: RINGELEM, L: LIST of INT) -> RINGELEM",
    example="SwinnertonDyerPoly(x, [2, 3]);",
    output="x^4 - 10*x^2 + 1",
)
def swinnerton_dyer(x: RingElement, radicands: list[int]) -> RingElement:
    """The polynomial in x whose roots are the sums of the square roots of the numbers in L, with all
    signs."""
    return families.swinnerton_dyer(radicands, x)


@builtin(
    "SymmetricPolys(P: RING) -> LIST of RINGELEM",
    example="SymmetricPolys(CurrentRing);",
    output="[x + y + z, x*y + x*z + y*z, x*y*z]",
)
def symmetric_polynomials(ring: Ring) -> list[RingElement]:
    """The elementary symmetric polynomials in the indeterminates of P."""
    return families.elementary_symmetric(polynomial_ring(ring))


@builtin(
    "RandomLinearForm(P: RING, opt N: INT) -> RINGELEM",
    example="deg(RandomLinearForm(CurrentRing, 100));",
    output="1",
)
def random_linear_form(session: Session, ring: Ring, bound: int | None = None) -> RingElement:
    """A non-zero linear form with random integer coefficients from -N to N. Without N they are any residues
    modulo the characteristic, or in characteristic 0 lie between -100 and 100."""
    ring = polynomial_ring(ring)
    if bound is not None and bound < 1:
        raise EvaluationError("the bound on the coefficients must be positive")
    low, high = (
        (1, ring.characteristic) if bound is None and ring.characteristic else (-(bound or 100), bound or 100)
    )
    form = ring.zero
    while ring.one and not form:
        form = ring.sum(x * session.random.randint(low, high) for x in ring.indeterminates())
    return form
