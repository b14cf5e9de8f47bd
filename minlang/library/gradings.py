"""Built-ins for gradings, and for ideals that are made homogeneous."""

from __future__ import annotations

from minlang.algebra.graded import cones, degrees, toric
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices import Matrix
from minlang.algebra.rings import QQ, ZZ, Ring, RingElement
from minlang.algebra.rings.element import Operand
from minlang.library.orderings import term_order_matrix
from minlang.library.ring_arguments import integer_rows, polynomial_ring, positions_in, ring_among
from minlang.library.rings import new_polynomial_ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Record, Value

builtin = Topic("graded rings").builtin

_WEIGHTED = 'P := NewPolyRingWeights(QQ, "a,b", RowMat([2, 3]));  Use P;  '


@builtin(
    "NewPolyRingWeights(K: RING,"
    " names: STRING | LIST of (STRING | record[head: STRING, indices: LIST of INT]), W: MAT) -> RING",
    example=_WEIGHTED + "IsHomog(a^3 - b^2);",
    output="true",
    words="weighted ring, multigrading; Singular: wp; Macaulay2: Degrees",
)
def new_weighted_ring(base: Ring, names: str | list[str | Record], weights: Matrix) -> Ring:
    """The polynomial ring over K in which the degree of each indeterminate is a column of W. Terms are
    ordered by that degree, and then as DegRevLex breaks ties."""
    return new_polynomial_ring(base, names, term_order_matrix(weights, weights.nrows), weights.nrows)


@builtin("GradingMat(P: RING) -> MAT", example=_WEIGHTED + "GetRows(GradingMat(P));", output="[[2, 3]]")
def grading_matrix(ring: Ring) -> Matrix:
    """The weights, with a column for each indeterminate. They are the first rows of OrdMat(P)."""
    ring = polynomial_ring(ring)
    return Matrix(ZZ, (tuple(map(ZZ, row)) for row in degrees.ordering_grading(ring)), ring.nvars)


@builtin("GradingDim(P: RING) -> INT", example="GradingDim(CurrentRing);", output="1")
def grading_dimension(ring: Ring) -> int:
    """The number of rows of GradingMat(P). As in CoCoA it is 0 for an ordering that does not compare degrees
    first, such as Lex; there IsHomog, Hilbert series and resolutions go by the total degree."""
    return len(degrees.ordering_grading(polynomial_ring(ring)))


@builtin("IsStdGraded(P: RING) -> BOOL", example="IsStdGraded(CurrentRing);", output="true")
def is_standard_graded(ring: Ring) -> bool:
    """Whether GradingMat(P) is one row of ones."""
    return grading_dimension(ring) == 1 and not polynomial_ring(ring).grading


@builtin(
    "wdeg(f: RINGELEM | MODULEELEM) -> LIST of INT",
    example=_WEIGHTED + "wdeg(a*b + a);",
    output="[5]",
    words="weighted degree, multidegree",
)
def weighted_degree(value: Value) -> list[int]:
    """The degree of the leading term, with an entry for each row of GradingMat. That of a vector includes its
    shift."""
    if not value:
        raise EvaluationError("zero has no degree")
    found = degrees.term_degrees(value) if isinstance(value, RingElement) else value.term_degrees()
    return list(max(found))[: grading_dimension(value.ring.cover)]


@builtin(
    "HomogCompt(f: RINGELEM, d: INT | LIST of INT) -> RINGELEM",
    example="HomogCompt((x + 2)^3, 2);",
    output="6*x^2",
    words="homogeneous component, homogeneous part; Macaulay2: part",
)
def homogeneous_component(f: RingElement, degree: int | list[int]) -> RingElement:
    """The sum of the terms of f that have degree d for the ring's grading."""
    return degrees.homogeneous_component(f, tuple(degree) if isinstance(degree, list) else (degree,))


@builtin(
    "TgCone(I: IDEAL) -> IDEAL",
    example="TgCone(ideal(x^3 + x^2 - y^2));",
    output="ideal(x^2 - y^2)",
    words="tangent cone; Singular: tangentcone; Macaulay2: tangentCone",
)
def tangent_cone(ideal: Ideal) -> Ideal:
    """The ideal of the tangent cone at the origin: that of the lowest forms of the elements of I."""
    return cones.initial_ideal(ideal, range(polynomial_ring(ideal.ring).nvars))


@builtin(
    "InitialIdeal(I: IDEAL, X: LIST of RINGELEM) -> IDEAL",
    example="InitialIdeal(ideal(x^2 + y*z^2 + y), [x, y]);",
    output="ideal(y*z^2 + y)",
)
def initial_ideal(ideal: Ideal, indeterminates: list[RingElement]) -> Ideal:
    """The ideal of the forms of lowest degree, in the indeterminates X, of the elements of I. For the ideal
    of leading terms, see LT."""
    return cones.initial_ideal(ideal, set(positions_in(ideal.ring, indeterminates)))


@builtin(
    "IdealOfProjectivePoints(P: RING, points: MAT | LIST of LIST of (RINGELEM | RAT)) -> IDEAL",
    example="IdealOfProjectivePoints(CurrentRing, matrix([[1, 0, 0], [0, 1, 1]]));",
    output="ideal(y - z, x*z)",
)
def ideal_of_projective_points(ring: Ring, points: Matrix | list[list[Operand]]) -> Ideal:
    """The ideal of the forms of P that vanish at the projective points, one a row. Its generators are its
    reduced Gröbner basis."""
    from minlang.algebra.graded import projective_points

    matrix = points if isinstance(points, Matrix) else Matrix.from_rows(ring, points)
    return projective_points.ideal_of_points(polynomial_ring(ring), matrix)


@builtin(
    "toric(M: MAT | LIST of LIST of INT) -> IDEAL",
    example="toric(matrix([[2, 1, 0], [0, 1, 2]]));",
    output="ideal(y^2 - x*z)",
    words="lattice ideal, monomial map; Singular: toric_ideal; Macaulay2: toricMarkov",
)
def toric_ideal(session: Session, matrix: Matrix | list[list[int]]) -> Ideal:
    """The ideal, in the ring in use, of the relations among the monomials whose exponents are the columns of
    an integer matrix."""
    rows = integer_rows(matrix if isinstance(matrix, Matrix) else Matrix.from_rows(QQ, matrix))
    return toric.of_matrix(polynomial_ring(session.ring), rows)


@builtin(
    "toric(I: IDEAL | LIST of RINGELEM, opt X: LIST of RINGELEM) -> IDEAL",
    example="toric(ideal(x^2*z - x*y^2));",
    output="ideal(y^2 - x*z)",
)
def saturated_binomials(
    session: Session, given: Ideal | list[RingElement], indeterminates: list[RingElement] | None = None
) -> Ideal:
    """An ideal of binomials, saturated by the product of the indeterminates X, or of all."""
    ideal = given if isinstance(given, Ideal) else Ideal(ring_among(given, session.ring), given)
    ring = polynomial_ring(ideal.ring)
    return toric.saturated(
        ideal, range(ring.nvars) if indeterminates is None else positions_in(ring, indeterminates)
    )
