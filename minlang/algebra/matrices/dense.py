"""Matrices over ZZ, QQ and ZZ/(p), by FLINT."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import flint

from minlang import limits
from minlang.algebra.rings import Ring, RingElement
from minlang.algebra.rings.long_calls import interruptible
from minlang.engine.polynomials.flat import WORD
from minlang.errors import LimitError

if TYPE_CHECKING:
    from minlang.algebra.matrices.matrix import Matrix, Row

_Result = TypeVar("_Result")

_LONG_WORK = 10**6


def serves(matrix: Matrix) -> bool:
    return not matrix.ring.flat.nvars and matrix.nrows > 0 and matrix.ncols > 0


def product(a: Matrix, b: Matrix) -> list[Row]:
    bits = a.height() + b.height()
    if a.nrows * b.ncols * bits // 8 > limits.POLYNOMIAL_BYTES:
        raise LimitError(f"the entries of this product would take over {limits.POLYNOMIAL_BYTES >> 20} MB")
    right = _to_flint(b)
    return _rows(a.ring, _run(a, lambda left: _table(left * right)))


def echelon_form(matrix: Matrix) -> list[Row]:
    return _rows(matrix.ring, _run(matrix, lambda m: _table(m.rref()[0])))


def rank(matrix: Matrix) -> int:
    return _run(matrix, lambda m: int(m.rank()))


def determinant(matrix: Matrix) -> RingElement:
    return matrix.ring(_run(matrix, lambda m: _number(m.det())))


def characteristic_polynomial(matrix: Matrix) -> list[RingElement]:
    return list(map(matrix.ring, _run(matrix, lambda m: list(map(_number, m.charpoly().coeffs())))))


def minimal_polynomial(matrix: Matrix) -> list[RingElement]:
    return list(map(matrix.ring, _run(matrix, lambda m: list(map(_number, m.minpoly().coeffs())))))


def _run(matrix: Matrix, function: Callable[[Any], _Result]) -> _Result:
    converted = _to_flint(matrix)
    work = max(matrix.nrows, matrix.ncols) ** 3 * (1 + matrix.height() // 64)
    return interruptible(lambda: function(converted), is_long=work > _LONG_WORK)


def _to_flint(matrix: Matrix) -> Any:
    p = matrix.ring.characteristic
    entries = [c.scalar for row in matrix.rows for c in row]
    if not p:
        return flint.fmpq_mat(matrix.nrows, matrix.ncols, entries)
    if p < WORD:
        return flint.nmod_mat(matrix.nrows, matrix.ncols, entries, p)
    return flint.fmpz_mod_mat(matrix.nrows, matrix.ncols, entries, flint.fmpz_mod_ctx(p))


def _number(scalar: Any) -> int | flint.fmpq:
    return scalar if isinstance(scalar, flint.fmpq) else int(scalar)


def _table(matrix: Any) -> list[list[int | flint.fmpq]]:
    return [list(map(_number, row)) for row in matrix.tolist()]


def _rows(ring: Ring, table: list[list[int | flint.fmpq]]) -> list[Row]:
    return [tuple(ring(c) if c else ring.zero for c in row) for row in table]
