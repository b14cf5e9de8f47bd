"""Products and inverses, and what inverses need, on the rows of matrices over any ring."""

from __future__ import annotations

from collections.abc import Iterable

from minlang.algebra.matrices import dense
from minlang.algebra.matrices.dense import Row, Rows
from minlang.algebra.rings import Ring, RingElement
from minlang.errors import AlgebraError


def dot(ring: Ring, row: Iterable[RingElement], column: Iterable[RingElement]) -> RingElement:
    return ring.sum(a * b for a, b in zip(row, column, strict=True) if a and b)


def product(ring: Ring, a: Rows, b: Rows) -> list[Row]:
    """The second factor has a row at least."""
    if dense.serves(a) and dense.serves(b):
        return dense.product(a, b)
    columns = list(zip(*b, strict=True))
    return [tuple(dot(ring, row, column) for column in columns) for row in a]


def echelon_form(rows: Rows) -> list[Row]:
    """The reduced row echelon form, over a field."""
    if dense.serves(rows):
        return dense.echelon_form(rows)
    done: list[Row] = []
    waiting = list(rows)
    for column in range(len(rows[0]) if rows else 0):
        index = next((i for i, row in enumerate(waiting) if row[column]), None)
        if index is not None:
            pivot = scaled(waiting.pop(index), column)
            done = [*(cleared(row, pivot, column) for row in done), pivot]
            waiting = [cleared(row, pivot, column) for row in waiting]
    return done + waiting


def scaled(row: Row, column: int) -> Row:
    factor = 1 / row[column]
    return tuple(factor * entry for entry in row)


def cleared(row: Row, pivot: Row, column: int) -> Row:
    factor = row[column]
    return tuple(a - factor * b if b else a for a, b in zip(row, pivot, strict=True)) if factor else row


def characteristic_polynomial(ring: Ring, rows: Rows) -> list[RingElement]:
    """The coefficients of det(x - M), the constant first, by Berkowitz's method, which never divides."""
    if dense.serves(rows):
        return dense.characteristic_polynomial(rows)
    coefficients = [ring.one]  # Of the leading k by k block, the highest degree first.
    for k, row in enumerate(rows):
        toeplitz = [ring.one, -row[k]]
        column = [above[k] for above in rows[:k]]
        for _ in range(k):
            toeplitz.append(-dot(ring, row[:k], column))
            column = [dot(ring, above[:k], column) for above in rows[:k]]
        padded = [*coefficients, ring.zero]
        coefficients = [dot(ring, toeplitz[i::-1], padded[: i + 1]) for i in range(k + 2)]
    return coefficients[::-1]


def adjugate(ring: Ring, rows: Rows) -> list[Row]:
    """By Cayley-Hamilton it is q(M) up to sign, where the characteristic polynomial is x*q(x) + c."""
    n = len(rows)
    total = [(ring.zero,) * n] * n
    for c in characteristic_polynomial(ring, rows)[:0:-1]:
        products = enumerate(product(ring, total, rows))
        total = [(*row[:i], row[i] + (c if n % 2 else -c), *row[i + 1 :]) for i, row in products]
    return total


def inverse(ring: Ring, rows: Rows) -> list[Row]:
    n, zero = len(rows), (ring.zero,)
    if not n:
        return []
    if ring.is_field():
        reduced = echelon_form(
            [(*row, *zero * i, ring.one, *zero * (n - i - 1)) for i, row in enumerate(rows)]
        )
        if not reduced[-1][n - 1]:
            raise AlgebraError("the matrix has no inverse: its determinant is 0")
        return [row[n:] for row in reduced]
    cofactors = adjugate(ring, rows)
    determinant = dot(ring, rows[0], (row[0] for row in cofactors))
    try:
        scale = 1 / determinant
    except AlgebraError:
        raise AlgebraError(
            f"the matrix has no inverse: its determinant, {determinant.quoted()}, is not invertible in {ring}"
        ) from None
    return [tuple(entry * scale for entry in row) for row in cofactors]
