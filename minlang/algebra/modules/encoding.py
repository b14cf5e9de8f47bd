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
from minlang.algebra.rings.polynomial_ring import Term
from minlang.engine.polynomials.orders import Exponents, TermOrder, degrevlex, matrix_order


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
        symbols = [*symbol_range("#", [(1, self._width)]), *self.cover.symbols]
        self._wider = PolynomialRing(self.cover.base, symbols, self._order(len(least)))

    def _order(self, count: int) -> TermOrder:
        """The degree with its shift, then the ring's ordering, then the earlier component."""
        ring, width = self.cover, self._width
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

    def polynomial(self, row: Row) -> RingElement:
        pairs = zip(self._tags, row, strict=True)
        return self._wider.from_terms(
            (tag + t, c) for tag, f in pairs if f for t, c in self.cover.terms(f.poly)
        )

    def row(self, f: RingElement) -> Row:
        parts: dict[int, list[Term]] = {}
        for t, c in self._wider.terms(f.poly):
            parts.setdefault(t[self._width - 1], []).append((t[self._width :], c))
        row = [self._ring.zero] * len(self._tags)
        for i, terms in parts.items():
            row[i] = self._ring(self.cover.from_terms(terms))
        return tuple(row)

    def ideal(self, elements: Iterable[RingElement]) -> Ideal:
        wider, width, top = self._wider, self._width, self._top
        before, after = (0,) * (width - 2), (0,) * self.cover.nvars
        beyond = [wider.power_product((*before, top + 1 - i, i, *after)) for i in range(top + 2)]
        relations = [
            wider.from_terms(((0,) * width + t, c) for t, c in self.cover.terms(g.poly))
            for g in self._relations.generators
        ]
        return Ideal(wider, [*elements, *relations, *beyond])

    def is_vector(self, t: Exponents) -> bool:
        """Whether a term stands for one of the module."""
        return t[self._width - 2] + t[self._width - 1] == self._top

    def place(self, t: Exponents) -> tuple[int, Exponents]:
        """The component and the power product that a term stands for."""
        return t[self._width - 1], t[self._width : self._wider.nvars]
