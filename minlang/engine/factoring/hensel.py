"""From one indeterminate to several: restrict to a line, split there, and lift the splitting (Hensel).

The line only steers the search. Every factor that comes out has been multiplied back.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import combinations, count
from random import Random

from minlang import tuning
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.types import Poly

_SMALL_CHARACTERISTIC = 2**31


class Arithmetic:
    """What lifting needs of K[x], for K = ZZ/(p). A field with relations overrides each method."""

    def __init__(self, ring: AmbientRing) -> None:
        self.ring = ring

    def random_constant(self, random: Random, bound: int) -> Poly:
        """In characteristic 0, an integer within the bound."""
        return self.ring.constant(random.randrange(self.ring.characteristic))

    def product(self, f: Poly, g: Poly) -> Poly:
        return f * g

    def quotient(self, f: Poly, g: Poly) -> Poly:
        """Where g divides f."""
        return f / g

    def long_division(self, f: Poly, g: Poly, at: int) -> tuple[Poly, Poly]:
        """By a monic polynomial in this indeterminate alone."""
        quotient, remainder = divmod(f, g)
        return quotient, remainder

    def substituted(self, f: Poly, images: Mapping[int, Poly]) -> Poly:
        return f.compose(*(images.get(i, x) for i, x in enumerate(self.ring.indeterminates())))


class Line:
    """Coordinates y -> y + c*x + d, in which a random line is the axis of x, the first of the positions."""

    def __init__(self, arithmetic: Arithmetic, positions: Sequence[int], attempt: int) -> None:
        self._arithmetic, self._ring = arithmetic, arithmetic.ring
        self.at, *self._others = positions
        self._random, self._bound = Random(attempt), 1 + attempt
        self._x, self._one = self._ring.indeterminate(self.at), self._ring.constant(1)
        self._shifts = {i: self._x * self.constant() + self.constant() for i in self._others}

    def constant(self) -> Poly:
        return self._arithmetic.random_constant(self._random, self._bound)

    def moved(self, f: Poly, sign: int = 1) -> Poly:
        """With sign -1 it moves back."""
        images = {i: self._ring.indeterminate(i) + sign * shift for i, shift in self._shifts.items()}
        return self._arithmetic.substituted(f, images)

    def restricted(self, moved: Poly) -> Poly:
        return moved.subs(dict.fromkeys(self._others, 0))

    def keeps_degree(self, moved: Poly) -> bool:
        """If so, each factor keeps its degree on the line too."""
        degree = moved.degrees()[self.at]
        return bool(moved) and all(t[self.at] + self._order(t) <= degree for t in moved.monoms())

    def _order(self, exponents: Sequence[int]) -> int:
        """To which a term vanishes along the line."""
        return sum(map(exponents.__getitem__, self._others))

    def _leading_coefficient(self, u: Poly) -> Poly:
        return u // self._x ** u.degrees()[self.at]

    def lifted(self, moved: Poly, u: Poly) -> Poly | None:
        """The factor that restricts to u, if there is one and u is monic and coprime to its cofactor."""
        arithmetic, at = self._arithmetic, self.at
        f = arithmetic.quotient(moved, self._leading_coefficient(self.restricted(moved)))
        v = arithmetic.quotient(self.restricted(f), u)
        if (inverse := self._inverse(v, u)) is None:
            return None
        left, right = u, v
        while error := f - arithmetic.product(left, right):
            order, step = self._lowest_form(error)
            du = arithmetic.long_division(arithmetic.product(inverse, step), u, at)[1]
            dv = arithmetic.long_division(step - arithmetic.product(du, v), u, at)[0]
            if any(dg and dg.degrees()[at] + order > g.degrees()[at] for dg, g in ((du, u), (dv, v))):
                return None  # a factor has no higher degree than its restriction
            left, right = left + du, right + dv
        return left

    def _lowest_form(self, f: Poly) -> tuple[int, Poly]:
        """The order of f along the line, and its terms of that order."""
        terms = f.monoms()
        lowest = min(orders := list(map(self._order, terms)))
        form = {terms[k]: f.coefficient(k) for k, order in enumerate(orders) if order == lowest}
        return lowest, self._ring.from_terms(form)

    def _inverse(self, v: Poly, u: Poly) -> Poly | None:
        """Of v modulo u, by Euclid's algorithm."""
        arithmetic, a, b, s, t = self._arithmetic, u, v, self._ring.constant(0), self._one
        while b:
            scale = arithmetic.quotient(self._one, self._leading_coefficient(b))
            b, t = arithmetic.product(b, scale), arithmetic.product(t, scale)
            quotient, remainder = arithmetic.long_division(a, b, self.at)
            a, b, s, t = b, remainder, t, s - arithmetic.product(quotient, t)
        return s if a.is_one() else None

    def recombined(self, moved: Poly, local: list[Poly]) -> Iterator[Poly]:
        """The irreducible factors, given those on the line, which are distinct: the least sets that lift."""
        size = 1
        while 2 * size <= len(local):
            for chosen in combinations(local, size):
                factor = self.lifted(moved, reduce(self._arithmetic.product, chosen))
                if factor is not None:
                    yield self.moved(factor, -1)
                    moved = self._arithmetic.quotient(moved, factor)
                    local = [u for u in local if u not in chosen]
                    break
            else:
                size += 1
        yield self.moved(moved, -1)


def lines(arithmetic: Arithmetic, positions: Sequence[int]) -> Iterator[Line]:
    """Almost any line serves, but a small field may have none that does, so there they run out."""
    is_small = 0 < arithmetic.ring.characteristic < _SMALL_CHARACTERISTIC
    attempts = range(tuning.SMALL_FIELD_LINES) if is_small else count()
    return (Line(arithmetic, positions, attempt) for attempt in attempts)
