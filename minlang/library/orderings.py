"""Built-ins for the matrices that define term orderings."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from minlang.algebra.matrices import Matrix
from minlang.algebra.matrices.matrix import check_shape
from minlang.algebra.rings import ZZ, Ring
from minlang.engine import TermOrder, deglex, degrevlex, lex, matrix_order
from minlang.library.ring_arguments import index_within, integer_rows, polynomial_ring
from minlang.runtime.builtins.registry import Topic
from minlang.runtime.messages.errors import EvaluationError

builtin = Topic("rings").builtin


def _matrix(order: TermOrder) -> Matrix:
    check_shape(order.nvars, order.nvars)
    return Matrix.from_rows(ZZ, [list(map(int, row)) for row in order.matrix])


def _check_size(n: int) -> None:
    if n < 1:
        raise EvaluationError("an ordering needs at least one indeterminate")
    check_shape(n, n)


def _named(make: Callable[[int], TermOrder], n: int) -> Matrix:
    _check_size(n)
    return _matrix(make(n))


def _reverse_rows(n: int) -> list[list[int]]:
    return [[-int(j == i) for j in range(n)] for i in reversed(range(n))]


def _completed(rows: Sequence[Sequence[int]], n: int) -> Matrix:
    """Gives degree 1 to the indeterminates that the rows leave out, and breaks ties as DegRevLex does."""
    _check_size(n)
    left_out = [int(not any(row[j] for row in rows)) for j in range(n)]
    return _matrix(matrix_order([*rows, left_out, *_reverse_rows(n)]))


@builtin(
    "OrdMat(P: RING) -> MAT", example="Use P ::= QQ[x,y];  GetRows(OrdMat(P));", output="[[1, 1], [0, -1]]"
)
def order_matrix(ring: Ring) -> Matrix:
    """The matrix of the ordering of P. Terms compare by the weight that each row gives them, in turn."""
    return _matrix(polynomial_ring(ring).order)


@builtin("LexMat(n: INT) -> MAT", example="GetRows(LexMat(2));", output="[[1, 0], [0, 1]]")
def lex_matrix(n: int) -> Matrix:
    """The matrix of Lex on n indeterminates."""
    return _named(lex, n)


@builtin("RevLexMat(n: INT) -> MAT", example="GetRows(RevLexMat(2));", output="[[0, -1], [-1, 0]]")
def revlex_matrix(n: int) -> Matrix:
    """The matrix of reverse Lex on n indeterminates. It is no term ordering, but can break another's ties."""
    _check_size(n)
    return Matrix.from_rows(ZZ, _reverse_rows(n))


@builtin("StdDegLexMat(n: INT) -> MAT", example="GetRows(StdDegLexMat(2));", output="[[1, 1], [1, 0]]")
def deglex_matrix(n: int) -> Matrix:
    """The matrix of DegLex on n indeterminates."""
    return _named(deglex, n)


@builtin("StdDegRevLexMat(n: INT) -> MAT", example="GetRows(StdDegRevLexMat(2));", output="[[1, 1], [0, -1]]")
def degrevlex_matrix(n: int) -> Matrix:
    """The matrix of DegRevLex on n indeterminates."""
    return _named(degrevlex, n)


@builtin(
    "ElimMat(indices: LIST of INT, n: INT | MAT) -> MAT",
    example="GetRows(ElimMat([2, 3], 3));",
    output="[[0, 1, 1], [1, 1, 1], [0, 0, -1]]",
)
def elimination_matrix(indices: list[int], size: int | Matrix) -> Matrix:
    """The matrix of an ordering on n indeterminates that eliminates those at the indices. Ties are broken by
    degree, or by the rows of a matrix of weights given in place of n."""
    n = size if isinstance(size, int) else size.ncols
    _check_size(n)
    chosen = {index_within(index, n, "indeterminate") for index in indices}
    weights = [[1] * n] if isinstance(size, int) else integer_rows(size)
    return _completed([[int(j in chosen) for j in range(n)], *weights], n)


@builtin(
    "MakeTermOrdMat(weights: MAT, opt gradings: INT) -> MAT",
    example="GetRows(MakeTermOrdMat(RowMat([1, 2, 3])));",
    output="[[1, 2, 3], [0, 0, -1], [0, -1, 0]]",
)
def term_order_matrix(weights: Matrix, gradings: int = 0) -> Matrix:
    """Completes rows of weights to the square matrix of a term ordering. Rows that decide nothing are
    dropped, and it is an error if one of the first `gradings` would be."""
    matrix = _completed(integer_rows(weights), weights.ncols)
    if (
        not 0 <= gradings <= weights.nrows
        or integer_rows(matrix)[:gradings] != integer_rows(weights)[:gradings]
    ):
        raise EvaluationError("the gradings must be the first rows of the matrix, and linearly independent")
    return matrix
