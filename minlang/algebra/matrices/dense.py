"""Matrices over ZZ, QQ and ZZ/(p), by FLINT. They are given by their rows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import flint

from minlang import limits, tuning
from minlang.algebra.rings import Ring, RingElement
from minlang.control.long_calls import interruptible
from minlang.engine import WORD
from minlang.errors import LimitError

Row = tuple[RingElement, ...]
Rows = Sequence[Row]

_Result = TypeVar("_Result")


def serves(rows: Rows) -> bool:
    return bool(rows and rows[0]) and not _ring(rows).ambient_symbols


def _ring(rows: Rows) -> Ring:
    return rows[0][0].ring


def height(rows: Rows) -> int:
    """The bits in the largest coefficient, over any ring."""
    return max((c.ring.ambient.height(c.poly) for row in rows for c in row if c), default=0)


def product(a: Rows, b: Rows) -> list[Row]:
    if len(a) * len(b[0]) * (height(a) + height(b)) // 8 > limits.POLYNOMIAL_BYTES:
        raise LimitError(f"the entries of this product would take over {limits.POLYNOMIAL_BYTES >> 20} MB")
    right = _to_flint(b)
    return _rows(_ring(a), _run(a, lambda left: _table(left * right)))


def echelon_form(rows: Rows) -> list[Row]:
    return _rows(_ring(rows), _run(rows, lambda m: _table(m.rref()[0])))


def rank(rows: Rows) -> int:
    return _run(rows, lambda m: int(m.rank()))


def determinant(rows: Rows) -> RingElement:
    return _ring(rows)(_run(rows, lambda m: _number(m.det())))


def characteristic_polynomial(rows: Rows) -> list[RingElement]:
    return list(map(_ring(rows), _run(rows, lambda m: list(map(_number, m.charpoly().coeffs())))))


def minimal_polynomial(rows: Rows) -> list[RingElement]:
    return list(map(_ring(rows), _run(rows, lambda m: list(map(_number, m.minpoly().coeffs())))))


def _run(rows: Rows, function: Callable[[Any], _Result]) -> _Result:
    converted = _to_flint(rows)
    work = max(len(rows), len(rows[0])) ** 3 * (1 + height(rows) // 64)
    return interruptible(lambda: function(converted), is_long=work > tuning.QUICK_MATRIX_WORK)


def _to_flint(rows: Rows) -> Any:
    p, nrows, ncols = _ring(rows).characteristic, len(rows), len(rows[0])
    entries: list[Any] = [c.scalar for row in rows for c in row]
    if not p:
        return flint.fmpq_mat(nrows, ncols, entries)
    if p < WORD:
        return flint.nmod_mat(nrows, ncols, entries, p)
    return flint.fmpz_mod_mat(nrows, ncols, entries, flint.fmpz_mod_ctx(p))


def _number(scalar: Any) -> int | flint.fmpq:
    return scalar if isinstance(scalar, flint.fmpq) else int(scalar)


def _table(matrix: Any) -> list[list[int | flint.fmpq]]:
    return [list(map(_number, row)) for row in matrix.tolist()]


def _rows(ring: Ring, table: list[list[int | flint.fmpq]]) -> list[Row]:
    return [tuple(ring(c) if c else ring.zero for c in row) for row in table]
