"""The components of an ideal of k(t)[x] in any dimension, as long as none is embedded.

For a largest independent set u, the ideal I is zero-dimensional over k(t, u). Its components there contract
to some of its own, which meet in an ideal T. The associated primes of I : T are other ones of I, and include
all the other minimal ones. Nothing is contracted to k[x, t], where bases can be far larger.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from minlang.engine.parametric.fractions import parametric_ring
from minlang.engine.parametric.ideal import ParametricIdeal


class _Layer:
    """The components of an ideal that lie over all of u-space."""

    def __init__(self, ideal: ParametricIdeal) -> None:
        self.ideal, ring, free = ideal, ideal.ring, ideal.free_indeterminates()
        self._moved = [i for i in range(ring.nvars) if i not in free] + free
        self._moved += range(ring.nvars, ring.joint.nvars)
        self._free, self.top = len(free), ideal
        wider = parametric_ring(ring.characteristic, ring.nvars - len(free), ring.nparameters + len(free))
        basis = ideal.fraction_free().polynomials
        self._points = (
            ParametricIdeal(wider, [wider.separated(g.numerator, self._moved) for g in basis])
            if free
            else ideal
        )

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

    def primes(self) -> list[ParametricIdeal]:
        return list(map(self._contracted, self._points.radical().primary_decomposition()))

    def components(self) -> list[tuple[ParametricIdeal, ParametricIdeal]]:
        """Each with its prime."""
        parts = self._points.primary_decomposition()
        found = [self.top] if len(parts) == 1 else list(map(self._contracted, parts))
        return [
            (component, component if part.is_radical() else self._contracted(part.radical()))
            for part, component in zip(parts, found, strict=True)
        ]

    def separate(self) -> ParametricIdeal | None:
        """Finds T, and gives I : T unless that is the whole ring."""
        ideal, rest = self.ideal, None
        self.top = self._contracted(self._points)
        for g in sorted(self.top.fraction_free().polynomials, key=len):
            if not all(ideal.contains(f * g) for f in ([1] if rest is None else rest.generators)):
                rest = ideal.colon(g) if rest is None else rest.intersection(ideal.colon(g))
        return rest


def _layers(ideal: ParametricIdeal) -> Iterator[tuple[_Layer, ParametricIdeal | None]]:
    rest = None if ideal.is_unit() else ideal
    while rest is not None:
        layer = _Layer(rest)
        rest = layer.separate()
        yield layer, rest


def _holds_another(prime: ParametricIdeal, primes: Sequence[ParametricIdeal]) -> bool:
    larger = (other for other in primes if other.dimension() > prime.dimension())
    return any(all(map(prime.contains, other.generators)) for other in larger)


def minimal_primes(ideal: ParametricIdeal) -> list[ParametricIdeal]:
    primes = [prime for layer, _ in _layers(ideal) for prime in layer.primes()]
    return [prime for prime in primes if not _holds_another(prime, primes)]


def isolated_decomposition(ideal: ParametricIdeal) -> list[ParametricIdeal] | None:
    """The primary components, or None if one is embedded."""
    found = []
    for layer, rest in _layers(ideal):
        if rest is not None and layer.top.intersection(rest) != layer.ideal:
            return None
        found += layer.components()
    primes = [prime for _, prime in found]
    return None if any(_holds_another(prime, primes) for prime in primes) else [part for part, _ in found]
