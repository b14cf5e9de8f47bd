"""Points given by the roots of a polynomial over QQ, and their exact substitution in other polynomials."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import groupby
from typing import TypeVar

from flint import fmpq, fmpq_poly, fmpz_poly

from minlang.control.interrupts import isolated
from minlang.engine.polynomials.flat import Poly, Scalar
from minlang.engine.polynomials.integers import cleared
from minlang.engine.polynomials.orders import Exponents

Equation = list[tuple[Exponents, Scalar]]  # with integer coefficients
T = TypeVar("T")

_QUICK_BITS = 20_000_000
_T = fmpz_poly([0, 1])


@dataclass(frozen=True)
class Parametrisation:
    """The points (numerators[i](t) / denominator(t))_i at the roots t of a primitive square-free polynomial.

    By Gauss's lemma it divides over ZZ whatever it divides over QQ.
    """

    polynomial: fmpz_poly
    numerators: Sequence[fmpz_poly]
    denominator: fmpz_poly

    def solves(self, equations: Sequence[Equation]) -> bool:
        """Whether all the points do."""
        return self._called(self._solves, equations)

    def _solves(self, equations: Sequence[Equation]) -> bool:
        evaluate = self._evaluator()
        return not any(evaluate(self._homogenised(equation)) % self.polynomial for equation in equations)

    def rational_coordinates(self) -> list[fmpq | None]:
        """For each coordinate, the rational number that it is at all the points, if there is one."""
        return self._ratios(self.numerators, self.denominator)

    def rational_value(self, f: Poly) -> fmpq | None:
        """The rational number that f is at all the points, if there is one."""
        if f.is_zero():
            return fmpq(0)
        integers, denominator = cleared(f.coeffs())
        equation = [(tuple(map(int, e)), c) for e, c in zip(f.monoms(), integers, strict=True)]
        value = self._called(self._rational_value, [equation])
        return None if value is None else value / denominator

    def _rational_value(self, equations: Sequence[Equation]) -> fmpq | None:
        terms, evaluate = self._homogenised(*equations), self._evaluator()
        if not (numerator := evaluate(terms)) % self.polynomial:
            return fmpq(0)
        *others, top, _ = terms[0][0]
        return self._ratios([numerator], evaluate([((*[0] * len(others), sum(others) + top, 0), 1)]))[0]

    def _ratios(self, numerators: Sequence[fmpz_poly], denominator: fmpz_poly) -> list[fmpq | None]:
        """g/h is the number c at every root just when g - c*h is a multiple of the polynomial."""
        m = fmpq_poly(self.polynomial)
        h, *rest = (fmpq_poly(g) % m for g in (denominator, *numerators))
        top = h.degree()
        return [
            g[top] / h[top] if g[0] * h[top] == h[0] * g[top] and g * h[top] == h * g[top] else None
            for g in rest
        ]

    def _called(self, function: Callable[[Sequence[Equation]], T], equations: Sequence[Equation]) -> T:
        degree = max((sum(exponents) for equation in equations for exponents, _ in equation), default=0)
        size = (self.polynomial.degree() + 1) * (self.denominator.height_bits() + self.polynomial.degree())
        return isolated(function, equations) if size * degree**2 > _QUICK_BITS else function(equations)

    @cached_property
    def _own(self) -> int | None:
        """A coordinate that is t itself, and so needs no denominator."""
        m, t = self.polynomial, self.denominator * _T
        return next((i for i, g in enumerate(self.numerators) if not (t - g) % m), None)

    def _homogenised(self, equation: Equation) -> Equation:
        """In the other indeterminates, the denominator and t."""
        own = self._own
        parts = [(e, 0, c) if own is None else (e[:own] + e[own + 1 :], e[own], c) for e, c in equation]
        top = max(sum(exponents) for exponents, _, _ in parts)
        return sorted(((*exponents, top - sum(exponents), power), c) for exponents, power, c in parts)

    def _evaluator(self) -> Callable[[Equation], fmpz_poly]:
        others = (g for i, g in enumerate(self.numerators) if i != self._own)
        return _evaluator([*others, self.denominator, _T], self.polynomial)


def _evaluator(values: Sequence[fmpz_poly], m: fmpz_poly) -> Callable[[Equation], fmpz_poly]:
    """Evaluates sorted terms modulo m, by Horner's rule in each indeterminate."""
    is_monic = m.leading_coefficient() == 1

    def product(f: fmpz_poly, g: fmpz_poly) -> fmpz_poly:
        # Otherwise a remainder gains more in its coefficients than it loses in degree.
        return f * g % m if is_monic else f * g

    @cache
    def power(i: int, exponent: int) -> fmpz_poly:
        if exponent == 1:
            return values[i]
        return product(power(i, exponent // 2), power(i, exponent - exponent // 2))

    def evaluate(terms: Equation, first: int = 0) -> fmpz_poly:
        i = next((i for i in range(first, len(values)) if any(e[i] for e, _ in terms)), None)
        if i is None:
            return fmpz_poly([terms[0][1]])
        groups = [(e, list(group)) for e, group in groupby(terms, key=lambda term: term[0][i])]
        total = fmpz_poly()
        while groups:
            exponent, group = groups.pop()
            total += evaluate(group, i + 1)
            if gap := exponent - (groups[-1][0] if groups else 0):
                total = product(total, power(i, gap))
        return total

    return evaluate
