"""The proof over QQ that g(f) = 0 in a quotient algebra."""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul
from typing import cast

from flint import fmpz_mat

from minlang.control.reporting import reporter
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.forms import Form
from minlang.engine.groebner.native_proofs import checked_by_kernel
from minlang.engine.groebner.normal_forms import shifted
from minlang.engine.polynomials.integers import Integer, big, common_factor, common_multiple
from minlang.engine.polynomials.systems import Shape, System


def _few_terms(basis: Basis) -> int:
    """Up to this many, it is quickest to multiply a standard monomial by each term."""
    return 4 * basis.ring.nvars + 4


def multiplication_rows(basis: Basis, element: Form) -> list[Form]:
    """The normal form of element * s for each standard monomial s."""
    staircase, table, monomials = basis.staircase, basis.table, basis.system.monomials
    if len(element[0]) <= _few_terms(basis):
        return table.reduce([shifted(element, s) for s in staircase.standard])
    rows, steps = [element], staircase.unfolding
    for parent, x in zip(steps[::2], steps[1::2], strict=True):
        rows += table.reduce([shifted(rows[parent], monomials.units[x])])
    return rows


class ExactMatrix:
    """A multiplication matrix times its denominator: the dense rows in FLINT, the others by column."""

    def __init__(self, basis: Basis, element: Form) -> None:
        rows, staircase = multiplication_rows(basis, element), basis.staircase
        self.size = len(rows)
        self.denominator = common_multiple({denominator for _, denominator in rows})
        self._dense_rows: list[tuple[int, Integer]] = []
        self._columns: list[tuple[list[int], list[Integer]]] = [([], []) for _ in rows]
        for k, (terms, denominator) in enumerate(rows):
            scale = self.denominator // denominator
            if 16 * len(terms) > self.size + 16:
                self._dense_rows.append((k, scale))
                continue
            for monomial, c in terms.items():
                sources, factors = self._columns[staircase.index[monomial]]
                sources.append(k)
                factors.append(c * scale)
        dense = [c for k, _ in self._dense_rows for c in staircase.coordinates(rows[k][0])]
        self._dense = fmpz_mat(len(self._dense_rows), self.size, dense).transpose()

    def apply(self, vector: Sequence[Integer]) -> list[Integer]:
        weights = fmpz_mat(len(self._dense_rows), 1, [vector[k] * scale for k, scale in self._dense_rows])
        entry, totals = vector.__getitem__, cast("list[Integer]", (self._dense * weights).entries())
        return [
            sum(map(mul, map(entry, sources), factors), total) if sources else total
            for (sources, factors), total in zip(self._columns, totals, strict=True)
        ]


def annihilates(basis: Basis, element: Form, coefficients: Sequence[Integer]) -> bool:
    """Horner's rule on exact vectors. The integer coefficients come leading first."""
    reporter.stage("proving the minimal polynomial")
    if 0 < len(element[0]) <= _few_terms(basis):
        verdict = checked_by_kernel("annihilates", basis.system, _packed(basis, element, coefficients))
        if verdict is not None:
            return verdict
    return _horner_vanishes(ExactMatrix(basis, element), coefficients)


def _packed(basis: Basis, element: Form, coefficients: Sequence[Integer]) -> System:
    terms, denominator = element
    columns = [*range(len(terms)), *[0] * (1 + len(coefficients))]
    shape = Shape(basis.system.monomials, list(terms), (0, len(terms), len(columns)), columns)
    return System(0, shape, [*terms.values(), denominator, *coefficients])


def _horner_vanishes(matrix: ExactMatrix, coefficients: Sequence[Integer]) -> bool:
    vector: list[Integer] = [coefficients[0]] + [big(0)] * (matrix.size - 1)
    denominator = big(1)
    for k, coefficient in enumerate(coefficients[1:]):
        reporter.detail(f"{100 * k // len(coefficients)}%")
        vector = matrix.apply(vector)
        denominator *= matrix.denominator
        vector[0] += coefficient * denominator
        content = common_factor(denominator, vector)
        if content != 1:
            vector = [entry // content for entry in vector]
            denominator //= content
    return not any(vector)
