"""Normal forms modulo the relations of a ring."""

from __future__ import annotations

from typing import TYPE_CHECKING

from minlang import tuning
from minlang.engine import Poly, TermOrder

if TYPE_CHECKING:
    from minlang.algebra.rings.ring import Ring


class Reducer:
    """Divides in FLINT where its DegRevLex picks the same leading terms, and otherwise asks the engine."""

    def __init__(self, ring: Ring, basis: list[Poly], order: TermOrder) -> None:
        """`basis` is the reduced Gröbner basis of the relations, in the last indeterminates, for `order`."""
        self._ring = ring
        self.basis = basis
        first = ring.ambient.nvars - order.nvars
        leading = [max(g.monoms(), key=lambda t: order.key(t[first:])) for g in basis]
        is_few = len(basis) <= tuning.FLINT_RELATIONS and ring.ambient.has_remainders
        self._in_flint = is_few and leading == [g.monomial(0) for g in basis]
        self._bound = {
            i: int(max(column)) for i, column in enumerate(zip(*leading, strict=True)) if any(column)
        }
        self._is_zero_ring = any(g.is_constant() for g in basis)

    def __call__(self, f: Poly) -> Poly:
        if self._is_zero_ring:
            return f * 0
        if f.is_constant():
            return f
        if f.total_degree() > tuning.HALVING_DEGREE and self._is_steep(f):
            return self._by_halving(f)
        return self._divide(f)

    def _divide(self, f: Poly) -> Poly:
        if not self._in_flint:
            return self._ring.ambient_ideal.normal_form(f, self._ring.ambient_order)
        while True:
            before = f
            for g in self.basis:
                f = f % g
            if len(self.basis) == 1 or f == before:
                return f

    def _is_steep(self, f: Poly) -> bool:
        degrees = f.degrees()
        return any(
            degrees[i] > max(tuning.HALVING_DEGREE, 4 * bound) * len(f) for i, bound in self._bound.items()
        )

    def _by_halving(self, f: Poly) -> Poly:
        """Division takes a step for each degree, so a sparse polynomial's powers are found by squaring."""
        ambient = self._ring.ambient
        total = ambient.constant(0)
        for exponents, coefficient in ambient.terms(f):
            power = ambient.constant(1)
            for shift in reversed(range(max(exponents).bit_length())):
                square = self._ring.arithmetic.product(ambient, power, power)
                bits = tuple(e >> shift & 1 for e in exponents)
                power = self._divide(square * ambient.from_terms({bits: 1}))
            total += power * coefficient
        return total
