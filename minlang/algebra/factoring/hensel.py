"""From one indeterminate to several: restrict to a line, split there, and lift the splitting.

The line only steers the search. Every factor that comes out has been multiplied back.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, count
from math import prod
from random import Random

from minlang import tuning
from minlang.algebra.rings import PolynomialRing, RingElement, polynomials

_SMALL_CHARACTERISTIC = 2**31


class Line:
    """Coordinates y -> y + c*x + d, in which a random line is the axis of x."""

    def __init__(self, ring: PolynomialRing, positions: Sequence[int], attempt: int) -> None:
        self.ring = ring
        self.at, *self._others = positions
        self._random, self._bound = Random(attempt), 1 + attempt
        x = ring.generator(self.at)
        self._shifts = {i: x * self.constant() + self.constant() for i in self._others}

    def constant(self) -> RingElement:
        """A random one; in characteristic 0 a small integer."""
        field = self.ring.base
        if not field.characteristic:
            return field(self._random.randint(-self._bound, self._bound))
        basis = field.ambient_ideal.quotient_basis(field.ambient_order) if field.ambient.nvars else [()]
        terms = {t: self._random.randrange(field.characteristic) for t in basis}
        return RingElement(field, field.ambient.from_terms({t: c for t, c in terms.items() if c}))

    def moved(self, f: RingElement, sign: int = 1) -> RingElement:
        """With sign -1 it moves back."""
        images = {i: self.ring.generator(i) + sign * shift for i, shift in self._shifts.items()}
        return polynomials.substituted(f, images)

    def restricted(self, moved: RingElement) -> RingElement:
        return RingElement(self.ring, moved.poly.subs(dict.fromkeys(self._others, 0)))

    def keeps_degree(self, moved: RingElement) -> bool:
        """If so, each factor keeps its degree on the line too."""
        return bool(moved) and polynomials.degree(moved, self.at) == polynomials.degree(moved)

    def lifted(self, moved: RingElement, u: RingElement) -> RingElement | None:
        """The factor that restricts to u, if there is one and u is monic and coprime to its cofactor."""
        f = moved / polynomials.leading_term(self.restricted(moved))[1]
        v = self.restricted(f) / u
        t = self._inverse(v, u)
        if t is None:
            return None
        left, right = u, v
        while error := f - left * right:
            step = self._lowest_form(error)
            correction = self._divmod(t * step, u)[1]
            left, right = left + correction, right + self._divmod(step - correction * v, u)[0]
            if any(polynomials.degree(a) > polynomials.degree(b) for a, b in ((left, u), (right, v))):
                return None
        return left

    def _lowest_form(self, f: RingElement) -> RingElement:
        """The terms of least degree in the other indeterminates."""
        ambient = self.ring.ambient
        graded = [(sum(t[i] for i in self._others), t, c) for t, c in ambient.terms(f.poly)]
        lowest = min(degree for degree, _, _ in graded)
        return RingElement(
            self.ring, ambient.from_terms({t: c for degree, t, c in graded if degree == lowest})
        )

    def _divmod(self, f: RingElement, g: RingElement) -> tuple[RingElement, RingElement]:
        quotient, remainder = self.ring.long_division(f.poly, g.poly, self.at)
        return RingElement(self.ring, quotient), RingElement(self.ring, remainder)

    def _inverse(self, v: RingElement, u: RingElement) -> RingElement | None:
        """Of v modulo u, by Euclid's algorithm."""
        a, b, s, t = u, v, self.ring.zero, self.ring.one
        while b:
            scale = 1 / polynomials.leading_term(b)[1]
            b, t = b * scale, t * scale
            quotient, remainder = self._divmod(a, b)
            a, b, s, t = b, remainder, t, s - quotient * t
        return s if a == 1 else None

    def recombined(self, moved: RingElement, local: list[RingElement]) -> Iterator[RingElement]:
        """The irreducible factors, given those on the line, which are distinct: the least sets that lift."""
        size = 1
        while 2 * size <= len(local):
            for chosen in combinations(local, size):
                factor = self.lifted(moved, prod(chosen, start=self.ring.one))
                if factor is not None:
                    yield self.moved(factor, -1)
                    moved, local = moved / factor, [u for u in local if u not in chosen]
                    break
            else:
                size += 1
        yield self.moved(moved, -1)


def lines(ring: PolynomialRing, positions: Sequence[int]) -> Iterator[Line]:
    """Almost any line serves, but a small field may have none that does, so there they run out."""
    is_small = 0 < ring.characteristic < _SMALL_CHARACTERISTIC
    return (Line(ring, positions, i) for i in (range(tuning.SMALL_FIELD_LINES) if is_small else count()))
