"""Submodules as ideals, so that they have the engine's bases and proofs.

In rank N + 1, component i is the monomial c^(N - i)*d^i in two new indeterminates. With all the monomials of
degree N + 1 in those two, the generators give an ideal whose part of degree N in them is the submodule.
Further indeterminates s, one for each row of the grading, carry a component's shift as their exponents.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from minlang.algebra.graded import degrees
from minlang.algebra.graded.degrees import Degree
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices.dense import Row
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, estimates, symbol_range
from minlang.caching import cached_property
from minlang.engine import Exponents, Poly, Scalar, TermOrder, degrevlex, matrix_order


class Encoding:
    """For the free module with these shifts, over a polynomial ring or a quotient of one."""

    def __init__(self, ring: Ring, shifts: Sequence[Degree]) -> None:
        self._ring = ring
        self._relations = degrees.relations(ring)
        self.cover = self._relations.polynomial_ring("computing with a module")
        self._top = max(len(shifts) - 1, 1)
        least = list(map(min, zip(*shifts, strict=True))) if len(set(shifts)) > 1 else []
        raised = [tuple(a - b for a, b in zip(shift, least, strict=False)) for shift in shifts]
        self.heights = list(map(sum, raised))
        """What each component adds to the total degree of a term."""
        estimates.check_degree(2 * max(self.heights, default=0))
        self._tags = [(*shift, self._top - i, i) for i, shift in enumerate(raised)]
        self._width = len(least) + 2

    @cached_property
    def _wider(self) -> PolynomialRing:
        symbols = [*symbol_range("#", [(1, self._width)]), *self.cover.symbols]
        return PolynomialRing(self.cover.base, symbols, self._order())

    @cached_property
    def cheapest_order(self) -> TermOrder:
        return degrees.cheapest_order(self._wider)

    def _order(self) -> TermOrder:
        """The degree with its shift, then the ring's ordering, then the earlier component."""
        ring, width, count = self.cover, self._width, self._width - 2
        if ring.order.name == "DegRevLex" and not count:
            return degrevlex(width + ring.nvars)
        units = [tuple(int(j == i) for j in range(width + ring.nvars)) for i in range(width)]
        shifted = [
            unit[:width] + row
            for unit, row in zip(units[:count], degrees.ordering_grading(ring), strict=False)
        ]
        return matrix_order(
            [*shifted, *((0,) * width + row for row in ring.order.matrix), *units[count:], *units]
        )

    def _tagged(self, pairs: Iterable[tuple[Exponents, RingElement]]) -> RingElement:
        terms = {tag + t: c for tag, f in pairs if f for t, c in self.cover.ambient.terms(f.poly)}
        return RingElement(self._wider, self._wider.ambient.from_terms(terms))

    def polynomial(self, row: Row) -> RingElement:
        return self._tagged(zip(self._tags, row, strict=True))

    def parts(self, f: Poly) -> dict[int, dict[Exponents, Scalar]]:
        """The ambient terms in each component."""
        parts: dict[int, dict[Exponents, Scalar]] = {}
        for t, c in self._wider.ambient.terms(f):
            parts.setdefault(t[self._width - 1], {})[t[self._width :]] = c
        return parts

    def row(self, f: Poly) -> Row:
        """The vector that an ambient polynomial stands for."""
        row = [self._ring.zero] * len(self._tags)
        for i, terms in self.parts(f).items():
            row[i] = self._ring.element(self.cover.ambient.from_terms(terms))
        return tuple(row)

    def ideal(self, elements: Iterable[RingElement]) -> Ideal:
        width, top = self._width, self._top
        beyond = [((0,) * (width - 2) + (top + 1 - i, i), self.cover.one) for i in range(top + 2)]
        relations = [((0,) * width, g) for g in self._relations.generators]
        return Ideal(self._wider, [*elements, *(self._tagged([pair]) for pair in relations + beyond)])

    def is_vector(self, t: Exponents) -> bool:
        """Whether a term stands for one of the module."""
        return t[self._width - 2] + t[self._width - 1] == self._top

    def place(self, t: Exponents) -> tuple[int, Exponents]:
        """The component and the power product that a term stands for."""
        return t[self._width - 1], t[self._width : self._wider.nvars]
