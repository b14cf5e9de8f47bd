"""Built-ins that make ideals and combine them."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal, constructions
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import Ring, RingElement, polynomials
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import elements_of, polynomial_ring, position_in, positions_in, ring_among
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.operators import as_ideal
from minlang.runtime.values.types import Value

builtin = Topic("ideals").builtin


@builtin(
    "ideal(...generators: RINGELEM | RAT) -> IDEAL",
    "ideal(generators: LIST of (RINGELEM | RAT)) -> IDEAL",
    "ideal(R: RING, generators: LIST of (RINGELEM | RAT) | STRING) -> IDEAL",
    example="ideal(x^2 - 2, y - x);",
    output="ideal(x^2 - 2, -x + y)",
)
def make_ideal(session: Session, *arguments: Value) -> Ideal:
    """The ideal that these elements generate. It lies in their ring, or in the ring in use if they are all
    numbers. Ideals have `+`, `*`, `^`, `:` and `=`."""
    if arguments and isinstance(arguments[0], Ring):
        ring, given = arguments
        return Ideal(ring, elements_of(ring, given))
    generators = arguments[0] if arguments and isinstance(arguments[0], list) else arguments
    return Ideal(ring_among(generators, session.ring), generators)


@builtin(
    "gens(I: IDEAL) -> LIST of RINGELEM",
    example="gens(ideal(x, y)^2);",
    output="[x^2, x*y, y^2]",
    words="generators",
)
def gens(ideal: Ideal) -> list[RingElement]:
    """The generators that I was made from. Those of a computed ideal are its reduced Gröbner basis."""
    return list(ideal.generators)


@builtin(
    "NumGens(I: IDEAL) -> INT", example="NumGens(ideal(x, y, x + y));", output="3", words="Macaulay2: numgens"
)
def num_gens(ideal: Ideal) -> int:
    """The length of gens(I)."""
    return len(ideal.generators)


@builtin(
    "intersection(I: IDEAL, ...others: IDEAL) -> IDEAL",
    aliases=["intersect"],
    example="intersection(ideal(x, y), ideal(z));",
    output="ideal(y*z, x*z)",
    words="Singular: intersect; Macaulay2: intersect",
)
def intersection(*ideals: Ideal) -> Ideal:
    """The intersection of ideals of one ring."""
    return Ideal.intersection(*ideals)


@builtin(
    "IntersectionList(L: LIST of IDEAL) -> IDEAL",
    aliases=["IntersectList"],
    example="IntersectionList([ideal(x), ideal(y), ideal(z)]);",
    output="ideal(x*y*z)",
)
def intersection_list(ideals: list[Ideal]) -> Ideal:
    """The intersection of the ideals in a list, which must not be empty."""
    if not ideals:
        raise EvaluationError("cannot intersect an empty list")
    return intersection(*ideals)


@builtin(
    "colon(I: IDEAL, J: IDEAL | RINGELEM) -> IDEAL",
    example="colon(ideal(x^2, x*y), ideal(x));",
    output="ideal(y, x)",
    words="ideal quotient; Singular: quotient; Macaulay2: quotient",
)
def colon(ideal: Ideal, other: Ideal | RingElement) -> Ideal:
    """The ideal I : J of the f with f*J inside I."""
    return ideal.colon(as_ideal(other, ideal))


@builtin(
    "saturate(I: IDEAL, J: IDEAL | RINGELEM) -> IDEAL",
    example="saturate(ideal(x^2*y, x^3*z), ideal(x));",
    output="ideal(z, y)",
    words="saturation; Singular: sat",
)
def saturate(ideal: Ideal, other: Ideal | RingElement) -> Ideal:
    """The ideal of the f with f*J^n inside I for some n. It lacks the components on which J vanishes."""
    return ideal.saturation(as_ideal(other, ideal))


@builtin(
    "elim(X: RINGELEM | LIST of RINGELEM, I: IDEAL) -> IDEAL",
    example="elim(z, ideal(x - z^2, y - z^3));",
    output="ideal(x^3 - y^2)",
    words="eliminate, elimination, projection; Singular: eliminate; Macaulay2: eliminate",
)
def elim(indeterminates: RingElement | list[RingElement], ideal: Ideal) -> Ideal:
    """The ideal, in the same ring, that the elements of I without the indeterminates X generate."""
    return ideal.eliminate(positions_in(ideal.ring, indeterminates))


@builtin(
    "homog(f: RINGELEM, h: RINGELEM) -> RINGELEM",
    "homog(L: LIST of RINGELEM, h: RINGELEM) -> LIST of RINGELEM",
    "homog(I: IDEAL, h: RINGELEM) -> IDEAL",
    example="homog(x^2 + y + 1, z);",
    output="x^2 + y*z + z^2",
    words="homogenise, homogenize; Macaulay2: homogenize",
)
def homog(value: Value, h: RingElement) -> Value:
    """Multiplies each term by the power of the indeterminate h that makes the polynomial homogeneous. For an
    ideal, all its elements are homogenised, not only the generators."""
    if isinstance(value, list):
        return [homog(f, h) for f in value]
    at = position_in(value.ring, h)
    return (
        constructions.homogenised(value, at)
        if isinstance(value, Ideal)
        else polynomials.homogenised(value, at)
    )


@builtin("AreGensMonomial(I: IDEAL) -> BOOL", example="AreGensMonomial(ideal(x^2, 3*y*z));", output="true")
def are_gens_monomial(ideal: Ideal) -> bool:
    """Whether each generator has a single term."""
    return all(len(polynomials.terms(g)) <= 1 for g in ideal.generators)


@builtin(
    "IdealOfPoints(P: RING, points: MAT | LIST of LIST of (RINGELEM | RAT)) -> IDEAL",
    example="Use P ::= QQ[x,y];  IdealOfPoints(P, matrix([[0, 0], [1, 2]]));",
    output="ideal(x - (1/2)*y, y^2 - 2*y)",
    words="vanishing ideal, interpolation, Buchberger-Moeller",
)
def ideal_of_points(ring: Ring, points: Matrix | list[list[Operand]]) -> Ideal:
    """The ideal of the polynomials of P that vanish at the points, one a row."""
    matrix = points if isinstance(points, Matrix) else Matrix.from_rows(ring, points)
    return constructions.ideal_of_points(polynomial_ring(ring), matrix)


@builtin("IsZero(X: RINGELEM | IDEAL | MAT) -> BOOL", example="IsZero(ideal(x - x));", output="true")
def is_zero(value: Value) -> bool:
    """Whether a ring element, ideal or matrix is zero."""
    return value.is_zero() if isinstance(value, Ideal | Matrix) else not value


@builtin("IsOne(X: RINGELEM | IDEAL) -> BOOL", example="IsOne(ideal(x, x - 1));", output="true")
def is_one(value: Value) -> bool:
    """Whether a ring element is 1, or an ideal is the whole ring."""
    return value.is_unit() if isinstance(value, Ideal) else bool(value == 1)
