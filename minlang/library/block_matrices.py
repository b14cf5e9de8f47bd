"""Built-ins that put matrices together."""

from __future__ import annotations

from functools import reduce

from minlang.algebra.matrices import Matrix
from minlang.algebra.matrices.matrix import check_shape
from minlang.algebra.rings import common_ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError

builtin = Topic("matrices").builtin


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


def _some(matrices: list[Matrix]) -> list[Matrix]:
    if not matrices:
        raise EvaluationError("a list of matrices to join cannot be empty")
    return matrices


@builtin(
    "ConcatHorList(L: LIST of MAT) -> MAT",
    example="GetRows(ConcatHorList([RowMat([k]) | k in 1..3]));",
    output="[[1, 2, 3]]",
)
def concat_list_horizontally(matrices: list[Matrix]) -> Matrix:
    """The matrices of a list, from left to right."""
    return reduce(Matrix.beside, _some(matrices))


@builtin(
    "ConcatVerList(L: LIST of MAT) -> MAT",
    example="GetRows(ConcatVerList([RowMat([k]) | k in 1..3]));",
    output="[[1], [2], [3]]",
)
def concat_list_vertically(matrices: list[Matrix]) -> Matrix:
    """The matrices of a list, from top to bottom."""
    return reduce(Matrix.above, _some(matrices))


@builtin(
    "BlockMat(rows: LIST of LIST of MAT) -> MAT",
    example="GetRows(BlockMat([[RowMat([1]), RowMat([2, 3])], [RowMat([4, 5, 6])]]));",
    output="[[1, 2, 3], [4, 5, 6]]",
)
def block_matrix(rows: list[list[Matrix]]) -> Matrix:
    """The matrix with these rows of blocks. The blocks of a row have one height, and the rows one width."""
    return concat_list_vertically(list(map(concat_list_horizontally, rows)))


@builtin(
    "BlockMat2x2(A: MAT, B: MAT, C: MAT, D: MAT) -> MAT",
    example="GetRows(BlockMat2x2(RowMat([1]), RowMat([2]), RowMat([3]), RowMat([4])));",
    output="[[1, 2], [3, 4]]",
)
def block_matrix_of_four(a: Matrix, b: Matrix, c: Matrix, d: Matrix) -> Matrix:
    """A beside B, above C beside D."""
    return block_matrix([[a, b], [c, d]])


@builtin(
    "ConcatDiag(A: MAT, B: MAT) -> MAT",
    example="GetRows(ConcatDiag(RowMat([1]), RowMat([2, 3])));",
    output="[[1, 0, 0], [0, 2, 3]]",
    words="direct sum",
)
def concat_diagonally(a: Matrix, b: Matrix) -> Matrix:
    """A at the top left and B at the bottom right, with zeros elsewhere."""
    return block_matrix_of_four(
        a, Matrix.zero(a.ring, a.nrows, b.ncols), Matrix.zero(b.ring, b.nrows, a.ncols), b
    )


@builtin(
    "KroneckerProd(A: MAT, B: MAT) -> MAT",
    example="GetRows(KroneckerProd(RowMat([1, 2]), ColMat([x, y])));",
    output="[[x, 2*x], [y, 2*y]]",
    words="tensor product",
)
def kronecker_product(a: Matrix, b: Matrix) -> Matrix:
    """The matrix whose blocks are B times the entries of A."""
    check_shape(a.nrows * b.nrows, a.ncols * b.ncols)
    rows = (tuple(f * g for f in outer for g in inner) for outer in a.rows for inner in b.rows)
    return Matrix(common_ring(a.ring, [b.ring]), rows, a.ncols * b.ncols)
