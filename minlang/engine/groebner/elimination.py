"""Operations on ideals of any dimension that come down to eliminating indeterminates."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from minlang.engine.groebner.compute import basis_at_sight, reduced_basis
from minlang.engine.polynomials.flat import FlatRing, Poly, flat_ring
from minlang.engine.polynomials.orders import degrevlex, elimination_order
from minlang.engine.polynomials.systems import System


def moved(f: Poly, target: FlatRing, positions: Sequence[int | None]) -> Poly:
    """f with indeterminate i at positions[i] of the target. None marks one that f does not contain."""
    terms = {}
    for exponents, c in zip(f.monoms(), f.coeffs(), strict=True):
        placed = [0] * target.nvars
        for position, exponent in zip(positions, exponents, strict=True):
            if position is not None:
                placed[position] = int(exponent)
        terms[tuple(placed)] = c
    return target.from_terms(terms)


def eliminated(ring: FlatRing, generators: Iterable[Poly], positions: Sequence[int]) -> list[Poly]:
    """The reduced DegRevLex basis of the part of the ideal that is free of those indeterminates."""
    order = elimination_order(ring.nvars, positions)
    system = System.from_polynomials(ring.characteristic, degrevlex(ring.nvars), generators)
    basis = basis_at_sight(system.reordered(order))
    if basis is None:  # a DegRevLex basis homogenises without spurious parts at infinity
        basis = reduced_basis((basis_at_sight(system) or reduced_basis(system, system.order)).system, order)
    return basis.free_of(positions)


class _Extension:
    """A ring with new indeterminates after its own."""

    def __init__(self, ring: FlatRing, count: int) -> None:
        self.ring = flat_ring(ring.characteristic, ring.nvars + count)
        self.old = range(ring.nvars)
        self.new = self.ring.indeterminates()[ring.nvars :]

    def embed(self, f: Poly) -> Poly:
        return moved(f, self.ring, self.old)

    def contracted(self, ring: FlatRing, generators: Iterable[Poly]) -> list[Poly]:
        """Eliminates the one new indeterminate."""
        return [moved(g, ring, [*self.old, None]) for g in eliminated(self.ring, generators, [ring.nvars])]


def intersection(ring: FlatRing, first: Sequence[Poly], second: Sequence[Poly]) -> list[Poly]:
    wider = _Extension(ring, 1)
    (t,) = wider.new
    return wider.contracted(
        ring, [t * wider.embed(f) for f in first] + [(1 - t) * wider.embed(g) for g in second]
    )


def saturation(ring: FlatRing, generators: Sequence[Poly], f: Poly) -> list[Poly]:
    wider = _Extension(ring, 1)
    return wider.contracted(ring, [*map(wider.embed, generators), wider.new[0] * wider.embed(f) - 1])


def preimage(ring: FlatRing, generators: Sequence[Poly], images: Sequence[Poly]) -> list[Poly]:
    """The relations among the images modulo the ideal, in a ring with an indeterminate for each."""
    wider, target = _Extension(ring, len(images)), flat_ring(ring.characteristic, len(images))
    graph = [y - wider.embed(f) for y, f in zip(wider.new, images, strict=True)]
    relations = eliminated(wider.ring, [*map(wider.embed, generators), *graph], wider.old)
    return [moved(g, target, [*(None for _ in wider.old), *range(len(images))]) for g in relations]
