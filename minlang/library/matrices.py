"""Built-ins that make matrices and take them apart."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from minlang.algebra.factoring import divisors
from minlang.algebra.matrices import Matrix
from minlang.algebra.matrices.matrix import check_shape
from minlang.algebra.rings import QQ, Ring, RingElement, polynomials
from minlang.algebra.rings.element import Operand
from minlang.library.ring_arguments import (
    converted,
    in_one_ring,
    index_within,
    polynomial_ring,
    positions_in,
    ring_among,
)
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.builtins.session import Session
from minlang.runtime.messages.errors import EvaluationError
from minlang.runtime.values.types import Reference, Value

builtin = Topic("matrices").builtin

_ENTRIES = "LIST of (RINGELEM | RAT)"


def _ring_and_entries(arguments: Sequence[Value]) -> tuple[Ring, list[Operand]]:
    entries = arguments[-1]
    return arguments[0] if len(arguments) == 2 else ring_among(entries, QQ), entries


@builtin(
    f"matrix(rows: LIST of {_ENTRIES}) -> MAT",
    f"matrix(R: RING, rows: LIST of {_ENTRIES} | MAT) -> MAT",
    aliases=["mat"],
    example="matrix([[1, 2], [3, 4]]);",
    output="matrix(QQ,\n [[1, 2],\n  [3, 4]])",
)
def make_matrix(*arguments: Value) -> Matrix:
    """The matrix with these rows, over R, or else over the ring of its entries, which for numbers is QQ.
    Matrices have `+`, `-`, `*`, `^` and `=`, and M[i,j] is an entry."""
    rows = arguments[-1]
    if isinstance(rows, Matrix):
        return rows.mapped(arguments[0], partial(converted, arguments[0]))
    check_shape(len(rows), max(map(len, rows), default=0))
    if len(arguments) == 1:
        return Matrix.from_rows(ring_among((entry for row in rows for entry in row), QQ), rows)
    return Matrix.from_rows(arguments[0], [[converted(arguments[0], entry) for entry in row] for row in rows])


@builtin(
    "IdentityMat(R: RING, n: INT) -> MAT", example="GetRows(IdentityMat(QQ, 2));", output="[[1, 0], [0, 1]]"
)
def identity_matrix(ring: Ring, n: int) -> Matrix:
    """The n by n identity matrix over R."""
    return Matrix.identity(ring, n)


@builtin(
    "ZeroMat(R: RING, rows: INT, columns: INT) -> MAT",
    example="GetRows(ZeroMat(QQ, 1, 2));",
    output="[[0, 0]]",
)
def zero_matrix(ring: Ring, nrows: int, ncols: int) -> Matrix:
    """The matrix of zeros over R."""
    return Matrix.zero(ring, nrows, ncols)


@builtin(
    f"DiagMat(L: {_ENTRIES}) -> MAT",
    f"DiagMat(R: RING, L: {_ENTRIES}) -> MAT",
    example="GetRows(DiagMat([x, 2]));",
    output="[[x, 0], [0, 2]]",
)
def diagonal_matrix(*arguments: Value) -> Matrix:
    """The square matrix with L on its diagonal and zeros elsewhere."""
    return Matrix.diagonal(*_ring_and_entries(arguments))


@builtin(
    f"RowMat(L: {_ENTRIES}) -> MAT",
    f"RowMat(R: RING, L: {_ENTRIES}) -> MAT",
    example="GetRows(RowMat([1, 2]));",
    output="[[1, 2]]",
)
def row_matrix(*arguments: Value) -> Matrix:
    """The matrix whose only row is L."""
    ring, entries = _ring_and_entries(arguments)
    return Matrix.from_rows(ring, [entries])


@builtin(
    f"ColMat(L: {_ENTRIES}) -> MAT",
    f"ColMat(R: RING, L: {_ENTRIES}) -> MAT",
    example="GetRows(ColMat([1, 2]));",
    output="[[1], [2]]",
)
def column_matrix(*arguments: Value) -> Matrix:
    """The matrix whose only column is L."""
    return row_matrix(*arguments).transposed()


@builtin(
    f"MakeMatByRows(rows: INT, columns: INT, L: {_ENTRIES}) -> MAT",
    example="GetRows(MakeMatByRows(2, 3, 1..6));",
    output="[[1, 2, 3], [4, 5, 6]]",
)
def matrix_by_rows(nrows: int, ncols: int, entries: list[Operand]) -> Matrix:
    """The matrix of this size that the entries of L fill, row by row."""
    check_shape(nrows, ncols)
    if len(entries) != nrows * ncols:
        raise EvaluationError(
            f"a {nrows} by {ncols} matrix needs {nrows * ncols} entries, not {len(entries)}"
        )
    row = row_matrix(entries)
    return Matrix(row.ring, (row.rows[0][i * ncols : (i + 1) * ncols] for i in range(nrows)), ncols)


@builtin(
    "ConcatHor(A: MAT, B: MAT) -> MAT",
    example="GetRows(ConcatHor(RowMat([1]), RowMat([2, 3])));",
    output="[[1, 2, 3]]",
)
def concat_horizontally(left: Matrix, right: Matrix) -> Matrix:
    """A with B to its right."""
    return left.beside(right)


@builtin(
    "ConcatVer(A: MAT, B: MAT) -> MAT",
    example="GetRows(ConcatVer(RowMat([1]), RowMat([2])));",
    output="[[1], [2]]",
)
def concat_vertically(upper: Matrix, lower: Matrix) -> Matrix:
    """A with B below it."""
    return upper.above(lower)


@builtin("NumRows(M: MAT) -> INT", example="NumRows(ZeroMat(QQ, 2, 3));", output="2")
def count_rows(matrix: Matrix) -> int:
    """The number of rows."""
    return matrix.nrows


@builtin("NumCols(M: MAT) -> INT", example="NumCols(ZeroMat(QQ, 2, 3));", output="3")
def count_columns(matrix: Matrix) -> int:
    """The number of columns."""
    return matrix.ncols


@builtin(
    "GetRow(M: MAT, i: INT) -> LIST of RINGELEM", example="GetRow(mat([[1, 2], [3, 4]]), 2);", output="[3, 4]"
)
def get_row(matrix: Matrix, index: int) -> list[RingElement]:
    """The i-th row."""
    return list(matrix.rows[index_within(index, matrix.nrows, "row")])


@builtin(
    "GetRows(M: MAT) -> LIST of LIST of RINGELEM",
    example="GetRows(mat([[1, 2], [3, 4]]));",
    output="[[1, 2], [3, 4]]",
)
def get_rows(matrix: Matrix) -> list[list[RingElement]]:
    """The list of the rows."""
    return list(map(list, matrix.rows))


@builtin(
    "GetCol(M: MAT, j: INT) -> LIST of RINGELEM", example="GetCol(mat([[1, 2], [3, 4]]), 2);", output="[2, 4]"
)
def get_column(matrix: Matrix, index: int) -> list[RingElement]:
    """The j-th column."""
    j = index_within(index, matrix.ncols, "column")
    return [row[j] for row in matrix.rows]


@builtin(
    "GetCols(M: MAT) -> LIST of LIST of RINGELEM",
    example="GetCols(mat([[1, 2], [3, 4]]));",
    output="[[1, 3], [2, 4]]",
)
def get_columns(matrix: Matrix) -> list[list[RingElement]]:
    """The list of the columns."""
    return get_rows(matrix.transposed())


@builtin(
    "SetEntry(ref M: MAT, i: INT, j: INT, value: RINGELEM | RAT)",
    example="M := ZeroMat(QQ, 1, 2);  SetEntry(ref M, 1, 2, 5);  GetRows(M);",
    output="[[0, 5]]",
)
def set_entry(reference: Reference, row: int, column: int, value: Operand) -> None:
    """Changes one entry of the matrix in the variable M, as `M[i,j] := value` does."""
    matrix = reference.get()
    i, j = index_within(row, matrix.nrows, "row"), index_within(column, matrix.ncols, "column")
    reference.set(matrix.with_entry(i, j, value))


@builtin(
    "submat(M: MAT, rows: LIST of INT, columns: LIST of INT) -> MAT",
    example="GetRows(submat(MakeMatByRows(3, 3, 1..9), [1, 3], [2, 3]));",
    output="[[2, 3], [8, 9]]",
)
def submatrix(matrix: Matrix, rows: list[int], columns: list[int]) -> Matrix:
    """The matrix of the entries in these rows and columns."""
    return matrix.submatrix(
        [index_within(i, matrix.nrows, "row") for i in rows],
        [index_within(j, matrix.ncols, "column") for j in columns],
    )


@builtin("transposed(M: MAT) -> MAT", example="GetRows(transposed(RowMat([1, 2])));", output="[[1], [2]]")
def transposed(matrix: Matrix) -> Matrix:
    """The matrix whose rows are the columns of M."""
    return matrix.transposed()


@builtin(
    f"JacobianMat(L: {_ENTRIES}, opt X: LIST of RINGELEM) -> MAT",
    example="GetRows(JacobianMat([x*y, z^2]));",
    output="[[y, x, 0], [0, 0, 2*z]]",
)
def jacobian_matrix(
    session: Session, elements: list[Operand], indeterminates: list[RingElement] | None = None
) -> Matrix:
    """Row i holds the derivatives of L[i] with respect to the indeterminates X, or to all those of the
    ring."""
    ring = polynomial_ring(ring_among([*elements, *(indeterminates or [])], session.ring))
    positions = range(ring.nvars) if indeterminates is None else positions_in(ring, indeterminates)
    check_shape(len(elements), len(positions))
    rows = (tuple(polynomials.derivative(f, at) for at in positions) for f in map(ring, elements))
    return Matrix(ring, rows, len(positions))


@builtin(
    "SylvesterMat(f: RINGELEM, g: RINGELEM, x: RINGELEM) -> MAT",
    example="GetRows(SylvesterMat(x^2 - y, x + 1, x));",
    output="[[1, 0, -y], [1, 1, 0], [0, 1, 1]]",
)
def sylvester_matrix(f: RingElement, g: RingElement, x: RingElement) -> Matrix:
    """The Sylvester matrix of f and g as polynomials in x. Its determinant is their resultant."""
    f, g, x = in_one_ring([f, g, x], x.ring)
    return divisors.sylvester_matrix(f, g, polynomials.position(x))
