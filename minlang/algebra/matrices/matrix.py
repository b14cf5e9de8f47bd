"""The matrix type and its arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import add, sub

from flint import fmpq

from minlang import limits
from minlang.algebra.matrices import arithmetic, dense
from minlang.algebra.matrices.dense import Row
from minlang.algebra.rings import Ring, RingElement, common_ring
from minlang.algebra.rings.element import Operand
from minlang.algebra.rings.squaring import power_by_squaring
from minlang.errors import AlgebraError, LimitError

_SCALARS = (RingElement, int, fmpq)


def check_shape(nrows: int, ncols: int) -> None:
    if nrows < 0 or ncols < 0:
        raise AlgebraError("a matrix cannot have a negative number of rows or columns")
    if max(nrows, 1) * max(ncols, 1) > limits.MATRIX_ENTRIES:
        raise LimitError(f"a matrix can have at most {limits.MATRIX_ENTRIES:,} entries")


class Matrix:
    """Immutable. Rows and columns count from 0."""

    __slots__ = ("ncols", "ring", "rows")

    def __init__(self, ring: Ring, rows: Iterable[Row], ncols: int) -> None:
        """Trusts its arguments; `from_rows` checks and converts them."""
        self.ring = ring
        self.rows = tuple(rows)
        self.ncols = ncols

    @classmethod
    def from_rows(cls, ring: Ring, rows: Sequence[Sequence[Operand]]) -> Matrix:
        ncols = len(rows[0]) if rows else 0
        check_shape(len(rows), ncols)
        for number, row in enumerate(rows, 1):
            if len(row) != ncols:
                raise AlgebraError(f"row {number} has length {len(row)}, but row 1 has length {ncols}")
        return cls(ring, (tuple(map(ring, row)) for row in rows), ncols)

    @classmethod
    def zero(cls, ring: Ring, nrows: int, ncols: int) -> Matrix:
        check_shape(nrows, ncols)
        return cls(ring, [(ring.zero,) * ncols] * nrows, ncols)

    @classmethod
    def diagonal(cls, ring: Ring, entries: Sequence[Operand]) -> Matrix:
        n, zero = len(entries), (ring.zero,)
        check_shape(n, n)
        return cls(ring, (zero * i + (ring(c),) + zero * (n - i - 1) for i, c in enumerate(entries)), n)

    @classmethod
    def identity(cls, ring: Ring, n: int) -> Matrix:
        check_shape(n, n)
        return cls.diagonal(ring, [ring.one] * n)

    @property
    def nrows(self) -> int:
        return len(self.rows)

    @property
    def shape(self) -> str:
        return f"{self.nrows} by {self.ncols}"

    def require_square(self, purpose: str) -> None:
        if self.nrows != self.ncols:
            raise AlgebraError(f"{purpose} needs a square matrix, and this one is {self.shape}")

    def with_entry(self, i: int, j: int, value: Operand) -> Matrix:
        row = (*self.rows[i][:j], self.ring(value), *self.rows[i][j + 1 :])
        return Matrix(self.ring, (*self.rows[:i], row, *self.rows[i + 1 :]), self.ncols)

    def mapped(self, ring: Ring, function: Callable[[RingElement], RingElement]) -> Matrix:
        return Matrix(ring, (tuple(map(function, row)) for row in self.rows), self.ncols)

    def over(self, ring: Ring) -> Matrix:
        return self if ring is self.ring else self.mapped(ring, ring)

    def transposed(self) -> Matrix:
        return Matrix(self.ring, zip(*self.rows, strict=True) if self.rows else [()] * self.ncols, self.nrows)

    def submatrix(self, rows: Sequence[int], columns: Sequence[int]) -> Matrix:
        check_shape(len(rows), len(columns))
        return Matrix(self.ring, (tuple(self.rows[i][j] for j in columns) for i in rows), len(columns))

    def beside(self, other: Matrix) -> Matrix:
        if self.nrows != other.nrows:
            raise AlgebraError(
                f"a {self.shape} matrix and a {other.shape} one differ in their number of rows"
            )
        check_shape(self.nrows, self.ncols + other.ncols)
        left, right = self._with(other)
        return Matrix(left.ring, map(add, left.rows, right.rows), self.ncols + other.ncols)

    def above(self, other: Matrix) -> Matrix:
        if self.ncols != other.ncols:
            raise AlgebraError(
                f"a {self.shape} matrix and a {other.shape} one differ in their number of columns"
            )
        check_shape(self.nrows + other.nrows, self.ncols)
        upper, lower = self._with(other)
        return Matrix(upper.ring, upper.rows + lower.rows, self.ncols)

    def is_zero(self) -> bool:
        return not any(map(any, self.rows))

    def _with(self, other: Matrix) -> tuple[Matrix, Matrix]:
        ring = common_ring(self.ring, [other.ring])
        return self.over(ring), other.over(ring)

    def _entrywise(
        self, operation: Callable[[RingElement, RingElement], RingElement], other: Matrix
    ) -> Matrix:
        if self.shape != other.shape:
            raise AlgebraError(f"cannot add or subtract a {self.shape} matrix and a {other.shape} one")
        a, b = self._with(other)
        return Matrix(
            a.ring, (tuple(map(operation, *pair)) for pair in zip(a.rows, b.rows, strict=True)), a.ncols
        )

    def __add__(self, other: Matrix) -> Matrix:
        return self._entrywise(add, other) if isinstance(other, Matrix) else NotImplemented

    def __sub__(self, other: Matrix) -> Matrix:
        return self._entrywise(sub, other) if isinstance(other, Matrix) else NotImplemented

    def __neg__(self) -> Matrix:
        return self * -1

    def __mul__(self, other: Matrix | Operand) -> Matrix:
        if not isinstance(other, Matrix):
            return self.__rmul__(other)
        if self.ncols != other.nrows:
            raise AlgebraError(f"cannot multiply a {self.shape} matrix by a {other.shape} one")
        check_shape(self.nrows, other.ncols)
        a, b = self._with(other)
        if not b.rows:
            return Matrix.zero(a.ring, a.nrows, b.ncols)
        return Matrix(a.ring, arithmetic.product(a.ring, a.rows, b.rows), b.ncols)

    def __rmul__(self, scalar: Operand) -> Matrix:
        if not isinstance(scalar, _SCALARS):
            return NotImplemented
        factor = self.ring.one * scalar
        return self.mapped(factor.ring, factor.__mul__)

    def __truediv__(self, scalar: Operand) -> Matrix:
        if not isinstance(scalar, _SCALARS):
            return NotImplemented
        divisor = self.ring.one * scalar
        return self.mapped(divisor.ring, lambda entry: entry / divisor)

    def __pow__(self, exponent: int) -> Matrix:
        if not isinstance(exponent, int):
            return NotImplemented
        self.require_square("a power")
        if exponent < 0:
            return Matrix(self.ring, arithmetic.inverse(self.ring, self.rows), self.ncols) ** -exponent
        if exponent == 0:
            return Matrix.identity(self.ring, self.nrows)
        return power_by_squaring(self, exponent, lambda power: dense.height(power.rows))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        return self.ncols == other.ncols and self.rows == other.rows

    def __hash__(self) -> int:
        return hash(self.rows)

    def __str__(self) -> str:
        if not self.rows and self.ncols:
            return f"ZeroMat({self.ring.expression}, 0, {self.ncols})"
        rows = ",\n  ".join("[" + ", ".join(map(str, row)) + "]" for row in self.rows)
        entries_tell_ring = not all(entry.is_rational() for row in self.rows for entry in row)
        return f"matrix({'' if entries_tell_ring else self.ring.expression + ','}\n [{rows}])"

    __repr__ = __str__
