"""Points given by the roots of a polynomial over QQ, and their exact substitution in other polynomials."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import TypeVar

from flint import fmpq, fmpq_poly, fmpz_poly, nmod_poly

from minlang import tuning
from minlang.caching import cached_property
from minlang.control.long_calls import interruptible
from minlang.control.reporting import reporter
from minlang.engine.polynomials.integers import Integer, cleared
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.types import Poly
from minlang.engine.polynomials.univariates import U

Equation = list[tuple[Exponents, Integer]]
T = TypeVar("T")

_SIEVE = 2**61 - 1  # one prime shows most values to be irrational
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
        for k, equation in enumerate(equations):
            reporter.detail(f"{100 * k // len(equations)}%")
            if not self._called(self._solves, [equation]):
                return False
        return True

    def _solves(self, equations: Sequence[Equation]) -> bool:
        return not self._evaluate(*self._homogenised(equations)) % self.polynomial

    @cached_property
    def _evaluate(self) -> Callable[[Equation], fmpz_poly]:
        return _evaluator(self._values, self.polynomial)

    def rational_coordinates(self) -> list[fmpq | None]:
        """For each coordinate, the rational number that it is at all the points, if there is one."""
        bottom = nmod_poly(self.denominator, _SIEVE)
        return [
            self._ratio(g, self.denominator) if self._may_be_rational(nmod_poly(g, _SIEVE), bottom) else None
            for g in self.numerators
        ]

    def rational_value(self, f: Poly, g: Poly | None = None) -> fmpq | None:
        """The rational number that f/g is at all the points, if there is one. g vanishes at none."""
        pair = _equations(f, g)
        if self._image is not None:
            evaluate = _evaluator([nmod_poly(h, _SIEVE) for h in self._values], self._image)
            if not self._may_be_rational(*map(evaluate, self._homogenised(pair))):
                return None
        return self._called(lambda pair: self._ratio(*self._quotient(pair)), pair)

    @cached_property
    def _image(self) -> nmod_poly | None:
        """Of the polynomial, if it can show a value to be irrational."""
        m = nmod_poly(self.polynomial, _SIEVE)
        return m / m.leading_coefficient() if m.degree() == self.polynomial.degree() > 1 else None

    def _may_be_rational(self, top: nmod_poly, bottom: nmod_poly) -> bool:
        if self._image is None:
            return True
        top, bottom = top % self._image, bottom % self._image
        return top * bottom.leading_coefficient() == bottom * top.leading_coefficient()

    def _ratio(self, top: fmpz_poly, bottom: fmpz_poly) -> fmpq | None:
        """It is the number c at every root just when top - c * bottom is a multiple of the polynomial."""
        m = self.polynomial
        if m.degree() == 1:
            root = fmpq(-m[0], m[1])
            return fmpq(top(root) / bottom(root))
        if not top % m:
            return fmpq(0)
        g, h = (fmpq_poly(f) % fmpq_poly(m) for f in (top, bottom))
        c: fmpq = g[h.degree()] / h[h.degree()]
        return c if h * c == g else None

    def residue(self, f: Poly, g: Poly) -> fmpq_poly:
        """f/g at the points, as a polynomial in t. g vanishes at none."""
        m, (top, bottom) = self.polynomial, self._called(self._quotient, _equations(f, g))
        is_long = m.degree() ** 2 * (bottom.height_bits() + m.height_bits()) > tuning.QUICK_ANNIHILATOR_BITS
        return interruptible(lambda: fmpq_poly(bottom).xgcd(fmpq_poly(m))[1] * top % m, is_long=is_long)

    def _quotient(self, pair: Sequence[Equation]) -> tuple[fmpz_poly, fmpz_poly]:
        top, bottom = map(self._evaluate, self._homogenised(pair))
        return top, bottom

    def _called(self, function: Callable[[Sequence[Equation]], T], equations: Sequence[Equation]) -> T:
        degree = max((sum(exponents) for equation in equations for exponents, _ in equation), default=0)
        size = (self.polynomial.degree() + 1) * (self.denominator.height_bits() + self.polynomial.degree())
        return interruptible(function, equations, is_long=size * degree**2 > tuning.QUICK_POINT_CHECK_BITS)

    @cached_property
    def _own(self) -> int | None:
        """A coordinate that is t itself, and so needs no denominator."""
        m, t = self.polynomial, self.denominator * _T
        return next((i for i, g in enumerate(self.numerators) if not (t - g) % m), None)

    @cached_property
    def _values(self) -> list[fmpz_poly]:
        return [*(g for i, g in enumerate(self.numerators) if i != self._own), self.denominator, _T]

    def _homogenised(self, equations: Sequence[Equation]) -> list[Equation]:
        """In `_values`, and all to one degree."""
        own = self._own
        split = [
            [(e, 0, c) if own is None else (e[:own] + e[own + 1 :], e[own], c) for e, c in equation]
            for equation in equations
        ]
        top = max(sum(exponents) for terms in split for exponents, _, _ in terms)
        return [sorted(((*e, top - sum(e), power), c) for e, power, c in terms) for terms in split]


def _equations(f: Poly, g: Poly | None) -> list[Equation]:
    """With the same quotient."""
    pair = f, f**0 if g is None else g
    integers = iter(cleared([c for h in pair for c in h.coeffs()])[0])
    return [[(tuple(map(int, e)), next(integers)) for e in h.monoms()] for h in pair]


def _evaluator(values: Sequence[U], m: U) -> Callable[[Equation], U]:
    """Evaluates sorted terms modulo m, by Horner's rule in each indeterminate."""
    is_monic, zero = m.leading_coefficient() == 1, m * 0

    def product(f: U, g: U) -> U:
        # Otherwise a remainder gains more in its coefficients than it loses in degree.
        return f * g % m if is_monic else f * g

    @cache
    def power(i: int, exponent: int) -> U:
        if exponent == 1:
            return values[i]
        return product(power(i, exponent // 2), power(i, exponent - exponent // 2))

    def evaluate(terms: Equation, first: int = 0) -> U:
        i = next((i for i in range(first, len(values)) if any(e[i] for e, _ in terms)), None)
        if i is None:
            return zero + sum(c for _, c in terms)
        groups = [(e, list(group)) for e, group in groupby(terms, key=lambda term: term[0][i])]
        total = zero
        while groups:
            exponent, group = groups.pop()
            total += evaluate(group, i + 1)
            if gap := exponent - (groups[-1][0] if groups else 0):
                total = product(total, power(i, gap))
        return total

    return evaluate
