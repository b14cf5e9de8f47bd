"""The minimal polynomial of a matrix over ZZ/(p)(t), from its values at points. It proves only the degree.

A line shows which powers of the matrix's denominators the answer has, and each axis shows a degree. What is
left is a polynomial in a known box, which a grid determines.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import product
from math import prod
from operator import mul
from random import Random
from typing import Any

from minlang import tuning
from minlang.control import interrupts
from minlang.control.rivals import Withdrawn
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.residues import Residues, residues
from minlang.engine.polynomials.rings import dense_matrix, univariate
from minlang.engine.polynomials.types import Univariate

Point = Sequence[int]

_MOST_DEGREE = 2_048


@dataclass(frozen=True)
class Pencil:
    """A square matrix over k(t) in plain integers, so that it can go to another machine."""

    size: int
    places: list[int]  # of the entries other than zero
    nfactors: int
    support: list[Exponents]
    coefficients: list[int]
    """On the support, in turn: each numerator, the common denominator, and each irreducible factor of
    that."""


class _Special(Exception):
    """A denominator vanishes at a point, or the degree falls there."""


class _Evaluator:
    """Gives the coefficients of the minimal polynomial at each point, and the values of the factors."""

    def __init__(self, pencil: Pencil, p: int) -> None:
        self._pencil, self._p = pencil, p
        self._count = len(pencil.places) + 1 + pencil.nfactors

    def _monomials(self, support: Sequence[Exponents], points: Sequence[Point]) -> Any:
        p, columns, rows = self._p, list(zip(*support, strict=True)), []
        for point in points:
            values = [1] * len(support)
            for a, exponents in zip(point, columns, strict=True):
                powers = _powers(a, max(exponents) + 1, p)
                values = [value * powers[e] % p for value, e in zip(values, exponents, strict=True)]
            rows += values
        return dense_matrix(p, len(points), len(support), rows)

    def at(self, points: Sequence[Point], degree: int | None) -> Iterator[tuple[list[int], list[int]]]:
        support = self._pencil.support
        polynomials = dense_matrix(self._p, len(support), self._count, self._pencil.coefficients)
        for start in range(0, len(points), tuning.POINTS_A_BATCH):
            yield from self._minimal(
                self._monomials(support, points[start : start + tuning.POINTS_A_BATCH]) * polynomials, degree
            )

    def on_grid(self, axes: Sequence[Sequence[int]], degree: int) -> Iterator[tuple[list[int], list[int]]]:
        """The other parameters get their values once for each line along the last axis."""
        p, count, support = self._p, self._count, self._pencil.support
        outer = {t: k for k, t in enumerate(dict.fromkeys(t[:-1] for t in support))}
        inner = {t: k for k, t in enumerate(dict.fromkeys(t[-1:] for t in support))}
        entries = [0] * (len(outer) * len(inner) * count)
        for k, t in enumerate(support):
            start = (outer[t[:-1]] * len(inner) + inner[t[-1:]]) * count
            entries[start : start + count] = self._pencil.coefficients[k * count : (k + 1) * count]
        polynomials = dense_matrix(p, len(outer), len(inner) * count, entries)
        last = self._monomials(list(inner), [[a] for a in axes[-1]])
        for point in product(*axes[:-1]):
            on_line = (self._monomials(list(outer), [point]) * polynomials).entries()
            yield from self._minimal(last * dense_matrix(p, len(inner), count, on_line), degree)

    def _minimal(self, rows: Any, degree: int | None) -> Iterator[tuple[list[int], list[int]]]:
        size, places = self._pencil.size, self._pencil.places
        entries = [0] * size**2
        for values in rows.tolist():
            interrupts.poll()
            if not int(denominator := values[len(places)]):
                raise _Special
            for place, value in zip(places, values, strict=False):
                entries[place] = value
            minimal = (dense_matrix(self._p, size, size, entries) * (1 / denominator)).minpoly()
            if degree is not None and minimal.degree() != degree:
                raise _Special
            yield list(map(int, minimal.coeffs())), list(map(int, values[len(places) + 1 :]))


class Interpolation:
    """The answer at one prime, times its denominator. It can repeat itself at other primes.

    `values` has a 1, and then the coefficient of each member of `support`: a power of z, and those of the t.
    """

    def __init__(self, pencil: Pencil, p: int) -> None:
        self._pencil, self._p, self._random = pencil, p, Random(p)
        self._evaluator = _Evaluator(pencil, p)
        ((minimal, _),) = self._evaluator.at([self._point()], None)
        self.degree = len(minimal) - 1
        self._weights = [self._random.randrange(1, p) for _ in minimal]
        self._exponents, total = self._denominator()
        self._box = [self._extent(i, total) for i in range(len(pencil.support[0]))]
        if (
            prod(self._box) * len(minimal) > tuning.INTERPOLATION_VALUES
            or (dense := self._on_a_grid(p)) is None
        ):
            raise Withdrawn
        self._kept = [k for k, c in enumerate(dense) if c]
        every = list(product(range(len(minimal)), *map(range, self._box)))
        self.support = [every[k] for k in self._kept]
        self.values = residues(p, [1, *map(dense.__getitem__, self._kept)])
        self.starts = [0, len(self.values)]

    @staticmethod
    def learn(pencil: Pencil, p: int) -> Interpolation | None:
        try:
            return Interpolation(pencil, p)
        except _Special:
            return None

    def image(self, p: int) -> Residues | None:
        dense = self._on_a_grid(p)
        return None if dense is None else residues(p, [1, *map(dense.__getitem__, self._kept)])

    def _point(self) -> list[int]:
        return [self._random.randrange(1, self._p) for _ in self._pencil.support[0]]

    def _on_a_line(self, start: Point, direction: Point, count: int) -> list[tuple[int, list[int]]]:
        """A combination of the coefficients, and the factors, at 0, 1, 2 and so on."""
        points = [
            [(a + s * b) % self._p for a, b in zip(start, direction, strict=True)] for s in range(count)
        ]
        found = self._evaluator.at(points, self.degree)
        return [(sum(map(mul, minimal, self._weights)), factors) for minimal, factors in found]

    def _denominator(self) -> tuple[list[int], int]:
        """The exponent of each factor in it, and the total degree of the numerators."""
        p, start, direction = self._p, self._point(), self._point()
        count = 2 * max(8, *map(sum, self._pencil.support))
        while count <= min(_MOST_DEGREE, p // 4):
            values, factors = zip(*self._on_a_line(start, direction, count), strict=True)
            if (fraction := _fraction(_through(values, p), count, p)) is not None:
                lines = (_through(column, p) for column in zip(*factors, strict=True))
                return [_multiplicity(h, fraction[1]) for h in lines], int(fraction[0].degree())
            count *= 2
        raise Withdrawn

    def _scale(self, factors: Sequence[int], p: int) -> int:
        return prod(pow(h, e, p) for h, e in zip(factors, self._exponents, strict=True)) % p

    def _extent(self, i: int, total: int) -> int:
        """One more than the degree in a parameter."""
        start = self._point()
        if len(start) == 1:
            return total + 1
        found = self._on_a_line(start, [int(j == i) for j in range(len(start))], total + 1)
        return len(_through([value * self._scale(factors, self._p) for value, factors in found], self._p))

    def _on_a_grid(self, p: int) -> list[int] | None:
        evaluator, random = _Evaluator(self._pencil, p), Random(0)
        for _ in range(tuning.INTERPOLATION_GRIDS):
            axes = [[(start + k) % p for k in range(n)] for n in self._box for start in [random.randrange(p)]]
            values: list[Any] = []
            try:
                for minimal, factors in evaluator.on_grid(axes, self.degree):
                    scale = self._scale(factors, p)
                    values += [c * scale % p for c in minimal]
            except _Special:
                continue
            for axis in axes:  # each turn interpolates along the slowest index, and makes it the fastest
                interrupts.poll()
                n = len(axis)
                vandermonde = dense_matrix(p, n, n, (c for a in axis for c in _powers(a, n, p)))
                values = vandermonde.solve(dense_matrix(p, n, len(values) // n, values)).transpose().entries()
            return list(map(int, values))
        return None


def _powers(a: int, count: int, p: int) -> list[int]:
    powers = [1]
    for _ in range(count - 1):
        powers.append(powers[-1] * a % p)
    return powers


def _through(values: Sequence[int], p: int) -> Univariate:
    """The polynomial with these values at 0, 1, 2 and so on, by Newton's method."""
    f, vanishing = univariate(p, []), univariate(p, [1])
    for s, value in enumerate(values):
        f += vanishing * ((value % p - f(s)) / vanishing(s))
        vanishing *= univariate(p, [-s % p, 1])
    return f


def _fraction(f: Univariate, count: int, p: int) -> tuple[Univariate, Univariate] | None:
    """One with the values of f at the first integers, if so many determine it with some to spare."""
    a, b = reduce(mul, (univariate(p, [-s % p, 1]) for s in range(count))), f
    s, t = univariate(p, []), univariate(p, [1])
    while not b.is_zero():
        quotient, remainder = divmod(a, b)
        if quotient.degree() > 3:
            return b, t
        a, b, s, t = b, remainder, t, s - quotient * t
    return None


def _multiplicity(h: Univariate, f: Univariate) -> int:
    if h.degree() < 1:
        raise _Special
    count = 0
    while (f % h).is_zero():
        f, count = f // h, count + 1
    return count
