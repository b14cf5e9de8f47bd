"""The components of an ideal of k(t)[x] in any dimension, as long as none is embedded.

For a largest independent set u, the ideal I is zero-dimensional over k(t, u). Its components there contract
to some of its own, which meet in an ideal T. The associated primes of I : T are other ones of I, and include
all the other minimal ones. Nothing is contracted to k[x, t], where bases can be far larger.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from minlang.engine.ideals.parametric import ParametricIdeal
from minlang.engine.parametric.fractions import parametric_ring


class _Layer:
    """The components of an ideal that lie over all of u-space."""

    def __init__(self, ideal: ParametricIdeal) -> None:
        self.ideal, ring, free = ideal, ideal.ring, ideal.free_indeterminates()
        self._moved = [i for i in range(ring.nvars) if i not in free] + free
        self._moved += range(ring.nvars, ring.joint.nvars)
        self._free = len(free)
        wider = parametric_ring(ring.characteristic, ring.nvars - len(free), ring.nparameters + len(free))
        basis = ideal.fraction_free().polynomials
        self._points = (
            ParametricIdeal(wider, [wider.separated(g.numerator, self._moved) for g in basis])
            if free
            else ideal
        )
        self._primes: list[ParametricIdeal] | None = None
        self.top = self._contracted(self._points)  # T
        self.rest = self._separate()  # I : T, unless that is the whole ring

    def _contracted(self, points: ParametricIdeal) -> ParametricIdeal:
        if not self._free:
            return points
        ring, back = self.ideal.ring, sorted(range(len(self._moved)), key=self._moved.__getitem__)
        basis = points.fraction_free().polynomials
        ideal = ParametricIdeal(ring, [ring.separated(g.numerator, back) for g in basis])
        denominators = (ring.separated(points.ring.scalar(h).numerator, back) for h in points.denominators())
        for h in denominators:
            if not h.is_constant():
                ideal = ideal.plus(self.ideal.generators).saturation(h)
        return ideal

    def _separate(self) -> ParametricIdeal | None:
        ideal, rest = self.ideal, None
        for g in sorted(self.top.fraction_free().polynomials, key=len):
            if not all(ideal.contains(f * g) for f in ([1] if rest is None else rest.generators)):
                rest = ideal.colon(g) if rest is None else rest.intersection(ideal.colon(g))
        return rest

    def _parts(self, points: ParametricIdeal) -> list[ParametricIdeal]:
        parts = points.primary_decomposition()
        return [self.top] if parts == [self._points] else list(map(self._contracted, parts))

    def primes(self) -> list[ParametricIdeal]:
        if self._primes is None:
            self._primes = self._parts(self._points.radical())
        return self._primes

    def components(self) -> list[ParametricIdeal]:
        return self.primes() if self._points.is_radical() else self._parts(self._points)


class Layers:
    """The ideal I as the layers of I, of I : T, and so on, until the colon ideal is the whole ring."""

    def __init__(self, ideal: ParametricIdeal) -> None:
        self._ideal = ideal
        self._found: list[_Layer] = []

    def _layers(self) -> Iterator[_Layer]:
        yield from self._found
        while (rest := self._found[-1].rest if self._found else self._ideal) and not rest.is_unit():
            self._found.append(_Layer(rest))
            yield self._found[-1]

    def _primes(self) -> list[ParametricIdeal]:
        return [prime for layer in self._layers() for prime in layer.primes()]

    def minimal_primes(self) -> list[ParametricIdeal]:
        primes = self._primes()
        return [prime for prime in primes if not _holds_another(prime, primes)]

    def is_unmixed(self) -> bool:
        """For an ideal with a single minimal prime."""
        return next(self._layers()).rest is None

    def components(self) -> list[ParametricIdeal] | None:
        """None if one is embedded."""
        if len(self.minimal_primes()) < len(self._primes()):
            return None
        if any(layer.rest and layer.top.intersection(layer.rest) != layer.ideal for layer in self._layers()):
            return None
        return [component for layer in self._layers() for component in layer.components()]


def _holds_another(prime: ParametricIdeal, primes: Sequence[ParametricIdeal]) -> bool:
    larger = (other for other in primes if other.dimension() > prime.dimension())
    return any(all(map(prime.contains, other.generators)) for other in larger)
