"""Term orderings."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import chain
from operator import mul

from flint import fmpz_mat

from minlang.caching import cached_property
from minlang.errors import AlgebraError

Exponents = tuple[int, ...]
Weights = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class TermOrder:
    """Lex, DegLex, DegRevLex, or the ordering that a matrix of weights defines (named "Matrix")."""

    name: str
    nvars: int
    weights: Weights = ()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.nvars, len(self.name), self.weights))

    @cached_property
    def matrix(self) -> Weights:
        """A square matrix whose rows, compared in turn, give this ordering."""
        n = self.nvars
        if self.name == "Matrix" or n == 0:
            return self.weights
        if self.name == "DegRevLex":
            return ((1,) * n, *((0,) * (n - i) + (-1,) + (0,) * (i - 1) for i in range(1, n)))
        identity = tuple((0,) * i + (1,) + (0,) * (n - 1 - i) for i in range(n))
        return identity if self.name == "Lex" else ((1,) * n, *identity[:-1])

    @cached_property
    def packed_weights(self) -> bytes:
        """The matrix for the kernel, which needs none for DegRevLex. Large weights raise OverflowError."""
        return b"" if self.name == "DegRevLex" else array("i", chain.from_iterable(self.matrix)).tobytes()

    def key(self, exponents: Sequence[int]) -> tuple[int, ...]:
        """A sort key: the greater term has the greater key."""
        if self.name == "DegRevLex":
            return (sum(exponents), *(-e for e in reversed(exponents)))
        if self.name == "Lex":
            return tuple(exponents)
        if self.name == "DegLex":
            return (sum(exponents), *exponents)
        return tuple(sum(map(mul, row, exponents)) for row in self.weights)

    def homogenised(self) -> TermOrder:
        """With one more indeterminate, the last: total degree first, then this ordering on the others."""
        return self._homogenised

    @cached_property
    def _homogenised(self) -> TermOrder:
        if self.name == "DegRevLex":
            return degrevlex(self.nvars + 1)
        return matrix_order([(1,) * (self.nvars + 1), *((*row, 0) for row in self.matrix)])


@cache
def lex(nvars: int) -> TermOrder:
    return TermOrder("Lex", nvars)


@cache
def deglex(nvars: int) -> TermOrder:
    return TermOrder("DegLex", nvars)


@cache
def degrevlex(nvars: int) -> TermOrder:
    return TermOrder("DegRevLex", nvars)


def matrix_order(rows: Sequence[Sequence[int]]) -> TermOrder:
    """The ordering of an integer matrix of full column rank. Rows that decide nothing are dropped."""
    return _of_rows(tuple(map(tuple, rows)))


@lru_cache(maxsize=256)
def _of_rows(rows: Weights) -> TermOrder:
    nvars = len(rows[0]) if rows else 0
    if nvars == 0:
        raise AlgebraError("an ordering matrix cannot be empty")
    echelon, _, rank = fmpz_mat(rows).transpose().rref()
    if rank < nvars:
        raise AlgebraError(f"an ordering matrix needs rank {nvars}, and this one has rank {rank}")
    deciding: list[Sequence[int]] = []
    for j, row in enumerate(rows):
        if len(deciding) < nvars and echelon[len(deciding), j]:
            deciding.append(row)
    weights = tuple([tuple(map(int, row)) for row in deciding])
    for number, column in enumerate(zip(*weights, strict=True), 1):
        if next(filter(None, column)) < 0:
            raise AlgebraError(
                f"not a term ordering: the first non-zero entry of column {number} is negative"
            )
    named = (degrevlex(nvars), deglex(nvars), lex(nvars))
    return next((order for order in named if order.matrix == weights), TermOrder("Matrix", nvars, weights))


def block_order(first: TermOrder, second: TermOrder) -> TermOrder:
    """Compares the leading indeterminates by `first`, and breaks ties on the rest by `second`."""
    if not first.nvars or not second.nvars:
        return first if first.nvars else second
    upper = [row + (0,) * second.nvars for row in first.matrix]
    return matrix_order(upper + [(0,) * first.nvars + row for row in second.matrix])


def elimination_order(nvars: int, eliminated: Sequence[int]) -> TermOrder:
    """Degree in the indeterminates at these positions first, then DegRevLex."""
    return _of_rows((tuple([int(i in eliminated) for i in range(nvars)]), *degrevlex(nvars).matrix))
