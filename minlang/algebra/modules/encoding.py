"""Vectors over a user's ring as polynomials, by the engine's `Tags`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from minlang.algebra.graded import degrees
from minlang.algebra.graded.degrees import Degree
from minlang.algebra.ideals import Ideal
from minlang.algebra.matrices.dense import Row
from minlang.algebra.rings import PolynomialRing, Ring, RingElement, estimates, symbol_range
from minlang.caching import cached_property
from minlang.engine import Exponents, Poly, Scalar, Tags, TermOrder, degrevlex, matrix_order


class Encoding:
    """For the free module with these shifts, over a polynomial ring or a quotient of one."""

    def __init__(self, ring: Ring, shifts: Sequence[Degree]) -> None:
        self._ring = ring
        self._relations = degrees.relations(ring)
        self.cover = self._relations.polynomial_ring("computing with a module")
        least = list(map(min, zip(*shifts, strict=True))) if len(set(shifts)) > 1 else []
        raised = [tuple(a - b for a, b in zip(shift, least, strict=False)) for shift in shifts]
        self.heights = list(map(sum, raised))
        """What each component adds to the total degree of a term."""
        estimates.check_degree(2 * max(self.heights, default=0))
        self._tags = Tags(raised)
        self._width = self._tags.width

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
        return self._tagged(zip(self._tags.tags, row, strict=True))

    def parts(self, f: Poly) -> dict[int, dict[Exponents, Scalar]]:
        """The ambient terms in each component."""
        parts: dict[int, dict[Exponents, Scalar]] = {}
        for t, c in self._wider.ambient.terms(f):
            parts.setdefault(t[self._width - 1], {})[t[self._width :]] = c
        return parts

    def row(self, f: Poly) -> Row:
        """The vector that an ambient polynomial stands for."""
        row = [self._ring.zero] * len(self.heights)
        for i, terms in self.parts(f).items():
            row[i] = self._ring.element(self.cover.ambient.from_terms(terms))
        return tuple(row)

    def ideal(self, elements: Iterable[RingElement]) -> Ideal:
        beyond = [(tag, self.cover.one) for tag in self._tags.vanishing(0)]
        relations = [((0,) * self._width, g) for g in self._relations.generators]
        return Ideal(self._wider, [*elements, *(self._tagged([pair]) for pair in relations + beyond)])

    def is_vector(self, t: Exponents) -> bool:
        """Whether a term stands for one of the module."""
        return self._tags.component(t) is not None

    def place(self, t: Exponents) -> tuple[int, Exponents]:
        """The component and the power product that a term stands for."""
        return t[self._width - 1], t[self._width : self._wider.nvars]
