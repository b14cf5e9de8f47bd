"""Determinants, ranks and characteristic polynomials, over rings that need not be fields."""

from __future__ import annotations

from itertools import combinations
from math import comb

from minlang.algebra.matrices import arithmetic, dense
from minlang.algebra.matrices.matrix import Matrix, check_shape
from minlang.algebra.rings import PolynomialRing, Ring, RingElement
from minlang.errors import AlgebraError


def determinant(matrix: Matrix) -> RingElement:
    matrix.require_square("a determinant")
    if dense.serves(matrix.rows):
        return dense.determinant(matrix.rows)
    if not _is_known_domain(matrix.ring):
        constant = characteristic_polynomial(matrix)[0]
        return -constant if matrix.nrows % 2 else constant
    size, minor = _bareiss(matrix)
    return minor if size == matrix.nrows else matrix.ring.zero


def rank(matrix: Matrix) -> int:
    if dense.serves(matrix.rows):
        return dense.rank(matrix.rows)
    if not _is_known_domain(matrix.ring):
        raise AlgebraError(f"a rank needs a field or a polynomial ring over one, not {matrix.ring}")
    return _bareiss(matrix)[0]


def _is_known_domain(ring: Ring) -> bool:
    if isinstance(ring, PolynomialRing):
        return _is_known_domain(ring.base)
    return not ring.has_relations or ring.is_field()


def _bareiss(matrix: Matrix) -> tuple[int, RingElement]:
    """The rank and a minor of that size, by fraction-free elimination. Every division is exact."""
    rows = [list(row) for row in matrix.rows]
    size, sign, previous = 0, 1, matrix.ring.one
    for _ in range(matrix.ncols):
        candidates = [i for i, row in enumerate(rows) if row[0]]
        if not candidates:
            rows = [row[1:] for row in rows]
            continue
        index = min(candidates, key=lambda i: len(rows[i][0].poly))
        pivot, *rest = rows.pop(index)
        rows = [
            [(pivot * a - row[0] * b) / previous for a, b in zip(row[1:], rest, strict=True)] for row in rows
        ]
        size, sign, previous = size + 1, sign * (-1) ** index, pivot
    return size, previous * sign


def characteristic_polynomial(matrix: Matrix) -> list[RingElement]:
    """The coefficients of det(x - M), the constant first."""
    matrix.require_square("a characteristic polynomial")
    return arithmetic.characteristic_polynomial(matrix.ring, matrix.rows)


def adjugate(matrix: Matrix) -> Matrix:
    matrix.require_square("an adjugate")
    return Matrix(matrix.ring, arithmetic.adjugate(matrix.ring, matrix.rows), matrix.ncols)


def minors(matrix: Matrix, size: int) -> list[RingElement]:
    if size < 0:
        raise AlgebraError("the size of a minor cannot be negative")
    if size > min(matrix.nrows, matrix.ncols):
        return []
    check_shape(comb(matrix.nrows, size), comb(matrix.ncols, size))
    return [
        determinant(matrix.submatrix(rows, columns))
        for rows in combinations(range(matrix.nrows), size)
        for columns in combinations(range(matrix.ncols), size)
    ]
