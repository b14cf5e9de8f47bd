"""An ideal of k[x, u] extended to k(u)[x], in terms of the polynomials of k[x, u]."""

from __future__ import annotations

from collections.abc import Sequence

from minlang.engine.ideals.parametric import ParametricIdeal
from minlang.engine.ideals.plain import PlainIdeal
from minlang.engine.parametric.fractions import FractionPoly, Parts, parametric_ring
from minlang.engine.polynomials.orders import degrevlex
from minlang.engine.polynomials.rings import AmbientRing
from minlang.engine.polynomials.types import Poly


class GenericFibre:
    """The ideal I*k(u)[x]. It has those components of I that lie over all of u-space."""

    def __init__(self, ring: AmbientRing, generators: Sequence[Poly], parameters: Sequence[int]) -> None:
        """`parameters` are the positions of the u."""
        self.ring, self.parameters = ring, sorted(parameters)
        self._positions = [i for i in range(ring.nvars) if i not in parameters] + self.parameters
        self._over = parametric_ring(ring.characteristic, ring.nvars - len(parameters), len(parameters))
        self.ideal = ParametricIdeal(self._over, list(map(self._separated, generators)))

    def _with(self, ideal: ParametricIdeal) -> GenericFibre:
        other = GenericFibre(self.ring, [], self.parameters)
        other.ideal = ideal
        return other

    def _separated(self, f: Poly) -> FractionPoly:
        return self._over.separated(f, self._positions)

    def _joined(self, parts: Parts) -> Poly:
        places = [self._positions.index(i) for i in range(self.ring.nvars)]
        terms = ((t + s, c) for t, part in parts.items() for s, c in part.terms())
        return self.ring.from_terms({tuple([t[i] for i in places]): c for t, c in terms})

    def _scalars(self, values: Sequence[Poly]) -> list[Poly]:
        return [self._joined({self._over.origin: c}) for c in values]

    def basis(self) -> list[Poly]:
        """The reduced DegRevLex basis over k(u), with its denominators cleared."""
        return [self._joined(g.parts) for g in self.ideal.fraction_free().polynomials]

    def leading_coefficients(self) -> list[Poly]:
        """The irreducible factors of those of the basis."""
        return self._scalars(self.ideal.denominators())

    def contraction(self) -> PlainIdeal:
        """The basis, saturated by its leading coefficients."""
        return PlainIdeal(self.ring, self.basis()).saturation(*self.leading_coefficients())

    def condition(self) -> list[Poly]:
        """Irreducible polynomials in u. The contraction is the given ideal saturated by their product."""
        found = self.ideal.generic_condition(degrevlex(self._over.nvars))
        return [self._joined(self._over.own(h).parts) for h in found]

    def dimension(self) -> int:
        return self.ideal.dimension()

    def contains(self, f: Poly) -> bool:
        return self.ideal.contains(self._separated(f))

    def radical(self) -> GenericFibre:
        return self._with(self.ideal.radical())

    def primary_decomposition(self) -> list[GenericFibre]:
        return list(map(self._with, self.ideal.primary_decomposition()))
