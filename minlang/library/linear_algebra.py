"""Built-ins for determinants, ranks and linear systems."""

from __future__ import annotations

from minlang.algebra.matrices import Matrix, determinants, gauss
from minlang.algebra.matrices.matrix import check_shape
from minlang.algebra.rings import RingElement, polynomials
from minlang.library.ring_arguments import polynomial_ring, ring_among
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError

builtin = Topic("matrices").builtin


@builtin(
    "det(M: MAT) -> RINGELEM", example="det(mat([[x, y], [1, x]]));", output="x^2 - y", words="determinant"
)
def determinant(matrix: Matrix) -> RingElement:
    """The determinant of a square matrix over any ring."""
    return determinants.determinant(matrix)


@builtin("adj(M: MAT) -> MAT", example="GetRows(adj(mat([[x, y], [1, z]])));", output="[[z, -y], [-1, x]]")
def adjugate(matrix: Matrix) -> Matrix:
    """The adjugate of a square matrix: its product with M is det(M) times the identity."""
    return determinants.adjugate(matrix)


@builtin(
    "inverse(M: MAT) -> MAT",
    example="GetRows(inverse(mat([[1, 2], [3, 4]])));",
    output="[[-2, 1], [3/2, -1/2]]",
    words="SymPy: inv",
)
def inverse(matrix: Matrix) -> Matrix:
    """The inverse of a square matrix whose determinant is invertible in its ring."""
    return gauss.inverse(matrix)


@builtin(
    "eigenfactors(M: MAT, x: RINGELEM) -> LIST of RINGELEM",
    example="eigenfactors(mat([[0, 2, 0], [1, 0, 0], [0, 0, 3]]), x);",
    output="[x - 3, x^2 - 2]",
    words="eigenvalues",
)
def eigenfactors(matrix: Matrix, x: RingElement) -> list[RingElement]:
    """The distinct irreducible factors of the characteristic polynomial of M, in the indeterminate x."""
    from minlang.algebra.factoring.factorisation import factor

    f = polynomials.from_coefficients(determinants.characteristic_polynomial(matrix), x)
    return [g for g, _ in factor(f).factors]


@builtin(
    "rk(M: MAT) -> INT",
    example="rk(mat([[x, y], [x^2, x*y]]));",
    output="1",
    words="Singular: rank; Macaulay2: rank; SymPy: rank",
)
def rank(matrix: Matrix) -> int:
    """The rank of a matrix over ZZ, a field or a polynomial ring over one of these."""
    return determinants.rank(matrix)


@builtin(
    "rref(M: MAT) -> MAT",
    example="GetRows(rref(mat([[1, 2, 3], [2, 4, 7]])));",
    output="[[1, 2, 0], [0, 0, 1]]",
)
def echelon_form(matrix: Matrix) -> Matrix:
    """The reduced row echelon form of a matrix over a field."""
    return gauss.echelon_form(matrix)


@builtin(
    "minors(M: MAT, n: INT) -> LIST of RINGELEM",
    example="minors(mat([[x, y, z], [1, 1, 1]]), 2);",
    output="[x - y, x - z, y - z]",
)
def minors(matrix: Matrix, size: int) -> list[RingElement]:
    """The determinants of all the n by n submatrices."""
    return determinants.minors(matrix, size)


@builtin(
    "LinKer(M: MAT) -> MAT",
    example="GetRows(LinKer(mat([[1, 2], [2, 4]])));",
    output="[[2], [-1]]",
    words="null space; SymPy: nullspace",
)
def kernel(matrix: Matrix) -> Matrix:
    """A matrix whose columns are a basis of the solutions of M*v = 0, over a field."""
    return gauss.null_space(matrix)


@builtin(
    "LinKerBasis(M: MAT) -> LIST of LIST of RINGELEM",
    example="LinKerBasis(mat([[1, 2, 3]]));",
    output="[[2, -1, 0], [3, 0, -1]]",
)
def kernel_basis(matrix: Matrix) -> list[list[RingElement]]:
    """The columns of LinKer(M), as lists."""
    return list(map(list, gauss.null_space(matrix).transposed().rows))


@builtin(
    "LinKerBasis(L: LIST of RINGELEM) -> LIST of LIST of RINGELEM",
    example="LinKerBasis([x - y, y - 2*z]);",
    output="[[-2, -2, -1]]",
)
def solution_basis(session: Session, forms: list[RingElement]) -> list[list[RingElement]]:
    """A basis of the common zeros of some linear forms."""
    ring = polynomial_ring(ring_among(forms, session.ring))
    check_shape(len(forms), ring.nvars)
    rows = []
    for form in map(ring, forms):
        known = {t.index(1): c for t, c in polynomials.terms(form) if sum(t) == 1}
        if len(known) < len(polynomials.terms(form)):
            raise EvaluationError(f"{form.quoted()} is not a linear form")
        rows.append(tuple(known.get(i, ring.base.zero) for i in range(ring.nvars)))
    return kernel_basis(Matrix(ring.base, rows, ring.nvars))


@builtin(
    "LinSolve(M: MAT, B: MAT) -> MAT",
    example="GetRows(LinSolve(mat([[1, 1], [1, -1]]), ColMat([3, 1])));",
    output="[[2], [1]]",
    words="linear system; SymPy: linsolve",
)
def solve(matrix: Matrix, right: Matrix) -> Matrix:
    """One solution X of M*X = B over a field. If there is none, the result has no rows and no columns."""
    solution = gauss.solve(matrix, right)
    return Matrix.zero(matrix.ring, 0, 0) if solution is None else solution
