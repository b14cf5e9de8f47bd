"""A quotient algebra modulo a prime, as vectors and multiplication matrices."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import count
from math import isqrt
from operator import mul

from minlang import tuning
from minlang.engine import kernel
from minlang.engine.groebner.staircase import Staircase
from minlang.engine.linear import backend_for
from minlang.engine.linear.interface import Action, Operator
from minlang.engine.polynomials.residues import Residues, residues, words
from minlang.engine.polynomials.rings import univariate
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Univariate
from minlang.engine.polynomials.univariates import is_squarefree, power_of_indeterminate, residues_of
from minlang.engine.zerodim.strides import Strides, entries


class FiniteAlgebra:
    """P/I for a proper ideal I with a reduced basis modulo p."""

    def __init__(self, staircase: Staircase, basis: System) -> None:
        self.p = basis.characteristic
        self.staircase = staircase
        self.basis = basis
        self.dimension = len(staircase)
        self.nvars = basis.order.nvars
        self.backend = backend_for(self.p)
        self.one: Residues = residues(self.p, [1] + [0] * (self.dimension - 1))
        self._linear_form = self.backend.linear_forms(staircase, basis)
        self._operators: dict[tuple[int, ...], Operator] = {}
        self._minimal: dict[Operator, Univariate] = {}
        self._strides: dict[Operator, Strides] = {}

    def linear(self, weights: Sequence[int]) -> Operator:
        """Multiplication by w + w0*x0 + w1*x1 + ..., for the weights (w, w0, w1, ...)."""
        key = tuple(weights)
        if key not in self._operators:
            self._operators[key] = self._linear_form(key)
        return self._operators[key]

    def indeterminate(self, x: int) -> Operator:
        return self.linear([int(k == x + 1) for k in range(self.nvars + 1)])

    @property
    def indeterminates(self) -> list[Operator]:
        return [self.indeterminate(x) for x in range(self.nvars)]

    @property
    def action(self) -> Action:
        """Of the indeterminates on this algebra alone."""
        return [[x] for x in self.indeterminates]

    def multiplication(self, element: Residues) -> Operator:
        return self.backend.unfolded(self.indeterminates, element, self.staircase.unfolding)

    def multiplier(self, element: Residues) -> Callable[[Residues], Residues]:
        """The normal form of a product with the element, found term by term and without its matrix."""
        steps, xs = self.staircase.unfolding, self.indeterminates
        terms = {k: c for k, c in enumerate(element) if c}
        needed = set(terms)
        for k in reversed(range(1, self.dimension)):
            if k in needed:
                needed.add(steps[2 * k - 2])

        def product(vector: Residues) -> Residues:
            multiples = {0: vector}
            for k in sorted(needed - {0}):
                multiples[k] = xs[steps[2 * k - 1]].evaluate((0, 1), multiples[steps[2 * k - 2]])
            columns = zip(vector, *(multiples[k] for k in terms), strict=True)
            factors = (0, *terms.values())
            return residues(self.p, [sum(map(mul, factors, column)) % self.p for column in columns])

        return product

    def evaluate(self, g: Univariate, operator: Operator, start: Residues | None = None) -> Residues:
        steps = self._strides.get(operator) if g.degree() ** 2 > 4 * self.dimension else None
        return (steps or operator).evaluate(residues_of(g), self.one if start is None else start)

    def probable_minimal_polynomial(self, operator: Operator) -> Residues:
        """Coefficients, nearly always of the minimal polynomial. Their degree is a sure lower bound."""
        patience, trial = 1 + tuning.PROJECTION_BITS // self.p.bit_length(), isqrt(self.dimension)
        # The projection varies with the prime: one fixed integer vector could miss a factor at all of them.
        seed = self.p % 2**64
        if (length := self._stride(operator, 1)) == 1:
            return operator.recurrence(self.one, 2 * self.dimension, patience, seed)
        if 2 * len(found := operator.recurrence(self.one, trial, patience, seed)) + patience <= trial:
            return found
        self._strides[operator] = self._in_strides(operator, length)
        return self._strides[operator].parametrisation([self.one])[::-1]

    def parametrisation(self, operator: Operator, vectors: Sequence[Residues]) -> Residues | None:
        """The monic minimal polynomial m of the element t, and then each vector times m'(t), as polynomials
        in t with their leading coefficients first. None unless t generates the algebra."""
        size = self.dimension
        if kernel.serves(self.p):
            strides = self._in_strides(operator, self._stride(operator, len(vectors) + 1))
            values = strides.parametrisation([self.one, *vectors])
            if len(values) > size * (len(vectors) + 1):
                return values
        span = self.backend.span(size)
        span.insert(self.one)
        relations = span.walk([[operator]], words(entry for k in range(size) for entry in (k, 0)))
        if len(relations) < size or (relation := relations[-1]) is None:
            return None
        m = univariate(self.p, [*relation, 1])
        exact = residues(self.p, [1, *reversed(relation)])
        for vector in vectors:
            numerator = residues_of(-univariate(self.p, span.insert(vector) or ()) * m.derivative() % m)
            exact.extend([0] * (size - len(numerator)) + numerator[::-1])
        return exact

    def _stride(self, operator: Operator, starts: int) -> int:
        """The best length of a giant step, for 2 * dimension steps from each of some vectors; often 1.

        Each row of its matrix costs a product with an indeterminate's, of which the last is the sparsest.
        """
        size = self.dimension
        if size < tuning.GIANT_STEPS_DIMENSION or not kernel.serves(self.p):
            return 1
        step = entries(operator)
        length = min(size, isqrt(2 * size**3 // ((starts + 1) * step))) or 1
        saving = (2 * size - 2 * (starts + 1) * length) * step - tuning.GIANT_STEPS_COST * size**2
        if saving < 0 or operator is self.indeterminate(self.nvars - 1):
            return 1
        costs = list(map(entries, self.indeterminates))
        return length if saving > 2 * sum(map(costs.__getitem__, self.staircase.unfolding[1::2])) else 1

    def _in_strides(self, operator: Operator, length: int) -> Strides:
        giant = (
            self.multiplication(operator.evaluate([0] * length + [1], self.one)) if length > 1 else operator
        )
        return Strides(self.p, operator, giant, length)

    def minimal_polynomial(self, operator: Operator) -> Univariate:
        if operator not in self._minimal:
            self._minimal[operator] = self._wiedemann(operator)
        return self._minimal[operator]

    def _wiedemann(self, operator: Operator) -> Univariate:
        guess = univariate(self.p, self.probable_minimal_polynomial(operator))
        if guess.degree() == self.dimension or not any(self.evaluate(guess, operator)):
            return guess
        # A recurrence of full length divides what is left to find; a small field may need several.
        found, rest = guess**0, self.one
        for seed in count(1):
            terms = 2 * (self.dimension - found.degree())
            divisor = univariate(self.p, operator.recurrence(rest, terms, terms, seed))
            found *= divisor
            if found.degree() == self.dimension or not any(rest := self.evaluate(divisor, operator, rest)):
                break
        return found

    def nonreduced_indeterminate(self) -> int | None:
        """One whose minimal polynomial is not squarefree. By Seidenberg's lemma, None means reduced."""
        for x in reversed(range(self.nvars)):
            minimal = self.minimal_polynomial(self.indeterminate(x))
            if not is_squarefree(minimal):
                return x
            if minimal.degree() == self.dimension:  # x generates the algebra
                break
        return None

    def frobenius_space(self) -> list[Residues]:
        """A basis of the elements with a^p = a, starting with 1. Its size is the number of components."""
        powers = []
        for x in self.indeterminates:
            power = power_of_indeterminate(self.p, self.minimal_polynomial(x))
            powers.append(self.multiplication(self.evaluate(power, x)))
        frobenius = self.backend.unfolded(powers, self.one, self.staircase.unfolding)
        span, independent, fixed = self.backend.span(self.dimension), list[int](), list[Residues]()
        for k in range(self.dimension):
            vector = [0] * self.dimension
            vector[k] = 1
            relation = span.insert(frobenius.evaluate((self.p - 1, 1), vector))
            if relation is None:
                independent.append(k)
                continue
            for position, c in zip(independent, relation, strict=True):
                vector[position] = c
            fixed.append(residues(self.p, vector))
        return fixed
