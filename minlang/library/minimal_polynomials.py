"""Built-ins for minimal polynomials, and for P/I as a vector space."""

from __future__ import annotations

from minlang.algebra.ideals import Ideal
from minlang.algebra.ideals.minimal_polynomials import Method, minimal_polynomial, own_indeterminate
from minlang.algebra.ideals.quotient_algebra import QuotientAlgebra, staircase
from minlang.algebra.matrices import Matrix, determinants, gauss
from minlang.algebra.rings import PolynomialRing, QuotientRing, RingElement, polynomials
from minlang.algebra.rings.element import Operand
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError

builtin = Topic("minimal polynomials").builtin

_MOST_CHECKS = 1_000_000


def _answer(
    f: Operand, ideal: Ideal, x: RingElement | None, method: Method, checks: int | None
) -> RingElement:
    if checks is not None and not 0 <= checks <= _MOST_CHECKS:
        raise EvaluationError(f"the number of primes to check at must lie between 0 and {_MOST_CHECKS:,}")
    field = ideal.lifted().polynomial_ring("a minimal polynomial").base
    x = own_indeterminate(field) if x is None else x
    polynomials.position(x)
    if not x.ring.receives(field) or x.ring.characteristic != field.characteristic:
        raise EvaluationError(f"the answer has coefficients in {field}, but {x} belongs to {x.ring}")
    return polynomials.from_coefficients(minimal_polynomial(ideal.ring(f), ideal, method, checks), x)


@builtin(
    "MinPoly(f: RINGELEM | RAT, I: IDEAL, opt x: RINGELEM, opt N: INT) -> RINGELEM",
    example="Use QQ[x,y];  MinPoly(x + y, ideal(x^2 - 2, y^2 - 3));",
    output="z^4 - 10*z^2 + 1",
    words="minimal polynomial, eliminant; Singular: finduni; SymPy: minimal_polynomial",
)
def min_poly(
    f: Operand, ideal: Ideal, x: RingElement | None = None, checks: int | None = None
) -> RingElement:
    """The monic polynomial m of least degree with m(f) in I, in the indeterminate x, or else in the z of a
    ring of its own. The answer is proved; with N, over QQ, it is checked at N further primes instead. In
    positive dimension it comes by elimination, and a transcendental f is an error."""
    return _answer(f, ideal, x, "auto", checks)


@builtin(
    "MinPoly(a: RINGELEM, opt x: RINGELEM) -> RINGELEM",
    example="Use P ::= QQ[a];  K := P/ideal(a^2 - 2);  Use K;  MinPoly(a + 1);",
    output="z^2 - 2*z - 1",
)
def min_poly_of_element(a: RingElement, x: RingElement | None = None) -> RingElement:
    """The minimal polynomial of an element of a quotient ring P/I, over the coefficients of P."""
    while isinstance(a.ring, PolynomialRing):
        if polynomials.used_positions(a):
            raise EvaluationError(
                f"{a.quoted()} is not in a quotient ring: give an ideal too, as in MinPoly(f, I)"
            )
        a = polynomials.constant_coefficient(a)
    if isinstance(a.ring, QuotientRing):
        return _answer(RingElement(a.ring.base, a.poly), Ideal.defining(a.ring), x, "auto", None)
    return polynomials.from_coefficients([-a, 1], own_indeterminate(a.ring) if x is None else x)


@builtin(
    "MinPoly(M: MAT, opt x: RINGELEM) -> RINGELEM",
    example="MinPoly(DiagMat([1, 1, 2]), x);",
    output="x^2 - 3*x + 2",
)
def min_poly_of_matrix(matrix: Matrix, x: RingElement | None = None) -> RingElement:
    """The minimal polynomial of a square matrix over a field."""
    ring = matrix.ring
    if isinstance(ring, PolynomialRing):
        if any(polynomials.used_positions(entry) for row in matrix.rows for entry in row):
            raise EvaluationError("the minimal polynomial of a matrix needs constant entries")
        matrix = matrix.mapped(ring.base, polynomials.constant_coefficient)
    x = own_indeterminate(matrix.ring) if x is None else x
    return polynomials.from_coefficients(gauss.minimal_polynomial(matrix), x)


@builtin(
    "MinPolyQuot(f: RINGELEM | RAT, I: IDEAL, opt x: RINGELEM, opt N: INT) -> RINGELEM",
    example="Use ZZ/(101)[x,y];  MinPolyQuot(5*x - 3*y, ideal(x^2 - y, y^2 - 2*x - 4), x);",
    output="x^4 + 18*x^2 + 48*x - 23",
)
def min_poly_quot(
    f: Operand, ideal: Ideal, x: RingElement | None = None, checks: int | None = None
) -> RingElement:
    """CoCoA's name for MinPoly(f, I, x): the minimal polynomial of f modulo I, by the fastest method."""
    return _answer(f, ideal, x, "auto", checks)


@builtin(
    "MinPolyQuotDef(f: RINGELEM | RAT, I: IDEAL, opt x: RINGELEM, opt N: INT) -> RINGELEM",
    example="Use QQ[x,y];  MinPolyQuotDef(x + y, ideal(x^2, y^2), x);",
    output="x^3",
)
def by_definition(
    f: Operand, ideal: Ideal, x: RingElement | None = None, checks: int | None = None
) -> RingElement:
    """MinPolyQuot by the definition: the first linear relation among the normal forms of 1, f, f^2, ..."""
    return _answer(f, ideal, x, "def", checks)


@builtin(
    "MinPolyQuotMat(f: RINGELEM | RAT, I: IDEAL, opt x: RINGELEM, opt N: INT) -> RINGELEM",
    example="Use ZZ/(2)[x,y];  MinPolyQuotMat(x + y, ideal(x^2, y^2), x);",
    output="x^2",
)
def by_matrix(
    f: Operand, ideal: Ideal, x: RingElement | None = None, checks: int | None = None
) -> RingElement:
    """MinPolyQuot by applying the matrix of multiplication by f, again and again, to the class of 1."""
    return _answer(f, ideal, x, "mat", checks)


@builtin(
    "MinPolyQuotElim(f: RINGELEM | RAT, I: IDEAL, opt x: RINGELEM, opt N: INT) -> RINGELEM",
    example="Use QQ[x,y];  MinPolyQuotElim(x*y, ideal(x^2 - 2, y^2 - 3), x);",
    output="x^2 - 6",
)
def by_elimination(
    f: Operand, ideal: Ideal, x: RingElement | None = None, checks: int | None = None
) -> RingElement:
    """MinPolyQuot by eliminating the ring's indeterminates from I + (z - f). It is the slowest method."""
    return _answer(f, ideal, x, "elim", checks)


@builtin(
    "CharPoly(M: MAT, opt x: RINGELEM) -> RINGELEM",
    example="CharPoly(matrix([[1, 2], [3, 4]]), x);",
    output="x^2 - 5*x - 2",
    words="characteristic polynomial, eigenvalues; SymPy: charpoly",
)
def char_poly(matrix: Matrix, x: RingElement | None = None) -> RingElement:
    """The characteristic polynomial det(x - M) of a square matrix, in x or in the z of a ring of its own."""
    x = own_indeterminate(matrix.ring) if x is None else x
    return polynomials.from_coefficients(determinants.characteristic_polynomial(matrix), x)


@builtin(
    "MultiplicationMat(f: RINGELEM | RAT, I: IDEAL, opt basis: LIST of (RINGELEM | RAT)) -> MAT",
    example="Use QQ[x];  GetRows(MultiplicationMat(x, ideal(x^2 - 2)));",
    output="[[0, 2], [1, 0]]",
)
def multiplication_mat(f: Operand, ideal: Ideal, basis: list[Operand] | None = None) -> Matrix:
    """The matrix of multiplication by f on P/I, for a zero-dimensional I. Column j holds the coordinates of
    f times the j-th element of the basis, which is QuotientBasis(I) unless another is given."""
    algebra = QuotientAlgebra(ideal, "a multiplication matrix")
    elements = quotient_basis(ideal) if basis is None else list(map(ideal.ring, basis))
    return algebra.multiplication_matrix(ideal.ring(f), elements)


@builtin(
    "FrobeniusMat(I: IDEAL, opt basis: LIST of (RINGELEM | RAT)) -> MAT",
    example="Use ZZ/(3)[x];  GetRows(FrobeniusMat(ideal(x^2 + 1)));",
    output="[[1, 0], [0, -1]]",
)
def frobenius_mat(ideal: Ideal, basis: list[Operand] | None = None) -> Matrix:
    """The matrix of f -> f^q on P/I, for a zero-dimensional I over the field of q elements. Column j holds
    the image of the j-th element of the basis, which is QuotientBasisSorted(I) unless another is given."""
    algebra = QuotientAlgebra(ideal, "the Frobenius map")
    return algebra.frobenius_matrix(algebra.basis if basis is None else list(map(ideal.ring, basis)))


@builtin(
    "FrobeniusSpace(I: IDEAL) -> LIST of RINGELEM",
    example="Use ZZ/(2)[x,y];  FrobeniusSpace(ideal(x^2 + x + 1, y^2 + y + 1));",
    output="[1, x + y]",
)
def frobenius_space(ideal: Ideal) -> list[RingElement]:
    """A basis of the solutions of f^q = f in P/I, for a zero-dimensional I over the field of q elements. It
    has as many elements as I has primary components."""
    return QuotientAlgebra(ideal, "the Frobenius map").frobenius_space()


@builtin(
    "QuotientBasis(I: IDEAL) -> LIST of RINGELEM",
    example="Use QQ[x,y];  QuotientBasis(ideal(x^2, x*y, y^3));",
    output="[1, y, y^2, x]",
    words="standard monomials, staircase; Singular: kbase; Macaulay2: basis",
)
def quotient_basis(ideal: Ideal) -> list[RingElement]:
    """The power products outside the leading term ideal of a zero-dimensional I, in lexicographic order.
    They are a basis of P/I as a vector space."""
    return list(map(ideal.polynomial_ring("a quotient basis").power_product, sorted(staircase(ideal))))


@builtin(
    "QuotientBasisSorted(I: IDEAL) -> LIST of RINGELEM",
    example="Use QQ[x,y];  QuotientBasisSorted(ideal(x^2, x*y, y^3));",
    output="[1, y, x, y^2]",
)
def quotient_basis_sorted(ideal: Ideal) -> list[RingElement]:
    """The power products of QuotientBasis(I), increasing in the ring's ordering."""
    return list(map(ideal.polynomial_ring("a quotient basis").power_product, staircase(ideal)))
