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
    "IdentityMat(R: RING, n: INT) -> MAT",
    example="GetRows(IdentityMat(QQ, 2));",
    output="[[1, 0], [0, 1]]",
    words="Singular: unitmat; SymPy: eye",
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
    f"MakeMatByCols(rows: INT, columns: INT, L: {_ENTRIES}) -> MAT",
    example="GetRows(MakeMatByCols(2, 3, 1..6));",
    output="[[1, 3, 5], [2, 4, 6]]",
)
def matrix_by_columns(nrows: int, ncols: int, entries: list[Operand]) -> Matrix:
    """The matrix of this size that the entries of L fill, column by column."""
    flat = [entry for row in matrix_by_rows(nrows, ncols, entries).rows for entry in row]
    return Matrix(ring_among(entries, QQ), (tuple(flat[i::nrows]) for i in range(nrows)), ncols)


@builtin(
    "NumRows(M: MAT) -> INT",
    example="NumRows(ZeroMat(QQ, 2, 3));",
    output="2",
    words="Singular: nrows; Macaulay2: numRows",
)
def count_rows(matrix: Matrix) -> int:
    """The number of rows."""
    return matrix.nrows


@builtin(
    "NumCols(M: MAT) -> INT",
    example="NumCols(ZeroMat(QQ, 2, 3));",
    output="3",
    words="Singular: ncols; Macaulay2: numColumns",
)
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
    f"SetRow(ref M: MAT, i: INT, L: {_ENTRIES})",
    example="M := ZeroMat(QQ, 2, 2);  SetRow(ref M, 1, [5, 6]);  GetRows(M);",
    output="[[5, 6], [0, 0]]",
)
def set_row(reference: Reference, index: int, entries: list[Operand]) -> None:
    """Changes the i-th row of the matrix in the variable M."""
    reference.set(_with_row(reference.get(), index, entries, "row"))


@builtin(
    f"SetCol(ref M: MAT, j: INT, L: {_ENTRIES})",
    example="M := ZeroMat(QQ, 2, 2);  SetCol(ref M, 1, [5, 6]);  GetRows(M);",
    output="[[5, 0], [6, 0]]",
)
def set_column(reference: Reference, index: int, entries: list[Operand]) -> None:
    """Changes the j-th column of the matrix in the variable M."""
    reference.set(_with_row(reference.get().transposed(), index, entries, "column").transposed())


def _with_row(matrix: Matrix, index: int, entries: list[Operand], what: str) -> Matrix:
    rows = list(matrix.rows)
    if len(entries) != matrix.ncols:
        raise EvaluationError(f"a {what} of this matrix has {matrix.ncols} entries, not {len(entries)}")
    rows[index_within(index, matrix.nrows, what)] = tuple(converted(matrix.ring, c) for c in entries)
    return Matrix(matrix.ring, rows, matrix.ncols)


@builtin(
    "SwapRows(ref M: MAT, i: INT, j: INT)",
    example="M := mat([[1, 2], [3, 4]]);  SwapRows(ref M, 1, 2);  GetRows(M);",
    output="[[3, 4], [1, 2]]",
)
def swap_rows(reference: Reference, first: int, second: int) -> None:
    """Exchanges two rows of the matrix in the variable M."""
    matrix = reference.get()
    reference.set(matrix.submatrix(_swapped(matrix.nrows, first, second, "row"), range(matrix.ncols)))


@builtin(
    "SwapCols(ref M: MAT, i: INT, j: INT)",
    example="M := mat([[1, 2], [3, 4]]);  SwapCols(ref M, 1, 2);  GetRows(M);",
    output="[[2, 1], [4, 3]]",
)
def swap_columns(reference: Reference, first: int, second: int) -> None:
    """Exchanges two columns of the matrix in the variable M."""
    matrix = reference.get()
    reference.set(matrix.submatrix(range(matrix.nrows), _swapped(matrix.ncols, first, second, "column")))


def _swapped(count: int, first: int, second: int, what: str) -> list[int]:
    positions, i, j = list(range(count)), index_within(first, count, what), index_within(second, count, what)
    positions[i], positions[j] = j, i
    return positions


@builtin(
    "FirstRows(M: MAT, n: INT) -> MAT", example="GetRows(FirstRows(LexMat(3), 1));", output="[[1, 0, 0]]"
)
def first_rows(matrix: Matrix, count: int) -> Matrix:
    """The matrix of the first n rows."""
    return matrix.submatrix(_first(count, matrix.nrows, "row"), range(matrix.ncols))


@builtin(
    "FirstCols(M: MAT, n: INT) -> MAT", example="GetRows(FirstCols(LexMat(3), 1));", output="[[1], [0], [0]]"
)
def first_columns(matrix: Matrix, count: int) -> Matrix:
    """The matrix of the first n columns."""
    return matrix.submatrix(range(matrix.nrows), _first(count, matrix.ncols, "column"))


def _first(count: int, available: int, what: str) -> range:
    return range(count and index_within(count, available, what) + 1)


@builtin("IsDiagonal(M: MAT) -> BOOL", example="IsDiagonal(mat([[x, 0], [0, 2]]));", output="true")
def is_diagonal(matrix: Matrix) -> bool:
    """Whether a square matrix is zero off its diagonal."""
    matrix.require_square("IsDiagonal")
    return not any(any(row[:i] + row[i + 1 :]) for i, row in enumerate(matrix.rows))


@builtin("IsSymmetric(M: MAT) -> BOOL", example="IsSymmetric(mat([[1, x], [x, 2]]));", output="true")
def is_symmetric(matrix: Matrix) -> bool:
    """Whether a square matrix equals its transpose."""
    matrix.require_square("IsSymmetric")
    return matrix == matrix.transposed()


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


@builtin(
    "transposed(M: MAT) -> MAT",
    example="GetRows(transposed(RowMat([1, 2])));",
    output="[[1], [2]]",
    words="Singular: transpose; Macaulay2: transpose; SymPy: transpose",
)
def transposed(matrix: Matrix) -> Matrix:
    """The matrix whose rows are the columns of M."""
    return matrix.transposed()


@builtin(
    f"JacobianMat(L: {_ENTRIES}, opt X: LIST of RINGELEM) -> MAT",
    example="GetRows(JacobianMat([x*y, z^2]));",
    output="[[y, x, 0], [0, 0, 2*z]]",
    words="Singular: jacob; Macaulay2: jacobian; SymPy: jacobian",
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
