"""Buchberger's steps at one point and prime, where they cost nothing: they tell which pairs matter."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from random import Random

from minlang.engine.parametric.rows import Row
from minlang.engine.polynomials.flat import FlatRing, Poly
from minlang.engine.polynomials.monomials import Monomials

Image = dict[int, int]

_PRIME = 2**31 - 1


class Shadow:
    """It is given only the values of the generators, so its rows lie in the ideal that those generate."""

    def __init__(self, coefficients: FlatRing, monomials: Monomials) -> None:
        self._p = coefficients.characteristic or _PRIME
        self._is_rational = not coefficients.characteristic
        self._monomials = monomials
        random = Random(0)
        self._point = [random.randrange(self._p) for _ in range(coefficients.nvars)]

    def of(self, row: Row) -> Image | None:
        """None if the point or the prime takes away a term."""
        image = {m: self._value(c) for m, c in row.items() if m >= 0}
        return image if all(image.values()) else None

    def _value(self, c: Poly) -> int:
        if not self._is_rational:
            return int(c(*self._point))
        value = c(*self._point)
        denominator = int(value.q % self._p)
        return denominator and int(value.p % self._p) * pow(denominator, -1, self._p) % self._p

    def difference(self, first: Image, second: Image, lcm: int) -> Image:
        """The S-polynomial of monic rows."""
        p, shift = self._p, lcm - max(first)
        image = {m + shift: c for m, c in first.items()}
        shift = lcm - max(second)
        for m, c in second.items():
            image[m + shift] = (image.get(m + shift, 0) - c) % p
        return image

    def reduced(self, image: Image, reducers: Sequence[tuple[int, Image]], kept: int | None = None) -> Image:
        """Monic. The term `kept` is left alone."""
        p, guards, image, remainder = self._p, self._monomials.guards, dict(image), {}
        waiting = [-m for m in image]
        heapify(waiting)
        while waiting:
            top = -heappop(waiting)
            if not (factor := image[top] % p):
                continue
            for lead, reducer in reducers if top != kept else ():
                if not (shift := top - lead) & guards:
                    for m, c in reducer.items():
                        if (m := m + shift) in image:
                            image[m] -= factor * c
                        else:
                            image[m] = -factor * c
                            heappush(waiting, -m)
                    break
            else:
                remainder[top] = factor
        unit = pow(next(iter(remainder.values()), 1), -1, p)
        return {m: c * unit % p for m, c in remainder.items()}
