"""Parameters that a scaling of all the symbols can turn into 1.

If the generators are homogeneous for a weighting of indeterminates and parameters, so is the reduced basis.
It then loses nothing when a parameter of non-zero weight is set to 1, and FLINT's gcds are much quicker.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul, sub

from flint import fmpz_mat

from minlang.engine.parametric.rows import Row
from minlang.engine.polynomials.flat import FlatRing, flat_ring
from minlang.engine.polynomials.monomials import Monomials
from minlang.engine.polynomials.orders import Exponents

_MOST_TERMS = 3_000
_MOST_SYMBOLS = 100


class Scaling:
    """`ring` has the parameters that are kept."""

    def __init__(self, coefficients: FlatRing, monomials: Monomials, generators: Sequence[Row]) -> None:
        self._coefficients, self._monomials = coefficients, monomials
        m = coefficients.nvars
        tops = [
            max(column) for column in zip(*(c.degrees() for g in generators for c in g.values()), strict=True)
        ]
        order = sorted(range(m), key=lambda i: -tops[i]) if tops else []
        self._weights, self._unit = _echelon(self._gradings(generators, order), m)
        self._fixed = [order[next(k for k, w in enumerate(row) if w)] for row in self._weights]
        self._kept = [i for i in range(m) if i not in self._fixed]
        self._of_kept = [[row[order.index(i)] for i in self._kept] for row in self._weights]
        self.ring = flat_ring(coefficients.characteristic, len(self._kept))

    def _gradings(self, generators: Sequence[Row], order: Sequence[int]) -> list[list[int]]:
        """A basis of the weights, of the parameters in this order and then of the indeterminates."""
        terms = sum(len(c) for g in generators for c in g.values())
        is_tagged = any(min(g) < 0 for g in generators)
        if (
            is_tagged
            or not terms
            or terms > _MOST_TERMS
            or len(order) + self._monomials.nvars > _MOST_SYMBOLS
        ):
            return []
        differences = []
        for g in generators:
            exponents = [
                (*[t[i] for i in order], *self._monomials.unpack(m)) for m, c in g.items() for t in c.monoms()
            ]
            differences += [list(map(sub, t, exponents[0])) for t in exponents]
        kernel, count = fmpz_mat(differences).nullspace()
        return [list(map(int, column)) for column in kernel.transpose().tolist()[:count]]

    def applied(self, row: Row) -> Row:
        if not self._fixed:
            return row
        return {
            m: self.ring.context.from_dict({tuple([t[i] for i in self._kept]): v for t, v in c.terms()})
            for m, c in row.items()
        }

    def undone(self, row: Row) -> Row:
        """Gives each term the powers of the fixed parameters that make the row homogeneous and primitive."""
        if not self._fixed:
            return row
        count = self._coefficients.nvars
        terms = [
            (m, tuple(map(int, t)), v)
            for m, c in row.items()
            for t, v in zip(c.monoms(), c.coeffs(), strict=True)
        ]
        columns: list[Sequence[int]] = [()] * count
        for i, column in zip(self._kept, zip(*(t for _, t, _ in terms), strict=True), strict=True):
            columns[i] = column
        for i, weights, of_kept in zip(self._fixed, self._weights, self._of_kept, strict=True):
            outer = {m: sum(map(mul, weights[count:], self._monomials.unpack(m))) for m in row}
            degrees = [outer[m] + sum(map(mul, of_kept, t)) for m, t, _ in terms]
            top = max(degrees)
            columns[i] = [(top - degree) // self._unit for degree in degrees]
        groups: dict[int, dict[Exponents, object]] = {m: {} for m in row}
        for (m, _, v), t in zip(terms, zip(*columns, strict=True), strict=True):
            groups[m][t] = v
        restored = {m: self._coefficients.context.from_dict(group) for m, group in groups.items()}
        unit = restored[max(row)].leading_coefficient()
        return restored if unit == 1 else {m: c / unit for m, c in restored.items()}


def _echelon(gradings: list[list[int]], nparameters: int) -> tuple[list[list[int]], int]:
    """Weightings that each give one parameter the same positive weight, and the others' parameters none."""
    if not gradings:
        return [], 1
    echelon, unit, _ = fmpz_mat(gradings).rref()
    sign = 1 if unit > 0 else -1
    return [[sign * int(w) for w in row] for row in echelon.tolist() if any(row[:nparameters])], abs(
        int(unit)
    )
