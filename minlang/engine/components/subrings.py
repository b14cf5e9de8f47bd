"""Moving polynomials and ideals to a ring with fewer indeterminates, and back."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import TYPE_CHECKING

from minlang.engine.components.sizes import basis
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.polynomials.orders import Exponents
from minlang.engine.polynomials.rings import AmbientRing, ambient_ring
from minlang.engine.polynomials.types import Poly, Scalar

if TYPE_CHECKING:
    from minlang.engine.components.generic_fibres import GenericFibre


class Subring:
    """The ring of the indeterminates at some positions. They keep their order, so DegRevLex bases stay."""

    def __init__(self, whole: AmbientRing, positions: Sequence[int]) -> None:
        self.whole, self.positions = whole, sorted(positions)
        self.ring = ambient_ring(whole.characteristic, len(positions))
        self._up = dict(enumerate(self.positions))
        self._down = {x: k for k, x in self._up.items()}

    def restricted(self, f: Poly) -> Poly:
        """For a polynomial without the other indeterminates."""
        return f.project_to_context(self.ring.context, mapping=self._down)

    def embedded(self, f: Poly) -> Poly:
        return f.project_to_context(self.whole.context, mapping=self._up)

    def coefficients(self, f: Poly) -> list[Poly]:
        """Those of a polynomial in the other indeterminates, with the subring for its coefficients."""
        others = [x for x, degree in enumerate(f.degrees()) if degree > 0 and x not in self._down]
        if not others:
            return [self.restricted(f)]
        parts: dict[Exponents, dict[Exponents, Scalar]] = {}
        for t, c in f.terms():
            parts.setdefault(tuple(t[x] for x in others), {})[tuple(t[x] for x in self.positions)] = c
        return list(map(self.ring.from_terms, parts.values()))

    def generic_fibre(self, generators: Sequence[Poly], dependent: Container[int]) -> GenericFibre:
        """Their ideal with the subring's other indeterminates for parameters. Most searches need none."""
        from minlang.engine.components.generic_fibres import GenericFibre

        parameters = [k for k, x in enumerate(self.positions) if x not in dependent]
        return GenericFibre(self.ring, list(map(self.restricted, generators)), parameters)

    def contracted(self, ideal: PlainIdeal) -> PlainIdeal:
        """For an ideal whose basis is without the other indeterminates."""
        return PlainIdeal.of_reduced(self.ring, list(map(self.restricted, basis(ideal))))

    def extended(self, ideal: PlainIdeal) -> PlainIdeal:
        return PlainIdeal.of_reduced(self.whole, list(map(self.embedded, basis(ideal))))
