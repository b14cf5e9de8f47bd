"""A polynomial ring over an extension field, as the engine's Hensel lifting needs it."""

from __future__ import annotations

from collections.abc import Mapping
from random import Random

from minlang.algebra.rings import PolynomialRing, RingElement, polynomials
from minlang.engine import Arithmetic, Poly


class ExtensionArithmetic(Arithmetic):
    """The ring's own, which reduces by its relations, checks sizes and can be interrupted."""

    def __init__(self, ring: PolynomialRing) -> None:
        super().__init__(ring.ambient)
        self._own = ring

    def random_constant(self, random: Random, bound: int) -> Poly:
        field = self._own.base
        if not field.characteristic:
            return self.ring.constant(random.randint(-bound, bound))
        basis, origin = field.ambient_ideal.quotient_basis(field.ambient_order), (0,) * self._own.nvars
        return self.ring.from_terms({origin + t: random.randrange(field.characteristic) for t in basis})

    def product(self, f: Poly, g: Poly) -> Poly:
        return (RingElement(self._own, f) * RingElement(self._own, g)).poly

    def quotient(self, f: Poly, g: Poly) -> Poly:
        return (RingElement(self._own, f) / RingElement(self._own, g)).poly

    def long_division(self, f: Poly, g: Poly, at: int) -> tuple[Poly, Poly]:
        return self._own.long_division(f, g, at)

    def substituted(self, f: Poly, images: Mapping[int, Poly]) -> Poly:
        values = {i: RingElement(self._own, g) for i, g in images.items()}
        return polynomials.substituted(RingElement(self._own, f), values).poly
