"""Gaussian elimination: echelon forms, null spaces, linear systems and inverses."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from minlang.algebra.matrices import arithmetic, dense
from minlang.algebra.matrices.dense import Row
from minlang.algebra.matrices.matrix import Matrix, check_shape
from minlang.algebra.rings import Ring, RingElement


def echelon_form(matrix: Matrix) -> Matrix:
    """The reduced row echelon form."""
    matrix.ring.require_field("Gaussian elimination")
    return Matrix(matrix.ring, arithmetic.echelon_form(matrix.rows), matrix.ncols)


def _pivot_rows(matrix: Matrix) -> dict[int, Row]:
    """The non-zero rows of the echelon form, by the column of their pivot."""
    return {next(j for j, c in enumerate(row) if c): row for row in echelon_form(matrix).rows if any(row)}


def null_space(matrix: Matrix) -> Matrix:
    """Its columns are a basis of the solutions of M*v = 0. As in CoCoA, each has -1 for one free unknown."""
    ring, pivots = matrix.ring, _pivot_rows(matrix)
    free = [j for j in range(matrix.ncols) if j not in pivots]
    check_shape(matrix.ncols, len(free))
    units = iter(Matrix.diagonal(ring, [-ring.one] * len(free)).rows)
    rows = (tuple(pivots[i][j] for j in free) if i in pivots else next(units) for i in range(matrix.ncols))
    return Matrix(ring, rows, len(free))


def solve(matrix: Matrix, right: Matrix) -> Matrix | None:
    """One X with M*X = right, if there is any."""
    augmented, n = matrix.beside(right), matrix.ncols
    pivots = _pivot_rows(augmented)
    if any(column >= n for column in pivots):
        return None
    zero = (augmented.ring.zero,) * right.ncols
    return Matrix(augmented.ring, (pivots[i][n:] if i in pivots else zero for i in range(n)), right.ncols)


def inverse(matrix: Matrix) -> Matrix:
    matrix.require_square("an inverse")
    return matrix**-1


def first_dependency(field: Ring, vectors: Iterable[Sequence[RingElement]]) -> list[RingElement]:
    """The coefficients, the last being 1, of the first linear relation in an endless sequence of vectors."""
    pivots: dict[int, Row] = {}
    for count, vector in enumerate(vectors):
        n = len(vector)
        row = (*vector, *[field.zero] * count, field.one)
        for column, pivot in pivots.items():
            row = arithmetic.cleared(row, pivot + (field.zero,) * (len(row) - len(pivot)), column)
        if not any(row[:n]):
            return list(row[n:])
        column = next(j for j, entry in enumerate(row) if entry)
        pivots[column] = arithmetic.scaled(row, column)
    raise ValueError("the vectors are independent")


def minimal_polynomial(matrix: Matrix) -> list[RingElement]:
    """Its coefficients, the constant first."""
    matrix.require_square("a minimal polynomial")
    if dense.serves(matrix.rows):
        return dense.minimal_polynomial(matrix.rows)
    matrix.ring.require_field("the minimal polynomial of a matrix")

    def powers() -> Iterable[list[RingElement]]:
        power = Matrix.identity(matrix.ring, matrix.nrows)
        while True:
            yield [entry for row in power.rows for entry in row]
            power *= matrix

    return first_dependency(matrix.ring, powers())
