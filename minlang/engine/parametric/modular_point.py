"""Buchberger's steps at one point and prime, where they are cheap: they tell which pairs matter."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from heapq import heapify, heappop, heappush
from random import Random
from typing import Any

from minlang.control import interrupts
from minlang.engine.groebner.basis import Basis
from minlang.engine.groebner.f4 import f4
from minlang.engine.groebner.staircase import colength
from minlang.engine.parametric.rows import PackedParts
from minlang.engine.polynomials.monomials import Monomials
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.systems import System
from minlang.engine.polynomials.types import Poly

Image = dict[int, int]
"""A row with residues as coefficients."""

_PRIME = 2**30 - 35  # Python is quickest with integers of up to 30 bits


class ModularPoint:
    """It is given only the values of the generators, so its rows lie in the ideal that those generate."""

    def __init__(self, coefficients: AmbientRing) -> None:
        self._p = coefficients.characteristic or _PRIME
        self._is_rational = not coefficients.characteristic
        random = Random(0)
        self._point = [random.randrange(self._p) for _ in range(coefficients.nvars)]

    def of(self, row: PackedParts) -> Image | None:
        """Monic. None if the point or the prime takes away a term."""
        image = {m: self._value(c) for m, c in row.items() if m >= 0}
        return self._monic(image) if all(image.values()) else None

    def _value(self, c: Poly) -> int:
        value: Any = c(*self._point) if self._point else c.leading_coefficient()
        if not self._is_rational:
            return int(value)
        denominator = int(value.q % self._p)
        return denominator and int(value.p % self._p) * pow(denominator, -1, self._p) % self._p

    def _monic(self, image: Image) -> Image:
        unit = pow(image[max(image)], -1, self._p) if image else 1
        return {m: c * unit % self._p for m, c in image.items()}

    def solutions(self, images: Sequence[Image], monomials: Monomials) -> int | None:
        """The colength of their ideal, if it is finite, by the kernel's F4."""
        basis = Basis(f4(System.from_rows(self._p, monomials, images).reordered(degrevlex(monomials.nvars))))
        return colength(basis.leading_exponents) if basis.is_finite else None

    def reduced(self, image: Image, reducer: Callable[[int], tuple[int, Image] | None]) -> Image:
        """Monic. `reducer` gives the lead and the monic row that are to remove a term, if there are any."""
        interrupts.poll()
        p, image, remainder = self._p, dict(image), {}
        waiting = [-m for m in image]
        heapify(waiting)
        while waiting:
            top = -heappop(waiting)
            if not (factor := image[top] % p):
                continue
            if (found := reducer(top)) is None:
                remainder[top] = factor
                continue
            shift = top - found[0]
            for m, c in found[1].items():
                if (m := m + shift) in image:
                    image[m] -= factor * c
                else:
                    image[m] = -factor * c
                    heappush(waiting, -m)
        return self._monic(remainder)
