"""The linear algebra interface, on FLINT's dense matrices."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import chain
from random import Random
from typing import Any

import flint

from minlang.control.interrupts import poll
from minlang.engine.groebner.normal_forms import NormalForms
from minlang.engine.groebner.staircase import Staircase
from minlang.engine.linear.interface import Action, Operator, Steps
from minlang.engine.polynomials.residues import Residues, residues
from minlang.engine.polynomials.rings import dense_matrix, univariate
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Univariate


class GenericOperator:
    def __init__(self, p: int, rows: Sequence[Residues]) -> None:
        self._p = p
        self.size = len(rows)
        # Vectors are held as columns, for which FLINT's product runs along its rows.
        self._transpose = dense_matrix(p, self.size, self.size, chain.from_iterable(rows)).transpose()

    def _column(self, vector: Residues) -> Any:
        return dense_matrix(self._p, self.size, 1, vector)

    def evaluate(self, coefficients: Residues, start: Residues) -> Residues:
        first = self._column(start)
        result = first * (coefficients[-1] if coefficients else 0)
        for coefficient in reversed(coefficients[:-1]):
            poll()
            result = self._transpose * result + first * coefficient
        return residues(self._p, map(int, result.entries()))

    def recurrence(self, start: Residues, terms: int, patience: int, seed: int) -> Residues:
        random, polynomials = Random(seed), flint.fmpz_mod_poly_ctx(self._p)
        projection = self._column([random.randrange(self._p) for _ in start]).transpose()
        vector, sequence, wanted = self._column(start), list[Any](), 2
        while True:
            wanted = min(terms, 2 * wanted + 2 * patience)
            while len(sequence) < wanted:
                poll()
                sequence.append(int((projection * vector)[0, 0]))
                vector = self._transpose * vector
            found = polynomials.minpoly(sequence)
            if wanted == terms or 2 * found.degree() + patience <= wanted:
                return residues(self._p, map(int, found.monic().coeffs()))


class GenericSpan:
    """A row is a FLINT polynomial: the vector in the high coefficients, its origin in the low ones."""

    def __init__(self, p: int, size: int) -> None:
        self._p = p
        self._offset = size + 1
        self._rows: dict[int, Univariate] = {}
        self._kept: list[Residues] = []

    def _remainder(self, row: Univariate) -> Univariate | None:
        """Keeps the row if it is independent."""
        poll()
        while (degree := row.degree()) in self._rows:
            row -= self._rows[degree] * row[degree]
        if degree < self._offset:
            return row
        self._rows[degree] = row * (1 / row[degree])
        return None

    def _row(self, vector: Residues) -> Univariate:
        return univariate(self._p, vector).left_shift(self._offset)

    def _product(self, blocks: Sequence[GenericOperator], vector: Residues) -> Residues:
        product: list[int] = []
        for block in blocks:
            product += block.evaluate((0, 1), vector[len(product) : len(product) + block.size])
        return product

    def absorb(self, action: Action, vector: Residues) -> None:
        waiting = [vector]
        while waiting:
            vector = waiting.pop()
            if self._remainder(self._row(vector)) is None:
                waiting += [self._product(blocks, vector) for blocks in action]

    def insert(self, vector: Residues) -> Residues | None:
        count = len(self._kept)
        relation = self._remainder(self._row(vector) + univariate(self._p, [1]).left_shift(count))
        if relation is None:
            self._kept.append(vector)
            return None
        return residues(self._p, map(int, relation.coeffs()[:count]))

    def walk(self, action: Action, steps: Steps) -> list[Residues | None]:
        relations = []
        for parent, x in zip(steps[::2], steps[1::2], strict=True):
            if parent >= len(self._kept):
                break
            relations.append(self.insert(self._product(action[x], self._kept[parent])))
        return relations


class GenericBackend:
    def __init__(self, p: int) -> None:
        self._p = p

    def linear_forms(self, staircase: Staircase, basis: System) -> Callable[[Residues], Operator]:
        table, shifts = NormalForms(basis), [0, *basis.monomials.units]

        def operator(weights: Residues) -> Operator:
            terms = [(shift, weight) for shift, weight in zip(shifts, weights, strict=True) if weight]
            forms = table.reduce([({s + shift: c for shift, c in terms}, 1) for s in staircase.standard])
            return GenericOperator(self._p, [staircase.coordinates(terms) for terms, _ in forms])

        return operator

    def unfolded(self, factors: Sequence[GenericOperator], first: Residues, steps: Steps) -> Operator:
        rows = [first]
        for parent, x in zip(steps[::2], steps[1::2], strict=True):
            rows.append(factors[x].evaluate((0, 1), rows[parent]))
        return GenericOperator(self._p, rows)

    def diagonal(self, entries: Residues) -> Operator:
        size = len(entries)
        return GenericOperator(self._p, [[0] * i + [c] + [0] * (size - 1 - i) for i, c in enumerate(entries)])

    def span(self, size: int) -> GenericSpan:
        return GenericSpan(self._p, size)
