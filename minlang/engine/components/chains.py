"""A prime by its generic point, and the way from there to its Gröbner basis."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import prod

from minlang.control.rivals import Rival, first_of
from minlang.engine.components.cells import Cell
from minlang.engine.components.irreducibles import Irreducible, Pivot
from minlang.engine.flat_ideal import FlatIdeal
from minlang.engine.polynomials.flat import Poly


class Chain:
    """The solved polynomials of a cell, over a prime in the other indeterminates, given by its basis."""

    def __init__(self, cell: Cell, core: FlatIdeal, height: int) -> None:
        self.ring, self._cell, self._core = core.ring, cell, core
        self.least_height = len(cell.solved) + height

    def meets_cell(self) -> bool:
        return not any(self._in_core(f.poly) for f in self._cell.nonzero)

    @cached_property
    def _coordinates(self) -> list[Pivot]:
        """Each solved indeterminate as a fraction in the unsolved ones, in lowest terms."""
        found: list[Pivot] = []
        for pivot in reversed(self._cell.solved):
            f = pivot.poly
            for later in found:
                f = later.remainder(f)
            if len(self._core.generators) == 1:
                f = min(f, f % self._core.generators[0], key=len)
            if f is not pivot.poly:
                pivot = Pivot(f, pivot.x, 1)
                if not (common := pivot.initial.gcd(pivot.tail)).is_constant():
                    pivot = Pivot(f / common, pivot.x, 1)
            found.append(pivot)
        return sorted(found, key=lambda pivot: (len(pivot.initial), len(pivot.tail)))

    def contains(self, f: Poly) -> bool:
        for pivot in self._coordinates:
            f = pivot.remainder(f)
        return self._in_core(f)

    def _in_core(self, f: Poly) -> bool:
        basis = self._core.generators
        if len(basis) == 1:
            return not f % basis[0]
        return not f or (bool(basis) and self._core.contains(f))

    def prime(self, members: Sequence[Poly]) -> FlatIdeal:
        """Known members of the prime leave the saturation less to remove."""
        table, coordinates = self._cell.table, self._coordinates
        generators = [*self._core.generators, *(pivot.poly for pivot in coordinates)]
        if not (denominators := [f for pivot in coordinates for f in table.initial(pivot)]):
            return FlatIdeal(self.ring, generators)

        def at_once() -> FlatIdeal:
            return saturated(FlatIdeal(self.ring, [*generators, *members]), denominators)

        def link_by_link() -> FlatIdeal:
            prime = FlatIdeal(self.ring, self._core.generators)
            for pivot in reversed(self._cell.solved):
                prime = saturated(prime.plus([pivot.poly]), table.initial(pivot))
            return FlatIdeal.of_basis(prime.basis())

        return first_of(Rival(at_once), Rival(link_by_link))


Pieces = Sequence[Cell | Chain]


def saturated(ideal: FlatIdeal, factors: Iterable[Irreducible]) -> FlatIdeal:
    distinct = [f.poly for f in dict.fromkeys(factors)]
    return ideal.saturation(prod(distinct)) if distinct else ideal
